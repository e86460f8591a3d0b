// What asn1c gets wrong or leaves out, one case for each, and what the codec does about it.
#include "codec/asn1c.hpp"

#include <boost/test/unit_test.hpp>
#include <fstream>
#include <sstream>

#include "codec/decode.hpp"
#include "codec/draft.hpp"
#include "rules/judge.hpp"
#include "rules/outcome.hpp"
#include "support/types.hpp"

using namespace test_der;
using namespace pkixkey;
using namespace samples;

// What a program with asn1c code of its own would define. The link fails if the library exports these too.
extern "C" {
int asn_DEF_ECPrivateKey = 7;
int ber_check_tags() {
    return ++asn_DEF_ECPrivateKey;
}
}

namespace {

/// Whether the generated decoder, with no gate before it, takes the whole input.
bool asn1c_takes(const codec::Type& type, const Bytes& input) {
    codec::Arena arena;
    codec::Slot slot{&codec::descriptor_of(type)};
    const asn_dec_rval_t result = arena.run([&] { return slot.decode(nullptr, input); });
    return result.code == RC_OK && result.consumed == input.size();
}

void append_descriptors(const codec::Descriptor& descriptor, unsigned depth, Bytes& image) {
    const auto append = [&](const auto& object) {
        const auto* start = reinterpret_cast<const std::uint8_t*>(&object);
        image.insert(image.end(), start, start + sizeof(object));
    };
    append(descriptor);
    append(codec::functions_of(descriptor));
    for (int index = 0; depth > 0 && index < static_cast<int>(descriptor.elements_count); ++index) {
        append(descriptor.elements[index]);
        append_descriptors(*descriptor.elements[index].type, depth - 1, image);
    }
}

Bytes all_descriptors() {
    Bytes image;
    for (const codec::Type& type : codec::named_types) append_descriptors(codec::descriptor_of(type), 2, image);
    return image;
}

std::vector<std::pair<std::string_view, Bytes>> one_of_each() {
    const Bytes mask = identifier("1.2.840.113549.1.1.8", identifier(id::sha256));
    const Bytes pss = sequence({tagged(0, identifier(id::sha256)), tagged(1, mask), tagged(2, integer(0))});
    const Signed parts{.extensions = join({extension(id::unknown, {1}, boolean(true)), key_usage(key_cert_sign),
                                           basic_constraints(true, integer(300))})};
    return {{"spki", supplemented_key(tagged(1, sequence({multiple(2, point(2))})))},
            {"spki", spki(id::pss, pss, rsa_key(4096))},
            {"spki", spki(id::kea, octets(Bytes(10)), {0, 2})},
            {"rsa-public-key", rsa_key()},
            {"ec-parameters", spelled("c2onb191v4").der()},
            {"dsa-parameters", group(id::dsa)},
            {"dh-parameters", group(id::dh, 23, 11, 2, join({integer(2), sequence({bits({0x80}, 3), integer(0)})}))},
            {"ec-private-key", private_key()},
            {"pkcs8", pkcs8(private_key(), named(), join({hex("a000"), element(0x81, join({{0}, point(2)}))}), 1)},
            {"ecdsa-signature", r_and_s(128, 32768)},
            {"dsa-signature", r_and_s()},
            {"signature-algorithm", identifier(id::pss, sequence({}))},
            {"ecc-algorithm", identifier("1.3.132.1.8", sequence({tagged(1, identifier("1.3.132.1.18"))}))},
            {"ecies-ciphertext", sequence({octets(point(2)), octets({}), octets(Bytes(400))})},
            {"certificate", parts.certificate()},
            {"certificate", Signed{}.certificate({})},
            {"crl", parts.crl(crl_entry(-1, extension(id::unknown, {})))},
            {"csr", parts.request()}};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(around_asn1c)

BOOST_AUTO_TEST_CASE(open_types_get_the_type_of_their_set_at_any_depth) {
    const auto key = [](const Bytes& hash_parameters) {
        const Bytes kdf = identifier("1.3.132.1.17.0", identifier(id::sha256, hash_parameters));
        return restricted_key(identifier("1.3.132.1.8", sequence({tagged(0, kdf)})));
    };
    constexpr std::string_view path = "algorithm.parameters.eccAlgorithms[0].parameters.kdf.parameters.parameters";
    BOOST_TEST(asn1c_takes(types::SubjectPublicKeyInfo, key(integer(1))));
    BOOST_TEST(run("spki", key(integer(1))).findings.at(0).path == path);
    BOOST_TEST((Value::decode("spki", key(null()))->find(path).value().kind() == Value::Kind::null));
}

BOOST_AUTO_TEST_CASE(types_of_one_name_in_two_documents_stay_apart) {
    const Bytes second_version = seeded().with(&Curve::version, integer(2)).der();
    BOOST_TEST(run("ECParameters", second_version).errors() == "");
    BOOST_TEST(run("ECParameters-RFC3279", second_version).errors() == "schema.constraint");
    BOOST_TEST(run("ECDSA-Sig-Value", r_and_s(1, 1, integer(0)), {.profile = Profile::sec1}).errors() == "");
    BOOST_TEST(run("ECDSA-Sig-Value-RFC3279", r_and_s(1, 1, integer(0))).errors() == "schema.surplus-member");
}

BOOST_AUTO_TEST_CASE(an_integer_is_not_cut_to_a_long) {
    const Bytes one_in_the_low_word = odd_number(65);
    BOOST_TEST(encoded_again("CertificateSerialNumber", one_in_the_low_word) == to_hex(one_in_the_low_word));
    BOOST_TEST(run("ec-parameters", spelled().with(&Curve::version, one_in_the_low_word).der()).errors() ==
               "schema.constraint");
    BOOST_TEST(run("ec-private-key", sequence({one_in_the_low_word, octets(scalar(2)), tagged(0, named())})).errors() ==
               "schema.constraint");
}

// UndefinedBehaviorSanitizer watches how asn1c shifts them into a long.
BOOST_AUTO_TEST_CASE(a_negative_version_is_refused) {
    for (const std::int64_t version : {std::int64_t{-1}, std::int64_t{-300}, INT64_MIN})
        BOOST_TEST(
            run("ec-private-key", sequence({integer(version), octets(scalar(2)), tagged(0, named())})).errors() ==
            "schema.constraint");
}

BOOST_AUTO_TEST_CASE(it_never_sees_too_many_unused_bits_under_an_implicit_tag) {
    for (const std::string_view point : {"8102 4d3b", "8100", "a104 0302ff00", "a104 8102ff00"}) {
        const Outcome found = run("pkcs8", pkcs8(private_key(), named(), hex(point), 1));
        BOOST_TEST((!found.ok && found.errors().starts_with("der.")), point << ": " << found.errors());
    }
}

BOOST_AUTO_TEST_CASE(an_unsorted_set_under_an_implicit_tag_is_read_in_the_order_of_its_der) {
    const Bytes first = sequence({test_der::oid("2.999.1"), set({null()})}),
                second = sequence({test_der::oid("2.999.2"), set({null()})});
    const Value key = *Value::decode("pkcs8", pkcs8(private_key(), named(), tagged(0, join({second, first}))));
    BOOST_TEST(key.find("attributes[0]")->encode() == first);
    BOOST_TEST(key.find("attributes[1]")->encode() == second);
}

BOOST_AUTO_TEST_CASE(the_dotted_form_loses_no_arc_of_any_length) {
    for (const std::size_t size : {1U, 63U, 64U, 65U, 500U}) {
        const Bytes arc = join({Bytes(size - 1, 0x82), {0x48}});
        for (const Bytes& contents : {arc, join({{0x2a}, arc, {1}}), join({arc, arc})})
            BOOST_TEST(to_hex(codec::oid_contents(codec::dotted(contents))) == to_hex(contents));
    }
    const std::string groups(128, 'a');
    BOOST_TEST(codec::dotted(hex("2a" + groups + "01")) == "1.2.#" + groups + "01");
    for (const std::string& wrong : {"1.#" + groups + "01", "1.2.#" + groups + "aa", "1.2.#01" + groups + "01",
                                     "1.2.#" + groups + "0x", "1.2.#" + groups + "011", std::string("1.2.#01")})
        BOOST_TEST(codec::oid_contents(wrong).empty(), wrong);
}

BOOST_AUTO_TEST_CASE(what_it_takes_beyond_ber_is_refused_also_inside_wrappers) {
    const std::tuple<const codec::Type*, std::string_view, std::string_view> rows[] = {
        {&types::Prime_p, "0200", "der.integer"},
        {&types::Prime_p, "02020007", "der.integer"},
        {&types::ECParameters, "06032a8001", "der.oid"},
        {&types::ECParameters, "06022a81", "der.oid"},
        {&types::UniqueIdentifier, "03020900", "der.bit-string"},
        {&types::HashAlgorithm, "300a 06052b0e03021a 050100", "der.null"}};
    for (const auto& [type, digits, rule] : rows) {
        BOOST_TEST_INFO_SCOPE(digits);
        const Bytes inside = sequence({hex(digits)});
        // The decoder of BIT STRING has a guard of ours.
        BOOST_TEST(asn1c_takes(*type, hex(digits)) == (type != &types::UniqueIdentifier));
        BOOST_TEST(run(type->name, hex(digits), {.ber = true}).errors() == rule);
        BOOST_TEST(run("spki", spki(id::rsa, null(), inside)).errors() == rule);
        BOOST_TEST(run("Extension", extension(id::key_usage, inside)).errors() == rule);
        BOOST_TEST(run("AttributeTypeAndValue", identifier(id::unknown, inside)).errors() == rule);
    }
}

BOOST_AUTO_TEST_CASE(the_input_that_it_loops_on_never_reaches_it) {
    BOOST_TEST(run("ec-private-key", hex("3080020101040101a080050000010000")).errors().starts_with("der."));
}

BOOST_AUTO_TEST_CASE(a_written_default_is_found_and_stays_where_it_was_signed) {
    const std::pair<std::string_view, Bytes> rows[] = {
        {"certificate", Signed{}.certificate(tagged(0, integer(0)))},
        {"certificate", Signed{.extensions = extension(id::unknown, {}, boolean(false))}.certificate()},
        {"certificate", Signed{.extensions = extension("2.5.29.19", sequence({boolean(false)}))}.certificate()},
        {"crl", Signed{}.crl(crl_entry(1, extension(id::unknown, {}, boolean(false))))},
        {"RSASSA-PSS-params", sequence({tagged(0, identifier(id::sha1, null()))})},
        {"RSASSA-PSS-params", sequence({tagged(2, integer(20))})},
        {"RSASSA-PSS-params", sequence({tagged(3, integer(1))})}};
    for (const auto& [type, input] : rows) {
        BOOST_TEST(run(type, input).rules() == "der.default-written");
        BOOST_TEST(encoded_again(type, input) == to_hex(input));
    }
}

BOOST_AUTO_TEST_CASE(der_is_checked_under_implicit_tags) {
    const auto with = [](std::string_view rest, int version) {
        return pkcs8(private_key(), named(), hex(rest), version);
    };
    BOOST_TEST(run("pkcs8", with("81020900", 1)).errors() == "der.bit-string");
    BOOST_TEST(run("pkcs8", with("8100", 1)).errors() == "der.bit-string");
    BOOST_TEST(run("pkcs8", with("a103 040100", 1)).errors() == "der.constructed-string");
    BOOST_TEST(run("pkcs8", with("8000", 0)).errors() == "der.tag");
    BOOST_TEST(encoded_again("pkcs8", pkcs8(private_key(), named(), tagged(1, bits(point(2))), 1)) ==
               to_hex(pkcs8(private_key(), named(), element(0x81, join({{0}, point(2)})), 1)));

    const Bytes first = identifier("2.999.1", set({null()})), second = identifier("2.999.2", set({null()}));
    const auto info = [](const Bytes& attributes) {
        return sequence({integer(0), sequence({}), ec_key(), tagged(0, attributes)});
    };
    BOOST_TEST(run("CertificationRequestInfo", info(join({second, first}))).errors() == "der.set-order");
    BOOST_TEST(encoded_again("CertificationRequestInfo", info(join({second, first})), {.ber = true}) ==
               to_hex(info(join({first, second}))));
}

BOOST_AUTO_TEST_CASE(constraints_are_checked) {
    const std::pair<const codec::Type*, Bytes> rows[] = {
        {&types::ECPVer, integer(2)},
        {&types::Extensions, sequence({})},
        {&types::AES_IV, octets(Bytes(15))},
        {&types::BasicConstraints, sequence({boolean(true), integer(-1)})},
        {&types::RSASSA_PSS_params, sequence({tagged(2, integer(-1))})}};
    for (const auto& [type, input] : rows) {
        BOOST_TEST(asn1c_takes(*type, input), type->name);
        BOOST_TEST(run(type->name, input).errors() == "schema.constraint", type->name);
    }
}

BOOST_AUTO_TEST_CASE(extension_members_are_kept) {
    const Bytes members = join({tagged(5, sequence({integer(1)})), octets(Bytes(300)), hex("9f2001aa")});
    for (const Curve& curve :
         {spelled(), spelled().with(&Curve::cofactor, {}), seeded().with(&Curve::hash, identifier(id::sha1))}) {
        const Bytes key = ec_key(curve.with(&Curve::extension, members).der(), curve.base);
        BOOST_TEST(encoded_again("spki", key) == to_hex(key));
        BOOST_TEST(std::ranges::count(run("spki", key).findings, "schema.extension-member", &Finding::rule) == 3);
    }
    const auto errors = [](const Bytes& rest) {
        return run("ec-parameters", spelled().with(&Curve::extension, rest).der()).errors();
    };
    BOOST_TEST(errors(join({null(), identifier(id::sha1)})) == "schema.surplus-member");
    BOOST_TEST(errors(tagged(5, hex("0200"))) == "der.integer");
    BOOST_TEST(run("ecdsa-signature", tagged(1, r_and_s())).errors() == "schema.type");
}

BOOST_AUTO_TEST_CASE(no_descriptor_changes_once_it_is_settled) {
    const Bytes before = all_descriptors();
    for (const auto& [type, input] : one_of_each()) BOOST_TEST(encoded_again(type, input) == to_hex(input));
    BOOST_TEST((all_descriptors() == before));
}

BOOST_AUTO_TEST_CASE(its_symbols_are_not_those_of_the_program) {
    BOOST_TEST(run("ec-private-key", private_key()).ok);
    BOOST_TEST(ber_check_tags() == 8);
}

BOOST_AUTO_TEST_CASE(its_debug_messages_are_not_compiled_in) {
    std::ostringstream program;
    program << std::ifstream(boost::unit_test::framework::master_test_suite().argv[0], std::ios::binary).rdbuf();
    // Backwards, or this test would find its own words.
    std::string message = "ECNEUQES sa s% gnidoceD";
    std::ranges::reverse(message);
    BOOST_TEST(program.view().find("ECPrivateKey") != std::string_view::npos);
    BOOST_TEST(program.view().find(message) == std::string_view::npos);
}

BOOST_AUTO_TEST_CASE(its_structures_are_wiped_with_their_arena) {
    const Options options;
    Report report(options);
    codec::Arena arena;
    const Bytes secret(32, 0x5a);
    // Wiping memory that has been freed cannot be seen from here, so this uses the block inside the arena.
    const auto holds_secret = [&] {
        PKIXKEY_UNPOISON(&arena, sizeof(arena));
        const ByteView memory(reinterpret_cast<const std::uint8_t*>(&arena), sizeof(arena));
        return std::search(memory.begin(), memory.end(), secret.begin(), secret.end()) != memory.end();
    };
    const codec::Node& key = *codec::decode(types::ECPrivateKey, private_key(secret, {}, {}), arena, report);
    BOOST_TEST(codec::same(key[member::privateKey].contents(), secret));
    BOOST_TEST(holds_secret());
    arena.clear();
    BOOST_TEST(!holds_secret());
}

BOOST_AUTO_TEST_CASE(pieces_follow_each_other_in_every_build) {
    codec::Arena arena;
    const char* first = static_cast<char*>(arena.take(5));
    BOOST_TEST(static_cast<char*>(arena.take(16)) - first == 8 + PKIXKEY_ARENA_GAP);
}

#if PKIXKEY_ADDRESS_SANITIZER
BOOST_AUTO_TEST_CASE(the_sanitizer_sees_one_octet_past_any_piece) {
    codec::Arena arena;
    std::vector<std::pair<void*, std::size_t>> pieces;
    for (std::size_t size = 1; size < 300; ++size) {
        if (size == 150) arena.reserve(8000);
        pieces.emplace_back(arena.take(size), size);
        arena.run([&] {
            void* old = pkixkey_arena_zeroed(pkixkey_current_arena, size);
            pieces.emplace_back(pkixkey_arena_resize(pkixkey_current_arena, old, 2 * size), 2 * size);
            BOOST_TEST(__asan_address_is_poisoned(old) == 1);
            return pieces.emplace_back(pkixkey_arena_zeroed(pkixkey_current_arena, size), size);
        });
    }
    for (const auto& [start, size] : pieces)
        BOOST_TEST(__asan_region_is_poisoned(start, size + 1) == static_cast<void*>(static_cast<char*>(start) + size));
}
#endif

BOOST_AUTO_TEST_CASE(reserving_room_keeps_what_the_arena_holds) {
    codec::Arena arena;
    std::vector<ByteView> copies;
    for (std::uint8_t fill = 0; fill < 40; ++fill) {
        if (fill % 16 == 1) arena.reserve(4096);
        copies.emplace_back(arena.copy(Bytes(300, fill)));
    }
    for (std::uint8_t fill = 0; fill < 40; ++fill) BOOST_TEST(codec::same(copies[fill], Bytes(300, fill)));
}

BOOST_AUTO_TEST_CASE(a_run_inside_another_gives_asn1c_the_outer_arena_back) {
    codec::Arena outer;
    const bool is_back = outer.run([] {
        const pkixkey_arena* before = pkixkey_current_arena;
        codec::Arena inner;
        return inner.run([] { return pkixkey_current_arena; }) != before && pkixkey_current_arena == before;
    });
    BOOST_TEST(is_back);
    BOOST_TEST(pkixkey_current_arena == nullptr);
}

BOOST_AUTO_TEST_CASE(no_value_borrows_from_the_callers_bytes) {
    auto rows = one_of_each();
    rows.emplace_back("ec-parameters", spelled().with(&Curve::extension, octets(Bytes(30, 7))).der());
    Bytes entries;
    while (!codec::is_bulk(types::RevokedCertificates, entries.size())) entries = join({entries, crl_entry(1)});
    rows.emplace_back("crl", Signed{}.crl(entries));
    for (const auto& [type, der] : rows) {
        const Bytes contents(der::gated_element(der.data()).body, der.data() + der.size());
        for (Bytes input : {der, join({{der[0], 0x80}, contents, {0, 0}})}) {
            const Value value = judge(type, input, {.ber = true}).tree.value();
            std::ranges::fill(input, 0xee);
            BOOST_TEST(to_hex(value.encode()) == to_hex(der));
            BOOST_TEST(to_hex(codec::encode(schema_of(type), codec::Draft::of(detail::Access::node(value)))) ==
                       to_hex(der));
        }
    }
}

// asn1c clears them in its value. Were that the input itself, the walk would see nothing wrong.
BOOST_AUTO_TEST_CASE(unused_bits_that_are_set_under_an_implicit_tag_are_found) {
    const Bytes certificate = Signed{}.certificate();
    const der::Element signed_part = der::gated_element(der::gated_element(certificate.data()).body);
    const auto errors = [&](std::string_view issuer_unique_id) {
        const Bytes members(signed_part.body, signed_part.end);
        return run("TBSCertificate", sequence({members, hex(issuer_unique_id)})).errors();
    };
    BOOST_TEST(errors("8102 0480") == "");
    BOOST_TEST(errors("8102 0481") == "der.bit-string");
}

BOOST_AUTO_TEST_CASE(a_copy_of_the_nodes_encodes_to_the_same_bytes) {
    const Options options;
    for (const auto& [name, input] : one_of_each()) {
        Report report(options);
        codec::Arena arena;
        const codec::Type& type = schema_of(name);
        const codec::Node& root = *codec::decode(type, input, arena, report);
        BOOST_TEST(to_hex(codec::encode(type, codec::Draft::of(root))) == to_hex(input));
    }
}

BOOST_AUTO_TEST_SUITE_END()
