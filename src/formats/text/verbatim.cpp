#include "formats/text/verbatim.hpp"

#include <algorithm>
#include <array>

#include "formats/text/digits.hpp"

namespace pkixkey::io {

namespace {

constexpr auto digit_table = [] {
    std::array<bool, 256> table{};
    for (std::size_t c = 0; c < table.size(); ++c) table[c] = is_base64_digit(static_cast<int>(c));
    return table;
}();

}  // namespace

extern const RuleList verbatim_rules{&text_limit_rule};

std::size_t count_base64_digits(std::string_view text) noexcept {
    const ByteView octets = as_bytes(text);
    return static_cast<std::size_t>(std::ranges::find_if(octets, [](std::uint8_t c) { return !digit_table[c]; }) -
                                    octets.begin());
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
