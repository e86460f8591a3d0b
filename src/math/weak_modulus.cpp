#include "math/weak_modulus.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

#include "core/lasting.hpp"
#include "math/big_number.hpp"

namespace pkixkey::math {
namespace {

/// The least prime above an odd number, or above 2.
unsigned next_small_prime(unsigned number) noexcept {
    for (number = (number + 1) | 1;; number += 2) {
        unsigned divisor = 3;
        while (divisor * divisor <= number && number % divisor != 0) divisor += 2;
        if (divisor * divisor > number) return number;
    }
}

unsigned residue_of(const BigNumber& number, unsigned modulus) {
    const BN_ULONG residue = BN_mod_word(number, modulus);
    require(residue < modulus);
    return static_cast<unsigned>(residue);
}

std::uint64_t small_power(std::uint64_t base, unsigned exponent, unsigned modulus) noexcept {
    std::uint64_t result = 1;
    for (; exponent != 0; exponent /= 2, base = base * base % modulus)
        if (exponent % 2 != 0) result = result * base % modulus;
    return result;
}

/// Modulo a prime that is 1 mod k, only one in k numbers is a k-th power. This spares nearly every root.
bool may_be_power(const BigNumber& number, unsigned k) {
    unsigned primes_left = 6;
    for (unsigned prime = 2 * k + 1; primes_left > 0; prime += 2 * k) {
        if (next_small_prime(prime - 2) != prime) continue;
        if (small_power(residue_of(number, prime), (prime - 1) / k, prime) > 1) return false;
        --primes_left;
    }
    return true;
}

/// A little more than the k-th root. From a rougher start, Newton's method would take some k steps.
BigNumber root_from_above(const BigNumber& number, unsigned k) {
    constexpr int kept_bits = 31;  // which a BN_ULONG holds on any machine
    const int dropped = std::max(0, BN_num_bits(number) - kept_bits);
    BigNumber top;
    require(BN_rshift(top, number, dropped) == 1);
    const double root_bits = (std::log2(static_cast<double>(BN_get_word(top)) + 1) + dropped) / k;
    const int shift = std::max(0, static_cast<int>(root_bits) + 1 - kept_bits);
    BigNumber root(static_cast<BN_ULONG>(std::exp2(root_bits - shift)) + 2);
    require(BN_lshift(root, root, shift) == 1);
    return root;
}

/// The k-th root of a number above 0, rounded down. Newton's guesses fall until they reach it.
BigNumber floor_root(const BigNumber& number, unsigned k, const Scratch& scratch) {
    const BigNumber lower_exponent(k - 1);
    BigNumber root, next = root_from_above(number, k), term;
    do {
        std::swap(root, next);
        require(BN_exp(term, root, lower_exponent, scratch) == 1 && BN_div(next, nullptr, number, term, scratch) == 1 &&
                BN_mul(term, root, lower_exponent, scratch) == 1 && BN_add(next, next, term) == 1 &&
                BN_div_word(next, k) < k);
    } while (BN_cmp(next, root) < 0);
    return root;
}

bool is_power(const BigNumber& number, unsigned k, const Scratch& scratch) {
    if (!may_be_power(number, k)) return false;
    BigNumber power;
    require(BN_exp(power, floor_root(number, k, scratch), BigNumber(k), scratch) == 1);
    return BN_cmp(power, number) == 0;
}

BigNumber product_of_small_primes() {
    BigNumber product(static_cast<BN_ULONG>(1));
    std::vector<bool> is_composite(small_factor_bound);
    for (unsigned odd = 3; odd < small_factor_bound; odd += 2) {
        if (is_composite[odd]) continue;
        require(BN_mul_word(product, odd) == 1);
        for (unsigned multiple = 3 * odd; multiple < small_factor_bound; multiple += 2 * odd)
            is_composite[multiple] = true;
    }
    return product;
}

/// Jacobi's symbol is 0 where two numbers have a common factor. It is several times as quick as libcrypto's GCD.
bool shares_small_prime(const BigNumber& odd) {
    static const Lasting<BigNumber> product(product_of_small_primes());
    const Scratch scratch;
    BigNumber residue;
    require(BN_mod(residue, product.value, odd, scratch) == 1);
    const int symbol = BN_kronecker(residue, odd, scratch);
    require(symbol >= -1);
    return symbol == 0;
}

}  // namespace

unsigned small_factor(ByteView modulus) {
    const ErrorQueueGuard guard;
    const BigNumber n(modulus);
    if (!shares_small_prime(n)) return 0;
    for (unsigned prime = 3; prime < small_factor_bound; prime = next_small_prime(prime))
        if (residue_of(n, prime) == 0) return BN_is_word(n, prime) != 0 ? 0 : prime;
    return 0;
}

unsigned power_exponent(ByteView modulus) {
    constexpr unsigned least_root_bits = 9;
    const ErrorQueueGuard guard;
    const Scratch scratch;
    const BigNumber n(modulus);
    for (unsigned k = 2; k * least_root_bits < static_cast<unsigned>(BN_num_bits(n)); k = next_small_prime(k))
        if (is_power(n, k, scratch)) return k;
    return 0;
}

bool falls_to_fermat(ByteView modulus, unsigned rounds) {
    const ErrorQueueGuard guard;
    const Scratch scratch;
    const BigNumber n(modulus);
    BigNumber a = floor_root(n, 2, scratch), excess;
    for (unsigned round = 0; round < rounds; ++round) {
        require(BN_add_word(a, 1) == 1 && BN_sqr(excess, a, scratch) == 1 && BN_sub(excess, excess, n) == 1);
        if (is_power(excess, 2, scratch)) return true;
    }
    return false;
}

bool has_roca_fingerprint(ByteView modulus) {
    constexpr unsigned generator = 65537, last_prime = 167;
    struct Logarithm {
        unsigned value, order;
    };
    const ErrorQueueGuard guard;
    const BigNumber n(modulus);
    std::vector<Logarithm> logarithms;
    for (unsigned prime = 3; prime <= last_prime; prime = next_small_prime(prime)) {
        const unsigned residue = residue_of(n, prime);
        Logarithm logarithm{prime, 0};
        for (unsigned power = 1; logarithm.order == 0 || power != 1;
             power = power * generator % prime, ++logarithm.order)
            if (power == residue) logarithm.value = logarithm.order;
        if (logarithm.value == prime) return false;
        // One exponent must serve all primes. Without this, one sound key in a few hundred million would be refused.
        for (const Logarithm& other : logarithms) {
            const unsigned common = std::gcd(logarithm.order, other.order);
            if (logarithm.value % common != other.value % common) return false;
        }
        logarithms.push_back(logarithm);
    }
    return true;
}

bool has_pattern(ByteView modulus) {
    constexpr std::size_t window_octets = 8;
    constexpr double most_deviations = 7;
    std::vector<std::uint64_t> windows;
    std::array<std::size_t, 256> seen{};
    std::uint64_t window = 0;
    std::size_t equal_pairs = 0;
    double ones = 0;
    for (std::size_t at = 0; at < modulus.size(); ++at) {
        ones += std::popcount(modulus[at]);
        equal_pairs += seen[modulus[at]]++;
        window = window << 8 | modulus[at];
        if (at + 1 >= window_octets) windows.push_back(window);
    }
    std::ranges::sort(windows);
    const double bits = 8 * static_cast<double>(modulus.size());
    const std::size_t expected_pairs = modulus.size() * modulus.size() / (2 * seen.size());
    return std::ranges::adjacent_find(windows) != windows.end() ||
           std::abs(2 * ones - bits) > most_deviations * std::sqrt(bits) || equal_pairs > 2 * expected_pairs + 80;
}

}  // namespace pkixkey::math
