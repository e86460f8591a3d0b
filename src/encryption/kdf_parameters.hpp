// Reads the parameters of a key derivation, and holds them against the limits.
#pragma once

#include <functional>
#include <optional>

#include "codec/node.hpp"

namespace pkixkey::io {

inline constexpr Rule bad_encryption{"input.encryption", Severity::error, "RFC 8018 6.2; RFC 7914 2; RFC 1423 1.1",
                                     "The parameters and the ciphertext of an encrypted key fit its scheme."};

/// A key derivation that is within the limits.
struct Kdf {
    /// The iterations that a key of this size takes.
    std::function<std::uint64_t(std::size_t size)> cost;
    std::function<SecretBytes(ByteView password, std::size_t size)> derive;
    /// For a message.
    std::string name;
    /// The size that its parameters state, if they do. Unlike the rest, it lasts only as long as they do.
    const codec::Node* key_length = nullptr;
};

/// PBKDF2 or scrypt, from an AlgorithmIdentifier that was decoded without an error. Nothing if it reports one.
std::optional<Kdf> read_kdf(const codec::Node& identifier, Report& report);

/// An iteration count; 0 if it reports an error.
unsigned read_iterations(const codec::Node& count, Report& report);

/// The error if the key derivations of one file come to so many iterations that they are past their limit.
std::optional<Finding> check_file_iterations(std::uint64_t total, const Limits& limits);

/// Null for an OID that no module has.
const codec::Oid* oid_of(const codec::Node& identifier) noexcept;

/// For an algorithm that a user's module has added, and that no table here has.
void report_unread_algorithm(const codec::Node& identifier, Report& report);

/// The first OID in a value that is not in its set; null if there is none.
const codec::Node* first_unknown_oid(const codec::Node& value) noexcept;

}  // namespace pkixkey::io
