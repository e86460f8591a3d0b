// Products of polynomials over GF(2).
#pragma once

#include "math/curve.hpp"
#include "math/limbs.hpp"

namespace pkixkey::math {

inline constexpr std::size_t polynomial_limbs = limbs_for(largest_field_bits + 1);

using Polynomial = Limbs<polynomial_limbs>;
using WidePolynomial = Limbs<2 * polynomial_limbs>;

inline Polynomial operator^(Polynomial left, const Polynomial& right) noexcept {
    for (std::size_t i = 0; i < polynomial_limbs; ++i) left[i] ^= right[i];
    return left;
}

/// Each factor has at most polynomial_limbs limbs. It uses the processor's instruction where there is one.
WidePolynomial carryless_product(std::span<const Limb> left, std::span<const Limb> right) noexcept;

/// What serves the other processors. It indexes a small table by the bits of `right`.
WidePolynomial portable_carryless_product(std::span<const Limb> left, std::span<const Limb> right) noexcept;

WidePolynomial carryless_square(std::span<const Limb> factor) noexcept;

}  // namespace pkixkey::math
