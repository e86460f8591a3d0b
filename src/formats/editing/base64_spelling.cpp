// The alphabet, padding, escapes and line width of base64 as it stands in a file.
#include <fmt/core.h>

#include <map>

#include "formats/editing/spelling.hpp"
#include "formats/pem/boundary.hpp"
#include "formats/text/digits.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

class Base64Spelling final : public Spelling {
public:
    Base64Spelling(Text& text, const Site& site) : range_{site.body.end, site.body.end} {
        const Margin margin(text, site.whole.begin);
        std::size_t width = 0;
        for (Cursor cursor(text, site.body.begin); cursor.offset() < site.body.end && cursor.here() != Text::end;) {
            const Offset start = cursor.offset();
            const int c = cursor.here();
            if (!is_base64_digit(c) && c != '=') {
                skip_gap(cursor, margin);
                if (cursor.offset() == start && !skip_pem_joint(cursor, true)) cursor.advance();
                continue;
            }
            if (digits_.empty()) range_ = {start, start};
            if (start != range_.end)
                gaps_.push_back({std::exchange(width, 0), SecretBytes(as_bytes(text.part({range_.end, start})))});
            cursor.advance();
            if (!is_alphanumeric(c)) spellings_.try_emplace(c, text.part({start, cursor.offset()}));
            digits_.push_back(static_cast<std::uint8_t>(c));
            range_.end = cursor.offset();
            widest_ = std::max(widest_, ++width);
        }
        const std::string_view before_end = text.part({range_.end, site.body.end});
        note_percent_sign(before_end);
        for (const auto& [digit, written] : spellings_) note_percent_sign(written);
        is_padded_ = digits_.size() % 4 == 0 && (spellings_.contains('=') || !has_url_digits());
        is_url_safe_ = has_url_digits() || (!is_padded_ && site.wrapping != Wrapping::pem &&
                                            !spellings_.contains('+') && !spellings_.contains('/'));
        // A short PEM block does not show the width of its lines.
        constexpr std::size_t pem_width = 64;
        if (site.wrapping == Wrapping::pem && gaps_.empty() && widest_ <= pem_width && !before_end.empty()) {
            gaps_.push_back({pem_width, SecretBytes(as_bytes(before_end))});
            widest_ = pem_width;
        }
    }

    SecretBytes octets() const override {
        SecretBytes octets(digits_.size());
        std::uint8_t* out = octets.data();
        Base64(Base64::Dialect::bare).feed(digits_, out);
        octets.resize(static_cast<std::size_t>(out - octets.data()));
        return octets;
    }

    Edit respell(ByteView octets) const override {
        SecretBytes digits;
        digits.reserve(octets.size() / 3 * 4 + 4);
        append_base64(octets, digits);
        while (!is_padded_ && !digits.empty() && digits.back() == '=') digits.pop_back();
        WipedBytes text;
        std::size_t word = 0, width = 0;
        for (const std::uint8_t digit : digits) {
            if (!gaps_.empty() && width++ == (word < gaps_.size() ? gaps_[word].digits_before : widest_)) {
                const SecretBytes& gap = gaps_[std::min(word++, gaps_.size() - 1)].text;
                text.insert(text.end(), gap.begin(), gap.end());
                width = 1;
            }
            const std::string written = spelled(digit);
            text.insert(text.end(), written.begin(), written.end());
        }
        return {range_, SecretBytes(text)};
    }

private:
    struct WordEnd {
        std::size_t digits_before;
        SecretBytes text;
    };

    bool has_url_digits() const noexcept { return spellings_.contains('-') || spellings_.contains('_'); }

    void note_percent_sign(std::string_view written) {
        const std::size_t start = written.find('%');
        // It may be the mark of a comment instead.
        if (start == std::string_view::npos || start + 1 == written.size() || !is_digit(written[start + 1])) return;
        percent_sign_ = "%";
        while (written.substr(start).starts_with(percent_sign_ + "25")) percent_sign_ += "25";
    }

    std::string spelled(int digit) const {
        if (is_url_safe_) digit = digit == '+' ? '-' : digit == '/' ? '_' : digit;
        if (const auto seen = spellings_.find(digit); seen != spellings_.end()) return seen->second;
        return !percent_sign_.empty() && is_one_of(digit, "+=") ? fmt::format("{}{:02X}", percent_sign_, digit)
                                                                : std::string(1, static_cast<char>(digit));
    }

    Range range_;
    WipedBytes digits_;
    /// Of the digits that are no letters or numbers, and of the padding.
    std::map<int, std::string> spellings_;
    /// Each stays as it is, since a log has another time on each line. Further words repeat the last one.
    std::vector<WordEnd> gaps_;
    std::size_t widest_ = 0;
    bool is_padded_ = true, is_url_safe_ = false;
    /// What starts an escape in a URL, with a "25" for each further round. Empty in any other text.
    std::string percent_sign_;
};

}  // namespace

std::unique_ptr<Spelling> read_base64_spelling(Text& text, const Site& site) {
    return std::make_unique<Base64Spelling>(text, site);
}

}  // namespace pkixkey::io
