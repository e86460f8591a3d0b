// A finding cites the document of the algorithm that it is about.
#include <boost/test/unit_test.hpp>

#include "rules/outcome.hpp"

using namespace test_der;
using namespace samples;

namespace {

std::string_view first_source(std::string_view type, const Bytes& input) {
    const Outcome found = run(type, input);
    return found.findings.empty() ? "no finding" : found.findings.front().source;
}

struct CitedKey {
    std::string_view algorithm;
    Bytes key;
    std::string_view identifier, usage, private_key;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(citations)

BOOST_AUTO_TEST_CASE(a_key_of_bare_octets_gets_its_own_rfc) {
    const CitedKey keys[] = {
        {id::ed25519, join({{0x58}, Bytes(31, 0x66)}), "RFC 8410 3", "RFC 9295 3", "RFC 8410 7"},
        {"1.3.101.110", join({{9}, Bytes(31)}), "RFC 8410 3", "RFC 9295 3", "RFC 8410 7"},
        {"2.16.840.1.101.3.4.3.17", Bytes(1312), "RFC 9881", "RFC 9881 5", "RFC 9881 6"},
        {"2.16.840.1.101.3.4.4.1", Bytes(800), "RFC 9935", "RFC 9935 5", "RFC 9935 6"},
    };
    for (const auto& [algorithm, key, for_identifier, for_usage, for_private_key] : keys) {
        BOOST_TEST_INFO_SCOPE(algorithm);
        BOOST_TEST(first_source("spki", spki(algorithm, null(), key)) == for_identifier);
        BOOST_TEST(first_source("spki", spki(algorithm, {}, join({key, {0}}))) == for_identifier);
        const Signed subject{spki(algorithm, {}, key), key_usage(data_encipherment)};
        BOOST_TEST(first_source("certificate", subject.certificate()) == for_usage);
        BOOST_TEST(first_source("pkcs8", sequence({integer(0), identifier(algorithm), octets(Bytes(33, 0xff))})) ==
                   for_private_key);
    }
    const Bytes other_point = element(0x81, join({{0}, keys[0].key}));
    BOOST_TEST(first_source("pkcs8", sequence({integer(1), identifier(id::ed25519), octets(octets(Bytes(32))),
                                               other_point})) == "RFC 8410 7");
    BOOST_TEST(first_source("spki", spki(id::ed25519, {}, Bytes(32))).starts_with("RFC 8032"));
}

BOOST_AUTO_TEST_CASE(so_do_the_older_keys) {
    BOOST_TEST(
        first_source("certificate", Signed{spki(id::rsa, null(), rsa_key()), key_usage(key_agreement)}.certificate()) ==
        "RFC 3279 2.3.1");
    BOOST_TEST(first_source("certificate", Signed{ec_key(), key_usage(key_encipherment)}.certificate())
                   .starts_with("RFC 3279 2.3;"));
    BOOST_TEST(first_source("pkcs8", pkcs8(private_key(scalar(3)))) == "RFC 5915 3");
    BOOST_TEST(first_source("pkcs3-parameters", sequence({integer(25), integer(2)})) == "PKCS #3 6");
    const Outcome zero = run("pkcs8", sequence({integer(0), identifier(id::dsa, group(id::dsa)), octets(integer(0))}));
    BOOST_TEST_REQUIRE(zero.errors() == "private.range");
    BOOST_TEST(zero.find("private.range")->source.starts_with("FIPS 186-4"));
}

BOOST_AUTO_TEST_CASE(a_signature_gets_the_rfc_of_its_algorithm) {
    BOOST_TEST(first_source("signature-algorithm", identifier(id::dsa_sha256, null())) == "RFC 5758 3.1");
    BOOST_TEST(run_under(ec_key(), "signature-algorithm", identifier(id::ed25519)).findings.at(0).source ==
               "RFC 8410 3");
}

BOOST_AUTO_TEST_SUITE_END()
