// identity.hpp, policy.hpp, and what the second release added to options.hpp and finding.hpp.
#include <unordered_set>

#include "release.hpp"

using namespace release;

BOOST_AUTO_TEST_SUITE(second_policy)

BOOST_AUTO_TEST_CASE(identity) {
    const Value request = passed(Value::decode("csr", example_der("request.pem")));
    const KeyIdentity key = passed(KeyIdentity::of(request)), other = passed(KeyIdentity::of(p256_key()));
    const ByteView canonical = key.canonical();
    BOOST_CHECK(std::ranges::equal(canonical, passed(public_key_of(request)).encode()) && key.bits() == 256U);
    BOOST_CHECK((std::unordered_set{key, other, key}.size() == 2) && key != other);

    const Fingerprints stored{.sha256 = "c1348903bb21c29c84d41f1a4a548b9aad5a5c893e5e4787b7c35a47a67fe478",
                              .key_identifier = "1881b691d669b0186ad822f30dfba12ce09e7427",
                              .jwk = "3EFqLoDrn47f-CuCGKqsP0aAUTilyQLg2A_KXAGXQuw",
                              .openssh = "SHA256:e0GH6R0WKvu+0kxfIQFcdtFxtigoQRnGnmru3NXyMsE"};
    const Fingerprints found = passed(fingerprints_of(request));
    BOOST_CHECK(found.sha256 == stored.sha256 && key.sha256() == stored.sha256);
    BOOST_CHECK(found.key_identifier == stored.key_identifier && found.jwk == stored.jwk &&
                found.openssh == stored.openssh);
    BOOST_CHECK(finds(public_key_of(p256_key().ec_parameters().value()), "input.no-key"));
}

BOOST_AUTO_TEST_CASE(a_policy) {
    const std::string folder = std::getenv("PKIXKEY_EXAMPLES");
    const Policy::Parts parts{.profile = Profile::rfc5480,
                              .type = "spki",
                              .curve = "P-256",
                              .ber = false,
                              .thorough = false,
                              .key_only = false,
                              .warnings_as_errors = false,
                              .allow_curve = {"P-256"},
                              .allow_algorithm = {"id-ecPublicKey"},
                              .min_rsa_bits = 2048,
                              .deny = {"rsa.weak"},
                              .ignore = {"curve.weak"},
                              .blocklist = {folder + "/blocked-keys.txt"}};
    const Policy policy = passed(Policy::from_parts(parts));
    const Options& options = policy.options();
    const std::string_view type = policy.type();
    BOOST_CHECK(type == "spki" && options.policy != nullptr && PublicKey::decode(p256_key().encode(), options));
    BOOST_CHECK(finds(PublicKey::decode(example_der("rsa-public-key.pem"), options), "profile.algorithm-not-listed"));
    BOOST_CHECK(passed(Policy::read(folder + "/policy.toml")).options().profile == Profile::cabf_tls);
    BOOST_CHECK(passed(Policy::read(folder + "/policy.toml", parts)).options().profile == Profile::rfc5480);
    BOOST_CHECK(finds(Policy::read("no such file"), "input.policy"));
}

BOOST_AUTO_TEST_CASE(options_and_limits) {
    BOOST_CHECK(profile_named("cabf-tls") == Profile::cabf_tls && profile_names().at(5) == "cabf-tls");
    const Limits limits{.file_iterations = 1, .scrypt_octets = 1, .container_members = 1, .rsa_primes = 2};
    const Options options{.limits = limits, .key_only = false, .thorough = true, .policy = nullptr};
    const Result<RsaPublicKey> weak = RsaPublicKey::from_parts({.modulus = Bytes(256, 0xff), .exponent = {3}}, options);
    BOOST_CHECK(finds(weak, "rsa.small-factor"));
    const std::span<const Finding> findings = weak.findings();
    BOOST_CHECK(to_text(findings.back()).find("rsa.small-factor") != std::string::npos);
}

BOOST_AUTO_TEST_SUITE_END()
