// From OpenSSH's keys to DER.
#pragma once

#include "formats/notation.hpp"

namespace pkixkey::io {

/// For a public line, for the octets that its base64 stands for, and for those of a private key file.
Translation translate_ssh(ByteView input, const Options& options);
/// The same as Notation::bare_key. Of a private key that cannot be read, it gives the public half.
SecretBytes bare_ssh_key(ByteView input);

}  // namespace pkixkey::io
