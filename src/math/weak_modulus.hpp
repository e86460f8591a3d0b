// Ways in which an RSA modulus gives its factors away. It is odd and above 1.
#pragma once

#include "pkixkey/bytes.hpp"

namespace pkixkey::math {

inline constexpr unsigned small_factor_bound = 1U << 16;

/// The least prime below that bound which divides the modulus and is not the modulus itself; 0 if there is none.
unsigned small_factor(ByteView modulus);

/// The least k above 1 for which the modulus is a k-th power; 0 if there is none. It has no factor below 512.
unsigned power_exponent(ByteView modulus);

/// Whether the modulus is a^2 - b^2 for one of the first `rounds` numbers a above its square root.
bool falls_to_fermat(ByteView modulus, unsigned rounds);

/// Whether the modulus is a power of 65537 modulo the product of the primes up to 167, as all keys from Infineon's
/// RSALib are (CVE-2017-15361).
bool has_roca_fingerprint(ByteView modulus);

/// Whether its octets repeat, or are so uneven, as in fewer than one in 10^10 products of random primes.
bool has_pattern(ByteView modulus);

/// Whether Wiener's method finds the private exponent, which it does if that is below about the fourth root of the
/// modulus. It costs nothing unless the public exponent is long.
bool falls_to_wiener(ByteView modulus, ByteView exponent);

}  // namespace pkixkey::math
