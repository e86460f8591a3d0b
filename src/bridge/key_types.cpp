#include "bridge/key_types.hpp"

#include <openssl/objects.h>

#include "values/build.hpp"

namespace pkixkey::bridge {
namespace {

using Form = OpensslPart::Form;

constexpr OpensslPart openssl_point[] = {{Number::public_key, OSSL_PKEY_PARAM_PUB_KEY, Form::octets}};
constexpr OpensslPart openssl_exponent[] = {{Number::private_key, OSSL_PKEY_PARAM_PRIV_KEY}};

constexpr OpensslPart openssl_rsa_public[] = {{Number::n, OSSL_PKEY_PARAM_RSA_N}, {Number::e, OSSL_PKEY_PARAM_RSA_E}};
constexpr OpensslPart openssl_rsa_private[] = {
    {Number::d, OSSL_PKEY_PARAM_RSA_D},
    {Number::p, OSSL_PKEY_PARAM_RSA_FACTOR1},
    {Number::q, OSSL_PKEY_PARAM_RSA_FACTOR2},
    {Number::dp, OSSL_PKEY_PARAM_RSA_EXPONENT1},
    {Number::dq, OSSL_PKEY_PARAM_RSA_EXPONENT2},
    {Number::qi, OSSL_PKEY_PARAM_RSA_COEFFICIENT1},
    {Number::other_prime, OSSL_PKEY_PARAM_RSA_FACTOR3, Form::number, true, 0},
    {Number::other_prime, OSSL_PKEY_PARAM_RSA_FACTOR4, Form::number, true, 1},
    {Number::other_prime, OSSL_PKEY_PARAM_RSA_FACTOR5, Form::number, true, 2},
    {Number::other_exponent, OSSL_PKEY_PARAM_RSA_EXPONENT3, Form::number, true, 0},
    {Number::other_exponent, OSSL_PKEY_PARAM_RSA_EXPONENT4, Form::number, true, 1},
    {Number::other_exponent, OSSL_PKEY_PARAM_RSA_EXPONENT5, Form::number, true, 2},
    {Number::other_coefficient, OSSL_PKEY_PARAM_RSA_COEFFICIENT2, Form::number, true, 0},
    {Number::other_coefficient, OSSL_PKEY_PARAM_RSA_COEFFICIENT3, Form::number, true, 1},
    {Number::other_coefficient, OSSL_PKEY_PARAM_RSA_COEFFICIENT4, Form::number, true, 2},
};

// A DSA key may lack its group, and a group of PKCS #3 lacks q.
constexpr OpensslPart openssl_group_key[] = {
    {Number::public_key, OSSL_PKEY_PARAM_PUB_KEY},
    {Number::p, OSSL_PKEY_PARAM_FFC_P, Form::number, true},
    {Number::q, OSSL_PKEY_PARAM_FFC_Q, Form::number, true},
    {Number::g, OSSL_PKEY_PARAM_FFC_G, Form::number, true},
};

// OpenSSL's "priv" is the expanded key of ML-DSA and ML-KEM. Each family takes the numbers that it knows.
constexpr OpensslPart openssl_secret_octets[] = {
    {Number::private_key, OSSL_PKEY_PARAM_PRIV_KEY, Form::octets},
    {Number::expanded_key, OSSL_PKEY_PARAM_PRIV_KEY, Form::octets},
    {Number::seed, "seed", Form::octets, true},  // headers before 3.5 have no macro for it
};

constexpr OpensslType openssl_types[] = {
    {"EC", &oid::id_ecPublicKey, openssl_point, openssl_exponent, write_curve, read_curve_of},
    {"RSA", &oid::rsaEncryption, openssl_rsa_public, openssl_rsa_private, write_pss},
    {"RSA-PSS", &oid::id_RSASSA_PSS, openssl_rsa_public, openssl_rsa_private, write_pss, read_pss_of},
    {"DSA", &oid::id_dsa, openssl_group_key, openssl_exponent},
    {"DHX", &oid::dhpublicnumber, openssl_group_key, openssl_exponent, write_x942_extras},
    {"DH", &oid::dhKeyAgreement, openssl_group_key, openssl_exponent, write_pkcs3_extras, read_pkcs3_extras},
};

constexpr OpensslType openssl_octets_type{nullptr, nullptr, openssl_point, openssl_secret_octets};

}  // namespace

const OpensslType& openssl_type_for(const codec::Object& algorithm) noexcept {
    const auto* found =
        std::ranges::find(openssl_types, static_cast<const codec::Oid*>(algorithm.oid), &OpensslType::algorithm);
    return found != std::end(openssl_types) ? *found : openssl_octets_type;
}

const codec::Object* algorithm_in(const KeySource& key) {
    for (const OpensslType& type : openssl_types)
        if (key.is(type.name)) return sets::PublicKeyAlgorithms.find(*type.algorithm);
    for (const std::uint16_t index : sets::PublicKeyAlgorithms.objects) {
        const codec::Object& algorithm = codec::object_table[index];
        if (algorithm.octets != 0 && key.is(algorithm.oid->dotted)) return &algorithm;
    }
    return nullptr;
}

std::string dotted_of(std::string_view name) {
    return codec::dotted(codec::oid_contents(name));
}

std::string dotted_of(int number, const std::string& name) {
    std::array<char, 128> dotted{};
    const bool has = number != NID_undef && OBJ_obj2txt(dotted.data(), dotted.size(), OBJ_nid2obj(number), 1) > 0;
    return has ? dotted.data() : name;
}

void refuse_without_form(std::string_view algorithm, std::string_view keys) {
    values::refuse_parts(fmt::format("OpenSSL has no form for {} {}", algorithm, keys));
}

}  // namespace pkixkey::bridge
