#include "formats/text/digit_run.hpp"

#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

/// Four hyphens could be base64url, but are far more likely to start a PEM boundary.
bool is_at_digit(const Cursor& cursor) {
    Cursor ahead = cursor;
    if (!is_base64_digit(ahead.here())) return false;
    if (ahead.here() == '-' && ahead.text().at(ahead.offset()) >= not_ascii) return false;
    return !(ahead.take('-') && ahead.take('-') && ahead.take('-') && ahead.take('-'));
}

/// sshd passes over these two within a key, so they must not hide one.
Offset after_ignored_controls(Text& text, Offset offset) {
    constexpr std::size_t most = 1000;
    Offset after = offset;
    while (after - offset < most && is_one_of(text.at(after), "\v\f")) ++after;
    return after;
}

}  // namespace

std::size_t DigitRun::read(std::span<std::uint8_t> room) {
    std::uint8_t* out = room.data();
    while (!is_padded_ && out < room.data() + room.size()) {
        const auto left = static_cast<std::size_t>(room.data() + room.size() - out);
        std::string_view digits = as_text(at_most(text_->from(end_), left));
        digits = digits.substr(0, count_base64_digits(digits));
        digits = digits.substr(0, digits.find('-'));
        base64_.feed(as_bytes(digits), out);
        end_ += digits.size();
        width_ += digits.size();
        if (digits.empty() && !take_special(out)) break;
    }
    return static_cast<std::size_t>(out - room.data());
}

bool DigitRun::take_special(std::uint8_t*& out) {
    Cursor next = cursor();
    next.move_to(after_ignored_controls(*text_, end_));
    const std::array character{static_cast<std::uint8_t>(next.here())};
    is_padded_ = next.here() == '=' && !base64_.is_aligned() && base64_.feed(character, out) == 1;
    if (!is_padded_ && !is_at_digit(next)) return false;
    if (!is_padded_) width_ += base64_.feed(character, out);
    next.advance();
    if (is_padded_) next.take('=');
    end_ = next.offset();
    return true;
}

bool DigitRun::is_at_word_end() const {
    Cursor next = cursor();
    next.move_to(after_ignored_controls(*text_, end_));
    return is_padded_ || !is_at_digit(next);
}

bool DigitRun::ends_line() const {
    Cursor next = cursor();
    while (next.offset() - end_ < 100 && is_one_of(next.here(), " \t")) next.advance();
    return next.here() == Text::end || is_quote(next.here()) || is_one_of(next.here(), "\n\v<");
}

std::optional<DigitRun> DigitRun::at_next_word(Gap& gap) const {
    if (is_padded_) return std::nullopt;
    Cursor next = cursor();
    gap = skip_gap(next, *margin_);
    if (next.offset() == end_ || !is_at_digit(next)) return std::nullopt;
    DigitRun run = *this;
    run.end_ = next.offset();
    run.previous_width_ = is_first_word_ ? 0 : width_;
    run.width_ = 0;
    run.is_first_word_ = false;
    return run;
}

bool DigitRun::cross_any_gap() {
    Gap gap;
    const std::optional<DigitRun> next = at_next_word(gap);
    if (next) *this = *next;
    return next.has_value();
}

bool DigitRun::cross_gap() {
    constexpr std::size_t longer_than_prose = 16, line_of_digits = 48;
    Gap gap;
    const std::optional<DigitRun> next = at_next_word(gap);
    if (!next) return false;
    // YAML writes a line end within single quotes as an empty line, so lines of equal width may have one between them.
    const bool is_wrapped =
        gap.line_ends <= 1 ? gap.breaks_line || width_ >= line_of_digits : width_ == previous_width_;
    if (!is_wrapped) {
        DigitRun trial = *next;
        SecretBytes octets(std::min(std::max(width_, longer_than_prose), Text::kept_behind));
        trial.read(octets);
        const bool is_no_prose = gap.line_ends == 0 && (trial.width_ >= longer_than_prose || trial.is_padded_);
        if (trial.width_ != width_ && !is_no_prose) return false;
    }
    *this = *next;
    return true;
}

bool DigitRun::cross_line_end(bool (*accepts)(ByteView octets, bool is_short)) {
    // The shortest text with a key takes more digits than the widest line of MIME.
    constexpr std::size_t pem_width = 64, mime_width = 76, widest_usual = 128, widest = 1024, telling_digits = 8;
    if (width_ < previous_width_ || width_ > widest) return false;
    Gap gap;
    const std::optional<DigitRun> next = at_next_word(gap);
    if (!next || gap.line_ends > 1 || !(gap.breaks_line || width_ == pem_width || width_ == mime_width)) return false;
    DigitRun trial = *next;
    SecretBytes octets(std::max(width_, widest_usual));
    octets.resize(trial.read(octets));
    // What stands before the first line makes that shorter. A line that is longer than usual is a value of its own.
    const bool may_differ = width_ <= widest_usual || !is_first_word_;
    if (trial.width_ > (is_first_word_ ? std::max(width_, widest_usual) : width_)) return false;
    if (trial.width_ != width_ && !may_differ) return false;
    const bool is_short = trial.width_ < std::min(width_, 2 * telling_digits);
    if (is_short && !trial.is_padded_ &&
        !(trial.base64_.can_end() && (trial.ends_line() || trial.width_ >= telling_digits)))
        return false;
    // One letter and "=" before more text are a tag, such as the "k=" that starts a DKIM record.
    if (trial.width_ == 1 && !trial.ends_line()) return false;
    // The values of a list tend to start alike.
    const SecretBytes first(as_bytes(is_first_word_ ? text_->part(start_, telling_digits) : ""));
    if (is_first_word_ && width_ > mime_width && text_->has_at(next->end_, as_text(first))) return false;
    // A last line that more words follow may as well be the first word of something else.
    const bool starts_phrase = trial.width_ < width_ && !trial.is_padded_ && !trial.ends_line();
    if (!accepts(octets, is_short || starts_phrase || !is_aligned())) return false;
    *this = *next;
    return true;
}

}  // namespace pkixkey::io
