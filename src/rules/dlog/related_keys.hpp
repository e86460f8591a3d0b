// The keys that share their secret with a DSA or Diffie-Hellman key, for KeyFamily::related_keys.
#pragma once

#include "rules/key_family.hpp"

namespace pkixkey {

/// y, its inverse and their negatives, each as a key of DSA, of X9.42 and of PKCS #3.
std::vector<RelatedKey> related_group_keys(const codec::Node& key, const Facts& facts);

}  // namespace pkixkey
