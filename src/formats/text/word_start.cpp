#include "formats/text/word_start.hpp"

#include "formats/text/cursor.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

/// A cursor leaves these escapes alone, since their signs mostly mean themselves. No key starts like the rest of one.
Offset after_doubtful_escape(Text& text, char sign, Offset at) {
    constexpr std::size_t longest_colour = 3;
    if (sign == '`') return text.at(at) == 'n' ? at + 1 : at;                              // PowerShell
    if (sign == '=') return text.has_at(at, "3D") || text.has_at(at, "0A") ? at + 2 : at;  // quoted-printable mail
    if (sign != '[' && sign != ';') return at;
    // A terminal's colour, such as ESC [1;32m.
    Offset end = at;
    while (end - at < longest_colour && is_digit(text.at(end))) ++end;
    return text.at(end) == 'm' ? end + 1 : at;
}

bool is_sign(int character) noexcept {
    return character == '\\' || character == '%' || character == '#';
}

}  // namespace

std::optional<Offset> word_start(Text& text, Offset at, Offset taken_until) {
    constexpr std::size_t longest_escape = 7;
    const std::string_view before = text.before(at, longest_escape);
    const bool follows_word = !before.empty() && is_alphanumeric(before.back()) && at > taken_until;
    std::size_t sign = before.size() - 1;
    while (sign != std::string_view::npos && !is_sign(before[sign])) --sign;
    if (sign != std::string_view::npos && (follows_word || sign + 1 == before.size())) {
        Cursor escape(text, at - before.size() + sign);
        const bool is_separator = !is_alphanumeric(escape.here());
        escape.advance();
        if (is_separator && escape.offset() >= at) return escape.offset();
    }
    if (follows_word || is_sign(text.at(at))) return std::nullopt;
    return before.empty() ? at : after_doubtful_escape(text, before.back(), at);
}

}  // namespace pkixkey::io
