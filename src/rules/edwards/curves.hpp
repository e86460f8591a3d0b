// The algorithms of RFC 8410, each of which has one curve.
#pragma once

#include "codec/schema.hpp"
#include "math/edwards.hpp"

namespace pkixkey {

struct EdwardsAlgorithm {
    const codec::Oid* oid;
    math::EdwardsCurve curve;
    std::string_view name;
    unsigned order_bits;
    /// Its keys are the y of an Edwards point, and not the u of a Montgomery point.
    bool signs;
};

/// Null for an algorithm of another family.
const EdwardsAlgorithm* edwards_algorithm(const codec::Object& algorithm) noexcept;
const EdwardsAlgorithm& edwards_algorithm_on(math::EdwardsCurve curve) noexcept;

}  // namespace pkixkey
