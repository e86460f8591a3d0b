// The one way to write an EC key, by which its other forms are recognised.
#pragma once

#include "rules/key_family.hpp"

namespace pkixkey {

/// The ECParameters of Facts::domain. A curve without a name has version 1, coefficients of full length, an
/// uncompressed base point and its cofactor, and neither seed nor hash.
codec::Draft canonical_curve(const Facts& facts);

/// For KeyFamily::canonical.
std::optional<codec::Draft> canonical_ec_key(const codec::Node& key, const Facts& facts);

/// For KeyFamily::related_keys. The negated scalar gives the negated point, and both agree on the same secrets.
std::vector<RelatedKey> negated_ec_key(const codec::Node& key, const Facts& facts);

}  // namespace pkixkey
