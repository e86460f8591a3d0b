// A key as the bare numbers that JWK, OpenSSH and their like write, on its way to or from DER.
#pragma once

#include <optional>
#include <span>

#include "formats/notation.hpp"
#include "pkixkey/public_key.hpp"

namespace pkixkey::io {

enum class KeyKind { rsa, dsa, ec, octets };

/// A curve that these notations have a name for.
struct CommonCurve {
    std::string_view name;  ///< as in a JWK
    KeyKind kind;
    const codec::Oid* oid;
    std::size_t octets;  ///< of a coordinate and of a private key
};

std::span<const CommonCurve> common_curves() noexcept;
/// Null for any other name.
const CommonCurve* common_curve(std::string_view name) noexcept;

/// A prime of an RSA key, with its CRT values. The first prime has no coefficient.
struct RsaFactor {
    SecretBytes prime = {}, exponent = {}, coefficient = {};
};

/// What a kind does not have stays empty.
struct KeyNumbers {
    KeyKind kind = KeyKind::rsa;
    const CommonCurve* curve = nullptr;
    /// RSA's modulus, DSA's y, an encoded point, or the octets of an Edwards or Montgomery key.
    SecretBytes key = {};
    SecretBytes exponent = {};
    SecretBytes p = {}, q = {}, g = {};
    /// Of a private key: RSA's d, DSA's x, a scalar, or the octets of an Edwards or Montgomery key.
    std::optional<SecretBytes> secret = {};
    std::vector<RsaFactor> factors = {};
    /// The factors have no exponents, but the second has its coefficient.
    bool has_coefficient = false;
};

/// An EC point comes uncompressed. Nothing for a key of another kind, or on another curve.
std::optional<KeyNumbers> numbers_of_key(const PublicKey& key);
/// Adds the secrets of the checked PKCS #8 whose public key these numbers are. Not for DSA.
void add_private_numbers(const codec::Node& package, KeyNumbers& key);
bool same_public_key(const KeyNumbers& one, const KeyNumbers& other) noexcept;

/// The algorithm and curve of a key, for a message.
std::string kind_of_key(const PublicKey& key);
/// Warns of what a SubjectPublicKeyInfo or PKCS #8 has besides its numbers. `notation` is as "a JWK".
std::vector<Finding> losses_in_numbers(const Value& key, std::string_view notation);

/// A number that is written in the wrong width, and has been read as it was meant.
struct NumberFault {
    Finding finding;
    std::string repair;
};

/// A SubjectPublicKeyInfo, or PKCS #8 of the first version. The numbers are unchecked.
Translation translate_numbers(const KeyNumbers& key, std::span<const NumberFault> faults, const Options& options);
SecretBytes public_der(const KeyNumbers& key);

SecretBytes concatenated(std::initializer_list<ByteView> parts);
SecretBytes uncompressed_point(ByteView x, ByteView y);
/// With zeros in front, or without them, in so many octets; in more if it does not fit.
SecretBytes at_width(ByteView number, std::size_t octets);

}  // namespace pkixkey::io
