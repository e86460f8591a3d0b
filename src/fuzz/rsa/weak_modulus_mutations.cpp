// Moduli of 2048 bits that are easy to factor, for a profile that is always thorough.
#include "fuzz/numbers.hpp"
#include "fuzz/rsa/family.hpp"
#include "fuzz/rsa/private_keys.hpp"
#include "math/numbers.hpp"
#include "math/weak_modulus.hpp"

namespace pkixkey::fuzz {
namespace {

constexpr std::size_t weak_modulus_bits = 2048;
constexpr unsigned sieved_factors = 752;

Bytes multiple_of_small_prime(Random& random) {
    const Bytes factor{random.pick(std::array<std::uint8_t, 3>{239, 241, 251})};
    return math::multiply(factor, random_odd_number(weak_modulus_bits - 8, random));
}

/// The product of two numbers that are `gap` apart, and have no small factor.
Bytes product_of_neighbours(std::uint8_t gap, Random& random) {
    for (;;) {
        const Bytes root = random_odd_number(weak_modulus_bits / 2, random);
        Bytes product = math::multiply(root, math::subtract(root, Bytes{gap}));
        if (math::small_factor(product) == 0) return product;
    }
}

Bytes product_of_primes_below(unsigned bound) {
    Bytes product{1};
    for (unsigned number = 2; number < bound; ++number)
        if (const Bytes factor = math::from_unsigned(number); math::is_prime(factor))
            product = math::multiply(product, factor);
    return product;
}

/// The fingerprint is to be a power of 65537 modulo each small prime.
Bytes with_roca_fingerprint(std::size_t bits, ByteView small_primes, Random& random) {
    const Bytes near = random_odd_number(bits, random);
    return math::add(math::subtract(near, math::remainder(near, small_primes)), math::from_unsigned(65537));
}

Bytes roca_modulus(Random& random) {
    const Bytes small_primes = product_of_primes_below(sieved_factors);
    for (;;)
        if (Bytes modulus = with_roca_fingerprint(weak_modulus_bits, small_primes, random);
            math::small_factor(modulus) == 0)
            return modulus;
}

Bytes next_prime(Bytes number, ByteView step) {
    do number = math::add(number, step);
    while (!math::is_prime(number));
    return number;
}

PrimePair roca_primes(const Site& at) {
    const Bytes step = product_of_primes_below(168);
    const auto draw = [&] { return next_prime(with_roca_fingerprint(weak_modulus_bits / 2, step, at.random), step); };
    return {draw(), draw()};
}

PrimePair neighbouring_primes(const Site& at) {
    const Bytes p = random_prime(weak_modulus_bits / 2, at.random);
    return {next_prime(p, Bytes{2}), p};
}

Replacement with_weak_modulus(const Site& at, Bytes (*make)(Random& random)) {
    if (!at.profile.thorough || !at.is(types::RSAPublicKey, member::modulus)) return no;
    return at.with_number(make(at.random));
}

/// The modulus is the product of two primes, and the exponent the inverse of a prime of 256 bits.
Replacement with_short_private_exponent(const Site& at) {
    if (!at.profile.thorough || !at.node.is(types::RSAPublicKey)) return no;
    const Bytes one{1}, d = random_prime(256, at.random);
    const Bytes p = random_prime(weak_modulus_bits / 2, at.random), q = random_prime(weak_modulus_bits / 2, at.random);
    const Bytes phi = math::multiply(math::subtract(p, one), math::subtract(q, one));
    // d e = 1 + k phi, where k = -1 / phi modulo d.
    const Bytes k = math::subtract(d, math::power(phi, math::subtract(d, Bytes{2}), d));
    codec::Draft key = codec::Draft{}.set(member::modulus, codec::Draft::integer(math::multiply(p, q)));
    key.set(member::publicExponent, codec::Draft::integer(math::quotient(math::add(math::multiply(k, phi), one), d)));
    return at.with(der::gated_element(codec::encode(types::RSAPublicKey, key).data()).contents());
}

Replacement with_weak_primes(const Site& at, PrimePair (*draw)(const Site& at)) {
    return at.profile.thorough ? with_other_primes(at, draw) : no;
}

}  // namespace

const Mutations weak_modulus_mutations{
    {"rsa.small-factor", "took a modulus with a small factor",
     [](const Site& at) { return with_weak_modulus(at, multiple_of_small_prime); }},
    {"rsa.perfect-power", "took a square as the modulus",
     [](const Site& at) {
         return with_weak_modulus(at, [](Random& random) { return product_of_neighbours(0, random); });
     }},
    {"rsa.close-primes", "took a modulus whose factors are neighbours",
     [](const Site& at) {
         return with_weak_modulus(at, [](Random& random) { return product_of_neighbours(6, random); });
     }},
    {"rsa.prime-modulus", "took a prime as the modulus",
     [](const Site& at) { return with_weak_modulus(at, [](Random&) { return published_prime(); }); }},
    {"rsa.roca", "took a modulus with the ROCA fingerprint",
     [](const Site& at) { return with_weak_modulus(at, roca_modulus); }},
    {"rsa.short-private-exponent", "took a key whose private exponent is short", with_short_private_exponent},
    {"rsa.small-factor", "took a small prime",
     [](const Site& at) { return with_weak_primes(at, [](const Site&) { return lopsided_primes(251); }); }},
    {"rsa.close-primes", "took primes that are neighbours",
     [](const Site& at) { return with_weak_primes(at, neighbouring_primes); }},
    {"rsa.roca", "took primes with the ROCA fingerprint",
     [](const Site& at) { return with_weak_primes(at, roca_primes); }},
};

}  // namespace pkixkey::fuzz
