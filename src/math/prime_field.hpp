// GF(p) in Montgomery form, for public values: with R = 2^(64 N), the element x is held as x R mod p.
#pragma once

#include "math/limbs.hpp"

#ifdef __x86_64__
#include <x86gprintrin.h>
#endif

namespace pkixkey::math {

__extension__ using DoubleLimb = unsigned __int128;

/// left += right, and returns the carry.
template <std::size_t N>
[[gnu::always_inline]] inline bool add_to(Limbs<N>& left, const Limbs<N>& right) noexcept {
    unsigned char carry = 0;
#pragma GCC unroll 11
    for (std::size_t i = 0; i < N; ++i) {
#ifdef __x86_64__
        unsigned long long sum = 0;
        carry = _addcarry_u64(carry, left[i], right[i], &sum);
#else
        const DoubleLimb sum = DoubleLimb{left[i]} + right[i] + carry;
        carry = static_cast<unsigned char>(sum >> limb_bits);
#endif
        left[i] = static_cast<Limb>(sum);
    }
    return carry != 0;
}

/// left -= right, and returns the borrow.
template <std::size_t N>
[[gnu::always_inline]] inline bool subtract_from(Limbs<N>& left, const Limbs<N>& right) noexcept {
    unsigned char borrow = 0;
#pragma GCC unroll 11
    for (std::size_t i = 0; i < N; ++i) {
#ifdef __x86_64__
        unsigned long long difference = 0;
        borrow = _subborrow_u64(borrow, left[i], right[i], &difference);
#else
        const DoubleLimb difference = DoubleLimb{left[i]} - right[i] - borrow;
        borrow = static_cast<unsigned char>(difference >> limb_bits & 1);
#endif
        left[i] = static_cast<Limb>(difference);
    }
    return borrow != 0;
}

/// The count is from 1 to 63.
template <std::size_t N>
[[gnu::always_inline]] inline void shift_right(Limbs<N>& limbs, unsigned count) noexcept {
#pragma GCC unroll 11
    for (std::size_t i = 0; i + 1 < N; ++i) limbs[i] = limbs[i] >> count | limbs[i + 1] << (limb_bits - count);
    limbs[N - 1] >>= count;
}

/// The sum of the products in one column of a long multiplication.
class Column {
public:
    [[gnu::always_inline]] void add(DoubleLimb term) noexcept { top_ += __builtin_add_overflow(sum_, term, &sum_); }
    [[gnu::always_inline]] void add_product(Limb left, Limb right) noexcept { add(DoubleLimb{left} * right); }
    [[gnu::always_inline]] Limb low() const noexcept { return static_cast<Limb>(sum_); }

    /// Returns the finished limb, and carries the rest into the next column.
    [[gnu::always_inline]] Limb advance() noexcept {
        const Limb finished = low();
        sum_ = sum_ >> limb_bits | DoubleLimb{top_} << limb_bits;
        top_ = 0;
        return finished;
    }

private:
    DoubleLimb sum_ = 0;
    Limb top_ = 0;
};

template <std::size_t N>
class PrimeField {
public:
    using Element = Limbs<N>;

    explicit PrimeField(ByteView p) noexcept : p_(to_limbs<N>(p)) {
        // Each of Newton's steps doubles the number of right bits in -1 / p mod 2^64.
        for (unsigned bits = 1; bits < limb_bits; bits *= 2) minus_inverse_ *= 2 + minus_inverse_ * p_[0];
        for (std::size_t i = 0; i < N * limb_bits; ++i) one_ = twice(one_);
        r_squared_ = one_;
        for (std::size_t i = 0; i < N * limb_bits; ++i) r_squared_ = twice(r_squared_);
    }

    const Element& modulus() const noexcept { return p_; }
    const Element& one() const noexcept { return one_; }

    bool holds(const Element& number) const noexcept {
        for (std::size_t i = N; i-- > 0;)
            if (number[i] != p_[i]) return number[i] < p_[i];
        return false;
    }
    Element from_number(const Element& number) const noexcept { return multiply(number, r_squared_); }
    Element to_number(const Element& element) const noexcept { return multiply(element, Element{1}); }

    [[gnu::noinline]] Element add(const Element& left, const Element& right) const noexcept {
        Element sum = left;
        const bool carry = add_to(sum, right);
        return reduced(sum, carry);
    }
    [[gnu::noinline]] Element subtract(const Element& left, const Element& right) const noexcept {
        Element difference = left;
        if (subtract_from(difference, right)) add_to(difference, p_);
        return difference;
    }
    Element negate(const Element& element) const noexcept { return subtract(zero, element); }
    Element twice(const Element& element) const noexcept { return add(element, element); }
    Element thrice(const Element& element) const noexcept { return add(twice(element), element); }

    /// (left right + addend) / R mod p, for numbers below p.
    [[gnu::noinline]] Element multiply_add(const Element& left, const Element& right,
                                           const Element& addend) const noexcept {
        Element quotient, result;
        Column column;
#pragma GCC unroll 11
        for (std::size_t k = 0; k < N; ++k) {
            column.add(addend[k]);
#pragma GCC unroll 11
            for (std::size_t i = 0; i <= k; ++i) column.add_product(left[i], right[k - i]);
#pragma GCC unroll 11
            for (std::size_t i = 0; i < k; ++i) column.add_product(quotient[i], p_[k - i]);
            quotient[k] = column.low() * minus_inverse_;
            column.add_product(quotient[k], p_[0]);
            column.advance();
        }
#pragma GCC unroll 11
        for (std::size_t k = 0; k < N; ++k) {
#pragma GCC unroll 11
            for (std::size_t i = k + 1; i < N; ++i) {
                column.add_product(left[i], right[N + k - i]);
                column.add_product(quotient[i], p_[N + k - i]);
            }
            result[k] = column.advance();
        }
        return reduced(result, column.low() != 0);
    }
    Element multiply(const Element& left, const Element& right) const noexcept {
        return multiply_add(left, right, zero);
    }
    Element square(const Element& element) const noexcept {
        return multiply(element, element);
    }

    Element invert(const Element& element) const noexcept {
        Element exponent = p_;
        subtract_from(exponent, Element{2});
        return power(element, exponent);
    }

    /// Whether the element has a root, by the binary algorithm for Jacobi's symbol. R is a square, so the answer is the
    /// same in and out of Montgomery form.
    bool is_square(Element top) const noexcept {
        Element bottom = p_;
        Limb sign = 0;  // in bit 1
        while (!is_zero(top)) {
            const auto zeros = static_cast<unsigned>(std::countr_zero(top[0] | Limb{1} << (limb_bits - 1)));
            if (zeros != 0) shift_right(top, zeros);
            sign ^= zeros << 1 & (bottom[0] ^ bottom[0] >> 1);
            if (top[0] % 2 == 0) continue;
            Element difference = top;
            if (subtract_from(difference, bottom)) {
                sign ^= top[0] & bottom[0];
                std::swap(top, bottom);
                subtract_from(top, bottom);
            } else {
                top = difference;
            }
        }
        return (sign & 2) == 0;
    }

    /// A root of an element that has one.
    Element square_root(const Element& element) const noexcept {
        if (is_zero(element)) return element;
        Element exponent = p_;
        const bool is_3_mod_4 = p_[0] % 4 == 3;
        shift_right(exponent, is_3_mod_4 ? 2 : 1);
        add_to(exponent, Element{1});
        return is_3_mod_4 ? power(element, exponent) : cipolla_root(element, exponent);
    }

private:
    static constexpr Element zero{};

    /// For a number below 2 p, whose bit 64 N is the carry.
    [[gnu::always_inline]] Element reduced(const Element& number, bool carry) const noexcept {
        Element result = number;
        const Limb keep = mask_of(subtract_from(result, p_) != carry);
#pragma GCC unroll 11
        for (std::size_t i = 0; i < N; ++i) result[i] ^= (result[i] ^ number[i]) & keep;
        return result;
    }

    Element power(const Element& base, const Element& exponent) const noexcept {
        Element result = one_;
        for (std::size_t i = significant_bits(exponent); i-- > 0;) {
            result = square(result);
            if (bit_at(exponent, i) != 0) result = multiply(result, base);
        }
        return result;
    }

    /// (t + w)^((p + 1) / 2), where w^2 = t^2 - element has no root in the field. Unlike the method of Tonelli and
    /// Shanks, its cost does not grow with the power of two in p - 1.
    Element cipolla_root(const Element& element, const Element& exponent) const noexcept {
        Element t{}, w_squared = negate(element);
        while (is_square(w_squared)) {
            t = add(t, one_);
            w_squared = subtract(square(t), element);
        }
        Element u = one_, v{};  // u + v w
        for (std::size_t i = significant_bits(exponent); i-- > 0;) {
            const Element cross = multiply(u, v);
            u = add(square(u), multiply(square(v), w_squared));
            v = twice(cross);
            if (bit_at(exponent, i) == 0) continue;
            const Element next_u = add(multiply(u, t), multiply(v, w_squared));
            v = add(u, multiply(v, t));
            u = next_u;
        }
        return u;
    }

    Element p_;
    Limb minus_inverse_ = 1;
    Element one_{1}, r_squared_{};
};

}  // namespace pkixkey::math
