// The outlines that only a key, a certificate or a request has. No label and no other type takes such an object out of
// the checks.
#pragma once

#include "rules/object_types.hpp"
#include "rules/type_outlines.hpp"

namespace pkixkey {

bool is_plainly_spki(const Clues& clues);
/// Two INTEGERs that can be a modulus and an exponent, and whose sizes no signature has.
bool is_plainly_rsa_public_key(const Clues& clues);
bool is_plainly_rsa_private_key(const Clues& clues);
bool is_plainly_dsa_private_key(const Clues& clues);
bool is_plainly_ec_private_key(const Clues& clues);
bool is_plainly_pkcs8(const Clues& clues);
bool is_plainly_encrypted_pkcs8(const Clues& clues);
bool is_plainly_certificate(const Clues& clues);
bool is_plainly_request(const Clues& clues);

/// The type of the key, certificate or request that an object plainly is; null for anything else.
const ObjectType* plain_key_type(const Clues& clues) noexcept;

enum class Sought { any_key, private_key };

/// The type of the first such object in a row of elements, at any depth and also inside strings; null if there is none.
const ObjectType* key_among(ByteView elements, Sought sought) noexcept;

}  // namespace pkixkey
