// The value of an RSA signature. Its length and range are checked, never its truth.
#pragma once

#include "rules/facts.hpp"

namespace pkixkey {

/// For KeyFamily::check_signature_octets. Nothing can be said without the signer.
void check_rsa_signature(const codec::Object& algorithm, const codec::Node& bits, const Facts* signer, Report& report);

}  // namespace pkixkey
