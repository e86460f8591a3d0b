// SubjectPublicKeyInfo. The types that the schema gives a key's parameters and value decide which rules apply.
#pragma once

#include "rules/facts.hpp"

namespace pkixkey {

void check_public_key(const codec::Node& key, Facts& facts, Report& report);

}  // namespace pkixkey
