#include "formats/jwk/key_types.hpp"

namespace pkixkey::io {
namespace {

constexpr std::string_view jwk_rsa_names[] = {"RSA"}, jwk_ec_names[] = {"P-256", "P-384", "P-521", "secp256k1"},
                           jwk_okp_names[] = {"Ed25519", "Ed448", "X25519", "X448"},
                           jwk_akp_names[] = {"ML-DSA-44", "ML-DSA-65", "ML-DSA-87"};

constexpr JwkMember jwk_rsa_public[] = {{"n", Number::n}, {"e", Number::e}};
constexpr JwkMember jwk_rsa_factors[] = {
    {"p", Number::p}, {"dp", Number::dp}, {"q", Number::q}, {"dq", Number::dq}, {"qi", Number::qi}};
constexpr JwkMember jwk_ec_public[] = {{"x", Number::x, JwkMember::Form::padded},
                                       {"y", Number::y, JwkMember::Form::padded}};
constexpr JwkMember jwk_akp_public[] = {{"pub", Number::public_key, JwkMember::Form::octets}};
constexpr JwkMember jwk_okp_public[] = {{"x", Number::public_key, JwkMember::Form::octets}};

constexpr std::string_view foreign_to_rsa[] = {"crv", "x", "y", "k"},
                           foreign_to_ec[] = {"n", "e", "p", "q", "dp", "dq", "qi", "oth", "k"},
                           foreign_to_okp[] = {"n", "e", "p", "q", "dp", "dq", "qi", "oth", "k", "y"},
                           foreign_to_akp[] = {"crv", "x", "y", "d", "n", "e", "p", "q", "dp", "dq", "qi", "oth", "k"};

constexpr JwkType jwk_type_table[] = {
    {"RSA", "", jwk_rsa_names, jwk_rsa_public, {"d", Number::d}, jwk_rsa_factors, foreign_to_rsa},
    {"EC", "crv", jwk_ec_names, jwk_ec_public, {"d", Number::private_key, JwkMember::Form::padded}, {}, foreign_to_ec},
    {"OKP",
     "crv",
     jwk_okp_names,
     jwk_okp_public,
     {"d", Number::private_key, JwkMember::Form::octets},
     {},
     foreign_to_okp},
    {"AKP", "alg", jwk_akp_names, jwk_akp_public, {"priv", Number::seed, JwkMember::Form::octets}, {}, foreign_to_akp},
};

}  // namespace

std::span<const JwkType> jwk_types() noexcept {
    return jwk_type_table;
}

const JwkType* jwk_type_for(const KeyType* type) noexcept {
    for (const JwkType& each : jwk_type_table)
        if (type != nullptr && std::ranges::count(each.key_types, type->name) > 0) return &each;
    return nullptr;
}

std::string jwk_key_type_names(std::optional<std::string_view> type_member) {
    std::string names;
    for (const JwkType& type : jwk_type_table)
        for (const std::string_view name : type.key_types)
            if (!type_member || type.type_member == *type_member) (names += names.empty() ? "" : ", ") += name;
    return names;
}

bool is_secret_jwk_member(std::string_view name) noexcept {
    return name == "oth" || std::ranges::any_of(jwk_types(), [&](const JwkType& type) {
               return name == type.secret.name || std::ranges::count(type.further_secrets, name, &JwkMember::name) > 0;
           });
}

}  // namespace pkixkey::io
