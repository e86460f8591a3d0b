// No PEM label and no type takes a key past a policy, or shows its secret.
#include <boost/test/unit_test.hpp>
#include <set>

#include "core/octets.hpp"
#include "formats/pem_labels.hpp"
#include "math/numbers.hpp"
#include "pkixkey/pkixkey.hpp"
#include "rules/key_identity.hpp"
#include "rules/outcome.hpp"
#include "support/temporary_file.hpp"

using namespace test_der;
using namespace pkixkey;
using namespace samples;

namespace {

std::set<std::string> every_label() {
    std::set<std::string> labels{"", "SOMETHING", "PKCS7", "ANY PRIVATE KEY"};
    for (const ObjectType& type : object_type_table()) labels.insert(type.labels.begin(), type.labels.end());
    for (const codec::Type& type : codec::named_types) labels.insert(io::label_of(*object_type_named(type.name)));
    return labels;
}

std::vector<std::string_view> every_type_name() {
    std::vector<std::string_view> names;
    for (const TypeDescription& type : object_types()) names.push_back(type.name);
    for (const codec::Type& type : codec::named_types) names.push_back(type.name);
    return names;
}

Block block_of(const Bytes& der, const std::string& label = {}) {
    return {.bytes = SecretBytes(der), .label = label};
}

Bytes next_prime(Bytes odd) {
    while (!math::is_prime(odd)) odd = math::add(odd, Bytes{2});
    return odd;
}

Bytes key_bag(const Bytes& key) {
    return sequence({test_der::oid("1.2.840.113549.1.12.10.1.1"), tagged(0, key)});
}

/// A private key in each form that it can have, and octets of its secret.
struct Pair {
    std::vector<Bytes> private_forms;
    Bytes secret;

    template <class Parts>
    Pair(const Parts& parts, ByteView secret_octets, std::string_view traditional = {})
        : private_forms{PrivateKey::from_parts(parts)->encode()}, secret(copy(secret_octets.first(12))) {
        if (!traditional.empty()) private_forms.push_back(in_form(traditional));
    }

    Bytes in_form(std::string_view type) const { return convert(block_of(private_forms[0]), {.to = type})->bytes; }
};

Pair rsa_pair(std::size_t prime_octets) {
    const Bytes p = next_prime(join({{0xc3}, repeat(hex("9e 37 79"), (prime_octets - 2) / 3), {0x01}})),
                q = next_prime(Bytes(p.size(), 0xe5)), e = math::from_unsigned(65537), one{1};
    const Bytes phi = math::multiply(math::subtract(p, one), math::subtract(q, one));
    const Bytes k = math::subtract(e, math::power(phi, math::from_unsigned(65535), e));
    const RsaPrivateParts parts{{.modulus = math::multiply(p, q), .exponent = e},
                                SecretBytes(math::quotient(math::add(math::multiply(k, phi), one), e)),
                                {{SecretBytes(p)}, {SecretBytes(q)}}};
    return {parts, p, "rsa-private-key"};
}

std::vector<Pair> all_pairs() {
    const SecretBytes secret(repeat(hex("5a c3 17 88"), 8));
    const DsaParameters::Parts group = DsaParameters::decode(published_group(id::dsa, "dh_1024_160"))->parts();
    return {
        rsa_pair(23),
        rsa_pair(65),
        {Pkcs8::Parts{.parameters = pkixkey::NamedCurve{"P-256"}, .key = {.scalar = secret}}, secret, "ec-private-key"},
        {CurvePrivateParts{"id-Ed25519", secret}, secret},
        {DsaPrivateParts{group, SecretBytes(ByteView(secret).first(16))}, secret, "dsa-private-key"},
        {LatticePrivateParts{"id-ml-dsa-44", secret}, secret},
    };
}

/// The key in every object that can hold it.
std::vector<Bytes> all_forms(const Pair& pair) {
    std::vector<Bytes> forms = pair.private_forms;
    const Bytes key = pair.in_form("spki");
    forms.insert(forms.end(), {key, Signed{.key = key}.certificate(), Signed{.key = key}.request()});
    if (PublicKey::decode(key)->rsa()) forms.push_back(pair.in_form("rsa-public-key"));
    return forms;
}

std::vector<Bytes> wrappings_of(const Bytes& der) {
    return {sequence({der}), key_bag(der), sequence({key_bag(der)}), octets(der), key_bag(octets(der))};
}

Policy blocking(const Pair& pair) {
    const TemporaryFile list(KeyIdentity::of(*PublicKey::decode(pair.in_form("spki")))->sha256());
    return *Policy::from_parts({.blocklist = {list.path}});
}

bool shows(const Tree& tree, const Bytes& secret) {
    const std::vector<Tree> children = tree.children();
    if (children.empty())
        return !tree.is_secret() && as_text(tree.contents()).find(as_text(secret)) != std::string::npos;
    return std::ranges::any_of(children, [&](const Tree& child) { return shows(child, secret); });
}

bool shows(const Verdict& verdict, const Bytes& secret) {
    const auto quotes = [&](const Finding& finding) {
        return finding.message.find(hex_of(secret)) != std::string::npos;
    };
    return (verdict.tree && shows(*verdict.tree, secret)) || std::ranges::any_of(verdict.result.findings(), quotes);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(labels)

BOOST_AUTO_TEST_CASE(no_label_takes_a_refused_key_past_the_policy) {
    const std::set<std::string> labels = every_label();
    BOOST_TEST(labels.size() > 100U);
    for (const Pair& pair : all_pairs()) {
        const Policy policy = blocking(pair);
        std::vector<Bytes> forms = all_forms(pair);
        std::ranges::copy(wrappings_of(forms[0]), std::back_inserter(forms));
        std::ranges::copy(wrappings_of(Signed{.key = pair.in_form("spki")}.certificate()), std::back_inserter(forms));
        for (const Bytes& der : forms) {
            for (const std::string& label : labels) {
                const Block block = block_of(der, label);
                BOOST_TEST(!policy.check(block).result, label << ": " << to_hex(der));
            }
            BOOST_TEST(!policy.convert(block_of(der, "SAFECONTENTS"), {}));
        }
    }
}

BOOST_AUTO_TEST_CASE(no_type_takes_a_refused_key_past_the_policy) {
    for (const Pair& pair : all_pairs()) {
        const Policy policy = blocking(pair);
        for (const Bytes& der : all_forms(pair))
            for (const std::string_view type : every_type_name())
                // r and s side by side are any octets.
                if (type != "raw-signature")
                    BOOST_TEST(!policy.check(block_of(der), {.type = type}).result, type << ": " << to_hex(der));
    }
}

BOOST_AUTO_TEST_CASE(no_label_and_no_type_shows_a_secret) {
    const std::set<std::string> labels = every_label();
    for (const Pair& pair : all_pairs()) {
        std::vector<Bytes> forms = pair.private_forms;
        for (const Bytes& der : pair.private_forms) std::ranges::copy(wrappings_of(der), std::back_inserter(forms));
        forms.push_back(Signed{.extensions = extension(id::unknown, pair.private_forms[0])}.certificate());
        for (const Bytes& der : forms) {
            for (const std::string& label : labels)
                BOOST_TEST(!shows(check(block_of(der, label)), pair.secret), label << ": " << to_hex(der));
            for (const std::string_view type : every_type_name())
                BOOST_TEST(!shows(check(block_of(der), {.type = type}), pair.secret), type << ": " << to_hex(der));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_sound_key_is_read_as_a_key_under_the_label_of_another_type) {
    const Verdict verdict = check(block_of(ec_key(), "SAFECONTENTS"));
    BOOST_TEST(verdict.type == "spki");
    BOOST_TEST(outcome(verdict.result).rules() == "input.label");
    BOOST_TEST(check(block_of(octets(point(2)), "DATACONTENT"), {}, {.curve = "P-256"}).type == "spki");
    BOOST_TEST(check(block_of(sequence({null()}), "SAFECONTENTS")).type == "SafeContents");
    BOOST_TEST(outcome(check(block_of(named("SM2"), "SM2 PARAMETERS")).result).rules() == "");
    BOOST_TEST(outcome(check(block_of(private_key(), "SM2 PRIVATE KEY")).result).rules() == "");
}

BOOST_AUTO_TEST_CASE(two_integers_are_a_key_unless_they_are_a_plausible_signature) {
    const auto type_of = [](const Bytes& der, const std::string& label = {}) {
        return check(block_of(der, label)).type;
    };
    for (const char* label : {"", "ECDSA SIGNATURE", "DSA SIGNATURE"}) {
        BOOST_TEST(type_of(rsa_key(384), label) == "rsa-public-key");
        BOOST_TEST(type_of(sequence({odd_number(384), odd_number(65)}), label) == "rsa-public-key");
        BOOST_TEST(!check(block_of(sequence({odd_number(1024), odd_number(1000)}), label)).result);
    }
    BOOST_TEST(type_of(sequence({odd_number(384), odd_number(368)})) == "ecdsa-signature");
    BOOST_TEST(!check(block_of(rsa_key(384)), {.type = "ecdsa-signature"}).result);
    BOOST_TEST(!!check(block_of(rsa_key(384, 3)), {.type = "ecdsa-signature"}, {.curve = "P-384"}).result);
}

BOOST_AUTO_TEST_CASE(five_is_a_generator_only_after_a_prime) {
    const Bytes p = next_prime(Bytes(64, 0xc1)), n = math::multiply(p, next_prime(Bytes(64, 0xe5)));
    BOOST_TEST(check(block_of(sequence({natural(n), integer(5)}))).type == "rsa-public-key");
    BOOST_TEST(check(block_of(sequence({natural(p), integer(5)}))).type == "pkcs3-parameters");
    BOOST_TEST(check(block_of(sequence({natural(p), integer(5)}), "RSA PUBLIC KEY")).type == "rsa-public-key");
}

BOOST_AUTO_TEST_CASE(nothing_hides_behind_a_certificate) {
    const Bytes first = Signed{}.certificate();
    for (const Bytes& second : {first, ec_key(), pkcs8(), sequence({ec_key()})})
        for (const char* label : {"CERTIFICATE", "TRUSTED CERTIFICATE"})
            for (const bool key_only : {false, true})
                BOOST_TEST(!check(block_of(join({first, second}), label), {}, {.key_only = key_only}).result);
    BOOST_TEST(!!check(block_of(join({first, Bytes(40, 0)}), "CERTIFICATE"), {}, {.key_only = true}).result);
}

BOOST_AUTO_TEST_SUITE_END()
