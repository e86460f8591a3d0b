// How `show --hex` prints the octets of an object.
#pragma once

#include <span>

#include "buffer.hpp"
#include "pkixkey/octets.hpp"

namespace pkixkey::cli {

/// Three columns: the offset, the octets, and the schema's name. A '!' marks the rows that are faulty.
void append_hex_rows(Buffer& out, std::span<const OctetRow> rows, bool shows_secrets);

/// The member `octets`.
void append_json_hex_rows(Buffer& out, std::span<const OctetRow> rows, bool shows_secrets);

}  // namespace pkixkey::cli
