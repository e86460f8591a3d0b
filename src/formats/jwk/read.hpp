// From a JSON Web Key to DER.
#pragma once

#include "formats/json/json.hpp"
#include "formats/key_numbers.hpp"

namespace pkixkey::io {

/// Whether a value is meant as a JWK. A service also says "kty" where it only describes a key, so that is enough only
/// where a key `is_expected`.
bool is_jwk(const Json& value, bool is_expected);

Translation translate_jwk(ByteView text, const Options& options);
SecretBytes bare_jwk_key(ByteView text);

/// Throws a Failure if "x5c" or its thumbprints belong to another key. Gives warnings.
std::vector<Finding> check_jwk_certificate(const Json& jwk, const KeyNumbers& key, const Options& options);

}  // namespace pkixkey::io
