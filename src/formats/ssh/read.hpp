// From OpenSSH's keys to DER.
#pragma once

#include "formats/notation.hpp"

namespace pkixkey::io {

/// For a public line, for the octets that its base64 stands for, and for those of a private key file.
Translation translate_ssh(ByteView input, const Options& options);
/// The same as Notation::bare_key. Of a private key that cannot be read, it gives the public half.
SecretBytes bare_ssh_key(ByteView input);

/// What a private key file has besides its key.
struct SshPrivateExtras {
    ByteView check, comment;
};

/// For a file that translate_ssh() has taken.
SshPrivateExtras ssh_private_extras(ByteView file);

}  // namespace pkixkey::io
