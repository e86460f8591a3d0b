// Keys as JSON Web Keys: RFC 7517, RFC 7518 6, RFC 8037, RFC 8812 and RFC 9964.
#pragma once

#include "formats/key_numbers.hpp"

namespace pkixkey::io {

/// The members that make up the key, sorted and without white space. Nothing if the key has no JWK.
std::optional<SecretBytes> jwk_text(const KeyNumbers& key);

/// What the thumbprint of RFC 7638 is the hash of. Nothing if the key has no JWK.
std::optional<SecretBytes> canonical_jwk(const PublicKey& key);

}  // namespace pkixkey::io
