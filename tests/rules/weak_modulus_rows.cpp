// What Options::thorough finds in an RSA modulus.
#include "math/hash.hpp"
#include "math/numbers.hpp"
#include "pkixkey/private_key.hpp"
#include "rules/table.hpp"

using namespace test_der;
using namespace pkixkey;

namespace samples {
namespace {

Bytes prime_above(const Bytes& odd, const Bytes& step = {2}) {
    Bytes candidate = odd;
    do candidate = math::add(candidate, step);
    while (!math::is_prime(candidate));
    return candidate;
}

/// A prime as Infineon's RSALib makes it: a power of 65537 modulo the first 39 primes.
Bytes roca_prime(std::uint8_t seed) {
    Bytes odd_primes{1};
    for (std::uint8_t odd = 3; odd <= 167; odd += 2)
        if (math::is_prime(Bytes{odd})) odd_primes = math::multiply(odd_primes, Bytes{odd});
    Bytes start =
        math::add(math::power(Bytes{1, 0, 1}, Bytes(4, seed), odd_primes), math::multiply(odd_primes, Bytes(5, seed)));
    if (!math::is_odd(start)) start = math::add(start, odd_primes);
    return prime_above(start, math::add(odd_primes, odd_primes));
}

/// An odd number of 256 bits.
Bytes scrambled(std::uint8_t seed) {
    Bytes number = math::digest(math::Hash::sha256, Bytes{seed});
    number.front() |= 0xc0;
    number.back() |= 1;
    return number;
}

/// The e for a prime d, modulo the multiple of lambda(n) that is given.
Bytes exponent_for(const Bytes& d, const Bytes& order) {
    const Bytes k = math::subtract(d, math::power(order, math::subtract(d, Bytes{2}), d));
    return math::quotient(math::add(math::multiply(k, order), Bytes{1}), d);
}

void add_exponent_rows(Table& row, const Bytes& p, const Bytes& q) {
    const Bytes n = math::multiply(p, q),
                phi = math::multiply(math::subtract(p, Bytes{1}), math::subtract(q, Bytes{1}));
    const auto with_private_exponent = [&](std::size_t octets, const Bytes& order) {
        const Bytes d = prime_above(copy(ByteView(scrambled(3)).last(octets)));
        return sequence({natural(n), natural(exponent_for(d, order))});
    };
    for (const Bytes& order : {phi, math::quotient(phi, Bytes{2})})
        for (const std::size_t octets : {2U, 15U})
            row("rsa.short-private-exponent", "publicExponent", "rsa-public-key", with_private_exponent(octets, order),
                with_private_exponent(32, order), {.thorough = true});
}

}  // namespace

void add_weak_modulus_rows(Table& row) {
    using math::multiply;
    const Options thorough{.thorough = true};
    const Bytes p = prime_above(scrambled(1)), q = prime_above(scrambled(2));
    const auto bare = [](const Bytes& modulus) { return sequence({natural(modulus), integer(65537)}); };
    const std::pair<std::string_view, Bytes> weak[] = {
        {"rsa.small-factor", multiply(p, math::from_unsigned(751))},
        {"rsa.perfect-power", multiply(p, p)},
        {"rsa.perfect-power", multiply(p, multiply(p, p))},
        {"rsa.prime-modulus", p},
        {"rsa.close-primes", multiply(p, prime_above(p))},
        {"rsa.roca", multiply(roca_prime(0x81), roca_prime(0xf1))},
    };
    for (const auto& [rule, modulus] : weak) {
        const Bytes key = bare(modulus), info = spki(id::pss, {}, key);
        row(rule, "modulus", "rsa-public-key", key, bare(multiply(p, q)), thorough);
        row(rule, "modulus", run("spki", info, thorough), run("spki", info));
        row(rule, "modulus", run("certificate", Signed{.key = info}.certificate(), thorough), run("spki", info));
    }
    row("rsa.small-factor", "modulus", "rsa-public-key", bare(multiply(p, Bytes{3})),
        bare(multiply(p, math::from_unsigned(65537))), thorough);
    row("rsa.small-factor", "modulus", "rsa-public-key", bare(multiply(p, math::from_unsigned(65521))),
        bare(multiply(p, math::from_unsigned(65537))), thorough);
    add_exponent_rows(row, p, q);
    row("rsa.pattern", "modulus", "rsa-public-key",
        bare(multiply(prime_above(join({{0xc1}, Bytes(30, 0), {1}})), prime_above(join({{0xe5}, Bytes(30, 0), {1}})))),
        bare(multiply(p, q)), thorough);
    // 2^257 - 1 is no prime, although the base 2 cannot tell.
    row("rsa.prime-modulus", "modulus", "rsa-public-key", bare(join({{1}, Bytes(65, 0xff)})),
        bare(join({{1}, Bytes(32, 0xff)})), thorough);

    const Bytes neighbour = prime_above(p),
                phi = multiply(math::subtract(p, Bytes{1}), math::subtract(neighbour, Bytes{1}));
    const Bytes e = math::from_unsigned(65537);
    // d e = 1 + k phi, where k = -1 / phi modulo the prime e.
    const Bytes k = math::subtract(e, math::power(phi, math::from_unsigned(65535), e));
    RsaPrivateParts parts{{.modulus = multiply(p, neighbour), .exponent = e},
                          SecretBytes(math::quotient(math::add(multiply(k, phi), Bytes{1}), e))};
    parts.primes = {{SecretBytes(p)}, {SecretBytes(neighbour)}};
    row("rsa.close-primes", "modulus", outcome(PrivateKey::from_parts(parts, thorough)),
        outcome(PrivateKey::from_parts(parts)));
}

}  // namespace samples
