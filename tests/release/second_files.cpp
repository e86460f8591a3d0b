// What the second release added to reader.hpp, files.hpp and convert.hpp, and tree.hpp.
#include "release.hpp"

using namespace release;

namespace {

Tree member_of(const Tree& tree, std::string_view name) {
    for (const Tree& child : tree.children())
        if (child.member_name() == name) return child;
    throw std::out_of_range(std::string(name));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(second_files)

BOOST_AUTO_TEST_CASE(types) {
    const std::vector<TypeDescription> all = object_types();
    for (const char* name : {"spki", "pkcs3-parameters", "rsa-private-key", "dsa-private-key", "raw-point",
                             "raw-private", "raw-signature", "jwk", "openssh"})
        BOOST_CHECK_MESSAGE(std::ranges::count(all, name, &TypeDescription::name) == 1, name);
    const TypeDescription found = find_object_type("OneAsymmetricKey").value();
    BOOST_CHECK(found.name == "pkcs8" && found.is_der && found.is_private && !found.is_text);
    const TypeDescription text{.name = "jwk", .is_der = false, .is_private = false, .is_text = true};
    BOOST_CHECK(find_object_type(text.name).value().is_text && !find_object_type("no such type"));
}

BOOST_AUTO_TEST_CASE(a_verdict_and_its_tree) {
    const Verdict verdict = check({.bytes = SecretBytes(example_der("certificate.pem"))});
    BOOST_CHECK(verdict.bits.value() > 0 && !verdict.form_only);
    const Tree whole = verdict.tree.value(), signed_part = member_of(whole, "tbsCertificate");
    BOOST_CHECK(whole.kind() == Value::Kind::sequence && whole.type_name() == "Certificate" && whole.size() == 3);
    BOOST_CHECK(member_of(signed_part, "version").number() == 2 && member_of(signed_part, "version").label() == "v3");
    BOOST_CHECK(!member_of(member_of(whole, "signatureAlgorithm"), "algorithm").dotted().empty());
    BOOST_CHECK(
        member_of(member_of(signed_part, "validity"), "notAfter").children().at(0).text().value().ends_with('Z'));

    const Tree usage = check({.bytes = SecretBytes(Bytes{3, 2, 7, 0x80})}, {.type = "KeyUsage"}).tree.value();
    const ByteView contents = usage.contents();
    BOOST_CHECK(usage.bit_labels() == std::vector<std::string_view>{"digitalSignature"});
    BOOST_CHECK(contents.size() == 1 && usage.unused_bits() == 7 && !usage.is_secret());

    const Verdict mock{.type = "spki", .algorithm = {}, .curve = {}, .tree = usage, .bits = 1, .form_only = true};
    BOOST_CHECK(mock.form_only && !mock.result);
}

BOOST_AUTO_TEST_CASE(notations) {
    const Block key{.bytes = SecretBytes(p256_key().encode())};
    for (const char* notation : {"jwk", "openssh"}) {
        const SecretBytes text = passed(convert(key, {.to = notation})).bytes;
        const SecretBytes file = join_texts(notation, std::array{text, text});
        Reader reader(file);
        const Block first = reader.next().value();
        BOOST_CHECK(first.notation == notation && looks_like_object(first) && reader.next() && !reader.next());
        BOOST_CHECK(passed(check(first).result).encode() == key.bytes);
    }
    BOOST_CHECK(!looks_like_object({.bytes = SecretBytes(3)}));
    const Block pair{.bytes = passed(EcPrivateKey::from_parts(p256_pair())).encode()};
    BOOST_CHECK(passed(convert(pair, {.to = "raw-private"})).bytes == p256_pair().scalar);
}

BOOST_AUTO_TEST_CASE(a_container) {
    // Netscape's sequence of certificates.
    const auto wrapped = [](std::uint8_t tag, Bytes contents) {
        const std::size_t size = contents.size();
        contents.insert(contents.begin(),
                        {tag, 0x82, static_cast<std::uint8_t>(size >> 8), static_cast<std::uint8_t>(size)});
        return contents;
    };
    Bytes members{6, 9, 0x60, 0x86, 0x48, 1, 0x86, 0xf8, 0x42, 2, 5};
    std::ranges::copy(wrapped(0xa0, wrapped(0x30, example_der("certificate.pem"))), std::back_inserter(members));
    const Bytes file = wrapped(0x30, members);
    Reader reader(file);
    reader.set_password([]() -> std::optional<SecretBytes> { return std::nullopt; });
    const Block block = reader.next().value();
    BOOST_CHECK(!block.container.empty() && !block.was_encrypted && block.earlier_iterations == 0);
    BOOST_CHECK(check(block).type == "certificate");
    const Block made{
        .bytes = block.bytes, .notation = {}, .container = {}, .was_encrypted = false, .earlier_iterations = 0};
    BOOST_CHECK(check(made, {}, {.key_only = true}).type == "spki");
}

BOOST_AUTO_TEST_CASE(a_low_s) {
    Bytes high = p256().order;
    high.back() -= 1;
    const Block signature{.bytes = SecretBytes(passed(EcdsaSignature::from_parts({.r = {1}, .s = high})).encode())};
    const Converted low = passed(convert(signature, {.low_s = true}, {.type = "ecdsa-signature"}, {.curve = "P-256"}));
    BOOST_CHECK(passed(EcdsaSignature::decode(low.bytes)).parts().s == Bytes{1});
}

BOOST_AUTO_TEST_SUITE_END()
