#include "math/binary_field.hpp"

namespace pkixkey::math {

Polynomial tail_of(const FieldSpec& field) noexcept {
    Polynomial tail = BinaryField::one;
    for (const unsigned exponent : field.k)
        if (exponent != 0) flip_bit(tail, exponent);
    return tail;
}

BinaryField::BinaryField(unsigned m, const Polynomial& tail) noexcept
    : m_(m), tail_(tail), tail_limbs_(limbs_for(significant_bits(tail))) {
    const Polynomial divisor = modulus();
    Polynomial rest = tail;
    for (unsigned place = m; place-- > 0;) {
        for (std::size_t i = polynomial_limbs - 1; i > 0; --i) rest[i] = rest[i] << 1 | rest[i - 1] >> (limb_bits - 1);
        rest[0] <<= 1;
        if (bit_at(rest, m) == 0) continue;
        rest = rest ^ divisor;
        flip_bit(reciprocal_tail_, place);
    }
}

Polynomial BinaryField::modulus() const noexcept {
    Polynomial modulus = tail_;
    flip_bit(modulus, m_);
    return modulus;
}

Polynomial BinaryField::high_part(const WidePolynomial& wide) const noexcept {
    const std::size_t first = m_ / limb_bits;
    const unsigned shift = m_ % limb_bits;
    Polynomial high;
    for (std::size_t i = 0; i < polynomial_limbs; ++i)
        high[i] = wide[first + i] >> shift | wide[first + i + 1] << 1 << (limb_bits - 1 - shift);
    return high;
}

// Barrett's reduction, which is exact for polynomials. A short tail makes it cheap, and no tail makes it slow.
Polynomial BinaryField::reduce(const WidePolynomial& wide) const noexcept {
    const Polynomial high = high_part(wide);
    const Polynomial quotient = high ^ high_part(carryless_product(used(high), {reciprocal_tail_.data(), tail_limbs_}));
    const WidePolynomial multiple = carryless_product(used(quotient), {tail_.data(), tail_limbs_});
    const std::size_t top = m_ / limb_bits;
    Polynomial rest{};
    for (std::size_t i = 0; i <= top; ++i) rest[i] = wide[i] ^ multiple[i];
    rest[top] &= (Limb{1} << m_ % limb_bits) - 1;
    return rest;
}

Polynomial BinaryField::multiply(const Polynomial& left, const Polynomial& right) const noexcept {
    return reduce(carryless_product(used(left), used(right)));
}

Polynomial BinaryField::square(const Polynomial& element) const noexcept {
    return reduce(carryless_square(used(element)));
}

Polynomial BinaryField::square_repeatedly(Polynomial element, unsigned count) const noexcept {
    while (count-- > 0) element = square(element);
    return element;
}

// Itoh and Tsujii: `power` is element^(2^ones - 1), and `ones` grows to m - 1 bit by bit.
Polynomial BinaryField::invert(const Polynomial& element) const noexcept {
    Polynomial power = one;
    unsigned ones = 0;
    for (unsigned bit = std::bit_floor(m_ - 1); bit != 0; bit >>= 1) {
        power = multiply(square_repeatedly(power, ones), power);
        ones *= 2;
        if (((m_ - 1) & bit) == 0) continue;
        power = multiply(square(power), element);
        ++ones;
    }
    return square(power);
}

// The trace of 1 is m mod 2. By Newton's identities, the first other power of x with trace 1 is x^k for the smallest
// odd k such that the modulus has the term x^(m - k).
Polynomial BinaryField::element_of_trace_one() const noexcept {
    if (m_ % 2 != 0) return one;
    unsigned k = 1;
    while (k + 1 < m_ && bit_at(tail_, m_ - k) == 0) k += 2;
    Polynomial power{};
    flip_bit(power, k);
    return power;
}

// IEEE 1363 A.4.7, with a fixed element in place of the random one.
std::optional<Polynomial> BinaryField::solve_quadratic(const Polynomial& constant) const noexcept {
    const Polynomial rho = element_of_trace_one();
    Polynomial z{}, w = constant;
    for (unsigned i = 1; i < m_; ++i) {
        w = square(w);
        z = square(z) ^ (rho == one ? w : multiply(w, rho));
        w = w ^ constant;
    }
    if ((square(z) ^ z) != constant) return std::nullopt;
    return z;
}

// Rabin's test. Where x^(2^m) = x, the ring is a product of subfields of GF(2^m), so invert() inverts all that is prime
// to the modulus, and stands in for the greatest common divisor.
bool is_irreducible(const FieldSpec& field) {
    const BinaryField ring(field.m, tail_of(field));
    const Polynomial x{2};
    Polynomial power = x, product = BinaryField::one;
    for (unsigned degree = 1; degree < field.m; ++degree) {
        power = ring.square(power);
        if (field.m % degree == 0) product = ring.multiply(product, power ^ x);
    }
    return ring.square(power) == x && ring.multiply(product, ring.invert(product)) == BinaryField::one;
}

}  // namespace pkixkey::math
