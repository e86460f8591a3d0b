// Encrypted keys that open at once, under a cipher and a hash that are drawn.
#pragma once

#include <string>

#include "fuzz/random.hpp"

namespace pkixkey::test {

std::string hex(ByteView bytes, std::string_view separator = {});

/// An EncryptedPrivateKeyInfo with two iterations.
Bytes under_pbes2(ByteView plaintext, ByteView password, fuzz::Random& random);

/// An EC PRIVATE KEY block, with the key that libcrypto itself derives.
Bytes pem_under_dek_info(ByteView plaintext, ByteView password, fuzz::Random& random);

}  // namespace pkixkey::test
