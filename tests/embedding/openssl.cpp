// Keys cross to OpenSSL and back. OpenSSL's own encoder is the second opinion.
#include "pkixkey/openssl.hpp"

#include <openssl/ec.h>

#include <boost/test/unit_test.hpp>

#include "embedding/evp_keys.hpp"
#include "pkixkey/fuzz.hpp"
#include "pkixkey/oids.hpp"

using namespace evp_keys;

namespace {

void check_both_ways(const EvpPkey& original) {
    const PublicKey key = passed(public_key_from_openssl(original.get()));
    BOOST_TEST(key.encode() == der_of(original));
    BOOST_TEST(der_of(passed(to_openssl(key))) == der_of(original));
}

void check_pair_both_ways(const EvpPkey& original) {
    const EcPrivateKey key = passed(private_key_from_openssl(original.get()));
    BOOST_TEST((key.encode() == der_of(original, i2d_PrivateKey)));
    BOOST_TEST((der_of(passed(to_openssl(key)), i2d_PrivateKey) == key.encode()));
}

PublicKey base_point_of(const EcParameters::Parts& curve) {
    const Bytes point = passed(EcParameters::from_parts(curve)).numbers().base;
    return passed(PublicKey::from_parts(EcKey{.parameters = curve, .point = point}));
}

}  // namespace

BOOST_AUTO_TEST_CASE(keys_on_every_curve_that_both_know_cross_unchanged) {
    std::vector<EC_builtin_curve> curves(EC_get_builtin_curves(nullptr, 0));
    EC_get_builtin_curves(curves.data(), curves.size());
    std::erase_if(
        curves, [](const EC_builtin_curve& curve) { return curve.nid == NID_sm2 || !find_oid(OBJ_nid2sn(curve.nid)); });
    BOOST_TEST(curves.size() >= 68U);
    for (const EC_builtin_curve& curve : curves) {
        BOOST_TEST_CONTEXT(OBJ_nid2sn(curve.nid)) {
            const EvpPkey key = generated("EC", {{"group", OBJ_nid2sn(curve.nid)}});
            check_both_ways(key);
            check_pair_both_ways(key);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_key_of_pkcs3_stays_one_even_where_openssl_knows_its_q) {
    for (const char* group : {"ffdhe2048", "modp_2048"}) {
        const EvpPkey original = generated("DH", {{"group", group}});
        check_both_ways(original);
        BOOST_TEST(EVP_PKEY_eq(passed(to_openssl(passed(public_key_from_openssl(original.get())))).get(),
                               original.get()) == 1);
    }
}

BOOST_AUTO_TEST_CASE(a_compressed_point_stays_compressed) {
    const EvpPkey key = generated("EC", {{"group", "P-256"}});
    BOOST_REQUIRE(EVP_PKEY_set_utf8_string_param(key.get(), "point-format", "compressed") == 1);
    check_both_ways(key);
    check_pair_both_ways(key);
}

BOOST_AUTO_TEST_CASE(a_known_curve_that_is_spelled_out_reaches_openssl_by_name) {
    for (const char* name : {"prime256v1", "sect233k1", "sect283r1"}) {
        const EvpPkey original = generated("EC", {{"group", name}, {"encoding", "explicit"}});
        const PublicKey key = passed(public_key_from_openssl(original.get()));
        BOOST_TEST(key.encode() == der_of(original));
        const PublicKey named = passed(PublicKey::decode(der_of(passed(to_openssl(key)))));
        BOOST_TEST((named.ec()->parameters == EcParameters::Parts(NamedCurve{name})));
        BOOST_TEST(named.ec()->point == key.ec()->point);
    }
}

BOOST_AUTO_TEST_CASE(a_curve_without_a_name_crosses_as_numbers) {
    for (const char* name : {"wap-wsg-idm-ecid-wtls1", "wap-wsg-idm-ecid-wtls9"}) {
        const EvpPkey original = generated("EC", {{"group", name}, {"encoding", "explicit"}});
        check_both_ways(original);
        check_pair_both_ways(original);
    }
}

BOOST_AUTO_TEST_CASE(other_public_keys_cross_unchanged) {
    for (const char* type : {"ED25519", "ED448", "X25519", "X448"}) check_both_ways(generated(type));
    for (const char* type : {"RSA", "RSA-PSS"}) check_both_ways(generated(type, {{"bits", "1024"}}));
    check_both_ways(generated("RSA-PSS", {{"bits", "1024"}, {"digest", "SHA1"}}));
    check_both_ways(
        generated("RSA-PSS", {{"bits", "1024"}, {"digest", "SHA384"}, {"mgf1-digest", "SHA256"}, {"saltlen", "33"}}));
    check_both_ways(generated_in(generated("DSA", {{"pbits", "1024"}, {"qbits", "160"}}, EVP_PKEY_paramgen_init)));
    check_both_ways(generated("DHX", {{"group", "dh_1024_160"}}));
}

BOOST_AUTO_TEST_CASE(a_bare_scalar_gets_its_point_and_signs) {
    EcPrivateKey::Parts parts{SecretBytes(32)};
    parts.scalar.back() = 7;
    const EcPrivateKey key = passed(EcPrivateKey::from_parts(parts, {.curve = "P-256"}));
    const EvpPkey signer = passed(to_openssl(key)), verifier = passed(to_openssl(passed(key.public_key())));
    const Bytes digest(32, 1);
    Bytes signature(80);
    std::size_t size = signature.size();
    const Context signing(EVP_PKEY_CTX_new(signer.get(), nullptr)),
        verifying(EVP_PKEY_CTX_new(verifier.get(), nullptr));
    BOOST_REQUIRE(EVP_PKEY_sign_init(signing.get()) == 1 && EVP_PKEY_verify_init(verifying.get()) == 1);
    BOOST_REQUIRE(EVP_PKEY_sign(signing.get(), signature.data(), &size, digest.data(), digest.size()) == 1);
    BOOST_TEST(EVP_PKEY_verify(verifying.get(), signature.data(), size, digest.data(), digest.size()) == 1);
    BOOST_TEST((passed(private_key_from_openssl(signer.get())).parts().scalar == parts.scalar));
    check_refused(private_key_from_openssl(verifier.get()), "schema.parts", "priv");
}

BOOST_AUTO_TEST_CASE(an_inherited_curve_goes_with_its_key) {
    const PublicKey issuer = base_point_of(NamedCurve{"P-384"});
    const EcKey parts{.parameters = ImplicitCurve{}, .point = issuer.ec()->point};
    BOOST_TEST(der_of(passed(to_openssl(passed(PublicKey::from_parts(parts, {.issuer = &issuer}))))) ==
               issuer.encode());
}

BOOST_AUTO_TEST_CASE(what_openssl_has_no_form_for_is_refused) {
    check_refused(to_openssl(base_point_of(NamedCurve{"c2onb191v4"})), "schema.parts", "normal basis");
    check_refused(to_openssl(passed(PublicKey::from_parts(KeaKey{Bytes(10, 1), Bytes(128, 1)}))), "schema.parts",
                  "id-keyExchangeAlgorithm");
    if (OPENSSL_VERSION_MAJOR == 3 && OPENSSL_VERSION_MINOR < 5)
        check_refused(to_openssl(passed(PublicKey::from_parts(RawKey{"id-ml-dsa-44", Bytes(1312)}))), "schema.parts",
                      "id-ml-dsa-44");
}

BOOST_AUTO_TEST_CASE(a_key_from_openssl_is_checked_like_any_other) {
    const EvpPkey koblitz = generated("EC", {{"group", "secp256k1"}});
    check_refused(public_key_from_openssl(koblitz.get(), {.profile = Profile::rfc5480}), "profile.", "secp256k1");
    check_refused(private_key_from_openssl(koblitz.get(), {.profile = Profile::rfc5480}), "profile.", "secp256k1");

    Bytes der = passed(PublicKey::from_parts(RsaKey{.modulus = Bytes(256, 0xff), .exponent = {3}})).encode();
    der.back() = 4;
    const unsigned char* in = der.data();
    const EvpPkey even_exponent(d2i_PUBKEY(nullptr, &in, static_cast<long>(der.size())));
    check_refused(public_key_from_openssl(even_exponent.get()), "rsa.", "odd");
    check_refused(private_key_from_openssl(even_exponent.get()), "schema.parts", "only EC");

    check_refused(public_key_from_openssl(nullptr), "schema.parts", "null");
    check_refused(public_key_from_openssl(EvpPkey(EVP_PKEY_new()).get()), "schema.parts", "empty");
    check_refused(public_key_from_openssl(generated("EC", {{"group", "P-256"}}, EVP_PKEY_paramgen_init).get()),
                  "schema.parts", "pub");
}

BOOST_AUTO_TEST_CASE(a_generated_key_comes_back_or_is_refused_on_the_way_out) {
    unsigned refused_for_its_version = 0;
    for (unsigned seed = 0; seed < (refused_for_its_version > 0 ? 150 : 5000); ++seed) {
        BOOST_TEST_INFO_SCOPE("seed " << seed);
        const EcPrivateKey key = passed(EcPrivateKey::decode(fuzz::generate("ec-private-key", seed).value()));
        const Result<EvpPkey> handed = to_openssl(key);
        if (handed) {
            BOOST_TEST((passed(private_key_from_openssl(handed->get())).parts().scalar == key.parts().scalar));
            passed(public_key_from_openssl(handed->get()));
        } else if (handed.findings()[0].message.find("normal basis") == std::string::npos) {
            check_refused(handed, "schema.parts", "version 1, and there this is the equation of");
            check_refused(to_openssl(passed(key.public_key())), "schema.parts", "another base point");
            BOOST_TEST(key.ec_parameters().numbers().version > 1U);
            ++refused_for_its_version;
        }
    }
    BOOST_TEST(refused_for_its_version > 0U);
}
