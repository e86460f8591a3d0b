// Composite keys, such as Composite ML-DSA and Composite ML-KEM: two keys under one OID.
#pragma once

#include "pkixkey/private_key.hpp"

namespace pkixkey {

/// In the order in which the key has them, which in the drafts is the ML-DSA or ML-KEM key and then the traditional
/// one.
template <class Key>
struct Halves {
    Key first, second;
};

/// Each half as a key of its own algorithm, such as id-ml-dsa-44 and id-ecPublicKey. Nothing for a key that is not
/// composite. The drafts forbid using a half by itself, so this is for inspecting them.
PKIXKEY_API std::optional<Halves<PublicKey>> halves_of(const PublicKey& key);
/// The halves are PKCS #8.
PKIXKEY_API std::optional<Halves<PrivateKey>> halves_of(const PrivateKey& key);

}  // namespace pkixkey
