// Every form of a key has one identity, and no other key has it.
#include <boost/test/unit_test.hpp>
#include <unordered_set>

#include "pkixkey/pkixkey.hpp"
#include "rules/facts.hpp"
#include "rules/outcome.hpp"
#include "rules/shortest_form.hpp"
#include "support/temporary_file.hpp"

using namespace test_der;
using namespace pkixkey;
using namespace samples;

namespace {

struct Form {
    std::string_view type;
    Bytes der;
    Bytes issuer = {};
    Options options = {};

    Result<Value> decode(const Policy* policy = nullptr) const {
        Options all = options;
        if (policy != nullptr) all.policy = policy->options().policy;
        const Result<PublicKey> signer = PublicKey::decode(issuer);
        if (signer) all.issuer = &*signer;
        return Value::decode(type, der, all);
    }
};

/// The first form is the canonical one. `other` is another key, even if it shares the secret.
void require_one_identity(const std::vector<Form>& forms, const Form& other) {
    const KeyIdentity first = *KeyIdentity::of(*forms[0].decode());
    const Fingerprints first_prints = *fingerprints_of(*forms[0].decode());
    BOOST_TEST(to_hex(first.canonical()) == to_hex(forms[0].der));
    const TemporaryFile list(first.sha256());
    const Policy blocking = *Policy::from_parts({.blocklist = {list.path}});
    for (const Form& form : forms) {
        BOOST_TEST_INFO_SCOPE(form.type << ' ' << to_hex(form.der));
        BOOST_TEST_REQUIRE(outcome(form.decode()).errors() == "");
        const KeyIdentity identity = *KeyIdentity::of(*form.decode());
        BOOST_TEST((identity == first && identity.bits() == first.bits()));
        BOOST_TEST(std::hash<KeyIdentity>()(identity) == std::hash<KeyIdentity>()(first));
        const Fingerprints prints = *fingerprints_of(*form.decode());
        BOOST_TEST((prints.sha256 == first.sha256() && prints.jwk == first_prints.jwk));
        BOOST_TEST((prints.openssh == first_prints.openssh));
        BOOST_TEST(outcome(form.decode(&blocking)).errors() == "profile.blocked-key");
    }
    BOOST_TEST((*KeyIdentity::of(*other.decode()) != first));
}

Bytes with_lowest_y_bit(const Bytes& whole, unsigned flip = 0) {
    return compressed(whole, static_cast<std::uint8_t>(2 + ((whole.back() ^ flip) & 1)));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(identity)

BOOST_AUTO_TEST_CASE(an_ec_key) {
    const Bytes ber = indefinite(0x30, join({identifier(id::ec, named()), bits(point(2))}));
    require_one_identity({{"spki", ec_key()},
                          {"spki", ec_key(named(), with_lowest_y_bit(point(2)))},
                          {"spki", ec_key(spelled().der())},
                          {"spki", ec_key(null()), ec_key(named(), point(5))},
                          {"spki", spki(id::ecdh, named(), point(2))},
                          {"spki", restricted_key(identifier(id::ecdh))},
                          {"spki", ber, {}, {.ber = true}},
                          {"ECPoint", octets(point(2)), {}, {.curve = "P-256"}},
                          {"ec-private-key", private_key()},
                          {"ec-private-key", private_key(scalar(2), {}, {}), {}, {.curve = "P-256"}},
                          {"pkcs8", pkcs8()},
                          {"certificate", Signed{}.certificate()},
                          {"certificate", Signed{.key = ber}.certificate(), {}, {.ber = true}},
                          {"csr", Signed{}.request()}},
                         {"spki", ec_key(named(), with_lowest_y_bit(point(2), 1))});
}

BOOST_AUTO_TEST_CASE(a_key_on_a_curve_without_a_name) {
    const Curve plain = seeded().with(&Curve::seed, {});
    const Bytes key = plain.base, canonical = ec_key(plain.der(), key);
    const Bytes negative = with_lowest_y_bit(key, 1);
    require_one_identity({{"spki", canonical},
                          {"spki", ec_key(seeded().der(), key)},
                          {"spki", ec_key(plain.with(&Curve::cofactor, {}).der(), key)},
                          {"spki", ec_key(plain.with(&Curve::a, join({{0}, plain.a})).der(), key)},
                          {"spki", ec_key(plain.with(&Curve::base, with_lowest_y_bit(key)).der(), key)},
                          {"spki", ec_key(null(), with_lowest_y_bit(key)), canonical},
                          {"ECPoint", octets(key), canonical},
                          {"ec-private-key", private_key(scalar(1, 2), seeded().der(), {})}},
                         {"spki", ec_key(plain.with(&Curve::base, negative).der(), key)});
}

BOOST_AUTO_TEST_CASE(a_key_that_only_another_profile_than_the_default_takes) {
    const Bytes curve = spelled().with(&Curve::base, point(2)).with(&Curve::seed, {}).der();
    const Options sec1{.profile = Profile::sec1};
    require_one_identity(
        {{"spki", ec_key(curve, point(4)), {}, sec1}, {"ec-private-key", private_key(scalar(2), curve, {}), {}, sec1}},
        {"spki", ec_key(named(), point(4))});
}

BOOST_AUTO_TEST_CASE(an_rsa_key) {
    const Bytes ber = indefinite(0x30, join({odd_number(2048), integer(65537)}));
    require_one_identity({{"spki", spki(id::rsa, null(), rsa_key())},
                          {"spki", spki(id::pss, {}, rsa_key())},
                          {"spki", spki(id::pss, sequence({}), rsa_key())},
                          {"spki", spki(id::rsa, null(), ber), {}, {.ber = true}},
                          {"rsa-public-key", rsa_key()},
                          {"certificate", Signed{.key = spki(id::rsa, null(), rsa_key())}.certificate()}},
                         {"rsa-public-key", rsa_key(2048, 3)});
}

BOOST_AUTO_TEST_CASE(keys_in_a_group) {
    const Bytes dsa = spki(id::dsa, group(id::dsa), integer(4));
    require_one_identity({{"spki", dsa}, {"spki", spki(id::dsa, {}, integer(4)), dsa}},
                         {"spki", spki(id::dsa, group(id::dsa, 23, 11, 3), integer(4))});
    const Bytes with_j = group(id::dh, 23, 11, 2, integer(2));
    const Bytes with_seed = group(id::dh, 23, 11, 2, sequence({bits({1}), integer(1)}));
    require_one_identity({{"spki", spki(id::dh, group(id::dh), integer(4))},
                          {"spki", spki(id::dh, with_j, integer(4))},
                          {"spki", spki(id::dh, with_seed, integer(4))}},
                         {"spki", dsa});
    require_one_identity(
        {{"spki", spki(id::kea, octets(Bytes(10)), {2})}, {"spki", spki(id::kea, octets(Bytes(10)), {0, 2})}},
        {"spki", spki(id::kea, octets(Bytes(10)), {2, 0})});
}

BOOST_AUTO_TEST_CASE(a_montgomery_key_is_masked_and_reduced) {
    const auto key = [](std::string_view algorithm, const Bytes& u) { return Form{"spki", spki(algorithm, {}, u)}; };
    constexpr std::string_view x25519 = "1.3.101.110", x448 = "1.3.101.111";
    require_one_identity(
        {key(x25519, join({{9}, Bytes(31)})), key(x25519, join({{9}, Bytes(30), {0x80}})),
         key(x25519, join({{0xf6}, Bytes(30, 0xff), {0x7f}})), key(x25519, join({{0xf6}, Bytes(31, 0xff)}))},
        key(x25519, join({{9}, Bytes(30), {0x40}})));
    require_one_identity({key(x448, join({{5}, Bytes(55)})), key(x448, join({{4}, Bytes(27), Bytes(28, 0xff)}))},
                         key(x448, join({{5}, Bytes(54), {0x80}})));
}

BOOST_AUTO_TEST_CASE(a_key_of_which_only_the_form_is_known) {
    constexpr std::string_view hss = "1.2.840.113549.1.9.16.3.17";
    const Bytes key = spki(hss, {}, Bytes(60, 1));
    require_one_identity({{"spki", key}, {"certificate", Signed{.key = key}.certificate()}},
                         {"spki", spki(hss, {}, Bytes(60, 2))});

    const Form secret{"pkcs8", sequence({integer(0), identifier(hss), octets(Bytes(64, 1))})};
    const Policy blocking = *Policy::from_parts({.blocklist = {TemporaryFile("").path}});
    BOOST_TEST(outcome(KeyIdentity::of(*secret.decode())).errors() == "input.public-key-unknown");
    BOOST_TEST(outcome(secret.decode(&blocking)).errors() == "input.public-key-unknown");
}

// Only a user's module can give such members to a key of that kind, so a PSS key stands in for it.
BOOST_AUTO_TEST_CASE(the_shortest_form_has_no_default_and_no_needless_null) {
    constexpr std::string_view sha1 = "1.3.14.3.2.26", sha256 = "2.16.840.1.101.3.4.2.1";
    const auto key = [](const Bytes& members) { return spki(id::pss, sequence({members}), rsa_key()); };
    const auto shortened = [&](const Bytes& members) {
        const Value value = *Value::decode("spki", key(members));
        const std::optional<codec::Draft> draft = shortest_form(detail::Access::node(value));
        return draft ? to_hex(codec::encode(types::SubjectPublicKeyInfo, *draft)) : "as it is";
    };
    const Bytes hash = tagged(0, identifier(sha256)), salt = tagged(2, integer(21));
    BOOST_TEST(shortened(join({hash, salt})) == "as it is");
    BOOST_TEST(shortened(join({tagged(0, identifier(sha256, null())), salt})) == to_hex(key(join({hash, salt}))));
    BOOST_TEST(shortened(join({hash, tagged(2, integer(20)), tagged(3, integer(1))})) == to_hex(key(hash)));
    BOOST_TEST(shortened(join({tagged(0, identifier(sha1, null())), salt})) == to_hex(key(salt)));
}

BOOST_AUTO_TEST_CASE(a_member_has_a_key_only_if_it_holds_one) {
    const Value certificate = *Value::decode("certificate", Signed{}.certificate());
    const KeyIdentity expected = *KeyIdentity::of(certificate);
    for (const char* path : {"tbsCertificate", "tbsCertificate.subjectPublicKeyInfo"})
        BOOST_TEST((*KeyIdentity::of(certificate.find(path).value()) == expected), path);
    BOOST_TEST((*KeyIdentity::of(Pkcs8::decode(pkcs8(private_key(scalar(2), {})))->key()) == expected));
    for (const char* path : {"tbsCertificate.serialNumber", "signatureAlgorithm"})
        BOOST_TEST(outcome(KeyIdentity::of(certificate.find(path).value())).errors() == "input.no-key", path);
    BOOST_TEST(outcome(fingerprints_of(*Value::decode("ec-parameters", named()))).errors() == "input.no-key");
}

BOOST_AUTO_TEST_CASE(an_identity_has_a_size_and_serves_in_a_set) {
    std::unordered_set<KeyIdentity> seen;
    for (const unsigned factor : {1U, 2U, 1U, 3U, 2U})
        seen.insert(*KeyIdentity::of(*PublicKey::decode(ec_key(named(), point(factor)))));
    BOOST_TEST(seen.size() == 3U);
    BOOST_TEST(seen.begin()->bits().value() == 256U);
    BOOST_TEST(KeyIdentity::of(*RsaPublicKey::decode(rsa_key(2051)))->bits().value() == 2051U);
}

// RFC 8037 A.3 has the thumbprint. The others are from sha256sum, sha1sum and `ssh-keygen -l`.
BOOST_AUTO_TEST_CASE(published_fingerprints) {
    const Bytes key = hex("d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a");
    const Fingerprints prints = *fingerprints_of(*PublicKey::decode(spki(id::ed25519, {}, key)));
    BOOST_TEST(prints.jwk.value() == "kPrK_qmxVWaYVA9wwBF6Iuo3vVzz7TxHCTwXBygrS4k");
    BOOST_TEST(prints.sha256 == "06e3fd8fda29bb60ab59557de61edb0aecdb231134be30e75b455f8e1b792fa9");
    BOOST_TEST(prints.key_identifier == "5b27aa5589179770e47575b162a1ded97b8bfc6d");
    BOOST_TEST(prints.openssh.value() == "SHA256:bbXpuKG6zhzdmnxq256TlqzFBzRl2f6OOg722cYNbU8");
}

BOOST_AUTO_TEST_CASE(the_key_identifier_goes_by_the_key_as_it_is_written) {
    const auto of = [](const Bytes& key) { return *fingerprints_of(*PublicKey::decode(key)); };
    BOOST_TEST(of(ec_key()).key_identifier == of(ec_key(spelled().der())).key_identifier);
    BOOST_TEST(of(ec_key()).key_identifier != of(ec_key(named(), with_lowest_y_bit(point(2)))).key_identifier);
    const Fingerprints dh = of(spki(id::dh, group(id::dh), integer(4)));
    BOOST_TEST((!dh.jwk && !dh.openssh));
}

BOOST_AUTO_TEST_SUITE_END()
