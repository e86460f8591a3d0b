// Base64 or hex with no PEM frame. What it stands for is read as a file of its own.
#include "io/ascii.hpp"
#include "io/digits.hpp"
#include "io/encoding.hpp"
#include "io/fault.hpp"
#include "io/foreign.hpp"
#include "io/splitter.hpp"

namespace pkixkey::io {
namespace {

class BareSplitter final : public Splitter {
public:
    BareSplitter(Text& text, std::unique_ptr<Digits> digits, const Limits& limits, unsigned depth)
        : text_(text),
          digits_(std::move(digits)),
          line_(text.line()),
          inner_(split_file([this](std::span<std::uint8_t> room) { return decode(room); }, limits, depth + 1)) {}

    std::optional<Block> next() override {
        if (!inner_) return std::nullopt;
        std::optional<Block> block = inner_->next();
        // The object that the damage cut short would only repeat it.
        if (damage_) {
            inner_.reset();
            return refusal(std::move(*damage_), text_.line());
        }
        if (block) block->line = line_;
        return block;
    }

private:
    std::size_t decode(std::span<std::uint8_t> room) {
        std::uint8_t* out = room.data();
        while (out == room.data() && !damage_) {
            const ByteView text = at_most(text_.peek(), room.size());
            if (text.empty()) {
                if (!digits_->finish(out)) damage_ = digits_->fault_at(Stream::end, last_line_);
                break;
            }
            const std::size_t taken = digits_->feed(text, out);
            if (taken == 0) damage_ = digits_->fault_at(text[0], text_.line());
            std::size_t filled = taken;
            while (filled > 0 && is_space(text[filled - 1])) --filled;
            if (filled > 0) last_line_ = text_.line_at(filled);
            text_.skip(taken);
        }
        return static_cast<std::size_t>(out - room.data());
    }

    Text& text_;
    std::unique_ptr<Digits> digits_;
    std::size_t line_;
    std::size_t last_line_ = line_;
    std::optional<Finding> damage_;
    std::unique_ptr<Splitter> inner_;
};

enum class Fit { none, damaged, whole };

/// Decodes a copy of the head, to see whether that gives anything that a key file could hold.
Fit try_digits(Digits&& digits, ByteView head, bool may_be_raw) {
    constexpr std::size_t shortest_raw_value = 15, longest_raw_value = 256, telling_octets = 8;
    SecretBytes buffer(head.size());
    std::uint8_t* out = buffer.data();
    const bool is_whole = digits.feed(head, out) == head.size();
    const ByteView bytes(buffer.data(), out);
    const std::string_view text = as_text(bytes);
    const auto holds = [text](std::string_view part) { return text.find(part) != std::string_view::npos; };
    const bool is_file = starts_like_der(bytes) || holds("--BEGIN") || holds({"-\0-\0B\0E\0G", 9}) ||
                         text.starts_with("LS0tLS1") || text.starts_with("MI") || text.starts_with("MFkw") ||
                         foreign_file(bytes);
    if (!is_whole) return is_file && bytes.size() >= telling_octets ? Fit::damaged : Fit::none;
    const bool is_raw = may_be_raw && bytes.size() >= shortest_raw_value && bytes.size() <= longest_raw_value;
    return is_file || is_raw ? Fit::whole : Fit::none;
}

/// Prose without punctuation is base64 too, but has spaces within its lines.
bool has_words(std::string_view text) noexcept {
    for (std::size_t at = 1; at + 1 < text.size(); ++at)
        if (text[at] == ' ' && is_letter(text[at - 1]) && is_letter(text[at + 1])) return true;
    return false;
}

std::unique_ptr<Digits> choose_digits(ByteView head, bool may_be_raw) {
    const Fit hex = try_digits(Hex(), head, may_be_raw);
    if (hex != Fit::none) return std::make_unique<Hex>();
    const Fit base64 = try_digits(Base64(Base64::Dialect::bare), head, may_be_raw && !has_words(as_text(head)));
    return base64 != Fit::none ? std::make_unique<Base64>(Base64::Dialect::bare) : nullptr;
}

/// Where the value starts in `NAME=value` or `name: value`; 0 in any other text.
std::size_t after_name(std::string_view text) noexcept {
    const auto* stop = std::ranges::find_if_not(
        text, [](char c) { return is_alphanumeric(c) || c == ' ' || c == '_' || c == '.' || c == '-'; });
    if (stop == text.end() || (*stop != '=' && *stop != ':')) return 0;
    const auto value = static_cast<std::size_t>(stop - text.begin()) + 1;
    return std::min(text.find_first_not_of(" |>", value), text.size());
}

}  // namespace

std::unique_ptr<Splitter> split_bare(Text& text, ByteView head, bool head_is_all, const Limits& limits,
                                     unsigned depth) {
    std::size_t start = 0;
    while (start < head.size() && is_space(head[start])) ++start;
    const std::size_t value = start + after_name(as_text(head.subspan(start)));
    // A raw value can be any octets, so it is the last guess: "KEY=" before base64 is base64 too.
    for (const auto& [from, may_be_raw] : {std::pair(start, false), {value, false}, {start, head_is_all}}) {
        if (std::unique_ptr<Digits> digits = choose_digits(head.subspan(from), may_be_raw)) {
            text.skip(from);
            return std::make_unique<BareSplitter>(text, std::move(digits), limits, depth);
        }
    }
    return nullptr;
}

}  // namespace pkixkey::io
