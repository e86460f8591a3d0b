#include "math/quadratic_solver.hpp"

namespace pkixkey::math {

QuadraticSolver::QuadraticSolver(const BinaryField& field) : by_highest_bit_(field.degree()) {
    // z = 1 gives 0, and the other powers of x give constants that are independent.
    for (unsigned power = 1; power < field.degree(); ++power) {
        Equation equation;
        flip_bit(equation.z, power);
        equation.constant = field.square(equation.z) ^ equation.z;
        if (const unsigned bits = eliminate(equation); bits != 0) by_highest_bit_[bits - 1] = equation;
    }
}

unsigned QuadraticSolver::eliminate(Equation& equation) const noexcept {
    const std::size_t limbs = limbs_for(by_highest_bit_.size());
    for (std::size_t limb = limbs; limb-- > 0;) {
        while (equation.constant[limb] != 0) {
            const auto bits = static_cast<unsigned>(significant_bits(std::span(equation.constant).first(limb + 1)));
            const Equation& known = by_highest_bit_[bits - 1];
            if (known.constant[limb] == 0) return bits;
            for (std::size_t i = 0; i < limbs; ++i) {
                equation.constant[i] ^= known.constant[i];
                equation.z[i] ^= known.z[i];
            }
        }
    }
    return 0;
}

std::optional<Polynomial> QuadraticSolver::solve(const Polynomial& constant) const noexcept {
    Equation equation{constant};
    return eliminate(equation) == 0 ? std::optional(equation.z) : std::nullopt;
}

}  // namespace pkixkey::math
