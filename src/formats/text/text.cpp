#include "formats/text/text.hpp"

#include <fmt/core.h>

#include <array>
#include <bit>
#include <cstring>

#include "core/ascii.hpp"
#include "core/attributes.h"

namespace pkixkey::io {
namespace {

constexpr int no_break_space = 0xa0, soft_hyphen = 0xad, zero_width = 0x200b, unknown = 0xfffd;

/// A character, and how far ahead the next one starts.
struct Character {
    int code;
    std::size_t next;
};

Character read_utf8(Stream& file, std::size_t at) {
    const int lead = file.at(at);
    if (lead < 0x80) return {lead, at + 1};
    // What is not UTF-8 is in a code page. The Windows and ISO ones agree on these two.
    const Character alone{lead == no_break_space || lead == soft_hyphen ? lead : unknown, at + 1};
    if (lead < 0xc2 || lead > 0xef) return alone;
    const std::size_t size = lead < 0xe0 ? 2 : 3;
    int code = lead & (size == 2 ? 0x1f : 0x0f);
    for (std::size_t i = 1; i < size; ++i) {
        const int octet = file.at(at + i);
        if ((octet & 0xc0) != 0x80) return alone;
        code = code << 6 | (octet & 0x3f);
    }
    return code < 0x80 ? alone : Character{code, at + size};
}

std::optional<Character> read_hex_digits(Stream& file, std::size_t at, std::size_t count) {
    int code = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const int digit = hex_value(file.at(at + i));
        if (digit < 0) return std::nullopt;
        code = code << 4 | digit;
    }
    return Character{code, at + count};
}

/// The escapes of JSON, YAML, shells, Java properties and URLs.
Character read_escaped(Stream& file, std::size_t at) {
    if (file.at(at) == '%') return read_hex_digits(file, at + 1, 2).value_or(Character{'%', at + 1});
    if (file.at(at) != '\\') return read_utf8(file, at);
    // Each further round of quoting doubles the backslashes.
    constexpr std::size_t most_backslashes = 16;
    std::size_t after = at + 1;
    while (after - at < most_backslashes && file.at(after) == '\\') ++after;
    const int letter = file.at(after);
    const Character backslash{'\\', after};
    if (letter == 'n' || letter == 'r' || letter == 'f' || letter == 'v') return {Text::soft_line_end, after + 1};
    if (letter == 't' || letter == '_') return {' ', after + 1};
    if (letter == 'u') return read_hex_digits(file, after + 1, 4).value_or(backslash);
    if (is_space(letter)) return {zero_width, after};
    const bool stands_for_itself =
        is_quote(letter) || std::string_view("/+=:-,").find(static_cast<char>(letter)) != std::string_view::npos;
    return stands_for_itself ? Character{letter, after + 1} : backslash;
}

int entity_code(std::string_view name) noexcept {
    static constexpr std::array<std::pair<std::string_view, int>, 15> named{{{"nbsp", ' '},
                                                                             {"ensp", ' '},
                                                                             {"emsp", ' '},
                                                                             {"thinsp", ' '},
                                                                             {"Tab", ' '},
                                                                             {"NewLine", '\n'},
                                                                             {"shy", zero_width},
                                                                             {"zwnj", zero_width},
                                                                             {"zwj", zero_width},
                                                                             {"ZeroWidthSpace", zero_width},
                                                                             {"plus", '+'},
                                                                             {"sol", '/'},
                                                                             {"equals", '='},
                                                                             {"quot", '"'},
                                                                             {"amp", '&'}}};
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

/// What follows an ampersand.
std::optional<Character> read_entity(Stream& file, std::size_t at) {
    std::array<char, 16> name{};
    for (std::size_t size = 0; size < name.size(); ++size) {
        const Character character = read_escaped(file, at);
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

/// What follows a less-than sign. A tag that could hold a PEM marker is left alone.
std::optional<Character> read_tag(Stream& file, std::size_t at) {
    constexpr std::size_t longest_tag = 1000;
    int previous = 0;
    for (std::size_t size = 0; size < longest_tag; ++size) {
        const auto [code, next] = read_escaped(file, at);
        if (size == 0 && !is_letter(code) && code != '/') break;
        if (code == '>') return Character{Text::soft_line_end, next};
        if (code < ' ' || code > '~' || code == '<' || (code == '-' && previous == '-')) break;
        previous = code;
        at = next;
    }
    return std::nullopt;
}

Character read_character(Stream& file) {
    if (file.at(0) == '\n') return {'\n', 1};
    if (file.at(0) == '\r')
        return {file.at(1) == '\n' || (file.at(1) == '\r' && file.at(2) == '\n') ? zero_width : '\n', 1};
    Character character = read_escaped(file, 0);
    if (character.code == '<') character = read_tag(file, character.next).value_or(character);
    // Twice, for "&amp;nbsp;".
    for (int round = 0; round < 2 && character.code == '&'; ++round)
        character = read_entity(file, character.next).value_or(character);
    if (character.code == '\n' || character.code == '\r') character.code = Text::soft_line_end;
    return character;
}

/// Writes at most three octets.
std::uint8_t* put_plain(int code, std::uint8_t* out) noexcept {
    const auto within = [code](int first, int last) { return code >= first && code <= last; };
    const auto put = [out](std::size_t count, int plain) {
        return std::fill_n(out, count, static_cast<std::uint8_t>(plain));
    };
    // Without its NULs, UTF-16 that was appended to a narrow file can be read too.
    if (code == 0 || code == 0x1a || code == soft_hyphen || code == 0x180e || within(zero_width, 0x200f) ||
        within(0x202a, 0x202e) || within(0x2060, 0x2069) || code == 0xfeff)
        return out;
    if (code < 0x80) return put(1, code);
    if (code == 0x85 || within(0x2028, 0x2029)) return put(1, Text::soft_line_end);
    if (code == no_break_space || code == 0x1680 || within(0x2000, 0x200a) || code == 0x202f || code == 0x205f ||
        code == 0x3000)
        return put(1, ' ');
    // Word processors turn two hyphens into an en dash, three into an em dash, and quotes into curly ones.
    if (within(0x2010, 0x2012) || code == 0x2212) return put(1, '-');
    if (within(0x2013, 0x2014)) return put(code == 0x2013 ? 2 : 3, '-');
    return put(1, within(0x2018, 0x201f) ? '"' : Text::not_ascii);
}

/// Not zero for an octet that may stand for something else. It takes one octet, or a vector of them.
template <class Octets>
auto special_in(Octets c) noexcept {
    return (c == 0) | (c >= 0x80) | (c == '\\') | (c == '%') | (c == '&') | (c == '<') | (c == '\r') | (c == 0x1a);
}

ByteView::iterator first_special(ByteView text) noexcept {
    using Run = std::uint8_t PKIXKEY_VECTOR(16);
    for (Run run; text.size() >= sizeof run; text = text.subspan(sizeof run)) {
        std::memcpy(&run, text.data(), sizeof run);
        const auto [left, right] = std::bit_cast<std::array<std::uint64_t, 2>>(special_in(run));
        if ((left | right) != 0) break;
    }
    return std::find_if(text.begin(), text.end(), special_in<std::uint8_t>);
}

std::size_t read_plain(Stream& file, std::span<std::uint8_t> room) {
    std::uint8_t* out = room.data();
    const std::uint8_t* const last = out + room.size() - 3;
    while (out < last) {
        // It waits for the file only when it has nothing to give.
        const ByteView bytes = at_most(file.peek(out == room.data() ? 1 : 0), static_cast<std::size_t>(last - out));
        if (bytes.empty()) break;
        const auto special = first_special(bytes);
        out = std::copy(bytes.begin(), special, out);
        file.skip(static_cast<std::size_t>(special - bytes.begin()));
        if (special == bytes.end()) continue;
        const Character character = read_character(file);
        file.skip(character.next);
        out = put_plain(character.code, out);
    }
    return static_cast<std::size_t>(out - room.data());
}

}  // namespace

Text::Text(Stream& file, std::size_t first_line)
    : plain_([&file](std::span<std::uint8_t> room) { return read_plain(file, room); }), line_(first_line) {}

std::string describe_character(int character) {
    if (character >= Text::not_ascii) return "a character outside ASCII";
    if (character < ' ' || character > '~') return fmt::format("the control character {:#04x}", character);
    return fmt::format("the character '{}'", static_cast<char>(character));
}

}  // namespace pkixkey::io
