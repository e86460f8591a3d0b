// Composite keys and their signatures.
#pragma once

#include "fuzz/families.hpp"

namespace pkixkey::fuzz {

std::unique_ptr<Supplier> make_composite_supplier(Generation& generation);

/// An RSAPrivateKey of two primes whose modulus has exactly this many bits. It is not fit for real use.
codec::Draft rsa_key_of_size(std::size_t bits, Random& random);

extern const Mutations composite_mutations;

}  // namespace pkixkey::fuzz
