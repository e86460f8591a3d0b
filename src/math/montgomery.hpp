// Long addition and subtraction, and Montgomery's multiplication, for public values.
#pragma once

#include "math/double_limb.hpp"

#ifdef __x86_64__
#include <cpuid.h>
#ifdef __clang__
#include <immintrin.h>
#else
#include <x86gprintrin.h>
#endif
#endif

namespace pkixkey::math {

using Carry = unsigned char;

/// left += right + carry, and returns the next carry.
inline Carry portable_add_step(Limb& left, Limb right, Carry carry) noexcept {
    const bool first = __builtin_add_overflow(left, right, &left);
    return __builtin_add_overflow(left, Limb{carry}, &left) || first;
}

/// g++ uses the carry flag only through the intrinsic.
PKIXKEY_ALWAYS_INLINE inline Carry add_step(Limb& left, Limb right, Carry carry) noexcept {
#ifdef __x86_64__
    unsigned long long sum;
    carry = _addcarry_u64(carry, left, right, &sum);
    left = sum;
    return carry;
#else
    return portable_add_step(left, right, carry);
#endif
}

/// left += right, and returns the carry.
template <std::size_t N>
PKIXKEY_ALWAYS_INLINE inline bool add_to(Limbs<N>& left, const Limbs<N>& right) noexcept {
    Carry carry = 0;
#pragma GCC unroll 11
    for (std::size_t i = 0; i < N; ++i) carry = add_step(left[i], right[i], carry);
    return carry != 0;
}

/// left -= right, and returns the borrow.
template <std::size_t N>
PKIXKEY_ALWAYS_INLINE inline bool subtract_from(Limbs<N>& left, const Limbs<N>& right) noexcept {
    Limbs<N> complement;
#pragma GCC unroll 11
    for (std::size_t i = 0; i < N; ++i) complement[i] = opaque(~right[i]);
    Carry carry = 1;
#pragma GCC unroll 11
    for (std::size_t i = 0; i < N; ++i) carry = add_step(left[i], complement[i], carry);
    return carry == 0;
}

template <std::size_t N>
PKIXKEY_ALWAYS_INLINE inline bool is_below(const Limbs<N>& left, const Limbs<N>& right) noexcept {
#pragma GCC unroll 11
    for (std::size_t i = 1; i <= N; ++i)
        if (left[N - i] != right[N - i]) return left[N - i] < right[N - i];
    return false;
}

/// The count is from 1 to 63.
template <std::size_t N>
PKIXKEY_ALWAYS_INLINE inline void shift_right(Limbs<N>& limbs, unsigned count) noexcept {
#pragma GCC unroll 11
    for (std::size_t i = 0; i + 1 < N; ++i) limbs[i] = limbs[i] >> count | limbs[i + 1] << (limb_bits - count);
    limbs[N - 1] >>= count;
}

template <std::size_t N, std::size_t... I>
PKIXKEY_ALWAYS_INLINE inline Limbs<N> without_first(const Limbs<N>& limbs, std::index_sequence<I...>) noexcept {
    return {limbs[I + 1]...};
}

/// Adds one row of a long multiplication to a sum, on any processor.
struct PortableRows {
    template <std::size_t N>
    PKIXKEY_ALWAYS_INLINE static void add(Limbs<N + 2>& sum, const Limbs<N>& row, Limb factor) noexcept {
        Limb carry = 0;
#pragma GCC unroll 11
        for (std::size_t i = 0; i < N; ++i) {
            const DoubleLimb product = DoubleLimb{row[i]} * factor;
            auto low = static_cast<Limb>(product), high = static_cast<Limb>(product >> limb_bits);
            high += __builtin_add_overflow(low, sum[i], &low);
            carry = high + __builtin_add_overflow(low, carry, &sum[i]);
        }
        sum[N + 1] += __builtin_add_overflow(sum[N], carry, &sum[N]);
    }
};

#ifdef __x86_64__
// The low halves of the products ride on the carry flag, and the high halves on the overflow flag.
#define PKIXKEY_ROW_STEP(i, next) \
    "mulx 8*" #i "(%[row]), %[low], %[high]; adcx %[low], %" #i "; adox %[high], %" #next ";"
#define PKIXKEY_ROW_START \
    "xor %k[low], %k[low];" PKIXKEY_ROW_STEP(0, 1) PKIXKEY_ROW_STEP(1, 2) PKIXKEY_ROW_STEP(2, 3) PKIXKEY_ROW_STEP(3, 4)
#define PKIXKEY_ROW_END(n, top) "mov $0, %k[low]; adcx %[low], %" #n "; adox %[low], %" #top "; adcx %[low], %" #top

/// The same with the BMI2 and ADX instructions, for the sizes whose sum fits into the registers.
struct AdxRows {
    static bool available() noexcept {
        static const bool found = [] {
            unsigned eax = 0, ebx = 0, ecx = 0, edx = 0;
            return __get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) != 0 && (ebx & bit_BMI2) != 0 &&
                   (ebx & bit_ADX) != 0;
        }();
        return found;
    }

    PKIXKEY_ALWAYS_INLINE static void add(Limbs<6>& sum, const Limbs<4>& row, Limb factor) noexcept {
        auto& [s0, s1, s2, s3, s4, s5] = sum;
        Limb low, high;
        asm(PKIXKEY_ROW_START PKIXKEY_ROW_END(4, 5)
            : "+&r"(s0), "+&r"(s1), "+&r"(s2), "+&r"(s3), "+&r"(s4), "+&r"(s5), [low] "=&r"(low), [high] "=&r"(high)
            : [row] "r"(&row), "d"(factor), "m"(row)
            : "cc");
    }

    PKIXKEY_ALWAYS_INLINE static void add(Limbs<8>& sum, const Limbs<6>& row, Limb factor) noexcept {
        auto& [s0, s1, s2, s3, s4, s5, s6, s7] = sum;
        Limb low, high;
        asm(PKIXKEY_ROW_START PKIXKEY_ROW_STEP(4, 5) PKIXKEY_ROW_STEP(5, 6) PKIXKEY_ROW_END(6, 7)
            : "+&r"(s0), "+&r"(s1), "+&r"(s2), "+&r"(s3), "+&r"(s4), "+&r"(s5), "+&r"(s6),
              "+&r"(s7), [low] "=&r"(low), [high] "=&r"(high)
            : [row] "r"(&row), "d"(factor), "m"(row)
            : "cc");
    }
};

#undef PKIXKEY_ROW_STEP
#undef PKIXKEY_ROW_START
#undef PKIXKEY_ROW_END
#endif

/// An odd p below R = 2^(64 N).
template <std::size_t N>
struct Modulus {
    explicit Modulus(ByteView number) noexcept : p(to_limbs<N>(number)) {
        subtract_from(minus_p, p);
        // Each of Newton's steps doubles the number of right bits.
        for (unsigned bits = 1; bits < limb_bits; bits *= 2) minus_inverse *= 2 + minus_inverse * p[0];
    }

    /// Brings a number below 2 p, whose bit 64 N is the carry, below p.
    PKIXKEY_ALWAYS_INLINE void reduce(Limbs<N>& number, bool carry) const noexcept {
        // Whether to subtract is a toss of a coin, so a branch would often be mispredicted.
        Limbs<N> smaller = number;
        const Limb take = mask_of(add_to(smaller, minus_p) | carry);
#pragma GCC unroll 11
        for (std::size_t i = 0; i < N; ++i) number[i] = opaque(number[i] ^ ((number[i] ^ smaller[i]) & take));
    }

    /// (left right + addend) / R mod p, for numbers below p.
    template <class Rows>
    PKIXKEY_NOINLINE Limbs<N> multiply_add(const Limbs<N>& left, const Limbs<N>& right,
                                           const Limbs<N>& addend) const noexcept {
        Limbs<N + 2> sum{};
#pragma GCC unroll 11
        for (std::size_t i = 0; i < N; ++i) sum[i] = addend[i];
#pragma GCC unroll 6
        for (std::size_t row = 0; row < N; ++row) {
            Rows::add(sum, left, right[row]);
            Rows::add(sum, p, sum[0] * minus_inverse);
            sum = without_first(sum, std::make_index_sequence<N + 1>());
        }
        Limbs<N> result;
#pragma GCC unroll 11
        for (std::size_t i = 0; i < N; ++i) result[i] = sum[i];
        reduce(result, sum[N] != 0);
        return result;
    }

    Limbs<N> p, minus_p{};
    Limb minus_inverse = 1;  ///< -1 / p mod 2^64
};

}  // namespace pkixkey::math
