// The calls that take a policy whole, the accessors of temporaries, and the messages for common mistakes.
#include <boost/test/unit_test.hpp>

#include "pkixkey/pkixkey.hpp"
#include "rules/outcome.hpp"
#include "support/temporary_file.hpp"

using namespace test_der;
using namespace pkixkey;
using namespace samples;

namespace {

template <class T>
bool first_says(const Result<T>& result, std::string_view words) {
    return !result.findings().empty() && result.findings()[0].message.find(words) != std::string::npos;
}

/// Takes a range as a range-for does: its temporaries are gone before it is read, and their memory is used again.
#define READ_LATE(items, range)                                            \
    auto&& items##_range = range;                                          \
    const std::vector<Bytes> items##_reuse(64, Bytes(sizeof(Finding), 7)); \
    const std::vector items(items##_range.begin(), items##_range.end())

}  // namespace

BOOST_AUTO_TEST_SUITE(calls)

BOOST_AUTO_TEST_CASE(a_policy_applies_whole) {
    const Policy policy = *Policy::from_parts({.type = "csr", .allow_curve = {"P-256"}});
    const Block key{.bytes = SecretBytes(ec_key())}, request{.bytes = SecretBytes(Signed{}.request())};
    BOOST_TEST((policy.check(request).result && !policy.check(key).result));
    BOOST_TEST((policy.convert(request, {.to = "spki"}) && !policy.convert(key, {.to = "spki"})));
    BOOST_TEST(!!policy.check(key, {.type = "spki"}).result);
    BOOST_TEST(!policy.check({.bytes = SecretBytes(ed25519_key())}, {.type = "spki"}).result);

    const Block inheriting{.bytes = SecretBytes(ec_key(null()))};
    const PublicKey issuer = *PublicKey::decode(ec_key());
    BOOST_TEST(!policy.check(inheriting, {.type = "spki"}).result);
    BOOST_TEST(!!policy.check(inheriting, {.type = "spki"}, &issuer).result);

    const Block locked{.bytes = SecretBytes(*encrypt_pkcs8(*Value::decode("pkcs8", pkcs8()), text("pw")))};
    const Verdict opened = policy.check(locked, {"pkcs8", [] { return SecretBytes(text("pw")); }});
    static_assert(std::is_same_v<decltype(opened.result->encode_secret()), SecretBytes>);
    BOOST_TEST((opened.result->encode_secret() == pkcs8()));
}

BOOST_AUTO_TEST_CASE(what_a_temporary_gives_outlasts_it) {
    READ_LATE(findings, PublicKey::decode(ec_key(named(), flipped(point(2)))).findings());
    BOOST_TEST(findings.at(0).rule == "point.off-curve");
    READ_LATE(of_verdict, check({.bytes = SecretBytes(rsa_key(1024))}).result.findings());
    BOOST_TEST(of_verdict.at(0).rule == "rsa.weak");
    READ_LATE(contents, (*Value::decode("ECPoint", octets(point(2)))).contents());
    BOOST_TEST(contents == point(2));
    READ_LATE(of_tree, check({.bytes = SecretBytes(octets(point(2)))}, {"ECPoint"}).tree.value().contents());
    BOOST_TEST(of_tree == point(2));
    READ_LATE(canonical, (*KeyIdentity::of(*PublicKey::decode(ec_key()))).canonical());
    BOOST_TEST(canonical == ec_key());
    READ_LATE(type, (*Policy::from_parts({.type = "SubjectPublicKeyInfo"})).type());
    BOOST_TEST(std::string(type.begin(), type.end()) == "SubjectPublicKeyInfo");
    BOOST_TEST(Result<int>({}).findings()[0].rule == "limit.memory");
    BOOST_TEST(std::ranges::find(PublicKey::decode({}).findings(), Severity::error, &Finding::severity)->offset == 0U);
}

BOOST_AUTO_TEST_CASE(text_in_place_of_der_is_called_that) {
    const SecretBytes pem = to_pem("spki", ec_key());
    BOOST_TEST(first_says(PublicKey::decode(pem), "this is PEM"));
    BOOST_TEST(first_says(PrivateKey::decode(join({text("Bag Attributes\n"), pem})), "this is PEM"));
    BOOST_TEST(first_says(Value::decode("certificate", pem), "Reader"));
    BOOST_TEST(first_says(PublicKey::decode(text(R"({"kty":"EC","crv":"P-256"})")), "this is text"));
    BOOST_TEST(!first_says(PublicKey::decode(pkcs8()), "this is"));
}

BOOST_AUTO_TEST_CASE(r_and_s_are_told_of_their_type) {
    for (const auto& [curve, size] : {std::pair("P-256", 64U), std::pair("P-521", 132U), std::pair("secp160r1", 42U)}) {
        Bytes pair(size, 0x55);
        pair[0] = pair[size / 2] = 0;
        BOOST_TEST(
            first_says(check({.bytes = SecretBytes(pair)}, {}, {.curve = curve}).result, "--type raw-signature"));
    }
}

BOOST_AUTO_TEST_CASE(an_algorithm_has_its_usual_name) {
    const std::pair<std::string, std::string_view> names[] = {{"RSA", "rsaEncryption"},
                                                              {"rsa", "rsaEncryption"},
                                                              {"ML-DSA-65", "id-ml-dsa-65"},
                                                              {"ML-KEM-768", "id-alg-ml-kem-768"},
                                                              {"EC", "id-ecPublicKey"},
                                                              {"DSA", "id-dsa"},
                                                              {"RSA-PSS", "id-RSASSA-PSS"},

                                                              {"SLH-DSA-SHA2-128s", "id-slh-dsa-sha2-128s"}};
    for (const auto& [usual, name] : names) {
        BOOST_TEST(find_oid(usual).value().name == name);
        const Policy policy = *Policy::from_parts({.allow_algorithm = {usual}});
        BOOST_TEST(run("rsa-public-key", rsa_key(), policy.options()).ok == (name == "rsaEncryption"));
        BOOST_TEST(run("spki", ec_key(), policy.options()).ok == (name == "id-ecPublicKey"));
    }
}

BOOST_AUTO_TEST_CASE(a_misspelt_name_gets_the_nearest) {
    BOOST_TEST(first_says(Policy::from_parts({.allow_algorithm = {"rsaEncription"}}), "mean \"rsaEncryption\""));
    BOOST_TEST(first_says(Policy::from_parts({.allow_algorithm = {"MLDSA-65"}}), "mean \"ml-dsa-65\""));
    BOOST_TEST(first_says(Policy::from_parts({.curve = "P256"}), "mean \"P-256\""));
    BOOST_TEST(first_says(Policy::from_parts({.allow_curve = {"P-348"}}), "mean \"P-384\""));
    BOOST_TEST(first_says(Policy::from_parts({.deny = {"rsa.week"}}), "mean \"rsa.weak\""));
    BOOST_TEST(first_says(Policy::from_parts({.type = "certficate"}), "mean \"certificate\""));
    BOOST_TEST(first_says(Policy::from_parts({.allow_algorithm = {"something else"}}), "`pkixkey oids`"));
}

BOOST_AUTO_TEST_CASE(an_empty_file_is_a_warning) {
    for (const char* nothing : {"", "\xef\xbb\xbf# to do\r\n\r\n"}) {
        const TemporaryFile file(nothing);
        for (const Result<Policy>& policy : {Policy::read(file.path), Policy::from_parts({.blocklist = {file.path}})})
            BOOST_TEST((policy && outcome(policy).rules() == "input.empty-policy" && first_says(policy, file.path)));
    }
}

BOOST_AUTO_TEST_CASE(a_policy_file_may_have_any_character) {
    for (const std::string character : {"«", "é", "Ж", "\u00a0", "“", "€"}) {
        BOOST_TEST(first_says(Policy::read(TemporaryFile("profile = " + character + "x»").path), "not TOML"));
        BOOST_TEST(first_says(Policy::read(TemporaryFile(character + " = 1").path), "not TOML"));
        BOOST_TEST(
            first_says(Policy::read(TemporaryFile("blocklist = \"\"\"" + character + "\"\"\"").path), character));
        BOOST_TEST(!!Policy::read(TemporaryFile("ber = true # " + character).path));
    }
}

BOOST_AUTO_TEST_SUITE_END()
