// Distinguished names, as far as they say who issued what.
#pragma once

#include <string>

#include "der/outline.hpp"
#include "rules/facts.hpp"

namespace pkixkey {

/// Equal for two names that differ only in their string types, the case of ASCII letters, outer spaces and the length
/// of a run of spaces. It is never empty.
std::u32string comparable_name(const der::Outline& name);

/// The comparable subject of the certificate that holds a key; empty for a key from anywhere else.
std::u32string subject_of(const codec::Node& key);

/// Warns if Options::issuer is the key of a certificate whose subject is not the issuer that this signed part names.
void check_issuer_name(const codec::Node& tbs, Report& report);

/// For the signed part of a certificate whose key has inherited from Options::issuer.
void check_inherits_from_issuer(const codec::Node& tbs, const Facts& facts, Report& report);

}  // namespace pkixkey
