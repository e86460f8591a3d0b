// The escapes of programs, URLs, logs and HTML, one character at a time.
#pragma once

#include <optional>

#include "formats/text/text.hpp"

namespace pkixkey::io {

/// Stands for a line end that is escaped or is markup. One of the file itself is '\n'.
inline constexpr int soft_line_end = '\v';
inline constexpr int no_break_space = 0xa0, soft_hyphen = 0xad, zero_width = 0x200b;
/// How often a character may have been escaped.
inline constexpr std::size_t most_rounds = 4;

/// A character of Unicode, and the offset of the next one.
struct Character {
    int code;
    Offset next;
};

/// The character of UTF-8, or of the escape that starts with a backslash or a percent sign. A further round of quoting
/// doubles the backslashes, or escapes the sign: "%250A", "\x5Cn". With `keeps_hex`, "\x0a" is no escape.
Character read_escaped(Text& text, Offset at, bool keeps_hex = false);
/// The character of a "%2B" or "\u002B" whose hex digits start at an offset.
std::optional<Character> read_hex_digits(Text& text, Offset at, std::size_t count);
/// White space, a quote or a semicolon as three digits. They are decimal in zone files (RFC 1035 5.1), else octal.
std::optional<Character> read_three_digits(Text& text, Offset at, int base);
/// The character of a "\u0022", "\x22" or "\042", from after its backslash.
std::optional<Character> read_numbered_escape(Text& text, Offset at);
/// The character of an HTML entity, from after its ampersand.
std::optional<Character> read_entity(Text& text, Offset at);

}  // namespace pkixkey::io
