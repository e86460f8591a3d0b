// A blocklist also refuses the keys that the secret of a listed key operates.
#include <openssl/evp.h>

#include <boost/test/unit_test.hpp>
#include <set>

#include "math/edwards_twins.hpp"
#include "math/numbers.hpp"
#include "pkixkey/identity.hpp"
#include "pkixkey/openssl.hpp"
#include "pkixkey/policy.hpp"
#include "rules/outcome.hpp"
#include "support/temporary_file.hpp"

using namespace test_der;
using namespace pkixkey;
using namespace samples;

namespace {

bool listing_blocks(const Bytes& listed, const Bytes& key, std::string_view type = "spki") {
    const TemporaryFile file(KeyIdentity::of(*PublicKey::decode(listed))->sha256());
    const Policy policy = *Policy::from_parts({.blocklist = {file.path}});
    const std::string errors = run(type, key, policy.options()).errors();
    BOOST_TEST((errors.empty() || errors == "profile.blocked-key"), errors);
    return !errors.empty();
}

bool block_each_other(const Bytes& one, const Bytes& other) {
    return listing_blocks(one, other) && listing_blocks(other, one);
}

Bytes rsa_spki(std::size_t bits, std::int64_t exponent) {
    return spki(id::rsa, null(), rsa_key(bits, exponent));
}

/// By libcrypto.
Bytes agreed_secret(const char* type, const Bytes& peer) {
    const Bytes secret(peer.size(), 7);
    const EvpPkey own(EVP_PKEY_new_raw_private_key_ex(nullptr, type, nullptr, secret.data(), secret.size())),
        other(EVP_PKEY_new_raw_public_key_ex(nullptr, type, nullptr, peer.data(), peer.size()));
    const std::unique_ptr<EVP_PKEY_CTX, decltype(&EVP_PKEY_CTX_free)> context(EVP_PKEY_CTX_new(own.get(), nullptr),
                                                                              EVP_PKEY_CTX_free);
    Bytes agreed(peer.size());
    std::size_t size = agreed.size();
    BOOST_REQUIRE(EVP_PKEY_derive_init(context.get()) == 1 &&
                  EVP_PKEY_derive_set_peer(context.get(), other.get()) == 1 &&
                  EVP_PKEY_derive(context.get(), agreed.data(), &size) == 1);
    return agreed;
}

/// What RFC 8032 makes the scalar of, before the clamping.
Bytes scalar_of_seed(const Bytes& seed) {
    const bool is_448 = seed.size() == 57;
    const std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> context(EVP_MD_CTX_new(), EVP_MD_CTX_free);
    Bytes hash(114);
    BOOST_REQUIRE(EVP_DigestInit(context.get(), is_448 ? EVP_shake256() : EVP_sha512()) == 1 &&
                  EVP_DigestUpdate(context.get(), seed.data(), seed.size()) == 1 &&
                  (is_448 ? EVP_DigestFinalXOF(context.get(), hash.data(), hash.size())
                          : EVP_DigestFinal(context.get(), hash.data(), nullptr)) == 1);
    hash.resize(is_448 ? 56 : 32);
    return hash;
}

struct TwinCurves {
    math::EdwardsCurve edwards, montgomery;
    const char *edwards_id, *montgomery_id;
    std::size_t seed_octets, cofactor;
};

constexpr TwinCurves twin_curves[] = {
    {math::EdwardsCurve::ed25519, math::EdwardsCurve::x25519, "1.3.101.112", "1.3.101.110", 32, 8},
    {math::EdwardsCurve::ed448, math::EdwardsCurve::x448, "1.3.101.113", "1.3.101.111", 57, 4}};

}  // namespace

BOOST_AUTO_TEST_SUITE(related_keys)

BOOST_AUTO_TEST_CASE(a_modulus_is_blocked_with_any_exponent_and_under_any_algorithm) {
    const Bytes numbers = rsa_key(2048, 17);
    for (const std::int64_t exponent : {65537, 3}) {
        const Bytes listed = rsa_spki(2048, exponent);
        for (const std::int64_t other : {3, 17, 65537, 65539})
            BOOST_TEST(listing_blocks(listed, rsa_spki(2048, other)));
        BOOST_TEST(listing_blocks(listed, spki(id::pss, {}, numbers)));
        BOOST_TEST(listing_blocks(listed, numbers, "rsa-public-key"));
        BOOST_TEST(listing_blocks(listed, Signed{rsa_spki(2048, 17)}.certificate(), "certificate"));
        BOOST_TEST(!listing_blocks(listed, rsa_spki(2049, 17)));
    }
}

BOOST_AUTO_TEST_CASE(a_point_is_blocked_with_its_negative) {
    for (const char* curve : {"P-256", "P-521", "sect233k1", "sect283r1"}) {
        BOOST_TEST_INFO_SCOPE(curve);
        const Bytes listed = ec_key(named(curve), point(2, curve));
        for (const std::uint8_t form : Bytes{2, 3}) {
            const Bytes either = compressed(point(2, curve), form);
            BOOST_TEST(block_each_other(listed, ec_key(named(curve), either)));
            BOOST_TEST(listing_blocks(listed, spki(id::ecdh, spelled(curve).der(), either)));
        }
        BOOST_TEST(!listing_blocks(listed, ec_key(named(curve), point(3, curve))));
    }
    BOOST_TEST(
        listing_blocks(ec_key(), private_key(math::subtract(order_of(), Bytes{2}), named(), {}), "ec-private-key"));
}

BOOST_AUTO_TEST_CASE(a_scalar_is_blocked_on_its_edwards_curve_and_its_montgomery_curve) {
    for (const TwinCurves& pair : twin_curves) {
        for (const std::uint8_t filler : Bytes{1, 2, 3}) {
            const Bytes seed(pair.seed_octets, filler),
                signing = math::edwards_public_key(pair.edwards, seed),
                agreeing = math::edwards_public_key(pair.montgomery, scalar_of_seed(seed));
            const Bytes listed = spki(pair.edwards_id, {}, signing);
            Bytes negated = signing;
            negated.back() ^= 0x80;
            BOOST_TEST(block_each_other(listed, spki(pair.edwards_id, {}, negated)));

            std::set<Bytes> shifted;
            for (const auto& [curve, key] : math::edwards_twins(pair.montgomery, agreeing))
                if (curve == pair.montgomery) shifted.insert(key);
            BOOST_TEST(shifted.size() == pair.cofactor);
            for (const Bytes& key : shifted) {
                BOOST_TEST(agreed_secret(pair.montgomery_id, key) == agreed_secret(pair.montgomery_id, agreeing));
                BOOST_TEST(block_each_other(spki(pair.montgomery_id, {}, agreeing), spki(pair.montgomery_id, {}, key)));
                BOOST_TEST(block_each_other(listed, spki(pair.montgomery_id, {}, key)));
            }
            const Bytes stranger = math::edwards_public_key(pair.montgomery, Bytes(agreeing.size(), 9));
            BOOST_TEST(!listing_blocks(listed, spki(pair.montgomery_id, {}, stranger)));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_power_is_blocked_under_each_algorithm_of_its_group) {
    // Modulo 23, the inverse of 4 is 6.
    const auto key = [](std::string_view algorithm, std::int64_t y) {
        return spki(algorithm, group(algorithm), integer(y));
    };
    const auto pkcs3 = [](std::int64_t y) {
        return spki("1.2.840.113549.1.3.1", sequence({integer(23), integer(2)}), integer(y));
    };
    for (const Bytes& other : {key(id::dsa, 6), key(id::dh, 4), key(id::dh, 6), pkcs3(4), pkcs3(19), pkcs3(17)})
        BOOST_TEST(block_each_other(key(id::dsa, 4), other), to_hex(other));
    BOOST_TEST(!listing_blocks(key(id::dsa, 4), pkcs3(8)));
}

BOOST_AUTO_TEST_CASE(a_key_is_blocked_with_and_without_a_pre_hash) {
    BOOST_TEST(block_each_other(spki("2.16.840.1.101.3.4.3.17", {}, Bytes(1312)),
                                spki("2.16.840.1.101.3.4.3.32", {}, Bytes(1312))));
    const Bytes pure = spki("2.16.840.1.101.3.4.3.20", {}, Bytes(32, 1));
    BOOST_TEST(block_each_other(pure, spki("2.16.840.1.101.3.4.3.35", {}, Bytes(32, 1))));
    BOOST_TEST(!listing_blocks(pure, spki("2.16.840.1.101.3.4.3.35", {}, Bytes(32, 2))));
}

BOOST_AUTO_TEST_SUITE_END()
