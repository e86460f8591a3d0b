// The case, prefixes and separators of hex as it stands in a file.
#include "formats/editing/spelling.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

class HexSpelling final : public Spelling {
public:
    HexSpelling(Text& text, const Site& site) {
        Cursor cursor = Cursor::over_hex(text, site.body.begin);
        while (cursor.offset() < site.body.end && cursor.here() != Text::end) {
            const Offset start = cursor.offset();
            const int c = cursor.here();
            cursor.advance();
            if (hex_value(c) < 0 || (c == '0' && to_upper(cursor.here()) == 'X')) continue;
            if (digits_.empty()) range_ = {start, start};
            before_.emplace_back(text.part({range_.end, start}));
            digits_.push_back(static_cast<std::uint8_t>(hex_value(c)));
            is_upper_ |= c >= 'A' && c <= 'F';
            range_.end = cursor.offset();
        }
        constexpr std::size_t longest_end = 256;
        states_length_ = has_part(text.part(range_.end, longest_end), "_len");
    }

    SecretBytes octets() const override {
        SecretBytes octets(digits_.size() / 2);
        for (std::size_t at = 0; at < octets.size(); ++at)
            octets[at] = static_cast<std::uint8_t>(digits_[2 * at] << 4 | digits_[2 * at + 1]);
        return octets;
    }

    Edit respell(ByteView octets) const override {
        if (states_length_ && 2 * octets.size() != digits_.size()) cannot_write_back("the file states its length too");
        // Digits beyond the old ones repeat the pattern of the first line.
        const auto line_end = std::ranges::find_if(before_, [](const std::string& gap) { return has_part(gap, "\n"); });
        const std::size_t period = line_end != before_.end() ? static_cast<std::size_t>(line_end - before_.begin()) : 2;
        const std::string_view alphabet = is_upper_ ? "0123456789ABCDEF" : "0123456789abcdef";
        WipedBytes text;
        for (std::size_t at = 0; at < 2 * octets.size(); ++at) {
            const std::string& gap =
                before_.at(at < before_.size() ? at : std::min((at - 1) % period + 1, before_.size() - 1));
            text.insert(text.end(), gap.begin(), gap.end());
            text.push_back(
                static_cast<std::uint8_t>(alphabet[at % 2 == 0 ? octets[at / 2] >> 4 : octets[at / 2] & 0xfU]));
        }
        return {range_, SecretBytes(text)};
    }

private:
    Range range_;
    WipedBytes digits_;
    /// What stands before each digit.
    std::vector<std::string> before_;
    bool is_upper_ = false;
    /// As the output of `xxd -i` does.
    bool states_length_ = false;
};

}  // namespace

std::unique_ptr<Spelling> read_hex_spelling(Text& text, const Site& site) {
    return std::make_unique<HexSpelling>(text, site);
}

}  // namespace pkixkey::io
