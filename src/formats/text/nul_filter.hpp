// What becomes of the NULs in a text.
#pragma once

#include <algorithm>
#include <array>

#include "formats/text/verbatim.hpp"

namespace pkixkey::io {

/// A NUL after two base64 digits ends a string, as in a program, and stands for a space. Any other is left out, so
/// that UTF-16 can be read where it was appended to a narrow file.
class NulFilter {
public:
    /// Whether the next character stays.
    bool keeps(char32_t code) noexcept {
        const bool stays = (code != 0 ? both_digits : digits_) == both_digits;
        digits_ = (digits_ << 1 | one_if_digit[std::min<char32_t>(code, 0xff)]) & both_digits;
        return stays;
    }

    /// Filters the next octets in place, and gives how many are left.
    std::size_t filter(std::span<std::uint8_t> octets) noexcept {
        const std::size_t first_nul = std::min(as_text(octets).find('\0'), octets.size());
        std::size_t size = first_nul - std::min<std::size_t>(first_nul, 2);
        // A copy stays in a register. The NULs of a program are too many and too irregular for a branch.
        NulFilter state = *this;
        for (const std::uint8_t octet : octets.subspan(size)) {
            octets[size] = static_cast<std::uint8_t>(octet | (octet == 0 ? ' ' : 0));
            size += state.keeps(octet) ? 1U : 0U;
        }
        *this = state;
        return size;
    }

private:
    static constexpr unsigned both_digits = 0b11;
    static constexpr std::array<std::uint8_t, 256> one_if_digit = [] {
        std::array<std::uint8_t, 256> table{};
        for (std::size_t octet = 0; octet < table.size(); ++octet)
            table[octet] = is_base64_digit(static_cast<int>(octet)) ? 1 : 0;
        return table;
    }();

    /// A bit for each of the last two characters.
    unsigned digits_ = 0;
};

}  // namespace pkixkey::io
