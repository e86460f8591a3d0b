// The profile cabf-tls.
#include <boost/test/unit_test.hpp>

#include "core/profile.hpp"
#include "rules/cabf_samples.hpp"
#include "rules/outcome.hpp"

using namespace test_der;
using namespace pkixkey;
using namespace samples;

namespace {

constexpr Options cabf_tls{.profile = Profile::cabf_tls};

Bytes sha2(int number, const Bytes& parameters = null()) {
    return identifier("2.16.840.1.101.3.4.2." + std::to_string(number), parameters);
}

Bytes pss_of(const Bytes& hash, const Bytes& mask_hash, int salt, const Bytes& trailer = {}) {
    return identifier(id::pss, sequence({tagged(0, hash), tagged(1, identifier("1.2.840.113549.1.1.8", mask_hash)),
                                         tagged(2, integer(salt)), tagged(3, trailer)}));
}

/// The errors, each of which must cite this section.
std::string citing(std::string_view section, const Outcome& found) {
    for (const Finding& finding : found.findings)
        if (finding.severity == Severity::error)
            BOOST_TEST((finding.source.starts_with("TLS Baseline Requirements ") &&
                        finding.source.find(section) != finding.source.npos),
                       finding.rule << " cites " << finding.source);
    return found.errors();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(cabf_tls_profile)

BOOST_AUTO_TEST_CASE(keys_are_rsa_or_on_three_named_curves) {
    const auto of = [](const Bytes& key) { return run("spki", key, cabf_tls); };
    for (const char* curve : {"P-256", "P-384", "P-521"})
        BOOST_TEST(of(ec_key(named(curve), point(70000, curve))).rules() == "");
    BOOST_TEST(of(spki(id::rsa, null(), hard_rsa_key(2048))).rules() == "");
    for (const char* curve : {"P-224", "secp256k1", "brainpoolP256r1"})
        BOOST_TEST(citing("6.1.5", of(ec_key(named(curve), point(2, curve)))) == "profile.named-curve");
    BOOST_TEST(citing("7.1.3.1.2", of(ec_key(spelled().der()))) == "profile.explicit-curve");
    BOOST_TEST(citing("7.1.3.1.2", run_under(ec_key(), "spki", ec_key(null()), cabf_tls)) == "profile.inherited-curve");
    for (const Bytes& key : {spki(id::ecdh, named(), point(2)), spki(id::pss, {}, hard_rsa_key(2048)),
                             spki(id::dsa, group(id::dsa), integer(4))})
        BOOST_TEST(citing("7.1.3.1", of(key)) == "profile.key-algorithm");
    BOOST_TEST(citing("6.1.5", of(spki(id::rsa, null(), hard_rsa_key(2040)))) == "profile.rsa-bits");
}

BOOST_AUTO_TEST_CASE(it_is_always_thorough) {
    // 2^2047 + 1 is a multiple of 3.
    BOOST_TEST(run("rsa-public-key", rsa_key()).ok);
    BOOST_TEST(citing("6.1.6", run("rsa-public-key", rsa_key(), cabf_tls)).starts_with("rsa."));
}

BOOST_AUTO_TEST_CASE(nine_encodings_sign) {
    for (const int number : {1, 2, 3}) {
        for (const Bytes& algorithm : {identifier("1.2.840.113549.1.1." + std::to_string(10 + number), null()),
                                       identifier("1.2.840.10045.4.3." + std::to_string(1 + number)),
                                       pss_of(sha2(number), sha2(number), 16 + 16 * number)})
            BOOST_TEST(run("certificate", Signed{.key = hard_ec_key(), .algorithm = algorithm}.certificate(), cabf_tls)
                           .rules() == "");
    }
}

BOOST_AUTO_TEST_CASE(no_other_encoding_signs_a_certificate_or_crl) {
    const std::pair<Bytes, std::string_view> refused[] = {
        {identifier(id::ecdsa_sha1), "profile.signature-algorithm"},
        {identifier("1.2.840.113549.1.1.14", null()), "profile.signature-algorithm"},
        // Inside the signed part, and outside.
        {identifier(id::ecdsa_sha256, null()), "signature.ecdsa-null signature.ecdsa-null"},
        {identifier(id::rsa_sha256), "profile.signature-encoding"},
        {identifier(id::pss, sequence({})), "profile.signature-encoding"},
        {pss_of(sha2(4), sha2(4), 28), "profile.signature-encoding"},
        {pss_of(sha2(1), sha2(2), 32), "profile.signature-encoding"},
        {pss_of(sha2(1, {}), sha2(1), 32), "profile.signature-encoding"},
        {pss_of(sha2(1), sha2(1, {}), 32), "profile.signature-encoding"},
        {pss_of(sha2(1), sha2(1), 33), "profile.signature-encoding"},
        {pss_of(sha2(1), sha2(1), 32, integer(1)), "profile.signature-encoding"},
    };
    for (const auto& [algorithm, rule] : refused) {
        BOOST_TEST_INFO_SCOPE(to_hex(algorithm));
        const Signed object{.key = hard_ec_key(), .algorithm = algorithm};
        BOOST_TEST(citing("7.1.3.2", run("certificate", object.certificate(), cabf_tls)) == rule);
        BOOST_TEST(citing("7.1.3.2", run("crl", object.crl(), cabf_tls)) == rule);
        BOOST_TEST(run("certificate", object.certificate()).ok);
    }
}

BOOST_AUTO_TEST_CASE(a_request_is_not_signed_by_a_ca) {
    for (const std::string_view algorithm : {id::ecdsa_sha1, id::ecdsa_sha384})
        BOOST_TEST(run("csr", Signed{.key = hard_ec_key(), .algorithm = identifier(algorithm)}.request(), cabf_tls).ok);
}

BOOST_AUTO_TEST_CASE(the_hash_goes_with_the_issuers_curve) {
    const char* curves[] = {"P-256", "P-384", "P-521", "secp256k1"};
    for (int curve = 0; curve < 4; ++curve) {
        for (int hash = 0; hash < 3; ++hash) {
            const Signed object{.key = hard_ec_key(),
                                .algorithm = identifier("1.2.840.10045.4.3." + std::to_string(2 + hash))};
            const Bytes issuer = ec_key(named(curves[curve]), point(2, curves[curve]));
            BOOST_TEST(citing("7.1.3.2.2", run_under(issuer, "certificate", object.certificate(), cabf_tls)) ==
                       (curve == hash ? "" : "profile.hash-for-curve"));
        }
    }
    const Outcome unnamed = run_under(ec_key(seeded().der(), seeded().base), "certificate",
                                      Signed{.key = hard_ec_key()}.certificate(), cabf_tls);
    BOOST_TEST(unnamed.errors().ends_with("profile.hash-for-curve"), unnamed.errors());
}

BOOST_AUTO_TEST_CASE(every_profile_names_only_rules_that_exist) {
    const std::vector<RuleDescription> known = rules();
    for (const ProfileData& profile : profiles) {
        for (const auto& entry : profile.sources)
            BOOST_TEST(std::ranges::count(known, entry.rule, &RuleDescription::id) == 1, entry.rule);
        for (const auto& entry : profile.severities)
            BOOST_TEST(std::ranges::count(known, entry.rule, &RuleDescription::id) == 1, entry.rule);
    }
}

BOOST_AUTO_TEST_SUITE_END()
