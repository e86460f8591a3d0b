#pragma once

#include "pkixkey/bytes.hpp"

namespace pkixkey::math {

enum class Hash { sha1, sha224, sha256, sha384, sha512, sha512_224, sha512_256 };

Bytes digest(Hash hash, ByteView message);

}  // namespace pkixkey::math
