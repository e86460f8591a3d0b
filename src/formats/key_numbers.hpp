// What the notations share that write a key as its named numbers: JWK, OpenSSH and their like.
#pragma once

#include <optional>
#include <span>

#include "formats/notation.hpp"
#include "pkixkey/public_key.hpp"
#include "rules/key_numbers.hpp"

namespace pkixkey::io {

/// An algorithm, or an algorithm on one curve, that these notations have a name for.
struct KeyType {
    std::string_view name;  ///< as in a JWK
    const codec::Oid* algorithm;
    /// Only for a key whose public half is the coordinates x and y.
    const codec::Oid* curve = nullptr;
    /// Of a coordinate or a bare public key, and of a private key; zero where they have no fixed size.
    std::size_t octets = 0, private_octets = octets;

    /// A key of this type, with no numbers yet.
    KeyNumbers blank() const noexcept { return KeyNumbers(*sets::PublicKeyAlgorithms.find(*algorithm), curve); }
};

/// "RSA", "DSA", "P-256", "Ed25519" and so on. Null for any other name.
const KeyType* key_type_named(std::string_view name) noexcept;
/// Null for a key of another algorithm, or on another curve.
const KeyType* key_type_of(const KeyNumbers& key) noexcept;

KeyNumbers numbers_of_key(const PublicKey& key);
/// Of a SubjectPublicKeyInfo or of PKCS #8, with any secrets. Nothing if the public key cannot be computed.
std::optional<KeyNumbers> numbers_of_value(const Value& key);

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
bool same_public_key(const KeyNumbers& one, const KeyNumbers& other);

SecretBytes concatenated(std::initializer_list<ByteView> parts);

}  // namespace pkixkey::io
