// Keys as OpenSSH writes them.
#pragma once

#include "formats/key_numbers.hpp"

namespace pkixkey::io {

/// Appends a string of RFC 4251 5.
void put_ssh_string(ByteView contents, WipedBytes& blob);

/// The name of the key's type and then its fields: those of a private key if the numbers have secrets. Nothing if
/// OpenSSH has no such key, as for RSA with more than two primes.
std::optional<WipedBytes> openssh_fields(const KeyNumbers& key);

/// What the base64 of a public line stands for, and what `ssh-keygen -l` hashes. Nothing if OpenSSH has no such key.
std::optional<Bytes> openssh_blob(const PublicKey& key);

}  // namespace pkixkey::io
