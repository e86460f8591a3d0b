// The key blobs of Windows CNG are named but not read. Their numbers are found only to offer them as a JWK.
#pragma once

#include "formats/key_numbers.hpp"

namespace pkixkey::io {

/// A BCRYPT_RSAKEY_BLOB or BCRYPT_ECCKEY_BLOB.
bool is_cng_blob(ByteView octets) noexcept;

/// The public key alone, and nothing if the blob is damaged or does not say its curve.
std::optional<KeyNumbers> public_key_in_cng(ByteView octets);

}  // namespace pkixkey::io
