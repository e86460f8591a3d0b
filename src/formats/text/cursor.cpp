#include "formats/text/cursor.hpp"

#include <fmt/core.h>

#include <array>

#include "core/ascii.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

constexpr int no_break_space = 0xa0, soft_hyphen = 0xad, zero_width = 0x200b, unknown = 0xfffd;
/// How often a character may have been escaped.
constexpr std::size_t most_rounds = 4;

Character read_utf8(Text& text, Offset at) {
    const int lead = text.at(at);
    if (lead < 0x80) return {lead, at + 1};
    // What is not UTF-8 is in a code page. The Windows and ISO ones agree on these two.
    const Character alone{lead == no_break_space || lead == soft_hyphen ? lead : unknown, at + 1};
    if (lead < 0xc2 || lead > 0xef) return alone;
    const std::size_t size = lead < 0xe0 ? 2 : 3;
    int code = lead & (size == 2 ? 0x1f : 0x0f);
    for (std::size_t i = 1; i < size; ++i) {
        const int octet = text.at(at + i);
        if ((octet & 0xc0) != 0x80) return alone;
        code = code << 6 | (octet & 0x3f);
    }
    return code < 0x80 ? alone : Character{code, at + size};
}

/// White space, a quote or a semicolon as three digits. They are decimal in zone files (RFC 1035 5.1), else octal.
std::optional<Character> read_three_digits(Text& text, Offset at, int base) {
    if (text.at(at) != '0' || !is_digit(text.at(at + 1)) || !is_digit(text.at(at + 2))) return std::nullopt;
    const int code = (text.at(at + 1) - '0') * base + (text.at(at + 2) - '0');
    return is_space(code) || code == '"' || code == ';' ? std::optional(Character{code, at + 3}) : std::nullopt;
}

/// What follows a backslash in JSON, YAML, shells, Java properties, zone files and logs.
std::optional<Character> read_backslashed(Text& text, Offset at, bool keeps_hex) {
    const int letter = text.at(at);
    if (letter == 'n' || letter == 'r' || letter == 'f' || letter == 'v') return Character{soft_line_end, at + 1};
    if (letter == 't' || letter == '_') return Character{' ', at + 1};
    if (is_space(letter)) return Character{zero_width, at};
    if (is_quote(letter) || is_one_of(letter, "/+=:-,;<>")) return Character{letter, at + 1};
    return keeps_hex && letter == 'x' ? std::nullopt : read_numbered_escape(text, at);
}

/// Each further round of quoting doubles the backslashes, or escapes the sign that starts an escape: "%250A", "\x5Cn".
Character read_escaped(Text& text, Offset at, bool keeps_hex = false) {
    constexpr std::size_t most_backslashes = 16;
    Character character = read_utf8(text, at);
    for (std::size_t round = 0; round < most_rounds && is_one_of(character.code, "%\\"); ++round) {
        const bool is_percent = character.code == '%';
        while (!is_percent && character.next - at < most_backslashes && text.at(character.next) == '\\')
            ++character.next;
        const std::optional<Character> meant =
            is_percent ? read_hex_digits(text, character.next, 2) : read_backslashed(text, character.next, keeps_hex);
        if (!meant) break;
        character = *meant;
    }
    return character;
}

int entity_code(std::string_view name) noexcept {
    static constexpr std::pair<std::string_view, int> named[] = {
        {"nbsp", ' '},       {"ensp", ' '},
        {"emsp", ' '},       {"thinsp", ' '},
        {"Tab", ' '},        {"NewLine", '\n'},
        {"shy", zero_width}, {"zwnj", zero_width},
        {"zwj", zero_width}, {"ZeroWidthSpace", zero_width},
        {"plus", '+'},       {"sol", '/'},
        {"equals", '='},     {"quot", '"'},
        {"apos", '\''},      {"lt", '<'},
        {"gt", '>'},         {"amp", '&'},
    };
    for (const auto& [known, code] : named)
        if (known == name) return code;
    if (name.size() < 2 || name.size() > 8 || name[0] != '#') return -1;
    const int base = to_upper(name[1]) == 'X' ? 16 : 10;
    int code = 0;
    for (const char digit : name.substr(base == 16 ? 2 : 1)) {
        if (hex_value(digit) < 0 || hex_value(digit) >= base) return -1;
        code = code * base + hex_value(digit);
    }
    return code;
}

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

std::optional<Character> read_hex_digits(Text& text, Offset at, std::size_t count) {
    int code = 0;
    for (std::size_t index = 0; index < count; ++index) {
        const int digit = hex_value(text.at(at + index));
        if (digit < 0) return std::nullopt;
        code = code << 4 | digit;
    }
    return Character{code, at + count};
}

std::optional<Character> read_numbered_escape(Text& text, Offset at) {
    if (text.at(at) == 'u') return read_hex_digits(text, at + 1, 4);
    if (text.at(at) == 'x') {
        // Nothing escapes a letter or a digit in this way, unless it writes all octets in hex.
        const std::optional<Character> character = read_hex_digits(text, at + 1, 2);
        return character && is_alphanumeric(character->code) ? std::nullopt : character;
    }
    const std::optional<Character> decimal = read_three_digits(text, at, 10);
    return decimal ? decimal : read_three_digits(text, at, 8);
}

std::optional<Character> read_entity(Text& text, Offset at) {
    std::array<char, 16> name{};
    for (std::size_t size = 0; size < name.size(); ++size) {
        const Character character = read_escaped(text, at);
        at = character.next;
        if (character.code == ';') {
            const int code = entity_code({name.data(), size});
            return code < 0 ? std::nullopt : std::optional(Character{code, at});
        }
        if (!is_alphanumeric(character.code) && character.code != '#') break;
        name[size] = static_cast<char>(character.code);
    }
    return std::nullopt;
}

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
