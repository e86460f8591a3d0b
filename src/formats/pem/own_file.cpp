#include "formats/pem/own_file.hpp"

#include <fmt/core.h>

#include "formats/notation.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

constexpr std::string_view has_mark = "starts with a byte-order mark",
                           is_joined = "has lines that are joined, or that do not end in LF or CRLF";

std::string_view fault_in_opening(Text& text, const Boundary& begin, bool is_wide) {
    if (is_wide) return "is in UTF-16 or UTF-32";
    if (!begin.is_strict) return "has a BEGIN line with other dashes, case or spaces";
    Offset after = begin.range.end;
    while (after - begin.range.end < 80 && is_one_of(text.at(after), " \t")) ++after;
    if (is_one_of(text.at(after), "\\%&<")) return "has escapes in place of its line ends";
    if (text.at(after) != '\n' && !text.has_at(after, "\r\n")) return is_joined;
    const std::string_view before = text.before(begin.range.begin, 3);
    if (before == "\xef\xbb\xbf") return has_mark;
    return before.empty() || before.ends_with('\n') ? "" : "has spaces, quotes or marks before its BEGIN line";
}

/// The end of the white space and quotes after a block, and whether the file ends there or goes on with PEM.
std::pair<Offset, bool> after_block(Text& text, Offset end) {
    constexpr std::size_t longest_blank = 4096;
    Cursor cursor(text, end, Cursor::Tags::line_breaks);
    while (cursor.offset() - end < longest_blank &&
           (is_space(cursor.here()) || is_quote(cursor.here()) || is_one_of(cursor.here(), "#>")))
        cursor.advance();
    return {cursor.offset(), cursor.here() == Text::end || (cursor.here() == '-' && cursor.after() == '-')};
}

}  // namespace

PemOpening::PemOpening(Scanner& scanner, const Boundary& begin)
    : is_first(scanner.taken_until() == 0), fault(fault_in_opening(scanner.text(), begin, scanner.reading().is_wide)) {}

void check_text_form(Find& find, const PemOpening& opening, const PemBody& body, Scanner& scanner) {
    Text& text = scanner.text();
    const Range whole = find.site.whole;
    if (const Notation* notation = notation_starting(find.block.bytes)) {
        if (notation->check_pem == nullptr || body.is_passed) return;
        const auto [end, is_last] = after_block(text, whole.end);
        // Where other text follows, only the rest of the END line belongs to the block.
        const std::size_t line_end = text.part({whole.end, end}).find('\n');
        const Offset last =
            text.at(end) == Text::end || line_end == std::string_view::npos ? end : whole.end + line_end + 1;
        if (is_last || whole.begin == 0 || opening.fault == has_mark)
            notation->check_pem(find, text, scanner.reading(), {opening.is_first ? 0 : whole.begin, last});
        return;
    }
    std::string_view fault = opening.fault;
    if (fault.empty() && text.at(body.range.end - 1) != '\n') fault = is_joined;
    if (fault.empty() && (!body.is_plain || !body.boundary.value().is_strict))
        fault = "has escapes or unusual characters within its block";
    if (fault.empty() || scanner.reading().depth > 0 || !after_block(text, whole.end).second) return;
    // OpenSSL passes over a byte-order mark.
    find.block.notes.push_back(
        {"text.form",
         fmt::format("the file {}, which is not the PEM of RFC 7468{}; `pkixkey convert FILE` writes clean PEM", fault,
                     fault == has_mark ? "" : ", and OpenSSL, Node and Python's cryptography can fail to read it")});
}

}  // namespace pkixkey::io
