// File names and bytes from the input are anyone's choice, so they are escaped wherever they are printed.
#pragma once

#include "output.hpp"

namespace pkixkey::cli {

/// For a terminal: controls, and octets that are not UTF-8, become \xNN.
void append_printable(Buffer& out, std::string_view text);

/// A JSON string. An octet that is not UTF-8 becomes U+FFFD.
void append_json(Buffer& out, std::string_view text);

/// A JSON string, or null for an empty text.
void append_json_or_null(Buffer& out, std::string_view text);

void append_hex(Buffer& out, ByteView bytes);

}  // namespace pkixkey::cli
