// Algorithms that are later than the documents of their keys, and get the same rules as the older ones.
#include <boost/test/unit_test.hpp>

#include "pkixkey/fuzz.hpp"
#include "pkixkey/private_key.hpp"
#include "rules/outcome.hpp"

using namespace test_der;
using namespace samples;

BOOST_AUTO_TEST_SUITE(newer_algorithms)

BOOST_AUTO_TEST_CASE(pss_takes_the_truncated_forms_of_sha_512) {
    for (const auto& [dotted, size] : {std::pair{"2.16.840.1.101.3.4.2.5", 28}, {"2.16.840.1.101.3.4.2.6", 32}}) {
        const Bytes hash = identifier(dotted, null());
        const auto key = [&](std::int64_t salt) {
            const Bytes mask = identifier("1.2.840.113549.1.1.8", hash);
            return spki(id::pss, sequence({tagged(0, hash), tagged(1, mask), tagged(2, integer(salt))}),
                        sequence({odd_number(2048), integer(65537)}));
        };
        BOOST_TEST(run("spki", key(254 - size)).rules() == "");
        BOOST_TEST(run("spki", key(255 - size)).rules() == "rsa.pss-salt");
    }
}

BOOST_AUTO_TEST_CASE(dsa_signs_with_sha_384_and_sha_512) {
    for (const char* dotted : {"2.16.840.1.101.3.4.3.3", "2.16.840.1.101.3.4.3.4"}) {
        const Bytes issuer = spki(id::dsa, group(id::dsa), integer(4));
        const auto signed_with = [&](const Bytes& value) {
            return Signed{.algorithm = identifier(dotted), .signature = value}.certificate();
        };
        BOOST_TEST(run_under(issuer, "certificate", signed_with(r_and_s(10))).rules() == "");
        BOOST_TEST(run_under(issuer, "certificate", signed_with(r_and_s(11))).rules() == "signature.range");
        BOOST_TEST(run_under(ec_key(), "certificate", signed_with(r_and_s())).rules() == "signature.signer-key");
    }
}

BOOST_AUTO_TEST_CASE(a_private_key_for_pss_with_shake_is_an_rsa_key) {
    const Bytes key = pkixkey::fuzz::generate("rsa-private-key", 0).value();
    for (const char* dotted : {"1.3.6.1.5.5.7.6.30", "1.3.6.1.5.5.7.6.31"}) {
        const auto package = [&](const Bytes& inner) {
            return sequence({integer(0), identifier(dotted), octets(inner)});
        };
        BOOST_TEST(pkixkey::PrivateKey::decode(package(key))->public_key()->rsa().has_value());
        BOOST_TEST(run("pkcs8", package(flipped(key))).errors() == "private.rsa-crt");
        BOOST_TEST(!run("pkcs8", package(Bytes(32, 1))).ok);
    }
}

BOOST_AUTO_TEST_SUITE_END()
