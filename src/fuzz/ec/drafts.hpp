// The numbers of a curve as members of ECParameters.
#pragma once

#include "codec/draft.hpp"

namespace pkixkey::fuzz {

/// A Characteristic-two.
codec::Draft binary_field(const codec::NamedCurve& curve);
codec::Draft field_id(const codec::NamedCurve& curve);

/// ECParameters that spell the curve out, with its cofactor and without a seed. `base` is uncompressed.
codec::Draft parameters_of_version_1(const codec::NamedCurve& curve, ByteView base);

/// The same for a curve that is in no module.
struct CurveIntegers {
    ByteView a, b, order, cofactor;
};
codec::Draft prime_field_id(ByteView p);
codec::Draft parameters_of_version_1(codec::Draft field, const CurveIntegers& curve, ByteView base);

}  // namespace pkixkey::fuzz
