// The one number that lists of leaked keys go by. All keys that one secret operates have it in common, or nearly all.
#pragma once

#include "rules/facts.hpp"

namespace pkixkey {

/// The n of RSA, the x of an EC point, or the y of DSA and DH, without leading zeros. Of any other key, its octets; an
/// Edwards or Montgomery key loses its leading zeros too. `key` is the subjectPublicKey of a key that has passed.
ByteView listed_number_of(ByteView key, const Facts& facts) noexcept;

bool is_rsa_key(const Facts& facts) noexcept;
bool is_group_key(const Facts& facts) noexcept;

}  // namespace pkixkey
