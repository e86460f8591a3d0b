#include "formats/whole_digits.hpp"

#include "formats/detect_type.hpp"
#include "formats/file_finding.hpp"
#include "formats/object_start.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/digits.hpp"
#include "formats/text/unicode.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

/// What the digits at the start of a text stand for.
struct Decoding {
    Wrapping wrapping;
    SecretBytes octets = {};
    bool is_whole = false;

    std::unique_ptr<Digits> new_digits() const {
        if (wrapping == Wrapping::hex) return std::make_unique<Hex>();
        return std::make_unique<Base64>(Base64::Dialect::bare);
    }

    /// Whether it is anything that a key file could hold, and so is read as a file of its own.
    bool is_file() const noexcept {
        constexpr std::size_t telling_octets = 8;
        const std::string_view text = as_text(octets);
        const bool is_text =
            octets.size() >= 2 * telling_octets && count_foreign_octets(octets) == 0 &&
            (has_part(text, "--BEGIN") || has_part(text, {"-\0-\0B\0E\0G", 9}) || has_key_digits(text));
        return (is_whole || octets.size() >= telling_octets) &&
               (is_text || starts_like_der(octets) || starts_like_object(octets) ||
                not_covered_outline(Clues(octets, {})) != nullptr);
    }

    bool is_raw_value() const noexcept {
        // The longest is an RSA modulus at its limit, with a 00 in front.
        constexpr std::size_t shortest = 15, longest = Limits{}.modulus_bits / 8 + 1;
        return is_whole && octets.size() >= shortest && octets.size() <= longest;
    }
};

class DigitsSplitter final : public Splitter {
public:
    /// It decodes `count` characters from the cursor on, or all that there are.
    DigitsSplitter(const Cursor& start, std::size_t count, const Decoding& head, const Reading& reading)
        : cursor_(start),
          left_(count),
          digits_(head.new_digits()),
          layer_(std::make_shared<Site>(Site{.wrapping = head.wrapping, .layer = reading.layer})),
          line_(start.text().line_of(start.offset())),
          is_guess_(!starts_like_object(head.octets)) {
        layer_->whole = layer_->body = {start.offset(), start.offset()};
        if (!head.is_file()) raw_ = head.octets;
        inner_ = split_decoded_file([this](std::span<std::uint8_t> room) { return decode(room); },
                                    reading.inside(layer_, line_));
    }

    std::optional<Find> next() override {
        if (!inner_) return std::nullopt;
        std::optional<Find> find = inner_->next();
        // The octets of a raw value can all be letters, so they are not read as a file.
        if (!raw_.empty()) {
            const Range range{0, raw_.size()};
            find = Find{{.bytes = std::move(raw_), .is_guess = true}, {Wrapping::verbatim, range, range, true, layer_}};
            inner_.reset();
        }
        // The object that the damage cut short would only repeat it.
        if (damage_) {
            inner_.reset();
            return Find{{.line = last_line(), .findings = {std::move(*damage_)}, .is_guess = is_guess_}};
        }
        if (find) find->block.line = line_;
        return find;
    }

private:
    std::size_t last_line() { return cursor_.text().line_of(layer_->body.end); }

    std::size_t decode(std::span<std::uint8_t> room) {
        std::uint8_t* out = room.data();
        while (out < room.data() + room.size() && !damage_ && !has_ended_) {
            const int character = left_ > 0 ? cursor_.here() : Text::end;
            has_ended_ = character == Text::end;
            const std::array octet{static_cast<std::uint8_t>(character)};
            if (has_ended_ ? !digits_->finish(out) : digits_->feed(octet, out) == 0) {
                damage_ =
                    digits_->fault_at(character, has_ended_ ? last_line() : cursor_.text().line_of(cursor_.offset()));
            } else if (!has_ended_) {
                cursor_.advance();
                --left_;
            }
            if (is_base64_digit(character) || character == '=' || cursor_.offset() - layer_->body.end > longest_gap)
                layer_->whole.end = layer_->body.end = cursor_.offset();
        }
        cursor_.text().pass(layer_->body.end);
        return static_cast<std::size_t>(out - room.data());
    }

    static constexpr std::size_t longest_gap = 4096;

    Cursor cursor_;
    std::size_t left_;
    std::unique_ptr<Digits> digits_;
    std::shared_ptr<Site> layer_;
    std::size_t line_;
    bool is_guess_;
    bool has_ended_ = false;
    SecretBytes raw_;
    std::optional<Finding> damage_;
    std::unique_ptr<Splitter> inner_;
};

/// Prose without punctuation is base64 too, but has spaces within its lines.
bool has_words(std::string_view text) noexcept {
    for (std::size_t at = 1; at + 1 < text.size(); ++at)
        if (text[at] == ' ' && is_letter(text[at - 1]) && is_letter(text[at + 1])) return true;
    return false;
}

std::optional<Decoding> choose_digits(std::string_view head, bool may_be_raw) {
    for (const Wrapping wrapping : {Wrapping::hex, Wrapping::base64}) {
        Decoding decoding{wrapping, SecretBytes(head.size() + 1)};
        const std::unique_ptr<Digits> digits = decoding.new_digits();
        std::uint8_t* out = decoding.octets.data();
        decoding.is_whole = digits->feed(as_bytes(head), out) == head.size();
        if (decoding.is_whole) digits->finish(out);
        decoding.octets.resize(static_cast<std::size_t>(out - decoding.octets.data()));
        if (decoding.is_file() ||
            (may_be_raw && decoding.is_raw_value() && (wrapping == Wrapping::hex || !has_words(head))))
            return decoding;
    }
    return std::nullopt;
}

constexpr std::size_t shortest_raw_digits = 20;

std::size_t longest_word(std::string_view text) noexcept {
    std::size_t longest = 0, size = 0;
    for (const char c : text)
        longest = std::max(longest, size = is_alphanumeric(c) || c == '+' || c == '/' ? size + 1 : 0);
    return longest;
}

/// Past white space, comment lines, and the line that opens a YAML document.
Cursor after_preamble(Text& text) {
    constexpr std::size_t longest_preamble = 4096, longest_line = 256;
    Cursor cursor = Cursor::over_hex(text, 0);
    for (;;) {
        while (is_space(cursor.here()) && cursor.offset() < Text::kept_behind) cursor.advance();
        if (cursor.offset() >= longest_preamble) return cursor;
        std::string_view line = text.part(cursor.offset(), longest_line);
        line = line.substr(0, line.find('\n'));
        line = line.substr(0, line.find('\r'));
        const std::string_view words = without_blanks(line);
        // A line that may hold a value is not passed over.
        if ((!words.starts_with("# ") && !words.starts_with("// ") && words != "---") ||
            longest_word(line) >= shortest_raw_digits)
            return cursor;
        cursor.move_to(cursor.offset() + line.size());
    }
}

/// The start of a text without its escapes. It ends with the first character that neither digits nor their name have.
WipedBytes plain_head(Cursor& cursor) {
    constexpr std::size_t usual_size = 256;
    WipedBytes head;
    head.reserve(usual_size);
    for (bool goes_on = true; goes_on && cursor.here() != Text::end && head.size() < Text::kept_behind / 2;
         cursor.advance()) {
        head.push_back(static_cast<std::uint8_t>(cursor.here()));
        const int c = cursor.here();
        goes_on = is_base64_digit(c) || is_space(c) || is_quote(c) || is_one_of(c, "=:,;.\\{}[]()|>");
    }
    return head;
}

/// Where the value starts in `NAME=value` or `name: value`; 0 in any other text.
std::size_t after_name(std::string_view text) noexcept {
    constexpr std::string_view punctuation = " _.-[]";
    const auto* stop = std::ranges::find_if_not(
        text, [&](char c) { return is_alphanumeric(c) || punctuation.find(c) != std::string_view::npos; });
    if (stop == text.end() || (*stop != '=' && *stop != ':')) return 0;
    std::size_t value =
        std::min(text.find_first_not_of(' ', static_cast<std::size_t>(stop - text.begin()) + 1), text.size());
    // YAML's "|", ">-" and so on.
    if (value < text.size() && (text[value] == '|' || text[value] == '>'))
        value = std::min(text.find_first_not_of("+-", value + 1), text.size());
    return value;
}

/// Whether what stands before '=' or ':' cannot be the start of a raw value.
bool is_surely_name(std::string_view name) noexcept {
    const auto is_no_hex = [](char c) { return is_letter(c) && hex_value(c) < 0 && to_upper(c) != 'X'; };
    return std::ranges::any_of(name, is_no_hex) && longest_word(name) < shortest_raw_digits;
}

/// The size of a C array's initializer, if nothing but its length follows it, as with `xxd -i`.
std::size_t size_of_initializer(std::string_view value) noexcept {
    const std::size_t end = value.find('}');
    if (!value.starts_with('{') || end == std::string_view::npos) return SIZE_MAX;
    const std::string_view rest = value.substr(end + 1);
    const bool is_length = rest.starts_with(";\nunsigned int ") &&
                           rest.find_first_of("{\"") == std::string_view::npos && std::ranges::count(rest, '=') == 1;
    return is_length ? end : SIZE_MAX;
}

}  // namespace

std::unique_ptr<Splitter> split_whole_digits(Text& text, const Reading& reading) {
    constexpr unsigned most_layers = 2;
    if (reading.depth >= most_layers) return nullptr;
    Cursor start = after_preamble(text), end = start;
    const WipedBytes plain = plain_head(end);
    const std::string_view head = as_text(plain);
    const bool is_all = end.here() == Text::end;
    const std::size_t value = after_name(head);
    const bool has_name = is_surely_name(head.substr(0, value));
    // A raw value can be any octets, so it is the last guess: "KEY=" before base64 is base64 too.
    for (const auto& [from, may_be_raw] :
         {std::pair(std::size_t{0}, false), {value, false}, {value, is_all && has_name}, {0, is_all}}) {
        const std::size_t size = is_all ? size_of_initializer(head.substr(from)) : SIZE_MAX;
        const std::optional<Decoding> decoding = choose_digits(head.substr(from, size), may_be_raw);
        // The search of a long text is not given up for digits that only start it.
        if (!decoding || (!decoding->is_whole && !text.from(Text::kept_behind / 2).empty())) continue;
        for (std::size_t count = 0; count < from; ++count) start.advance();
        return std::make_unique<DigitsSplitter>(start, size, *decoding, reading);
    }
    return nullptr;
}

}  // namespace pkixkey::io
