#include "math/reference.hpp"
#include "math/weak_modulus.hpp"

namespace pkixkey::math {
namespace {

Bytes raised(const Bytes& base, unsigned exponent) {
    BigNumber result;
    require(BN_exp(result, BigNumber(base), BigNumber(exponent), Scratch()) == 1);
    return result.octets();
}

Bytes odd_number_of(std::size_t bits) {
    Bytes drawn = add(reference::power_of_two(bits - 1), reference::random_number(bits - 1));
    drawn.back() |= 1;
    return drawn;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(weak_moduli)

BOOST_AUTO_TEST_CASE(the_least_factor_below_the_bound_is_found) {
    for (unsigned factor = 3; factor < 800; factor += 2) {
        unsigned least = 3;
        while (factor % least != 0) ++least;
        BOOST_TEST(small_factor(from_unsigned(factor * std::uint64_t{65537})) == least);
    }
    BOOST_TEST(small_factor(from_unsigned(65521 * std::uint64_t{65537})) == 65521U);
    BOOST_TEST(small_factor(from_unsigned(65539 * std::uint64_t{65537})) == 0U);
    BOOST_TEST(small_factor(from_unsigned(751)) == 0U);
}

BOOST_AUTO_TEST_CASE(every_power_is_found_and_no_neighbour) {
    for (const unsigned exponent : {2U, 3U, 5U, 7U, 11U, 31U, 61U, 67U, 211U, 3407U}) {
        for (const std::size_t bits : {10U, 30U, 31U, 32U, 33U, 53U, 64U, 65U, 300U, 1024U, 16384U}) {
            if (bits > 10 && bits * exponent > 32768) continue;
            const Bytes power = raised(bits == 10 ? from_unsigned(757) : odd_number_of(bits), exponent);
            BOOST_TEST(power_exponent(power) == exponent, bits << " bits to the power of " << exponent);
            BOOST_TEST(power_exponent(add(power, Bytes{2})) == 0U);
        }
    }
    BOOST_TEST(power_exponent(raised(from_unsigned(757), 15)) == 3U);

    // It is a square modulo every small prime, so only the root can tell.
    Bytes step{2};
    for (unsigned odd = 3; odd < 100; odd += 2) step = multiply(step, from_unsigned(odd));
    BOOST_TEST(power_exponent(add(raised(odd_number_of(1024), 2), step)) == 0U);
}

BOOST_AUTO_TEST_CASE(fermats_method_runs_just_so_many_rounds) {
    for (const std::size_t bits : {64U, 1024U, 16384U}) {
        for (const unsigned rounds : {1U, 2U, 100U, 101U}) {
            // The root of a^2 - b^2 is about a - b^2 / 2a.
            const Bytes a = odd_number_of(bits), b = square_root(multiply(a, from_unsigned(2 * rounds - 1)));
            const Bytes n = multiply(add(a, b), subtract(a, b));
            BOOST_TEST(falls_to_fermat(n, rounds));
            BOOST_TEST(!falls_to_fermat(n, rounds - 1));
        }
    }
}

BOOST_AUTO_TEST_CASE(the_fingerprint_is_one_power_of_65537_for_all_small_primes) {
    Bytes product{1};
    for (unsigned odd = 3; odd < 167; odd += 2)
        if (is_prime(from_unsigned(odd))) product = multiply(product, from_unsigned(odd));
    const Bytes whole = multiply(product, Bytes{167});
    for (unsigned round = 0; round < 20; ++round) {
        const Bytes residue = power(from_unsigned(65537), reference::random_number(64), whole);
        Bytes n = add(multiply(whole, reference::random_number(1800)), residue);
        BOOST_TEST(has_roca_fingerprint(n));
        BOOST_TEST(!has_roca_fingerprint(odd_number_of(2048)));
        // 65537 gives all 166 residues modulo 167, but the other primes fix whether the exponent is even.
        unsigned fitting = 0;
        for (unsigned step = 0; step < 167; ++step, n = add(n, product)) fitting += has_roca_fingerprint(n) ? 1U : 0U;
        BOOST_TEST(fitting == 83U);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pkixkey::math
