#include "fuzz/numbers.hpp"

#include "math/numbers.hpp"
#include "math/safe_primes.hpp"

namespace pkixkey::fuzz {

using namespace math;

Bytes random_odd_number(std::size_t bits, Random& random) {
    Bytes number = random.bytes(bits / 8);
    number.front() = 0xff;
    number.back() |= 1;
    return number;
}

Bytes random_prime(std::size_t bits, Random& random) {
    for (;;)
        if (Bytes number = random_odd_number(bits, random); is_prime(number)) return number;
}

Bytes published_prime() {
    return *std::ranges::find(published_safe_primes(), 2048U, bit_length);
}

Bytes product_of_primes(std::size_t bits, Random& random) {
    constexpr std::size_t factor_bits = 64;
    Bytes product{1};
    while (bit_length(product) + 2 * factor_bits <= bits)
        product = multiply(product, random_prime(factor_bits, random));
    Bytes last = quotient(subtract(bits_long(bits), random.bytes(bits / 8 - 1)), product);
    while (!is_odd(last) || !is_prime(last)) last = subtract(last, Bytes{1});
    return multiply(product, last);
}

Bytes number_below(ByteView bound, Random& random) {
    return add(remainder(random.bytes(bound.size() + 8), subtract(bound, from_unsigned(1))), from_unsigned(1));
}

Bytes bits_long(std::size_t bits) {
    Bytes number((bits + 7) / 8, 0xff);
    number[0] >>= 8 * number.size() - bits;
    return number;
}

Bytes next_composite(ByteView prime) {
    return add(prime, Bytes{static_cast<std::uint8_t>(remainder(prime, Bytes{3}) == Bytes{1} ? 2 : 4)});
}

}  // namespace pkixkey::fuzz
