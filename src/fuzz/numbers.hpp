// Real numbers for the supplier: moduli, groups and curves. None of them is secret, or fit for use.
#pragma once

#include "fuzz/random.hpp"
#include "math/group.hpp"

namespace pkixkey::fuzz {

/// From 1 to bound - 1.
Bytes number_below(ByteView bound, Random& random);

/// The largest number of this many bits.
Bytes bits_long(std::size_t bits);

/// A product of distinct 256-bit primes that suits the exponents 3 and 65537. It has 1024 to 4096 bits.
Bytes rsa_modulus(Random& random);

struct PrimeGroup {
    Bytes p, q, g;
};

/// One of a few groups of 1024 and 2048 bits.
const PrimeGroup& any_prime_group(Random& random);

/// Any point of the curve, compressed. It may be outside the subgroup.
Bytes curve_point(const math::Curve& curve, Random& random);
/// A point of the subgroup, in either form. It needs no base point.
Bytes group_point(const math::Group& group, Random& random);
Bytes in_either_form(const math::Curve& curve, ByteView point, Random& random);

}  // namespace pkixkey::fuzz
