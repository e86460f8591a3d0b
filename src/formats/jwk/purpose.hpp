// The members of a JWK that say what its key is for: "alg", "use" and "key_ops" (RFC 7517 4).
#pragma once

#include "formats/json/json.hpp"

namespace pkixkey::io {

/// Throws a Failure if they or the other members of RFC 7517 4 have the wrong JSON type, or if they contradict the key
/// or each other. A value that no document defines contradicts nothing. `kind` is "RSA", a curve or a parameter set.
void check_jwk_purpose(const Json& jwk, std::string_view kind);

}  // namespace pkixkey::io
