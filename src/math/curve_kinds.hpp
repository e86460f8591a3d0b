// What Curve::make() chooses from.
#pragma once

#include "math/curve.hpp"

namespace pkixkey::math {

std::unique_ptr<const Curve> make_prime_curve(ByteView p, ByteView a, ByteView b);
std::unique_ptr<const Curve> make_binary_curve(const FieldSpec& field, ByteView a, ByteView b);

}  // namespace pkixkey::math
