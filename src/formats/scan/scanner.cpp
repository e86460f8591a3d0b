#include "formats/scan/scanner.hpp"

#include <bit>

#include "formats/file_finding.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

/// A long file of hex has to be noticed while its start is still at hand.
constexpr Offset last_reading_at = Text::kept_behind / 2;
constexpr std::size_t most_held_back = 10'000;
constexpr std::uint64_t free_octets = std::uint64_t{8} << 20, octets_for_each = 32;

}  // namespace

Scanner::Scanner(Reader::Source source, Reading reading, LastReading last_reading)
    : text_(std::move(source), reading.line),
      reading_(std::move(reading)),
      last_reading_(last_reading),
      finders_(finder_table().size()) {}

std::optional<Find> Scanner::next() {
    for (;;) {
        if (std::optional<Find> find = due_find()) return find;
        if (inner_) {
            std::optional<Find> find = inner_->next();
            has_find_ |= find.has_value();
            if (find) return find;
            inner_.reset();
        } else if (has_ended_) {
            return std::nullopt;
        } else {
            search();
        }
    }
}

std::optional<Find> Scanner::due_find() {
    if (finds_.empty() || (finds_.begin()->first > position_ && !has_ended_)) return std::nullopt;
    return std::move(finds_.extract(finds_.begin()).mapped());
}

void Scanner::search() {
    while (finds_.empty() || finds_.begin()->first > position_) {
        const bool awaits_last_reading = last_reading_ != nullptr && !has_tried_last_reading_;
        if (awaits_last_reading && position_ >= last_reading_at) return try_last_reading();
        text_.pass(position_);
        ByteView octets = text_.from(position_);
        if (octets.empty()) return finish();
        if (awaits_last_reading) octets = at_most(octets, static_cast<std::size_t>(last_reading_at - position_));
        position_ += leads_.feed(octets);
        if (const std::uint64_t matches = leads_.matches()) ask(matches);
        if (inner_ || has_ended_) return;
    }
}

void Scanner::ask(std::uint64_t matches) {
    const Offset lead_end = position_, taken_before = taken_until_;
    while (!taken_later_.empty() && taken_later_.begin()->first < lead_end) {
        const auto [begin, end] = *taken_later_.begin();
        taken_later_.erase(taken_later_.begin());
        taken_until_ = std::max(taken_until_, end);
    }
    if (taken_until_ >= lead_end) return move_to(taken_until_);
    for (; matches != 0; matches &= matches - 1) {
        const LeadSearch::Slot& slot = LeadSearch::slots()[static_cast<std::size_t>(std::countr_zero(matches))];
        // A lead may start with the white space that is taken to stand before the text, or before the last find's end.
        const Offset start = std::max(lead_end - std::min<Offset>(lead_end, slot.size), taken_before);
        if (start < taken_until_) continue;
        std::unique_ptr<Finder>& finder = finders_[slot.finder];
        if (!finder) finder = finder_table()[slot.finder]->make(*this);
        finder->look(start);
        if (inner_) return;
    }
    if (spent_ <= free_octets + octets_for_each * position_) return;
    const std::size_t line = text_.line_of(position_);
    give({refusal(fault(text_limit_rule,
                        "so much of the text looks like the start of a key that the search stops on line {}; the rest "
                        "was not searched",
                        line),
                  line),
          {.whole = {position_, position_}}});
    has_ended_ = true;
}

void Scanner::try_last_reading() {
    has_tried_last_reading_ = true;
    if (has_find_ || !held_back_.empty() || !text_.has_start()) return;
    inner_ = last_reading_(text_, reading_);
    has_ended_ |= inner_ != nullptr;
}

void Scanner::finish() {
    has_ended_ = true;
    if (last_reading_ == nullptr) return;
    if (!has_tried_last_reading_) try_last_reading();
    if (has_find_ || inner_) return;
    for (Find& find : held_back_) give(std::move(find));
}

void Scanner::give(Find find) {
    has_find_ = true;
    find.site.layer = reading_.layer;
    const Offset start = find.site.whole.begin;
    finds_.emplace(start, std::move(find));
}

void Scanner::hold_back(Find find) {
    if (has_find_ || last_reading_ == nullptr || held_back_.size() > most_held_back) return;
    if (held_back_.size() == most_held_back)
        find.block = refusal(
            fault(text_limit_rule, "the text has no key, and only its first {} other values are read", most_held_back),
            find.block.line);
    find.block.is_guess = true;
    held_back_.push_back(std::move(find));
}

void Scanner::move_to(Offset offset) noexcept {
    position_ = offset;
    leads_.restart();
}

void Scanner::take(Range range) noexcept {
    if (!has_other_text_ && range.begin <= alone_until_) alone_until_ = std::max(alone_until_, range.end);
    taken_until_ = std::max(taken_until_, range.end);
    move_to(taken_until_);
}

void Scanner::take_later(Range range) {
    taken_later_.emplace(range.begin, range.end);
}

void Scanner::let_go(Offset end) noexcept {
    constexpr std::size_t at_hand = Text::kept_behind / 16;
    if (end > position_ + at_hand) take({end - at_hand, end - at_hand});
}

bool Scanner::stands_alone(Offset offset) {
    constexpr std::size_t longest_blank = 4096;
    if (offset <= alone_until_) return true;
    has_other_text_ |= std::max(offset, position_) - alone_until_ > longest_blank;
    Cursor cursor(text_, alone_until_, Cursor::Tags::line_breaks);
    // A mail quotes with '>', and a comment starts with '#'.
    for (; !has_other_text_ && cursor.offset() < offset; cursor.advance()) {
        const int c = cursor.here();
        Cursor next = cursor;
        next.advance();
        // The cursor reads past invisible characters, and so past the offset.
        if (c == Text::end || next.offset() > offset) break;
        has_other_text_ = !is_space(c) && !is_quote(c) && c != '>' && c != '#';
    }
    if (!has_other_text_) alone_until_ = offset;
    return !has_other_text_;
}

}  // namespace pkixkey::io
