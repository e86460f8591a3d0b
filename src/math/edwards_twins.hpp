// The public keys of RFC 7748 and RFC 8032 that belong to one secret scalar.
#pragma once

#include <vector>

#include "math/edwards.hpp"

namespace pkixkey::math {

struct EdwardsTwin {
    EdwardsCurve curve;
    Bytes key;
};

/// For a key that has no small order: the point, its negative and their sums with each point of small order, on both
/// the Edwards and the Montgomery curve of its size. The key itself is among them, and each is in its canonical form.
/// Some may be no sound keys.
std::vector<EdwardsTwin> edwards_twins(EdwardsCurve curve, ByteView public_key);

}  // namespace pkixkey::math
