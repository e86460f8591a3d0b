// What the second release added to the headers for keys and groups, and to openssl.hpp.
#include <pkixkey/openssl.hpp>

#include "release.hpp"

using namespace release;

namespace {

PrivateKey generated_pair(std::string_view algorithm) {
    const fuzz::Scope scope{.allowed_algorithms = {std::string(algorithm)}};
    return passed(PrivateKey::decode(fuzz::generate("pkcs8", 0, scope).value()));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(second_keys)

BOOST_AUTO_TEST_CASE(pkcs3) {
    const Pkcs3Parameters::Parts group{.p = {23}, .g = {2}, .private_value_bits = 3};
    BOOST_CHECK(built<Pkcs3Parameters>("pkcs3-parameters", group).parts() == group);
    const Pkcs3Key key{.parameters = group, .y = {4}};
    BOOST_CHECK(built<PublicKey>("spki", key).pkcs3() == key && !p256_key().pkcs3());
    const DhPrivateParts pair{.parameters = group, .x = SecretBytes(Bytes{5})};
    const DhPrivateParts back = built<PrivateKey>("pkcs8", pair).dh().value();
    BOOST_CHECK(std::get<Pkcs3Parameters::Parts>(back.parameters) == group && back.x == pair.x);
}

BOOST_AUTO_TEST_CASE(an_ec_pair) {
    const auto key = built<PrivateKey>("pkcs8", Pkcs8::Parts{.parameters = NamedCurve{"P-256"}, .key = p256_pair()});
    static_assert(std::is_same_v<decltype(key.encode()), SecretBytes>);
    BOOST_CHECK(key.algorithm() == "id-ecPublicKey" && key.ec().value().parts().scalar == p256_pair().scalar);
    BOOST_CHECK(passed(key.public_key()).encode() == p256_key().encode() && key.public_key(Options{}));
    BOOST_CHECK(!key.rsa() && !key.dsa() && !key.dh() && !key.curve() && !key.lattice());
    BOOST_CHECK(PrivateKey::decode(passed(EcPrivateKey::from_parts(p256_pair())).encode()));
}

BOOST_AUTO_TEST_CASE(an_rsa_pair) {
    const RsaPrivateParts parts = generated_pair("rsaEncryption").rsa().value();
    RsaPrivateParts bare{.public_key = parts.public_key, .private_exponent = parts.private_exponent, .primes = {}};
    for (const RsaPrivateParts::Prime& each : parts.primes)
        bare.primes.push_back({.prime = each.prime, .exponent = {}, .coefficient = {}});
    const RsaPrivateParts::Prime second = built<PrivateKey>("pkcs8", bare).rsa().value().primes.at(1);
    BOOST_CHECK(second.exponent == parts.primes[1].exponent && second.coefficient == parts.primes[1].coefficient);
}

BOOST_AUTO_TEST_CASE(pairs_in_a_group) {
    const DsaPrivateParts dsa{.parameters = {.p = {23}, .q = {11}, .g = {2}}, .x = SecretBytes(Bytes{3})};
    const DsaPrivateParts back = built<PrivateKey>("pkcs8", dsa).dsa().value();
    BOOST_CHECK(back.parameters == dsa.parameters && back.x == dsa.x);
    const DhPrivateParts dh{.parameters = DhParameters::Parts{.p = {23}, .g = {2}, .q = {11}}, .x = dsa.x};
    BOOST_CHECK(passed(built<PrivateKey>("pkcs8", dh).public_key()).dh().value().y == Bytes{8});
}

BOOST_AUTO_TEST_CASE(pairs_of_octets) {
    const CurvePrivateParts curve{.algorithm = "id-Ed25519", .key = SecretBytes(32)};
    const CurvePrivateParts read = built<PrivateKey>("pkcs8", curve).curve().value();
    BOOST_CHECK(read.algorithm == curve.algorithm && read.key == curve.key);
    const LatticePrivateParts lattice{.algorithm = "id-ml-dsa-44", .seed = SecretBytes(32), .expanded_key = {}};
    const LatticePrivateParts back = built<PrivateKey>("pkcs8", lattice).lattice().value();
    BOOST_CHECK(back.algorithm == lattice.algorithm && back.seed == lattice.seed && back.expanded_key.empty());
}

BOOST_AUTO_TEST_CASE(any_pair_to_openssl_and_back) {
    for (const char* algorithm : {"rsaEncryption", "id-Ed25519"}) {
        const PrivateKey key = generated_pair(algorithm);
        const EvpPkey handed = passed(to_openssl(key));
        const PrivateKey back = passed(key_pair_from_openssl(handed.get()));
        BOOST_CHECK(passed(KeyIdentity::of(back)) == passed(KeyIdentity::of(key)));
        BOOST_CHECK(key_pair_from_openssl(handed.get(), Options{}));
    }
}

BOOST_AUTO_TEST_SUITE_END()
