// DSA and ECDSA signature values. Their form and range are checked, never their truth.
#pragma once

#include "rules/facts.hpp"

namespace pkixkey {

/// ECDSA-Signature or one of its alternatives. `group` is null where the curve is unknown.
void check_ecdsa_value(const codec::Node& value, const math::Group* group, Report& report);

/// `parameters` are the signer's Dss-Parms, if they are known.
void check_dsa_value(const codec::Node& value, const codec::Node* parameters, Report& report);

}  // namespace pkixkey
