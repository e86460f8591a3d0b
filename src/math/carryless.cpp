#include "math/carryless.hpp"

#include <algorithm>

#include "math/double_limb.hpp"

#ifdef __x86_64__
#include <wmmintrin.h>
#endif

namespace pkixkey::math {
namespace {

#ifdef __x86_64__
PKIXKEY_TARGET("pclmul")
WidePolynomial pclmul_product(std::span<const Limb> left, std::span<const Limb> right) noexcept {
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

}  // namespace

WidePolynomial carryless_product(std::span<const Limb> left, std::span<const Limb> right) noexcept {
#ifdef __x86_64__
    if (__builtin_cpu_supports("pclmul")) return pclmul_product(left, right);
#endif
    return portable_carryless_product(left, right);
}

// The processor's multiplication, on every fifth bit, so that the carries stay in the gaps. Unlike a table of
// multiples, this has no index that depends on the factors, which may be secret.
WidePolynomial portable_carryless_product(std::span<const Limb> left, std::span<const Limb> right) noexcept {
    constexpr unsigned gap = 5;
    constexpr Limb fifths = 0x1084210842108421;
    constexpr DoubleLimb wide_fifths = DoubleLimb{fifths} << (limb_bits + 1) | fifths;
    WidePolynomial product{};
    DoubleLimb column = 0;
    for (std::size_t k = 0; k < left.size() + right.size(); ++k, column >>= limb_bits) {
        const std::size_t first = k < right.size() ? 0 : k + 1 - right.size(), end = std::min(k + 1, left.size());
        for (unsigned place = 0; place < gap; ++place) {
            DoubleLimb sum = 0;
            for (std::size_t i = first; i < end; ++i) {
#pragma GCC unroll 5
                for (unsigned part = 0; part < gap; ++part)
                    sum ^= DoubleLimb{left[i] & fifths << part} * (right[k - i] & fifths << (gap + place - part) % gap);
            }
            column ^= sum & wide_fifths << place;
        }
        product[k] = static_cast<Limb>(column);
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
