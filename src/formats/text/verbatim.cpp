#include "formats/text/verbatim.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "core/attributes.h"
#include "formats/text/digits.hpp"

namespace pkixkey::io {

extern const RuleList verbatim_rules{&text_limit_rule};

std::size_t count_base64_digits(std::string_view text) noexcept {
    using Run = std::uint8_t PKIXKEY_VECTOR(16);
    std::size_t count = 0;
    // Every long name in a program is measured here.
    for (; count + sizeof(Run) <= text.size(); count += sizeof(Run)) {
        Run run{};
        std::memcpy(&run, &text[count], sizeof run);
        const auto is_digit = ((run | 0x20) - 'a' < 26) | (run - '/' < 11) | (run == '+') | (run == '-') | (run == '_');
        const auto [first, second] = std::bit_cast<std::array<std::uint64_t, 2>>(is_digit);
        if ((first & second) == UINT64_MAX) continue;
        const bool is_in_second = first == UINT64_MAX;
        const std::uint64_t half = is_in_second ? second : first;
        const int bits = std::endian::native == std::endian::little ? std::countr_one(half) : std::countl_one(half);
        return count + (is_in_second ? 8 : 0) + static_cast<std::size_t>(bits / 8);
    }
    while (count < text.size() && is_base64_digit(text[count])) ++count;
    return count;
}

bool has_key_digits(std::string_view text) noexcept {
    constexpr std::size_t shortest_key = 32;
    std::size_t size = 0, capitals = 0;
    for (const char c : text) {
        const bool is_in_word = is_base64_digit(c);
        size = is_in_word ? size + 1 : 0;
        capitals = is_in_word ? capitals + (c >= 'A' && c <= 'Z' ? 1 : 0) : 0;
        // A path or a name is as long, but has few capitals.
        if (size >= shortest_key && capitals * 6 >= size) return true;
    }
    return false;
}

std::size_t blank_size(std::string_view text) noexcept {
    if (text.empty()) return 0;
    if (is_space(text[0]) || text[0] == '\0' || text[0] == '\x1a' || text[0] == '\xa0') return 1;
    if (text.starts_with("\xc2\xa0")) return 2;
    return text.starts_with("\xef\xbb\xbf") || text.starts_with("\xe2\x80\x8b") ? 3 : 0;
}

std::string_view without_blanks(std::string_view text) noexcept {
    while (const std::size_t size = blank_size(text)) text.remove_prefix(size);
    while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
    return text;
}

std::optional<SecretBytes> decode_base64(std::string_view digits) {
    SecretBytes bytes(digits.size());
    std::uint8_t* out = bytes.data();
    Base64 base64(Base64::Dialect::either);
    while (!digits.empty()) {
        digits.remove_prefix(base64.feed(as_bytes(digits), out));
        if (!digits.empty() && blank_size(digits) == 0) return std::nullopt;
        digits.remove_prefix(blank_size(digits));
    }
    if (!base64.finish(out)) return std::nullopt;
    bytes.resize(static_cast<std::size_t>(out - bytes.data()));
    return bytes;
}

std::string shown_word(std::string_view word) {
    constexpr std::size_t longest_shown = 18;
    const bool is_plain = std::ranges::all_of(word, [](char c) { return c >= ' ' && c <= '~'; });
    return is_plain && word.size() <= longest_shown ? '"' + std::string(word) + '"' : "(not shown)";
}

}  // namespace pkixkey::io
