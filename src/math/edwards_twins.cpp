// The maps between the curves are those of RFC 7748 4.1 and 4.2. All numbers here are public.
#include "math/edwards_twins.hpp"

#include <algorithm>
#include <optional>

#include "math/big_number.hpp"

namespace pkixkey::math {
namespace {

/// The curve v^2 = u^3 + A u^2 + u, with the Edwards curve that belongs to it.
class CurvePair {
public:
    explicit CurvePair(bool is_25519) : is_25519_(is_25519), a_(is_25519 ? 486662U : 156326U) {
        // p is 2^255 - 19, or 2^448 - 2^224 - 1.
        Bytes p(octets(), 0xff);
        if (is_25519) {
            p.front() = 0x7f;
            p.back() = 0xed;
        } else {
            p[27] = 0xfe;
        }
        p_ = BigNumber(p);
    }

    BigNumber u_of_montgomery_key(ByteView key) { return sum(number_in(key, is_25519_), BigNumber()); }

    BigNumber u_of_edwards_key(ByteView key) {
        const BigNumber y = number_in(key, true);
        if (is_25519_) return ratio(sum(one_, y), difference(one_, y));
        // u is y^2 / x^2, and the curve has x^2 = (1 - y^2) / (1 - d y^2).
        const BigNumber square = product(y, y);
        return ratio(product(square, sum(one_, product(minus_d_448_, square))), difference(one_, square));
    }

    /// The u of P + T, for the point P that has this u and for each T of small order.
    std::vector<BigNumber> shifted(const BigNumber& u) {
        std::vector<BigNumber> all;
        all.push_back(sum(u, BigNumber()));
        for (const BigNumber& t : small_order_points()) {
            // There is no root where one point is on the curve and the other on its twist.
            const std::optional<BigNumber> v_times_v = root(product(right_side(u), right_side(t)));
            if (!v_times_v || BN_cmp(u, t) == 0) continue;
            const BigNumber both = product(u, t), gap = difference(u, t);
            const BigNumber middle = sum(product(sum(both, one_), sum(u, t)), product(a_, sum(both, both)));
            for (BigNumber& each : on_either_side(middle, sum(*v_times_v, *v_times_v), product(gap, gap)))
                all.push_back(std::move(each));
        }
        return all;
    }

    /// The y of each Edwards point that maps to this u.
    std::vector<BigNumber> edwards_ys(const BigNumber& u) {
        std::vector<BigNumber> ys;
        const BigNumber next = sum(u, one_);
        if (is_25519_) {
            ys.push_back(ratio(difference(u, one_), next));
            return ys;
        }
        // y^2 solves d y^4 - (u + 1) y^2 + u = 0.
        const BigNumber twice_d = difference(BigNumber(), sum(minus_d_448_, minus_d_448_));
        const std::optional<BigNumber> spread = root(difference(product(next, next), product(twice_d, sum(u, u))));
        if (!spread) return ys;
        for (const BigNumber& square : on_either_side(next, *spread, twice_d)) {
            std::optional<BigNumber> y = root(square);
            if (!y) continue;
            ys.push_back(difference(BigNumber(), *y));
            ys.push_back(*std::move(y));
        }
        return ys;
    }

    std::size_t octets() const noexcept { return is_25519_ ? 32 : 56; }

private:
    static BigNumber number_in(ByteView little_endian, bool without_top_bit) {
        Bytes digits(little_endian.rbegin(), little_endian.rend());
        if (without_top_bit) digits.front() &= 0x7f;
        return BigNumber(digits);
    }

    /// Their u, on the curve and on its twist.
    std::vector<BigNumber> small_order_points() {
        static constexpr std::uint8_t of_order_8[] = {0xe0, 0xeb, 0x7a, 0x7c, 0x3b, 0x41, 0xb8, 0xae, 0x16, 0x56, 0xe3,
                                                      0xfa, 0xf1, 0x9f, 0xc4, 0x6a, 0xda, 0x09, 0x8d, 0xeb, 0x9c, 0x32,
                                                      0xb1, 0xfd, 0x86, 0x62, 0x05, 0x16, 0x5f, 0x49, 0xb8, 0x00};
        std::vector<BigNumber> points(1);
        points.emplace_back(1U);
        points.push_back(difference(BigNumber(), one_));
        if (is_25519_) {
            points.push_back(number_in(of_order_8, false));
            points.push_back(ratio(one_, points.back()));
        }
        return points;
    }

    BigNumber right_side(const BigNumber& u) { return product(u, sum(product(u, sum(u, a_)), one_)); }

    /// (middle + spread) / divisor, and (middle - spread) / divisor.
    std::array<BigNumber, 2> on_either_side(const BigNumber& middle, const BigNumber& spread,
                                            const BigNumber& divisor) {
        const BigNumber factor = ratio(one_, divisor);
        return {product(sum(middle, spread), factor), product(difference(middle, spread), factor)};
    }

    BigNumber reduced(decltype(BN_mod_add)* operation, const BigNumber& left, const BigNumber& right) {
        BigNumber result;
        require(operation(result, left, right, p_, scratch_) == 1);
        return result;
    }

    BigNumber sum(const BigNumber& left, const BigNumber& right) { return reduced(BN_mod_add, left, right); }
    BigNumber difference(const BigNumber& left, const BigNumber& right) { return reduced(BN_mod_sub, left, right); }
    BigNumber product(const BigNumber& left, const BigNumber& right) { return reduced(BN_mod_mul, left, right); }

    /// Zero if the divisor is zero, which only a point of small order leads to.
    BigNumber ratio(const BigNumber& number, const BigNumber& divisor) {
        BigNumber inverse;
        if (BN_is_zero(divisor) == 0) required(BN_mod_inverse(inverse, divisor, p_, scratch_));
        return product(number, inverse);
    }

    std::optional<BigNumber> root(const BigNumber& square) {
        const int symbol = BN_kronecker(square, p_, scratch_);
        require(symbol != -2);
        if (symbol < 0) return std::nullopt;
        BigNumber result;
        required(BN_mod_sqrt(result, square, p_, scratch_));
        return result;
    }

    bool is_25519_;
    Scratch scratch_;
    BigNumber p_, a_, one_{1U}, minus_d_448_{39081U};
};

Bytes little_endian_key(const BigNumber& number, std::size_t size) {
    Bytes key = number.octets();
    std::ranges::reverse(key);
    key.resize(size);
    return key;
}

}  // namespace

std::vector<EdwardsTwin> edwards_twins(EdwardsCurve curve, ByteView public_key) {
    using enum EdwardsCurve;
    const ErrorQueueGuard guard;
    const bool is_25519 = curve == ed25519 || curve == x25519;
    const EdwardsCurve edwards = is_25519 ? ed25519 : ed448, montgomery = is_25519 ? x25519 : x448;
    CurvePair pair(is_25519);
    std::vector<EdwardsTwin> twins;
    for (const BigNumber& u :
         pair.shifted(curve == edwards ? pair.u_of_edwards_key(public_key) : pair.u_of_montgomery_key(public_key))) {
        twins.push_back({montgomery, little_endian_key(u, pair.octets())});
        for (const BigNumber& y : pair.edwards_ys(u)) {
            // Ed448 has an octet of its own for the sign of x.
            Bytes key = little_endian_key(y, pair.octets() + (is_25519 ? 0 : 1));
            twins.push_back({edwards, key});
            key.back() |= 0x80;
            twins.push_back({edwards, std::move(key)});
        }
    }
    return twins;
}

}  // namespace pkixkey::math
