#include "rules/rsa/weak_modulus.hpp"

#include "math/numbers.hpp"
#include "math/weak_modulus.hpp"

namespace pkixkey {
namespace {

using enum Severity;

constexpr std::string_view plausibility_tests = "NIST SP 800-89 5.3.3";
constexpr std::string_view known_weak_keys = CABF_TLS("6.1.1.3");

constexpr Rule has_small_factor{"rsa.small-factor", error, plausibility_tests,
                                "With --thorough, the modulus has no factor below 2^16."};
constexpr Rule is_perfect_power{"rsa.perfect-power", error, plausibility_tests,
                                "With --thorough, the modulus is no square, cube or higher power."};
constexpr Rule is_prime_modulus{"rsa.prime-modulus", error, plausibility_tests,
                                "With --thorough, the modulus is shown to be no prime."};
constexpr Rule has_close_primes{"rsa.close-primes", error, known_weak_keys,
                                "With --thorough, the modulus withstands 100 rounds of Fermat's factoring method."};
constexpr Rule is_roca_key{"rsa.roca", error, known_weak_keys,
                           "With --thorough, the modulus does not have the ROCA fingerprint."};

constexpr Rule has_short_exponent{"rsa.short-private-exponent", error, known_weak_keys,
                                  "With --thorough, Wiener's method does not find the private exponent."};
constexpr Rule has_patterned_bits{"rsa.pattern", warning, known_weak_keys,
                                  "With --thorough, the bits of the modulus look random."};

constexpr Rule shares_prime{"rsa.shared-prime", error, known_weak_keys,
                            "In an inventory, no two keys have moduli with a factor in common."};

/// A larger factor could be one of only two.
constexpr unsigned least_unnamed_factor = 752;
constexpr unsigned fermat_rounds = 100;

bool has_short_private_exponent(const codec::Node& modulus) {
    const codec::Node& e = (*modulus.parent)[member::publicExponent];
    return e.is_positive() && std::is_lt(math::compare(e.magnitude(), modulus.magnitude())) &&
           math::falls_to_wiener(modulus.magnitude(), e.magnitude());
}

/// Fermat's test, which costs one exponentiation whatever the number. The base 2 would pass every 2^p - 1.
bool may_be_prime(ByteView modulus) {
    return math::bit_length(modulus) == 2 ||
           math::power(Bytes{3}, math::subtract(modulus, Bytes{1}), modulus) == Bytes{1};
}

}  // namespace

extern const RuleList weak_modulus_rules{&has_small_factor, &is_perfect_power,   &is_prime_modulus,   &has_close_primes,
                                         &is_roca_key,      &has_short_exponent, &has_patterned_bits, &shares_prime};

// One finding says all there is to say. It names no large factor, since that is the private key.
void check_modulus_thoroughly(const codec::Node& modulus, Report& report) {
    const ByteView n = modulus.magnitude();
    if (math::bit_length(n) < 2) return;
    // A private key must be the product of its primes, which spares it the slowest test.
    const bool has_factors = modulus.parent->is(types::RSAPrivateKey);
    if (const unsigned factor = math::small_factor(n); factor != 0) {
        report(has_small_factor, modulus, "the modulus has {}, but must have none below {}",
               has_factors || factor >= least_unnamed_factor ? "a small factor" : fmt::format("the factor {}", factor),
               math::small_factor_bound);
    } else if (const unsigned power = math::power_exponent(n); power != 0) {
        report(is_perfect_power, modulus,
               "the modulus is a number to the power of {}, but must be a product of different primes", power);
    } else if (math::has_roca_fingerprint(n)) {
        report(
            is_roca_key, modulus,
            "the modulus has the ROCA fingerprint (CVE-2017-15361), so it can be factored; make a new key elsewhere");
    } else if (!has_factors && may_be_prime(n)) {
        report(is_prime_modulus, modulus,
               "the modulus passes for a prime, so anyone can find the private key; it must be a product of primes");
    } else if (math::falls_to_fermat(n, fermat_rounds)) {
        report(has_close_primes, modulus,
               "the modulus has two factors so close together that Fermat's method finds them; make a new key");
    } else if (has_short_private_exponent(modulus)) {
        report(has_short_exponent, (*modulus.parent)[member::publicExponent],
               "the private exponent is so short that Wiener's method finds it from this one; make a new key");
    } else if (math::has_pattern(n)) {
        report(
            has_patterned_bits, modulus,
            "the bits of the modulus are plainly not random, so the key may be damaged or badly made; make a new key");
    }
}

}  // namespace pkixkey
