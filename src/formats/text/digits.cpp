#include "formats/text/digits.hpp"

#include <array>

#include "core/ascii.hpp"
#include "formats/file_finding.hpp"
#include "formats/text/cursor.hpp"

namespace pkixkey::io {
namespace {

constexpr Rule bad_base64{"input.base64", Severity::error, "RFC 4648 4",
                          "Base64 text holds only its digits, white space and final padding, and ends on an octet."};
constexpr Rule bad_hex{"input.hex", Severity::error, "RFC 4648 8",
                       "Hex text holds only pairs of digits, separators and prefixes."};

constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
constexpr std::uint8_t blank = 64, padding = 65, other = 66;

using Table = std::array<std::uint8_t, 256>;

constexpr Table make_table(Base64::Dialect dialect) {
    Table table{};
    for (int c = 0; c < 256; ++c) {
        const bool is_blank = is_space(c) || (dialect == Base64::Dialect::bare && is_quote(c));
        table[static_cast<std::size_t>(c)] = is_blank ? blank : c == '=' ? padding : other;
    }
    for (std::uint8_t value = 0; value < 64; ++value) table[static_cast<std::size_t>(alphabet[value])] = value;
    if (dialect != Base64::Dialect::pem) table['-'] = 62, table['_'] = 63;
    return table;
}

constexpr Table pem_table = make_table(Base64::Dialect::pem), either_table = make_table(Base64::Dialect::either),
                bare_table = make_table(Base64::Dialect::bare);

constexpr std::uint32_t no_digit = std::uint32_t{1} << 31;

/// The value of each digit, shifted to each of the four places of a group.
constexpr auto placed_digits(const Table& table) {
    std::array<std::array<std::uint32_t, 256>, 4> places{};
    for (std::size_t place = 0; place < places.size(); ++place)
        for (std::size_t c = 0; c < table.size(); ++c)
            places[place][c] = table[c] < blank ? std::uint32_t{table[c]} << (18 - 6 * place) : no_digit;
    return places;
}

constexpr auto pem_places = placed_digits(pem_table), either_places = placed_digits(either_table);

bool is_hex_separator(int c) noexcept {
    return is_space(c) || is_quote(c) ||
           std::string_view(":,;-_.\\{}[]()").find(static_cast<char>(c)) != std::string_view::npos;
}

}  // namespace

extern const RuleList digits_rules{&bad_base64, &bad_hex};

std::size_t Base64::feed(ByteView text, std::uint8_t*& out) noexcept {
    const Table& table = dialect_ == Dialect::pem ? pem_table : dialect_ == Dialect::either ? either_table : bare_table;
    const auto& places = dialect_ == Dialect::pem ? pem_places : either_places;
    std::uint8_t* to = out;
    std::size_t at = 0;
    for (;; ++at) {
        if (bit_count_ == 0 && !padded_) {
            for (; at + 4 <= text.size(); at += 4, to += 3) {
                const std::uint32_t group =
                    places[0][text[at]] | places[1][text[at + 1]] | places[2][text[at + 2]] | places[3][text[at + 3]];
                if (group >= no_digit) break;
                to[0] = static_cast<std::uint8_t>(group >> 16);
                to[1] = static_cast<std::uint8_t>(group >> 8);
                to[2] = static_cast<std::uint8_t>(group);
            }
        }
        if (at == text.size() || !take(table[text[at]], to)) break;
    }
    out = to;
    return at;
}

bool Base64::take(std::uint8_t value, std::uint8_t*& out) noexcept {
    if (value == blank) return true;
    if (value == other) return false;
    if (value == padding) {
        if (bit_count_ == 6) return false;
        bit_count_ = 0;
        padded_ = dialect_ != Dialect::bare;
        return true;
    }
    if (padded_) return false;
    bits_ = bits_ << 6 | value;
    bit_count_ += 6;
    if (bit_count_ >= 8) {
        bit_count_ -= 8;
        *out++ = static_cast<std::uint8_t>(bits_ >> bit_count_);
    }
    return true;
}

Finding Base64::fault_at(int character, std::size_t line) const {
    if (character == Text::end || character == '=')
        return fault(
            bad_base64,
            "the base64 stops in the middle of an octet on line {}: a character was lost or added; copy the text again",
            line);
    if (pem_table[static_cast<std::size_t>(character)] < blank)
        return fault(bad_base64,
                     "the base64 goes on after its '=' on line {}, but padding must come last; copy the text again",
                     line);
    return fault(bad_base64, "line {} has {}, which is not base64; copy the text again", line,
                 describe_character(character));
}

std::size_t Hex::feed(ByteView text, std::uint8_t*& out) noexcept {
    std::size_t at = 0;
    while (at < text.size() && take(text[at], out)) previous_ = text[at++];
    return at;
}

bool Hex::take(int character, std::uint8_t*& out) noexcept {
    const bool is_halfway = group_size_ % 2 == 1;
    if (const int digit = hex_value(character); digit >= 0) {
        if (is_halfway) *out++ = static_cast<std::uint8_t>(pending_ << 4 | digit);
        pending_ = digit;
        ++group_size_;
        wrapped_ = false;
        return true;
    }
    if (to_upper(character) == 'X') {
        if (previous_ != '\\' && (previous_ != '0' || !is_halfway)) return false;
        group_size_ = 0;
        return true;
    }
    wrapped_ |= is_halfway && (character == '\n' || character == soft_line_end);
    if (wrapped_ && is_space(character)) return true;
    return is_hex_separator(character) && end_group(out);
}

bool Hex::end_group(std::uint8_t*& out) noexcept {
    // printf("%x") writes an octet below 16 as one digit.
    if (group_size_ == 1)
        *out++ = static_cast<std::uint8_t>(pending_);
    else if (group_size_ % 2 == 1)
        return false;
    group_size_ = 0;
    wrapped_ = false;
    return true;
}

Finding Hex::fault_at(int character, std::size_t line) const {
    if (character == Text::end || is_hex_separator(character))
        return fault(bad_hex,
                     "the hex has an odd number of digits by line {}, but each octet takes two; copy the text again",
                     line);
    return fault(bad_hex, "line {} has {}, which is not hex; copy the text again", line, describe_character(character));
}

void append_base64(ByteView bytes, Bytes& text) {
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const ByteView three = at_most(bytes.subspan(at), 3);
        unsigned group = 0;
        for (std::size_t i = 0; i < 3; ++i) group = group << 8 | (i < three.size() ? three[i] : 0U);
        for (std::size_t i = 0; i < 4; ++i)
            text.push_back(static_cast<std::uint8_t>(i <= three.size() ? alphabet[group >> (18 - 6 * i) & 63] : '='));
    }
}

}  // namespace pkixkey::io
