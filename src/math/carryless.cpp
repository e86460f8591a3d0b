#include "math/carryless.hpp"

#include <algorithm>

#ifdef __x86_64__
#include <wmmintrin.h>
#endif

namespace pkixkey::math {
namespace {

#ifdef __x86_64__
[[gnu::target("pclmul")]] WidePolynomial pclmul_product(std::span<const Limb> left,
                                                        std::span<const Limb> right) noexcept {
    const auto load = [](Limb limb) { return _mm_cvtsi64_si128(static_cast<long long>(limb)); };
    WidePolynomial product{};
    __m128i column = _mm_setzero_si128();
    for (std::size_t k = 0; k < left.size() + right.size(); ++k) {
        const std::size_t end = std::min(k + 1, left.size());
        for (std::size_t i = k < right.size() ? 0 : k + 1 - right.size(); i < end; ++i)
            column = _mm_xor_si128(column, _mm_clmulepi64_si128(load(left[i]), load(right[k - i]), 0));
        product[k] = static_cast<Limb>(_mm_cvtsi128_si64(column));
        column = _mm_unpackhi_epi64(column, _mm_setzero_si128());
    }
    return product;
}
#endif

/// Moves bit i of a 32-bit number to bit 2 i.
Limb spread(Limb half) noexcept {
    half = (half | half << 16) & 0x0000ffff0000ffff;
    half = (half | half << 8) & 0x00ff00ff00ff00ff;
    half = (half | half << 4) & 0x0f0f0f0f0f0f0f0f;
    half = (half | half << 2) & 0x3333333333333333;
    return (half | half << 1) & 0x5555555555555555;
}

template <std::size_t N>
Limbs<N> shifted_left(const Limbs<N>& limbs, unsigned count) noexcept {
    Limbs<N> shifted;
    shifted[0] = limbs[0] << count;
#pragma GCC unroll 22
    for (std::size_t i = 1; i < N; ++i) shifted[i] = opaque(limbs[i] << count | limbs[i - 1] >> (limb_bits - count));
    return shifted;
}

}  // namespace

WidePolynomial carryless_product(std::span<const Limb> left, std::span<const Limb> right) noexcept {
#ifdef __x86_64__
    if (__builtin_cpu_supports("pclmul")) return pclmul_product(left, right);
#endif
    return portable_carryless_product(left, right);
}

// The comb method of López and Dahab, four bits at a time.
WidePolynomial portable_carryless_product(std::span<const Limb> left, std::span<const Limb> right) noexcept {
    constexpr unsigned window = 4;
    constexpr std::size_t row_limbs = polynomial_limbs + 1;
    std::array<Limbs<row_limbs>, 1U << window> multiples{};
    std::copy(left.begin(), left.end(), multiples[1].begin());
    for (std::size_t even = 2; even < multiples.size(); even += 2) {
        multiples[even] = shifted_left(multiples[even / 2], 1);
        for (std::size_t i = 0; i < row_limbs; ++i) multiples[even + 1][i] = multiples[even][i] ^ multiples[1][i];
    }

    WidePolynomial product{};
    for (unsigned shift = limb_bits; shift != 0;) {
        shift -= window;
        product = shifted_left(product, window);
        Polynomial pending{};  // stays in registers, and slides up by a limb at each step
        for (std::size_t j = 0; j < right.size(); ++j) {
            const auto& multiple = multiples[(right[j] >> shift) % multiples.size()];
            product[j] ^= pending[0] ^ multiple[0];
#pragma GCC unroll 11
            for (std::size_t i = 1; i < polynomial_limbs; ++i) pending[i - 1] = opaque(pending[i] ^ multiple[i]);
            pending.back() = multiple.back();
        }
#pragma GCC unroll 11
        for (std::size_t i = 0; i < polynomial_limbs; ++i)
            product[right.size() + i] = opaque(product[right.size() + i] ^ pending[i]);
    }
    return product;
}

WidePolynomial carryless_square(std::span<const Limb> factor) noexcept {
    WidePolynomial square{};
    for (std::size_t i = 0; i < factor.size(); ++i) {
        square[2 * i] = spread(factor[i] & 0xffffffff);
        square[2 * i + 1] = spread(factor[i] >> 32);
    }
    return square;
}

}  // namespace pkixkey::math
