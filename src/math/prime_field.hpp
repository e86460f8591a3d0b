// GF(p) in Montgomery form, for public values: with R = 2^(64 N), the element x is held as x R mod p.
#pragma once

#include "math/montgomery.hpp"

namespace pkixkey::math {

template <std::size_t N>
class PrimeField {
public:
    using Element = Limbs<N>;

    explicit PrimeField(ByteView p) noexcept : modulus_(p) {
        for (std::size_t i = 0; i < N * limb_bits; ++i) one_ = twice(one_);
        r_squared_ = one_;
        for (std::size_t i = 0; i < N * limb_bits; ++i) r_squared_ = twice(r_squared_);
    }

    const Element& modulus() const noexcept { return modulus_.p; }
    const Element& one() const noexcept { return one_; }

    bool holds(const Element& number) const noexcept { return is_below(number, modulus()); }
    Element from_number(const Element& number) const noexcept { return multiply(number, r_squared_); }
    Element to_number(const Element& element) const noexcept { return multiply(element, Element{1}); }

    PKIXKEY_NOINLINE Element add(const Element& left, const Element& right) const noexcept {
        Element sum = left;
        const bool carry = add_to(sum, right);
        modulus_.reduce(sum, carry);
        return sum;
    }
    PKIXKEY_NOINLINE Element subtract(const Element& left, const Element& right) const noexcept {
        Element difference = left;
        if (subtract_from(difference, right)) add_to(difference, modulus());
        return difference;
    }
    Element negate(const Element& element) const noexcept { return subtract(zero, element); }
    Element twice(const Element& element) const noexcept { return add(element, element); }
    Element thrice(const Element& element) const noexcept { return add(twice(element), element); }

    /// (left right + addend) / R mod p, for numbers below p.
    Element multiply_add(const Element& left, const Element& right, const Element& addend) const noexcept {
#ifdef __x86_64__
        if constexpr (N == 4 || N == 6)
            if (AdxRows::available()) return modulus_.template multiply_add<AdxRows>(left, right, addend);
#endif
        return modulus_.template multiply_add<PortableRows>(left, right, addend);
    }
    Element multiply(const Element& left, const Element& right) const noexcept {
        return multiply_add(left, right, zero);
    }
    Element square(const Element& element) const noexcept {
        return multiply(element, element);
    }

    Element invert(const Element& element) const noexcept {
        Element exponent = modulus();
        subtract_from(exponent, Element{2});
        return power(element, exponent);
    }

    /// Whether the element has a root, by the binary algorithm for Jacobi's symbol. R is a square, so the answer is the
    /// same in and out of Montgomery form.
    bool is_square(Element top) const noexcept {
        Element bottom = modulus();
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
        Element exponent = modulus();
        const bool is_3_mod_4 = modulus()[0] % 4 == 3;
        shift_right(exponent, is_3_mod_4 ? 2 : 1);
        add_to(exponent, Element{1});
        return is_3_mod_4 ? power(element, exponent) : cipolla_root(element, exponent);
    }

private:
    static constexpr Element zero{};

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

    Modulus<N> modulus_;
    Element one_{1}, r_squared_{};
};

}  // namespace pkixkey::math
