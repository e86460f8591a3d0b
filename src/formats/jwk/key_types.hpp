// The key types of JWK, and their names for a key's numbers: RFC 7518 6, RFC 8037, RFC 8812 and RFC 9964.
#pragma once

#include "formats/key_numbers.hpp"

namespace pkixkey::io {

struct JwkMember {
    enum class Form {
        integer,  ///< without zeros in front
        padded,   ///< an integer of the width that the key's type gives it
        octets,   ///< a string of that width, to which no zero can be added
    };

    std::string_view name;
    Number number;
    Form form = Form::integer;
};

struct JwkType {
    std::string_view kty;
    /// The member that names the KeyType; empty where the kty does.
    std::string_view type_member;
    std::span<const std::string_view> key_types;
    std::span<const JwkMember> public_members;
    JwkMember secret;
    /// A private key has all of these or none.
    std::span<const JwkMember> further_secrets;
    /// Members that only other types have.
    std::span<const std::string_view> foreign_members;
};

std::span<const JwkType> jwk_types() noexcept;

/// Null for a key type that has no JWK, and for a null pointer.
const JwkType* jwk_type_for(const KeyType* type) noexcept;

/// The names of the key types that have a JWK, with commas between them. A `type_member` keeps to those that it names.
std::string jwk_key_type_names(std::optional<std::string_view> type_member = {});

/// Whether some type of JWK has a secret, or a list of further primes, under this name.
bool is_secret_jwk_member(std::string_view name) noexcept;

/// The members of each item of "oth", in the order of their names.
inline constexpr JwkMember jwk_other_prime[] = {
    {"d", Number::other_exponent}, {"r", Number::other_prime}, {"t", Number::other_coefficient}};

}  // namespace pkixkey::io
