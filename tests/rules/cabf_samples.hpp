#pragma once

#include "fuzz/numbers.hpp"
#include "rules/samples.hpp"

namespace samples {

/// An RSAPublicKey that passes the thorough tests.
inline Bytes hard_rsa_key(std::size_t bits, const Bytes& exponent = test_der::integer(65537)) {
    pkixkey::fuzz::Random random(bits);
    return test_der::sequence({test_der::natural(pkixkey::fuzz::product_of_primes(bits, random)), exponent});
}

/// A P-256 key that does too.
inline Bytes hard_ec_key() {
    return ec_key(named(), point(70000));
}

}  // namespace samples
