#include "formats/editing/spelling.hpp"

#include <fmt/core.h>

#include <map>

#include "formats/json/escaped.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

/// Each character has its own escape, so only the characters that change are written anew.
class EscapedSpelling final : public Spelling {
public:
    EscapedSpelling(Text& text, const Site& site) : escapes_(site.wrapping), range_(site.body) {
        bool is_first_line_end = true;
        for (Offset at = range_.begin; at < range_.end;) {
            const auto [code, next] = read_unescaped(text, at, escapes_);
            if (code == Text::end) break;
            const std::string_view written = text.part({at, next});
            if (code == soft_line_end && is_first_line_end) line_end_.emplace_back(written);
            is_first_line_end &= code == soft_line_end || line_end_.empty();
            if (!is_alphanumeric(code)) spellings_.try_emplace(code, written);
            starts_.push_back(at);
            plain_.push_back(static_cast<std::uint8_t>(code));
            at = next;
        }
        starts_.push_back(range_.end);
    }

    SecretBytes octets() const override { return SecretBytes(plain_); }
    Edit respell(ByteView octets) const override { return {range_, escaped(octets)}; }

    std::vector<Edit> carry(Level& inner) const override {
        std::vector<Edit> edits;
        for (const auto& [range, text] : inner.sorted_edits())
            edits.push_back(
                {{starts_.at(static_cast<std::size_t>(range.begin)), starts_.at(static_cast<std::size_t>(range.end))},
                 escaped(text)});
        return edits;
    }

private:
    SecretBytes escaped(ByteView plain) const {
        WipedBytes text;
        std::size_t line_ends = 0;
        for (const std::uint8_t c : plain) {
            std::string written(1, static_cast<char>(c));
            if (c == soft_line_end && !line_end_.empty()) {
                written = line_end_[line_ends++ % line_end_.size()];
            } else if (const auto seen = spellings_.find(c); seen != spellings_.end()) {
                written = seen->second;
            } else if (escapes_ == Wrapping::percent_signs && is_one_of(c, "+/=")) {
                written = fmt::format("%{:02X}", c);
            }
            text.insert(text.end(), written.begin(), written.end());
        }
        return SecretBytes(text);
    }

    Wrapping escapes_;
    Range range_;
    WipedBytes plain_;
    /// Where each character of `plain_` is written, and where the last one ends.
    std::vector<Offset> starts_;
    std::map<int, std::string> spellings_;
    /// The escapes of the first line end, which are two for CRLF.
    std::vector<std::string> line_end_;
};

}  // namespace

std::vector<Edit> Spelling::carry(Level& inner) const {
    return {respell(inner.changed_octets())};
}

std::unique_ptr<Spelling> read_spelling(Text& text, const Site& site) {
    if (site.wrapping == Wrapping::pem || site.wrapping == Wrapping::base64) return read_base64_spelling(text, site);
    if (site.wrapping == Wrapping::hex) return read_hex_spelling(text, site);
    return std::make_unique<EscapedSpelling>(text, site);
}

}  // namespace pkixkey::io
