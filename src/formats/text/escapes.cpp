#include "formats/text/escapes.hpp"

#include <array>

#include "core/ascii.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

constexpr int unknown = 0xfffd;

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

/// What follows a backslash in JSON, YAML, shells, Java properties, zone files and logs.
std::optional<Character> read_after_backslash(Text& text, Offset at, bool keeps_hex) {
    const int letter = text.at(at);
    if (letter == 'n' || letter == 'r' || letter == 'f' || letter == 'v') return Character{soft_line_end, at + 1};
    if (letter == 't' || letter == '_') return Character{' ', at + 1};
    if (is_space(letter)) return Character{zero_width, at};
    if (is_quote(letter) || is_one_of(letter, "/+=:-,;<>")) return Character{letter, at + 1};
    return keeps_hex && letter == 'x' ? std::nullopt : read_numbered_escape(text, at);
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

}  // namespace

Character read_escaped(Text& text, Offset at, bool keeps_hex) {
    constexpr std::size_t most_backslashes = 16;
    Character character = read_utf8(text, at);
    for (std::size_t round = 0; round < most_rounds && is_one_of(character.code, "%\\"); ++round) {
        const bool is_percent = character.code == '%';
        while (!is_percent && character.next - at < most_backslashes && text.at(character.next) == '\\')
            ++character.next;
        const std::optional<Character> meant = is_percent ? read_hex_digits(text, character.next, 2)
                                                          : read_after_backslash(text, character.next, keeps_hex);
        if (!meant) break;
        character = *meant;
    }
    return character;
}

std::optional<Character> read_hex_digits(Text& text, Offset at, std::size_t count) {
    int code = 0;
    for (std::size_t index = 0; index < count; ++index) {
        const int digit = hex_value(text.at(at + index));
        if (digit < 0) return std::nullopt;
        code = code << 4 | digit;
    }
    return Character{code, at + count};
}

std::optional<Character> read_three_digits(Text& text, Offset at, int base) {
    if (text.at(at) != '0' || !is_digit(text.at(at + 1)) || !is_digit(text.at(at + 2))) return std::nullopt;
    const int code = (text.at(at + 1) - '0') * base + (text.at(at + 2) - '0');
    return is_space(code) || code == '"' || code == ';' ? std::optional(Character{code, at + 3}) : std::nullopt;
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

}  // namespace pkixkey::io
