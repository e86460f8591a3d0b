// Changes the numbers of a JWK, and leaves its other members and its layout as they are.
#pragma once

#include "formats/notation.hpp"

namespace pkixkey::io {

/// A Notation::rewrite. A public key takes the secrets out of a private JWK.
std::optional<Rewriting> rewrite_jwk(ByteView written, const Value& value);

}  // namespace pkixkey::io
