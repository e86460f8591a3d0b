// Multiples of a base point by secret scalars.
#pragma once

#include "math/curve.hpp"

namespace pkixkey::math {

class SecretMultiplier {
public:
    virtual ~SecretMultiplier() = default;

    /// The product, uncompressed. The scalar is above zero and below the order, and has the order's length.
    virtual Bytes times_base(ByteView scalar) const = 0;
};

/// A sound domain over a prime field or in a polynomial basis.
struct DomainNumbers {
    FieldSpec::Kind kind;
    ByteView modulus, a, b, base, order, cofactor;
};

/// Some systems build libcrypto without them.
bool libcrypto_has_binary_fields() noexcept;

std::unique_ptr<const SecretMultiplier> libcrypto_multiplier(const DomainNumbers& domain);

}  // namespace pkixkey::math
