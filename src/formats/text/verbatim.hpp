// Helpers for text that is held whole and read as it stands, such as a JWK or a line of OpenSSH.
#pragma once

#include <optional>

#include "core/ascii.hpp"
#include "core/rule.hpp"
#include "formats/text/stream.hpp"

namespace pkixkey::io {

inline constexpr Rule text_limit_rule{"limit.text", Severity::error, "pkixkey limits",
                                      "The search of a text, and each key in it, stay within their limits."};

inline bool has_part(std::string_view text, std::string_view part) noexcept {
    return text.find(part) != std::string_view::npos;
}

/// It takes Text::end too.
constexpr bool is_one_of(int character, std::string_view list) noexcept {
    return character > 0 && character <= 0xff && list.find(static_cast<char>(character)) != std::string_view::npos;
}

/// The characters of both alphabets of base64.
constexpr bool is_base64_digit(int c) noexcept {
    return is_alphanumeric(c) || c == '+' || c == '/' || c == '-' || c == '_';
}

/// The number of such characters at the start of a text.
std::size_t count_base64_digits(std::string_view text) noexcept;

/// Whether a text has a word of base64 that is long enough for a key. Code and manuals that speak of keys have none.
bool has_key_digits(std::string_view text) noexcept;

/// The octets of the white space character at the start of a text, or 0. A no-break space counts, and so does what
/// cannot be seen: a zero-width space, a byte-order mark, NUL and ^Z.
std::size_t blank_size(std::string_view text) noexcept;
/// Without such characters at its start, and without ASCII's at its end.
std::string_view without_blanks(std::string_view text) noexcept;

/// Base64 in either alphabet, with any white space and padding. Nothing if it has another character, or ends within an
/// octet.
std::optional<SecretBytes> decode_base64(std::string_view digits);

/// A word from the input, for a message: in quotes, or left out if it is long enough to be a secret.
std::string shown_word(std::string_view word);

}  // namespace pkixkey::io
