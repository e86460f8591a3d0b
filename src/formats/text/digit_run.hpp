// Decodes base64 that stands in other text, a word at a time. Its user decides whether the next word belongs to it.
#pragma once

#include <array>

#include "formats/text/digits.hpp"
#include "formats/text/gap.hpp"

namespace pkixkey::io {

/// A copy of a run looks ahead.
class DigitRun {
public:
    /// The margin must outlast the run.
    DigitRun(Text& text, Offset start, const Margin& margin) noexcept
        : text_(&text), margin_(&margin), start_(start), end_(start) {}

    /// Decodes more of the present word, and gives the number of octets. That is 0 only at the end of the word.
    std::size_t read(std::span<std::uint8_t> room);
    bool is_at_word_end() const;

    /// For an object that needs more octets: goes on with the next word, unless that is likely to be prose.
    bool cross_gap();
    /// The same, with any word.
    bool cross_any_gap();
    /// For octets that do not say their length: goes on if the next word is a further line of wrapped base64, and
    /// `accepts` takes its octets.
    bool cross_line_end(bool (*accepts)(ByteView octets, bool is_short));

    /// From the first digit to the last one that was read, with its padding.
    Range range() const noexcept { return {start_, end_}; }
    /// At the character after that.
    Cursor cursor() const noexcept { return {*text_, end_, Cursor::Tags::line_breaks}; }
    bool is_aligned() const noexcept { return base64_.is_aligned(); }
    Finding fault_at(int character) const { return base64_.fault_at(character, text_->line_of(end_)); }

private:
    /// Takes a digit or padding that is escaped, or that needs a look ahead.
    bool take_special(std::uint8_t*& out);
    /// This run at the start of its next word; nothing if no word follows.
    std::optional<DigitRun> at_next_word(Gap& gap) const;
    /// Whether the word is the last thing on its line, or in its string or element.
    bool ends_line() const;

    Text* text_;
    const Margin* margin_;
    Offset start_, end_;
    Base64 base64_{Base64::Dialect::either};
    /// The digits so far in this word, and those of the word before unless that was the first.
    std::size_t width_ = 0, previous_width_ = 0;
    bool is_first_word_ = true;
    bool is_padded_ = false;
};

}  // namespace pkixkey::io
