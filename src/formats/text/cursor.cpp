#include "formats/text/cursor.hpp"

#include <fmt/core.h>

#include "core/ascii.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

/// What follows a less-than sign. A tag that could hold a PEM boundary or a key is left alone.
std::optional<Character> read_tag(Text& text, Offset start, Cursor::Tags tags) {
    constexpr std::size_t longest_tag = 1000;
    if (tags == Cursor::Tags::line_breaks &&
        (to_upper(text.at(start)) != 'B' || to_upper(text.at(start + 1)) != 'R' || is_letter(text.at(start + 2))))
        return std::nullopt;
    int previous = 0;
    for (Offset at = start; at - start < longest_tag;) {
        const auto [code, next] = read_escaped(text, at);
        if (at == start && !is_letter(code) && code != '/') break;
        if (code == '>' && !has_key_digits(text.part({start, at}))) return Character{soft_line_end, next};
        if (code < ' ' || code > '~' || code == '<' || code == '>' || (code == '-' && previous == '-')) break;
        previous = code;
        at = next;
    }
    return std::nullopt;
}

Character read_character(Text& text, Offset at, Cursor::Tags tags, bool keeps_hex) {
    if (text.at(at) == '\n') return {'\n', at + 1};
    if (text.at(at) == '\r')
        return {text.at(at + 1) == '\n' || text.has_at(at + 1, "\r\n") ? zero_width : '\n', at + 1};
    Character character = read_escaped(text, at, keeps_hex);
    // A line end in syslog is "#012".
    if (character.code == '#') character = read_three_digits(text, character.next, 8).value_or(character);
    if (character.code == '<') character = read_tag(text, character.next, tags).value_or(character);
    // Further rounds, for "&amp;nbsp;".
    for (std::size_t round = 0; round < most_rounds && character.code == '&'; ++round)
        character = read_entity(text, character.next).value_or(character);
    if (character.code == '\n' || character.code == '\r') character.code = soft_line_end;
    return character;
}

/// The ASCII character that stands for another, and how many of it.
std::pair<int, int> as_ascii(int code) noexcept {
    const auto within = [code](int first, int last) { return code >= first && code <= last; };
    if (code == 0 || code == 0x1a || code == soft_hyphen || code == 0x180e || within(zero_width, 0x200f) ||
        within(0x202a, 0x202e) || within(0x2060, 0x2069) || code == 0xfeff)
        return {' ', 0};
    if (code < 0x80) return {code, 1};
    if (code == 0x85 || within(0x2028, 0x2029)) return {soft_line_end, 1};
    if (code == no_break_space || code == 0x1680 || within(0x2000, 0x200a) || code == 0x202f || code == 0x205f ||
        code == 0x3000)
        return {' ', 1};
    // Word processors turn two hyphens into an en dash, three into an em dash, three dots into one character, and
    // quotes into curly ones.
    if (within(0x2010, 0x2012) || code == 0x2212) return {'-', 1};
    if (within(0x2013, 0x2014)) return {'-', code == 0x2013 ? 2 : 3};
    if (code == 0x2026) return {'.', 3};
    return {within(0x2018, 0x201f) ? '"' : not_ascii, 1};
}

}  // namespace

void Cursor::load() {
    // A flood of invisible characters counts as a space, so that no look ahead runs on for ever.
    constexpr int most_invisible = 64;
    next_ = offset_ + 1;
    copies_ = 1;
    plain_ = text_->at(offset_);
    if (is_alphanumeric(plain_) || plain_ == ' ' || plain_ == '-') return;
    next_ = offset_;
    for (int count = 0; count < most_invisible; ++count) {
        const Character character = read_character(*text_, next_, tags_, keeps_hex_);
        next_ = character.next;
        std::tie(plain_, copies_) = as_ascii(character.code);
        if (copies_ > 0) return;
    }
    copies_ = 1;
}

std::string describe_character(int character) {
    if (character >= not_ascii) return "a character outside ASCII";
    if (character < ' ' || character > '~') return fmt::format("the control character {:#04x}", character);
    return fmt::format("the character '{}'", static_cast<char>(character));
}

}  // namespace pkixkey::io
