#include "fuzz/numbers.hpp"

#include "math/numbers.hpp"

namespace pkixkey::fuzz {
namespace {

using namespace math;

/// The top octet is FF, so that a product of a few such numbers fills its last bit.
Bytes odd_number(std::size_t bits, Random& random) {
    Bytes number = random.bytes(bits / 8);
    number.front() = 0xff;
    number.back() |= 1;
    return number;
}

Bytes prime(std::size_t bits, Random& random) {
    for (;;)
        if (Bytes number = odd_number(bits, random); is_prime(number)) return number;
}

std::vector<Bytes> rsa_primes() {
    constexpr std::size_t count = 24, bits = 256;
    Random random(0);
    std::vector<Bytes> primes;
    while (primes.size() < count) {
        Bytes candidate = prime(bits, random);
        const auto suits = [&](unsigned exponent) { return remainder(candidate, from_unsigned(exponent)) != Bytes{1}; };
        if (suits(3) && suits(65537)) primes.push_back(std::move(candidate));
    }
    return primes;
}

/// Any seed will do. Those below were picked because their first candidate for p is prime.
PrimeGroup find_group(std::size_t p_bits, std::size_t q_bits, std::uint64_t seed) {
    Random for_q(0), for_p(seed);
    const Bytes q = prime(q_bits, for_q);
    for (;;) {
        Bytes j = odd_number(p_bits - q_bits, for_p);
        j.back() ^= 1;
        Bytes p = add(multiply(j, q), from_unsigned(1));
        if (is_prime(p)) return {p, q, power(from_unsigned(2), j, p)};
    }
}

template <std::size_t p_bits, std::size_t q_bits, std::uint64_t seed>
const PrimeGroup& kept_group() {
    static const PrimeGroup group = find_group(p_bits, q_bits, seed);
    return group;
}

}  // namespace

Bytes number_below(ByteView bound, Random& random) {
    return add(remainder(random.bytes(bound.size() + 8), subtract(bound, from_unsigned(1))), from_unsigned(1));
}

Bytes bits_long(std::size_t bits) {
    Bytes number((bits + 7) / 8, 0xff);
    number[0] >>= 8 * number.size() - bits;
    return number;
}

Bytes rsa_modulus(Random& random) {
    static const std::vector<Bytes> primes = rsa_primes();
    std::vector<ByteView> factors(primes.begin(), primes.end());
    random.shuffle(factors);
    factors.resize(random.pick(std::array<std::size_t, 6>{4, 8, 8, 8, 12, 16}));
    Bytes modulus{1};
    for (const ByteView factor : factors) modulus = multiply(modulus, factor);
    return modulus;
}

const PrimeGroup& any_prime_group(Random& random) {
    constexpr std::array groups{kept_group<1024, 160, 144>, kept_group<1024, 160, 144>, kept_group<2048, 224, 169>,
                                kept_group<2048, 256, 897>};
    return random.pick(groups)();
}

Bytes curve_point(const Curve& curve, Random& random) {
    const Bytes q = curve.field_size();
    for (;;) {
        Bytes point = padded(number_below(q, random), 1 + curve.element_octets());
        point.front() = random.one_in(2) ? 2 : 3;
        if (curve.check_point(point) == PointFault::none) return point;
    }
}

Bytes group_point(const Group& group, Random& random) {
    for (;;)
        if (const auto point = group.curve().multiply(group.cofactor(), curve_point(group.curve(), random)))
            return in_either_form(group.curve(), *point, random);
}

Bytes in_either_form(const Curve& curve, ByteView point, Random& random) {
    return curve.reencode(point, random.one_in(3) ? PointForm::compressed : PointForm::uncompressed);
}

}  // namespace pkixkey::fuzz
