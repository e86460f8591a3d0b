// Each half of a composite key or signature meets the rules of its own family, and those of the drafts on top.
#pragma once

#include "rules/composite/halves.hpp"

namespace pkixkey::composite {

/// `string` is the subjectPublicKey or the privateKey. Gives whether both halves are sound.
bool check_key(const codec::Node& string, const codec::Object& algorithm, Whole whole, Report& report);

/// For KeyFamily::check_signature_octets.
void check_signature(const codec::Object& algorithm, const codec::Node& bits, const Facts* signer, Report& report);

}  // namespace pkixkey::composite
