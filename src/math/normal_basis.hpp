// A Gaussian normal basis (FIPS 186-4 D.3), as a change of basis: products are far cheaper among polynomials in its
// generator, and then cost the same for every type.
#pragma once

#include <vector>

#include "math/carryless.hpp"

namespace pkixkey::math {

/// In normal form, bit m - 1 - i is the coefficient of generator^(2^i). The conversions take no branch on an element.
class NormalBasis {
public:
    /// gaussian_type(m) has a value.
    explicit NormalBasis(unsigned m);

    /// The generator's minimal polynomial, without its term x^m.
    const Polynomial& tail() const noexcept { return tail_; }

    Polynomial to_polynomial(const Polynomial& normal) const noexcept;
    Polynomial to_normal(const Polynomial& polynomial) const noexcept;

private:
    std::vector<Polynomial> to_normal_, to_polynomial_;  ///< row i is the image of bit i
    Polynomial tail_{};
};

}  // namespace pkixkey::math
