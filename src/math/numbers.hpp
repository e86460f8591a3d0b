// Public unsigned numbers as big-endian octets. Results have no leading zeros, so zero is empty.
#pragma once

#include <algorithm>
#include <bit>
#include <compare>

#include "pkixkey/bytes.hpp"

namespace pkixkey::math {

inline ByteView trimmed(ByteView number) noexcept {
    while (!number.empty() && number.front() == 0) number = number.subspan(1);
    return number;
}

inline std::size_t bit_length(ByteView number) noexcept {
    number = trimmed(number);
    return number.empty() ? 0 : 8 * number.size() - static_cast<std::size_t>(std::countl_zero(number.front()));
}

inline bool is_odd(ByteView number) noexcept {
    return !number.empty() && (number.back() & 1) != 0;
}

inline std::strong_ordering compare(ByteView left, ByteView right) noexcept {
    left = trimmed(left);
    right = trimmed(right);
    if (left.size() != right.size()) return left.size() <=> right.size();
    return std::lexicographical_compare_three_way(left.begin(), left.end(), right.begin(), right.end());
}

/// The number in exactly `size` octets, which must hold it.
Bytes padded(ByteView number, std::size_t size);
Bytes from_unsigned(std::uint64_t number);

Bytes add(ByteView left, ByteView right);
/// left is at least right.
Bytes subtract(ByteView left, ByteView right);
Bytes multiply(ByteView left, ByteView right);
/// The divisor is not zero.
Bytes quotient(ByteView number, ByteView divisor);
Bytes remainder(ByteView number, ByteView divisor);
/// The modulus is odd.
Bytes power(ByteView base, ByteView exponent, ByteView modulus);

/// The modulus is a prime that does not divide the number.
Bytes inverse(ByteView number, ByteView modulus);
/// Rounded down.
Bytes square_root(ByteView number);
/// Whether the number is a square other than 0 modulo an odd prime.
bool is_square_modulo(ByteView number, ByteView prime);

/// Safe against numbers that were made to fool a test.
bool is_prime(ByteView number);

}  // namespace pkixkey::math
