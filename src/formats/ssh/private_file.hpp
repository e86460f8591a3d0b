// OpenSSH's private key file, without a passphrase: PROTOCOL.key.
#pragma once

#include "formats/notation.hpp"

namespace pkixkey::io {

/// The octets of the file for PKCS #8 that has passed. It takes the comment and the check numbers from `old`, if that
/// is such a file. Nothing if OpenSSH has no such key.
std::optional<SecretBytes> ssh_private_octets(const Value& key, ByteView old);

/// The text that ssh-keygen writes for those octets.
SecretBytes ssh_private_text(ByteView octets);

}  // namespace pkixkey::io
