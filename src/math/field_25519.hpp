// Long chains of products modulo 2^255 - 19, which this form makes twice as fast as PrimeField does. It needs products
// of 128 bits; without them, PrimeField does the work.
#pragma once

#include "math/montgomery.hpp"

#ifdef __SIZEOF_INT128__
namespace pkixkey::math {

struct Field25519 {
    /// Digits to the base 2^51, which may reach 2^52.
    using Element = Limbs<5>;

    static Element from_number(const Limbs<4>& n) noexcept {
        return {n[0] & mask, (n[0] >> 51 | n[1] << 13) & mask, (n[1] >> 38 | n[2] << 26) & mask,
                (n[2] >> 25 | n[3] << 39) & mask, n[3] >> 12};
    }

    /// The result is below 2 p.
    static Limbs<4> to_number(Element e) noexcept {
        for (std::size_t i = 0; i < 4; ++i) {
            e[i + 1] += e[i] >> digit_bits;
            e[i] &= mask;
        }
        return {e[0] | e[1] << 51, e[1] >> 13 | e[2] << 38, e[2] >> 26 | e[3] << 25, e[3] >> 39 | e[4] << 12};
    }

    static Element multiply(const Element& left, const Element& right) noexcept {
        std::array<Wide, 5> sums{};
#pragma GCC unroll 5
        for (std::size_t i = 0; i < 5; ++i)
#pragma GCC unroll 5
            for (std::size_t j = 0; j < 5; ++j)
                sums[(i + j) % 5] += product(left[i], i + j < 5 ? right[j] : 19 * right[j]);
        return carried(sums[0], sums[1], sums[2], sums[3], sums[4]);
    }

    PKIXKEY_ALWAYS_INLINE static Element square(const Element& element) noexcept {
        const auto [a, b, c, d, e] = element;
        return carried(product(a, a) + product(2 * b, 19 * e) + product(2 * c, 19 * d),
                       product(2 * a, b) + product(2 * c, 19 * e) + product(d, 19 * d),
                       product(2 * a, c) + product(b, b) + product(2 * d, 19 * e),
                       product(2 * a, d) + product(2 * b, c) + product(e, 19 * e),
                       product(2 * a, e) + product(2 * b, d) + product(c, c));
    }

private:
    __extension__ using Wide = unsigned __int128;
    static constexpr unsigned digit_bits = 51;
    static constexpr Limb mask = (Limb{1} << digit_bits) - 1;

    PKIXKEY_ALWAYS_INLINE static Wide product(Limb left, Limb right) noexcept {
        return Wide{left} * right;
    }
    PKIXKEY_ALWAYS_INLINE static Limb low(Wide sum) noexcept {
        return static_cast<Limb>(sum) & mask;
    }
    PKIXKEY_ALWAYS_INLINE static Limb high(Wide sum) noexcept {
        return static_cast<Limb>(sum >> digit_bits);
    }

    /// Two rounds in which all digits carry at once, which is quicker than one round in which each waits for the last.
    PKIXKEY_ALWAYS_INLINE static Element carried(Wide s0, Wide s1, Wide s2, Wide s3, Wide s4) noexcept {
        const Limb a = low(s0) + 19 * high(s4), b = low(s1) + high(s0), c = low(s2) + high(s1), d = low(s3) + high(s2),
                   e = low(s4) + high(s3);
        return {(a & mask) + 19 * (e >> digit_bits), (b & mask) + (a >> digit_bits), (c & mask) + (b >> digit_bits),
                (d & mask) + (c >> digit_bits), (e & mask) + (d >> digit_bits)};
    }
};

}  // namespace pkixkey::math
#endif
