// The table of password-based encryption schemes.
#pragma once

#include <functional>
#include <optional>

#include "codec/node.hpp"
#include "encryption/cipher.hpp"
#include "encryption/password_spellings.hpp"

namespace pkixkey::io {

struct KeyAndIv {
    SecretBytes key, iv;
};

/// How to get from a password to the plaintext. It is within the limits, and keeps no node.
struct EncryptionScheme {
    Cipher cipher;
    /// The cost of `derive`.
    std::uint64_t iterations;
    Speller spell;
    std::function<KeyAndIv(ByteView spelling)> derive;
    /// Of the key derivation, for a message.
    std::string derivation;
    /// It is PBES2, and none of the schemes before that.
    bool is_pbes2 = false;

    /// Its cipher and key derivation, for a message.
    std::string describe() const;
};

/// From an AlgorithmIdentifier that was decoded without an error. Nothing if it reports one.
std::optional<EncryptionScheme> read_scheme(const codec::Node& identifier, Report& report);

}  // namespace pkixkey::io
