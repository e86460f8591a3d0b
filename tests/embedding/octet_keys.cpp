// The key pairs of RFC 8410, ML-DSA, ML-KEM and SLH-DSA cross to OpenSSL and back.
#include <openssl/core_names.h>

#include "embedding/evp_keys.hpp"

using namespace evp_keys;

constexpr unsigned long first_post_quantum = 0x30500000;

BOOST_AUTO_TEST_CASE(pairs_of_rfc_8410_cross_unchanged) {
    for (const char* type : {"ED25519", "ED448", "X25519", "X448"}) {
        const EvpPkey original = generated(type);
        const PrivateKey key = passed(key_pair_from_openssl(original.get()));
        BOOST_CHECK(key.encode() == der_of(original, i2d_PrivateKey));
        const EvpPkey again = passed(to_openssl(key));
        BOOST_CHECK(der_of(again, i2d_PrivateKey) == key.encode() && der_of(again) == der_of(original));
        check_refused(key_pair_from_openssl(passed(to_openssl(*key.public_key())).get()), "schema.parts", "priv");

        // OpenSSL takes any two halves for a pair.
        SecretBytes secret = key.curve()->key;
        Bytes stranger = passed(public_key_from_openssl(generated(type).get())).raw().key;
        OSSL_PARAM halves[] = {
            OSSL_PARAM_construct_octet_string(OSSL_PKEY_PARAM_PRIV_KEY, secret.data(), secret.size()),
            OSSL_PARAM_construct_octet_string(OSSL_PKEY_PARAM_PUB_KEY, stranger.data(), stranger.size()),
            OSSL_PARAM_construct_end()};
        const Context context(EVP_PKEY_CTX_new_from_name(nullptr, type, nullptr));
        EVP_PKEY* mixed = nullptr;
        BOOST_REQUIRE(EVP_PKEY_fromdata_init(context.get()) == 1 &&
                      EVP_PKEY_fromdata(context.get(), &mixed, EVP_PKEY_KEYPAIR, halves) == 1);
        check_refused(key_pair_from_openssl(EvpPkey(mixed).get()), "private.public-key-mismatch",
                      "another private key");
    }
}

BOOST_AUTO_TEST_CASE(lattice_pairs_cross_if_openssl_has_them) {
    for (const auto& [name, seed_size] : {std::pair{"id-ml-dsa-65", 32U}, {"id-alg-ml-kem-768", 64U}}) {
        const PrivateKey key = passed(PrivateKey::from_parts(LatticePrivateParts{name, SecretBytes(seed_size)}));
        if (OpenSSL_version_num() < first_post_quantum) {
            check_refused(to_openssl(key), "schema.parts", name);
            continue;
        }
        const EvpPkey pair = passed(to_openssl(key));
        BOOST_TEST(der_of(pair) == key.public_key()->encode());
        LatticePrivateParts parts = passed(key_pair_from_openssl(pair.get())).lattice().value();
        BOOST_CHECK(parts.seed == key.lattice()->seed && !parts.expanded_key.empty());
        for (const SecretBytes& seed : {parts.seed, SecretBytes()}) {
            parts.seed = seed;
            const PrivateKey form = passed(PrivateKey::from_parts(parts));
            BOOST_CHECK(passed(key_pair_from_openssl(passed(to_openssl(form)).get())).encode() == form.encode());
        }
    }
}

BOOST_AUTO_TEST_CASE(slh_dsa_pairs_cross_if_openssl_has_them) {
    // PKCS #8 of id-slh-dsa-sha2-128f, before its 64 octets.
    Bytes der{0x30, 82, 2, 1, 0, 0x30, 11, 6, 9, 0x60, 0x86, 0x48, 1, 0x65, 3, 4, 3, 21, 4, 64};
    der.resize(der.size() + 64, 0x5a);
    if (OpenSSL_version_num() < first_post_quantum)
        return check_refused(to_openssl(passed(PrivateKey::decode(der))), "schema.parts", "id-slh-dsa-sha2-128f");

    for (const char* type : {"SLH-DSA-SHA2-128f", "SLH-DSA-SHAKE-192f", "SLH-DSA-SHA2-256f"}) {
        const EvpPkey original = generated(type);
        const PrivateKey key = passed(key_pair_from_openssl(original.get()));
        BOOST_CHECK(key.encode() == der_of(original, i2d_PrivateKey));
        BOOST_CHECK(passed(public_key_from_openssl(original.get())).encode() == der_of(original));
        const EvpPkey again = passed(to_openssl(key));
        BOOST_CHECK(der_of(again, i2d_PrivateKey) == key.encode() && der_of(again) == der_of(original));
        const Context context(EVP_PKEY_CTX_new_from_pkey(nullptr, again.get(), nullptr));
        BOOST_TEST(EVP_PKEY_pairwise_check(context.get()) == 1);
        check_refused(key_pair_from_openssl(passed(to_openssl(*key.public_key())).get()), "schema.parts", "priv");
    }
}
