// GF(2^m) as the polynomials modulo x^m + tail. The tail may be dense, so normal bases are served too.
#pragma once

#include <optional>

#include "math/carryless.hpp"

namespace pkixkey::math {

/// The terms of a trinomial or a pentanomial below x^m.
Polynomial tail_of(const FieldSpec& field) noexcept;

/// multiply(), square() and invert() take no branch on their operands.
class BinaryField {
public:
    static constexpr Polynomial one{1};

    BinaryField(unsigned m, const Polynomial& tail) noexcept;

    unsigned degree() const noexcept { return m_; }
    Polynomial modulus() const noexcept;

    Polynomial multiply(const Polynomial& left, const Polynomial& right) const noexcept;
    Polynomial square(const Polynomial& element) const noexcept;
    /// element^(2^count)
    Polynomial square_repeatedly(Polynomial element, unsigned count) const noexcept;
    Polynomial square_root(const Polynomial& element) const noexcept { return square_repeatedly(element, m_ - 1); }
    /// element^(2^m - 2)
    Polynomial invert(const Polynomial& element) const noexcept;
    /// A z with z^2 + z = constant, if there is one. The other is z + 1.
    std::optional<Polynomial> solve_quadratic(const Polynomial& constant) const noexcept;

private:
    std::span<const Limb> used(const Polynomial& element) const noexcept { return {element.data(), limbs_for(m_)}; }
    Polynomial high_part(const WidePolynomial& wide) const noexcept;
    Polynomial reduce(const WidePolynomial& wide) const noexcept;
    Polynomial element_of_trace_one() const noexcept;

    unsigned m_;
    Polynomial tail_, reciprocal_tail_{};  ///< floor(x^(2 m) / modulus) is x^m + reciprocal_tail_
    std::size_t tail_limbs_;               ///< of either: the two have the same degree
};

}  // namespace pkixkey::math
