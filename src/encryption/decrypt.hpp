// Private keys, and the safes of PKCS #12, under a password.
#pragma once

#include "encryption/scheme.hpp"
#include "pkixkey/files.hpp"

namespace pkixkey::io {

using PasswordSource = decltype(Opening::password);

inline constexpr Rule no_password{"input.password-missing", Severity::error, input_source,
                                  "An encrypted key or container comes with a password."};
inline constexpr Rule wrong_password{"input.password-wrong", Severity::error, input_source,
                                     "The password decrypts the key, and fits the MAC of a container."};

inline constexpr std::string_view encryption_note = "encryption.scheme";
inline constexpr std::string_view give_passin = "give --passin with pass:PASSWORD, env:VARIABLE or file:FILE";

/// A ciphertext that needs nothing but the password, unless the findings have an error.
struct Locked {
    std::optional<EncryptionScheme> scheme = {};
    Bytes ciphertext = {};
    std::vector<Finding> findings = {};

    std::uint64_t iterations() const noexcept { return scheme ? scheme->iterations : 0; }
    /// The plaintext, which is a SEQUENCE; nothing if the password is wrong.
    std::optional<SecretBytes> unlock(ByteView password) const;
};

/// `faults` are the findings from decoding the two nodes. `way_forward` is for a scheme that is not read.
Locked read_locked(const codec::Node& algorithm, const codec::Node& ciphertext, std::vector<Finding> faults,
                   const Limits& limits, std::string_view way_forward);

/// An EncryptedPrivateKeyInfo.
Locked read_locked_pkcs8(ByteView der, const Limits& limits);

/// OpenSSL's use of RFC 1421. `dek_info` is "CIPHER,IV".
Locked read_locked_pem(ByteView ciphertext, std::string_view dek_info);

/// The plaintext, unless the findings have an error.
struct Decrypted {
    SecretBytes plaintext = {};
    std::vector<Finding> findings = {};
    /// Names the encryption, once that has been undone.
    std::optional<Note> note = {};
};

/// Asks for the password only if all else is in order.
Decrypted decrypt_key(Locked key, const PasswordSource& source);

}  // namespace pkixkey::io
