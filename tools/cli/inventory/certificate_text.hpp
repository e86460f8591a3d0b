// The subject and the end of a certificate as text. The certificate may have been refused.
#pragma once

#include "pkixkey/tree.hpp"

namespace pkixkey::cli::inventory {

/// As in RFC 4514, and so in UTF-8 without control characters.
std::string subject_text(const Tree& certificate);
/// As 2036-01-01T00:00:00Z; empty unless it is a sound date.
std::string not_after_text(const Tree& certificate);

}  // namespace pkixkey::cli::inventory
