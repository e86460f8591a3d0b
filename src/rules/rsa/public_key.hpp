// RSA public keys.
#pragma once

#include "rules/facts.hpp"

namespace pkixkey {

/// The modulus and the public exponent of `key`. Gives whether they are an RSA key at all, be it weak or unwanted.
/// It sets Facts::bits.
bool check_rsa_key(const codec::Node& key, Facts& facts, Report& report);

/// An RSAPublicKey that stands alone.
void check_bare_rsa_key(const codec::Node& key, Facts& facts, Report& report);

}  // namespace pkixkey
