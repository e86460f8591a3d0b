#pragma once

#include "math/hash.hpp"

namespace pkixkey::math {

/// The low `bits` bits of the digests of seed, seed + 1, ..., as many as cover the field (SEC 1 3.1.3.1).
Bytes number_from_seed(ByteView seed, Hash hash, unsigned field_bits, unsigned bits);

}  // namespace pkixkey::math
