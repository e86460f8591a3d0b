// Finds the leads of all finders in one pass, at about two processor cycles for each octet.
#pragma once

#include "formats/scan/finder.hpp"

namespace pkixkey::io {

/// The shift-or method of Baeza-Yates and Gonnet, for all leads at once: a bit that is 0 marks a match so far.
class LeadSearch {
public:
    /// The characters of base64 that make a word long.
    static constexpr std::size_t long_word = 23;

    /// One lead of one finder. A long word is a lead too.
    struct Slot {
        std::size_t finder;  ///< its index in the table
        std::size_t size;
    };

    LeadSearch() noexcept { restart(); }

    /// Forgets what came before, as if that had been white space.
    void restart() noexcept;
    /// Takes octets up to the end of the next lead, and gives their number.
    std::size_t feed(ByteView octets) noexcept;
    /// Bit n is set if the lead of slot n may end with the last octet.
    std::uint64_t matches() const noexcept;

    static std::span<const Slot> slots() noexcept;
    /// Whether a word starts as a line of slashes or dashes does, with a place for a long word at each of them.
    static bool is_ruler(ByteView word) noexcept;

private:
    /// Sixteen bits for each of the four places of a lead.
    std::uint64_t leads_ = 0;
    /// A bit for each place of a long word, and one for the character before it.
    std::uint32_t word_ = 0;
};

}  // namespace pkixkey::io
