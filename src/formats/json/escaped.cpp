#include "formats/json/escaped.hpp"

#include "formats/scan/layer.hpp"
#include "formats/text/gap.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

/// An escaped line end is not counted as a line of the file.
Character as_escaped(Character character) noexcept {
    if (character.code == '\n' || character.code == '\r') character.code = soft_line_end;
    if (character.code == 0 || character.code > 0xff) character.code = not_ascii;
    return character;
}

/// Whether an object closes before one offset, and what stands at another cannot follow that in JSON.
bool is_another_value(Text& text, Offset end, Offset next) {
    constexpr std::size_t longest_quotes = 16;
    const std::string_view before = text.before(end, longest_quotes);
    if (!before.substr(0, before.find_last_not_of("\\\"") + 1).ends_with('}')) return false;
    const int first = Cursor(text, next).here();
    return !is_space(first) && !is_one_of(first, ",]}");
}

/// YAML and shells go on with a string in the next line after a backslash. YAML also breaks a line at a space, which
/// counts here only before an escape, since a string in a log may lack its closing quote.
Offset after_fold(Text& text, Offset at) {
    constexpr std::size_t longest_fold = 256;
    const bool has_backslash = text.at(at) == '\\';
    Offset end = has_backslash ? at + 1 : at;
    if (!is_one_of(text.at(end), "\r\n")) return at;
    while (end - at < longest_fold && is_space(text.at(end))) ++end;
    return has_backslash || text.at(end) == '\\' ? end : at;
}

Character read_backslashed(Text& text, Offset at) {
    constexpr std::size_t most_joints = 16;
    at = after_fold(text, at);
    Cursor joint(text, at);
    for (std::size_t count = 0; count < most_joints && text.at(joint.offset()) == '"' && skip_joint(joint);) ++count;
    if (joint.offset() != at && is_another_value(text, at, joint.offset())) return {Text::end, at};
    at = joint.offset();
    const int first = text.at(at);
    if (first == '"' || first == '\n') return {Text::end, at};
    if (first != '\\') return {first, at + 1};
    const int letter = text.at(at + 1);
    if (const std::optional<Character> numbered = read_numbered_escape(text, at + 1)) return as_escaped(*numbered);
    if (letter == 'n' || letter == 'r' || letter == 't') return {letter == 't' ? '\t' : soft_line_end, at + 2};
    return is_one_of(letter, "\"'\\/ ") ? Character{letter, at + 2} : Character{first, at + 1};
}

Character read_percent_signed(Text& text, Offset at) {
    const int first = text.at(at);
    if (is_space(first) || is_one_of(first, "\"&<")) return {Text::end, at};
    // A web form writes a space as a plus. Between digits it is base64 that nobody has escaped.
    if (first == '+' && !(is_base64_digit(text.at(at + 1)) && !text.before(at, 3).starts_with('%')))
        return {' ', at + 1};
    const std::optional<Character> escape = first == '%' ? read_hex_digits(text, at + 1, 2) : std::nullopt;
    return escape ? as_escaped(*escape) : Character{first, at + 1};
}

Character read_with_entities(Text& text, Offset at) {
    const int first = text.at(at);
    if (first == '"' || first == '<' || text.has_at(at, "{\"")) return {Text::end, at};
    const std::optional<Character> entity = first == '&' ? read_entity(text, at + 1) : std::nullopt;
    return entity ? as_escaped(*entity) : Character{first, at + 1};
}

Character read_with_doubled_quotes(Text& text, Offset at) {
    if (text.at(at) != '"') return {text.at(at), at + 1};
    return text.at(at + 1) == '"' ? Character{'"', at + 2} : Character{Text::end, at};
}

class EscapedJson final : public Layer {
public:
    EscapedJson(Scanner& scanner, Offset start, Wrapping escapes)
        : Layer(scanner, escapes, start), escapes_(escapes), end_(start) {}

private:
    std::size_t decode(std::span<std::uint8_t> room) override {
        std::size_t size = 0;
        for (; size < room.size(); ++size) {
            const Character character = read_unescaped(scanner.text(), end_, escapes_);
            if (character.code == Text::end) break;
            room[size] = static_cast<std::uint8_t>(character.code);
            end_ = character.next;
        }
        return size;
    }

    Offset end() const noexcept override { return end_; }

    Wrapping escapes_;
    Offset end_;
};

}  // namespace

std::optional<Wrapping> escapes_of_json(Text& text, Offset start) {
    constexpr std::size_t longest_indent = 256;
    Cursor cursor(text, start, Cursor::Tags::line_breaks);
    if (!cursor.take('{')) return std::nullopt;
    while (cursor.offset() - start < longest_indent && (is_space(cursor.here()) || cursor.here() == '+'))
        cursor.advance();
    if (cursor.here() != '"') return std::nullopt;
    const int first = text.at(cursor.offset());
    if (first == '\\') return Wrapping::backslashes;
    if (first == '%') return Wrapping::percent_signs;
    if (first == '&') return Wrapping::entities;
    const bool is_doubled = text.has_at(cursor.offset(), "\"\"") && is_letter(text.at(cursor.offset() + 2));
    return is_doubled ? std::optional(Wrapping::doubled_quotes) : std::nullopt;
}

Character read_unescaped(Text& text, Offset at, Wrapping escapes) {
    if (escapes == Wrapping::backslashes) return read_backslashed(text, at);
    if (escapes == Wrapping::percent_signs) return read_percent_signed(text, at);
    return escapes == Wrapping::entities ? read_with_entities(text, at) : read_with_doubled_quotes(text, at);
}

std::unique_ptr<Splitter> search_escaped_json(Scanner& scanner, Offset start, Wrapping escapes) {
    return std::make_unique<EscapedJson>(scanner, start, escapes);
}

}  // namespace pkixkey::io
