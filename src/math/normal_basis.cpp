#include "math/normal_basis.hpp"

#include <numeric>

namespace pkixkey::math {
namespace {

using Matrix = std::vector<Polynomial>;

bool is_small_prime(unsigned number) noexcept {
    for (unsigned divisor = 2; divisor * divisor <= number; ++divisor)
        if (number % divisor == 0) return false;
    return true;
}

unsigned order_modulo(unsigned element, unsigned p) noexcept {
    unsigned order = 1;
    for (std::uint64_t power = element; power != 1; power = power * element % p) ++order;
    return order;
}

// IEEE 1363 A.3.6.
bool has_type(unsigned m, unsigned type) noexcept {
    const unsigned p = type * m + 1;
    return p > 2 && is_small_prime(p) && std::gcd((p - 1) / order_modulo(2, p), m) == 1;
}

/// The solutions of u^type = 1 mod p.
std::vector<unsigned> roots_of_unity(unsigned type, unsigned p) {
    std::vector<unsigned> roots;
    for (unsigned u = 1; u < p; ++u) {
        std::uint64_t power = 1;
        for (unsigned bit = std::bit_floor(type); bit != 0; bit >>= 1)
            power = power * power * ((type & bit) != 0 ? u : 1) % p;
        if (power == 1) roots.push_back(u);
    }
    return roots;
}

Polynomial all_ones(unsigned m) noexcept {
    Polynomial ones{};
    for (unsigned i = 0; i < m; ++i) flip_bit(ones, i);
    return ones;
}

// With g a p-th root of unity, element i of the basis is the sum of g^(2^i u) over the roots u. Its product with the
// generator is thus the sum of the elements that hold g^(1 + 2^i u), where g^0 stands for `type` times 1.
Matrix multiplication_by_generator(unsigned m, unsigned type) {
    const unsigned p = type * m + 1;
    const std::vector<unsigned> roots = roots_of_unity(type, p);
    std::vector<unsigned> bit_of(p);
    for (unsigned exponent : roots)
        for (unsigned bit = m; bit-- > 0; exponent = 2 * exponent % p) bit_of[exponent] = bit;

    Matrix matrix(m);
    for (unsigned exponent = 1; exponent < p; ++exponent) {
        Polynomial& row = matrix[bit_of[exponent]];
        if (exponent + 1 < p)
            flip_bit(row, bit_of[exponent + 1]);
        else if (type % 2 != 0)
            row = row ^ all_ones(m);
    }
    return matrix;
}

Polynomial image(const Matrix& matrix, const Polynomial& vector) noexcept {
    Polynomial sum{};
    for (std::size_t row = 0; row < matrix.size(); ++row) {
        const Limb mask = mask_of(bit_at(vector, row));
        for (std::size_t i = 0; i < polynomial_limbs; ++i) sum[i] ^= matrix[row][i] & mask;
    }
    return sum;
}

/// Gauss-Jordan elimination, for a matrix that has an inverse.
Matrix inverted(Matrix matrix) {
    const std::size_t size = matrix.size();
    Matrix inverse(size);
    for (std::size_t row = 0; row < size; ++row) flip_bit(inverse[row], row);
    for (std::size_t column = 0; column < size; ++column) {
        std::size_t pivot = column;
        while (bit_at(matrix[pivot], column) == 0) ++pivot;
        std::swap(matrix[pivot], matrix[column]);
        std::swap(inverse[pivot], inverse[column]);
        for (std::size_t row = 0; row < size; ++row) {
            if (row == column || bit_at(matrix[row], column) == 0) continue;
            matrix[row] = matrix[row] ^ matrix[column];
            inverse[row] = inverse[row] ^ inverse[column];
        }
    }
    return inverse;
}

}  // namespace

std::optional<unsigned> gaussian_type(unsigned m) {
    if (m % 8 == 0) return std::nullopt;
    if (has_type(m, 2)) return 2;
    unsigned type = 1;
    while (!has_type(m, type)) ++type;
    return type;
}

NormalBasis::NormalBasis(unsigned m) : to_normal_(m) {
    const Matrix times_generator = multiplication_by_generator(m, gaussian_type(m).value_or(0));
    Polynomial power = all_ones(m);
    for (Polynomial& row : to_normal_) {
        row = power;
        power = image(times_generator, power);
    }
    to_polynomial_ = inverted(to_normal_);
    tail_ = to_polynomial(power);
}

Polynomial NormalBasis::to_polynomial(const Polynomial& normal) const noexcept {
    return image(to_polynomial_, normal);
}

Polynomial NormalBasis::to_normal(const Polynomial& polynomial) const noexcept {
    return image(to_normal_, polynomial);
}

}  // namespace pkixkey::math
