// Wiener's method. e d = 1 + k lambda(n), and lambda(n) is nearly n / g for a small g. So if d is short, k / (g d) is a
// convergent of e / n, and its denominator D gives 2^(e D) = 2^g mod n. That holds for any number of primes.
#include "math/big_number.hpp"
#include "math/numbers.hpp"
#include "math/weak_modulus.hpp"

namespace pkixkey::math {
namespace {

bool is_power_of_two(const BigNumber& number) {
    BigNumber power;
    const int exponent = BN_num_bits(number) - 1;
    require(exponent < 1 || BN_set_bit(power, exponent) == 1);
    return exponent >= 1 && BN_cmp(power, number) == 0;
}

/// A denominator D of the continued fraction, and 2^(e D) mod n.
struct Denominator {
    BigNumber value, power;
};

}  // namespace

bool falls_to_wiener(ByteView modulus, ByteView exponent) {
    constexpr std::size_t spare_bits = 32;
    const std::size_t bits = bit_length(modulus);
    if (2 * bit_length(exponent) <= bits || bit_length(exponent) <= spare_bits) return false;
    const ErrorQueueGuard guard;
    const Scratch scratch;
    const BigNumber n(modulus);
    const Owned<BN_MONT_CTX, BN_MONT_CTX_free> montgomery(required(BN_MONT_CTX_new()));
    BigNumber dividend(modulus), divisor(exponent), quotient, term;
    Denominator before{BigNumber(), BigNumber(static_cast<BN_ULONG>(1))},
        last{BigNumber(static_cast<BN_ULONG>(1)), BigNumber()};
    require(BN_MONT_CTX_set(montgomery.get(), n, scratch) == 1 &&
            BN_mod_exp_mont_word(last.power, 2, divisor, n, scratch, montgomery.get()) == 1);
    while (!BN_is_zero(divisor)) {
        require(BN_div(quotient, term, dividend, divisor, scratch) == 1);
        std::swap(dividend, divisor);
        std::swap(divisor, term);
        require(BN_mul(term, quotient, last.value, scratch) == 1 && BN_add(before.value, before.value, term) == 1);
        if (static_cast<std::size_t>(BN_num_bits(before.value)) > bits / 4 + spare_bits) break;
        require(BN_mod_exp_mont(term, last.power, quotient, n, scratch, montgomery.get()) == 1 &&
                BN_mod_mul(before.power, before.power, term, n, scratch) == 1);
        std::swap(before, last);
        if (is_power_of_two(last.power)) return true;
    }
    return false;
}

}  // namespace pkixkey::math
