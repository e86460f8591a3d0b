#include "formats/text/gap.hpp"

#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

constexpr std::size_t longest_margin = 160, longest_gap = 1000;

/// A margin that could be the start of a line of base64 is none, unless it is "//" or the "+" of a diff.
bool can_be_margin(std::string_view text) noexcept {
    return count_base64_digits(text) < text.size() || std::ranges::none_of(text, is_alphanumeric);
}

/// The time in a log's prefix changes from line to line, so any decimal digit matches another.
std::size_t size_of_match(std::string_view line, std::string_view margin) noexcept {
    const bool needs_blank = margin.ends_with(' ') || margin.ends_with('\t');
    margin = without_blanks(margin);
    const auto matches = [](char one, char other) { return one == other || (is_digit(one) && is_digit(other)); };
    if (line.size() <= margin.size() || !std::ranges::equal(line.substr(0, margin.size()), margin, matches)) return 0;
    return needs_blank && !is_space(line[margin.size()]) ? 0 : margin.size();
}

void skip_spaces(Cursor& cursor) {
    for (std::size_t count = 0; count < longest_gap && is_space(cursor.here()); ++count) cursor.advance();
}

/// The comment of a zone file, between the strings of one record.
void skip_zone_comment(Cursor& cursor) {
    if (cursor.here() != ';') return;
    for (std::size_t count = 0; count < longest_margin && cursor.here() != '\n'; ++count) cursor.advance();
}

}  // namespace

Margin::Margin(Text& text, Offset start) {
    std::string_view line = text.before(start, longest_margin);
    if (line.empty() || line.back() == '\n') return;
    const auto line_end = std::find_if(line.rbegin(), line.rend(), [](char c) { return c == '\n' || c == '\r'; });
    if (line_end == line.rend() && start > longest_margin) return;
    line = {line_end.base(), line.end()};
    while (const std::size_t size = blank_size(line)) line.remove_prefix(size);
    if (can_be_margin(line)) whole_ = SecretBytes(as_bytes(line));
    const std::string_view mark = line.substr(0, line.find_first_not_of("/*#;%!>+-"));
    // The further lines of a comment that opens with "/*" start with "*".
    mark_ = SecretBytes(as_bytes(mark.ends_with('*') ? "*" : mark));
}

void Margin::skip(Cursor& cursor) const {
    if (is_empty()) return;
    Offset start = cursor.offset();
    Text& text = cursor.text();
    while (start - cursor.offset() < longest_gap && is_one_of(text.at(start), " \t")) ++start;
    for (const SecretBytes* margin : {&whole_, &mark_})
        if (const std::size_t size = size_of_match(text.part(start, margin->size() + 1), as_text(*margin)))
            return cursor.move_to(start + size);
}

bool skip_joint(Cursor& cursor) {
    if (!is_quote(cursor.here())) return false;
    Cursor ahead = cursor;
    ahead.advance();
    skip_spaces(ahead);
    if (is_one_of(ahead.here(), ",+.(")) ahead.advance();
    skip_zone_comment(ahead);
    skip_spaces(ahead);
    if (ahead.here() == 'b') ahead.advance();  // Python's bytes
    if (!is_quote(ahead.here())) return false;
    ahead.advance();
    cursor = ahead;
    return true;
}

Gap skip_gap(Cursor& cursor, const Margin& margin) {
    Gap gap;
    for (const Offset start = cursor.offset(); cursor.offset() - start < longest_gap;) {
        const int character = cursor.here();
        if (!is_space(character) && !skip_joint(cursor)) break;
        gap.breaks_line |= character != ' ' && character != '\t';
        if (is_space(character)) cursor.advance();
        if (character != '\n') continue;
        ++gap.line_ends;
        margin.skip(cursor);
    }
    return gap;
}

std::size_t skip_wrapped_word(Cursor& cursor) {
    constexpr std::size_t longest_word = 4096;
    std::size_t size = 0;
    const auto skip_digits = [&] {
        for (; size < longest_word && is_base64_digit(cursor.here()); ++size) cursor.advance();
    };
    skip_digits();
    Cursor next_line = cursor;
    next_line.take('=');  // as in quoted-printable mail
    const Gap gap = skip_gap(next_line, {});
    if (size == 0 || !gap.breaks_line || gap.line_ends > 1 || !is_base64_digit(next_line.here())) return size;
    cursor = next_line;
    skip_digits();
    return size;
}

bool is_at_ellipsis(Cursor cursor) {
    skip_spaces(cursor);
    if (is_one_of(cursor.here(), "[(<{")) cursor.advance();
    return cursor.take('.') && cursor.take('.');
}

}  // namespace pkixkey::io
