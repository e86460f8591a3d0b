#include "formats/pem/boundary.hpp"

#include "formats/pem_labels.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

constexpr std::size_t longest_boundary = 400, longest_headers = 8192;

/// Looks ahead past white space, which folding may have put anywhere.
class LookAhead {
public:
    explicit LookAhead(const Cursor& start) noexcept : cursor(start) {}

    int here() { return count_ < longest_boundary ? cursor.here() : Text::end; }
    int after() const { return cursor.after(); }

    void advance() {
        cursor.advance();
        ++count_;
    }

    /// Whether only white space is left.
    bool ends() { return next() == Text::end && count_ < longest_boundary; }

    int next() {
        for (; is_space(here()); advance()) is_exact &= here() == ' ';
        return here();
    }

    /// Takes `word`, in any case, or nothing.
    bool take(std::string_view word) {
        LookAhead ahead = *this;
        for (const char letter : word) {
            if (to_upper(ahead.next()) != letter) return false;
            ahead.is_exact &= ahead.here() == letter;
            ahead.advance();
        }
        *this = ahead;
        return true;
    }

    std::size_t take_dashes(std::size_t most) {
        std::size_t count = 0;
        while (count < most && take("-")) ++count;
        return count;
    }

    Cursor cursor;
    bool is_exact = true;  ///< on one line, and in upper case

private:
    std::size_t count_ = 0;
};

std::string read_label(LookAhead& ahead) {
    constexpr std::size_t longest_label = 64;
    std::string label;
    for (; label.size() < longest_label; ahead.advance()) {
        const Offset start = ahead.cursor.offset();
        // RFC 7468 allows a hyphen between two words, and a web form writes a space as a plus.
        if ((ahead.here() == '+' || (ahead.here() == '-' && !label.empty())) && is_alphanumeric(ahead.after()))
            ahead.advance();
        const int c = ahead.next();
        if (!is_alphanumeric(c) && !is_one_of(c, ".#_()/")) break;
        if (ahead.cursor.offset() != start && !label.empty()) label += ' ';
        ahead.is_exact &= c == to_upper(c);
        label += static_cast<char>(to_upper(c));
    }
    return label;
}

/// After the opening dashes: the text ends within the BEGIN line, or base64 follows it and no closing dashes.
bool is_cut_begin(LookAhead ahead) {
    constexpr std::string_view word = "BEGIN ";
    std::size_t matched = 0;
    for (; matched < word.size() && ahead.here() == word[matched]; ahead.advance()) ++matched;
    if (matched < word.size()) return matched > 0 && ahead.ends();
    while (ahead.here() == ' ' || (is_alphanumeric(ahead.here()) && ahead.here() == to_upper(ahead.here())))
        ahead.advance();
    return ahead.ends() || base64_follows(ahead.cursor);
}

/// A word processor can make more than five of the closing dashes. Those that open the next boundary stay.
void take_surplus_dashes(LookAhead& closed, std::size_t most) {
    LookAhead after = closed;
    for (std::size_t count = 0; count < most && after.here() == '-'; ++count) after.advance();
    if (LookAhead next = after; closed.here() == '-' && next.here() != '-' && !next.take("END") && !next.take("BEGIN"))
        closed = after;
}

std::string read_dek_info(LookAhead& ahead) {
    std::string value;
    for (; is_alphanumeric(ahead.next()) || ahead.here() == '-'; ahead.advance())
        value += static_cast<char>(to_upper(ahead.here()));
    if (!ahead.take(",")) return {};
    // Where the line ends are lost, only the cipher's block size tells where the IV stops and the base64 starts.
    const std::size_t digits = has_part(value, "DES") ? 16 : 32;
    value += ',';
    ahead.next();
    for (std::size_t count = 0; count < digits; ++count, ahead.advance()) {
        // A fold may fall within the IV, but an empty line ends it.
        if (is_space(ahead.here()) && !is_space(ahead.after())) ahead.advance();
        if (hex_value(ahead.here()) < 0) break;
        value += static_cast<char>(ahead.here());
    }
    return value;
}

bool skip_other_header(LookAhead& ahead) {
    if (!is_letter(ahead.next())) return false;
    while (is_alphanumeric(ahead.here()) || (ahead.here() == '-' && is_letter(ahead.after()))) ahead.advance();
    if (ahead.here() != ':' || ahead.after() != ' ') return false;
    for (; ahead.here() != '\n' && ahead.here() != soft_line_end; ahead.advance())
        if (ahead.here() == Text::end || (ahead.here() == '-' && ahead.after() == '-')) return false;
    return true;
}

/// The short way to a boundary as RFC 7468 has it. It looks no further than the last dash.
std::optional<Boundary> strict_boundary_at(Text& text, Offset offset) {
    constexpr std::string_view begin = "-----BEGIN ", end = "-----END ", closing = "-----";
    constexpr std::size_t longest_label = 64;
    const bool begins = !text.has_at(offset, end);
    if (begins && !text.has_at(offset, begin)) return std::nullopt;
    const Offset label = offset + (begins ? begin : end).size();
    Offset at = label;
    int previous = ' ';
    for (int c = text.at(at); at - label < longest_label; previous = std::exchange(c, text.at(++at)))
        if ((c < 'A' || c > 'Z') && !is_digit(c) && (c != ' ' || previous == ' ')) break;
    if (previous == ' ' || !text.has_at(at, closing)) return std::nullopt;
    if (begins && is_one_of(text.at(at + closing.size()), "-\xe2")) return std::nullopt;
    return Boundary{begins, false, true, std::string(text.part({label, at})), {offset, at + closing.size()}};
}

/// Whether a line of base64 starts here, which no colon makes a header.
bool surely_lacks_headers(const Cursor& cursor) {
    constexpr std::size_t longest_line = 80;
    const std::string_view ahead = as_text(at_most(cursor.text().from(cursor.offset()), longest_line));
    const std::size_t digits = count_base64_digits(ahead);
    return digits > longest_line / 2 && digits < ahead.size() && ahead[digits] == '\n' &&
           !has_part(ahead.substr(0, digits), "-");
}

}  // namespace

bool base64_follows(Cursor cursor) {
    constexpr std::size_t telling_digits = 32;
    skip_gap(cursor, {});
    // Digits without an escape among them need no cursor.
    const std::string_view plain = cursor.text().part(cursor.offset(), telling_digits);
    const bool is_plain = count_base64_digits(plain) == telling_digits;
    bool has_upper = false, has_lower = false;
    for (std::size_t count = 0; count < telling_digits; ++count) {
        const int c = is_plain ? plain[count] : cursor.here();
        if (!is_alphanumeric(c) && c != '+' && c != '/') return false;
        if (!is_plain) cursor.advance();
        (c == to_upper(c) ? has_upper : has_lower) |= is_letter(c);
    }
    return has_upper && has_lower;
}

std::optional<Boundary> boundary_at(Text& text, Offset offset, bool in_block) {
    if (std::optional<Boundary> strict = strict_boundary_at(text, offset)) return strict;
    constexpr std::size_t usual_dashes = 5, fewest_dashes = 2, most_dashes = 10;
    LookAhead ahead({text, offset});
    const std::size_t opening = ahead.take_dashes(most_dashes);
    if (opening < fewest_dashes) return std::nullopt;
    const LookAhead after_dashes = ahead;
    Boundary boundary;
    boundary.begins = ahead.take("BEGIN");
    const bool has_word = boundary.begins || ahead.take("END");
    if (has_word) boundary.label = read_label(ahead);
    const std::size_t closing = has_word ? ahead.take_dashes(usual_dashes) : 0;
    if (closing == 0) {
        if (opening < usual_dashes || !is_cut_begin(after_dashes)) return std::nullopt;
        return Boundary{true, true, false, {}, {offset, after_dashes.cursor.offset()}};
    }
    const bool is_exact = ahead.is_exact && opening >= usual_dashes && closing == usual_dashes;
    if (boundary.begins) take_surplus_dashes(ahead, most_dashes - usual_dashes);
    boundary.range = {offset, ahead.cursor.offset()};
    boundary.is_strict = is_exact && text.part(boundary.range).ends_with(" " + boundary.label + "-----");
    // Prose has headings between dashes too, so a loose boundary counts only if it speaks of keys or frames base64.
    if (is_exact || (opening > fewest_dashes && speaks_of_keys(boundary.label))) return boundary;
    return (boundary.begins ? base64_follows(ahead.cursor) : in_block) ? std::optional(boundary) : std::nullopt;
}

Headers read_headers(Cursor& cursor, const Margin& margin) {
    Headers headers;
    for (const Offset start = cursor.offset(); cursor.offset() - start < longest_headers;) {
        skip_gap(cursor, margin);
        if (surely_lacks_headers(cursor)) break;
        if (is_space(cursor.here()) || skip_pem_joint(cursor, true)) continue;
        LookAhead ahead(cursor);
        if (ahead.take("PROC-TYPE:4,ENCRYPTED")) {
            headers.encrypted = true;
        } else if (ahead.take("DEK-INFO:")) {
            headers.encrypted = true;
            headers.dek_info = read_dek_info(ahead);
        } else if (skip_other_header(ahead)) {
            headers.others = {start, ahead.cursor.offset()};
        } else {
            break;
        }
        cursor = ahead.cursor;
    }
    return headers;
}

Headers read_ssh_headers(Cursor& cursor, const Margin& margin) {
    const Offset start = cursor.offset();
    bool has_header = false;
    for (Cursor ahead = cursor; ahead.offset() - start < longest_headers && ahead.here() != Text::end;
         ahead.advance()) {
        const bool starts_line = skip_gap(ahead, margin).breaks_line;
        if (starts_line && ahead.here() == '-' && ahead.after() == '-') break;
        has_header |= ahead.here() == ':';
        if (!starts_line || !has_header || !ahead.text().has_at(ahead.offset(), "AAAA")) continue;
        cursor = ahead;
        return {.dek_info = {}, .others = {start, ahead.offset()}};
    }
    return read_headers(cursor, margin);
}

bool skip_pem_joint(Cursor& cursor, bool starts_line) {
    return skip_joint(cursor) || (starts_line && (cursor.take('>') || cursor.take('#')));
}

}  // namespace pkixkey::io
