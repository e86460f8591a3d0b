// What `fingerprint` and `match` say about objects that give them no key.
#pragma once

#include "findings.hpp"
#include "pkixkey/identity.hpp"

namespace pkixkey::cli {

/// Whether a result only says that its object is no key, as a CRL is, or the EC parameters before a key.
bool says_no_key(std::span<const Finding> findings) noexcept;

/// Prints findings to standard error, after all that is waiting for standard output.
void report_findings(const Origin& origin, std::span<const Finding> findings);
void report_no_key(const std::string& file);

/// Prints the note `input.assumed` on standard error, since the key may not be the one that is meant.
void report_assumptions(const Origin& origin, std::span<const Note> notes);

}  // namespace pkixkey::cli
