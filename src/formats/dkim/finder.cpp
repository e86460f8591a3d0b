// Finds DKIM records: bare, or as the quoted strings of a zone file and of what dig, host and nslookup print.
#include <set>

#include "der/tlv.hpp"
#include "formats/dkim/record.hpp"
#include "formats/scan/scanner.hpp"
#include "formats/text/gap.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

constexpr Lead dkim_leads[] = {
    {{"= ", "Ddre", "Kksd", "Iia2"}},  // the value of v or k
    {{"\"; \t\n", "p", "="}},
};

constexpr std::size_t longest_record = 16384, ed25519_digits = 43;

/// Whether the digits so far are too few for the key that they start.
bool needs_more_digits(std::string_view digits) {
    constexpr std::size_t header_digits = 8;
    if (digits.size() < ed25519_digits) return true;
    const std::optional<SecretBytes> start =
        digits.starts_with("MI") ? decode_base64(digits.substr(0, header_digits)) : std::nullopt;
    const der::Header header = start ? der::read_header(*start) : der::Header{};
    return digits.size() * 3 / 4 < header.size + header.length;
}

/// Joins the strings and lines of one record, and undoes their escapes.
class RecordReader {
public:
    RecordReader(Text& text, Offset start)
        : margin_(text, start), cursor_(text, start, Cursor::Tags::line_breaks), start_(start) {
        while (read_tag() && cursor_.offset() - start_ < longest_record) continue;
    }

    WipedBytes record;
    /// Of the first tag p.
    std::optional<Range> key;
    bool is_excerpt = false;
    /// After the last value.
    Offset end = 0;

private:
    void copy() {
        record.push_back(static_cast<std::uint8_t>(cursor_.here()));
        cursor_.advance();
        end = cursor_.offset();
    }

    bool has_room() const noexcept { return cursor_.offset() - start_ < longest_record; }

    /// The letter of the tag that starts here; 0 for a longer name, and nothing if no tag starts here.
    static std::optional<int> tag_at(Cursor ahead) {
        constexpr std::size_t longest_name = 32;
        const int letter = ahead.here();
        std::size_t size = 0;
        for (; size < longest_name && (is_alphanumeric(ahead.here()) || ahead.here() == '_'); ++size) ahead.advance();
        ahead.take(' ');
        if (!is_letter(letter) || !ahead.take('=') || ahead.here() == '=') return std::nullopt;
        return size == 1 ? letter : 0;
    }

    /// False at the end of the record.
    bool read_tag() {
        const Gap gap = skip_gap(cursor_, margin_);
        const std::optional<int> letter = tag_at(cursor_);
        // On a later line, a tag that comes again starts another record, and a long name is a variable.
        if (gap.breaks_line &&
            (gap.line_ends > 1 || letter.value_or(0) == 0 || letter == 'v' || letters_.contains(*letter)))
            return false;
        // Prose may follow a record. Before its key, such text is copied so that the rules name it.
        if (!letter && key) return false;
        letters_.insert(letter.value_or(0));
        while (letter && cursor_.here() != '=') copy();
        if (letter) copy();
        letter == 'p' ? read_key() : read_value();
        skip_gap_before(';');
        if (cursor_.here() != ';') return false;
        copy();
        return true;
    }

    void skip_gap_before(int character) {
        Cursor ahead = cursor_;
        if (skip_gap(ahead, margin_).line_ends == 0 && ahead.here() == character) cursor_ = ahead;
    }

    void read_value() {
        while (has_room() && cursor_.here() != Text::end && !is_one_of(cursor_.here(), key ? ";<\n\v " : ";<\n\v")) {
            if (!is_quote(cursor_.here())) {
                copy();
            } else if (!skip_joint(cursor_)) {
                return;
            }
        }
    }

    /// The key may be spread over words, strings and lines. Its own length tells where it ends.
    void read_key() {
        constexpr std::size_t longer_than_prose = 16;
        const std::size_t first = record.size();
        const auto digits = [&] { return as_text(record).substr(first); };
        Range range{cursor_.offset(), cursor_.offset()};
        while (has_room()) {
            if (digits().empty()) range.begin = cursor_.offset();
            while (has_room() && (is_base64_digit(cursor_.here()) || cursor_.here() == '=')) copy();
            range.end = cursor_.offset();
            Cursor ahead = cursor_;
            const Gap gap = skip_gap(ahead, margin_);
            if (ahead.offset() == cursor_.offset() || gap.line_ends > 1) break;
            const std::string_view word = cursor_.text().part(ahead.offset(), longer_than_prose);
            // A placeholder such as KEY is no start of an RSA key, and must not take the next line with it.
            const bool may_start = digits().empty() || digits()[0] == 'M' || has_part(as_text(record), "ed25519");
            const bool is_long =
                count_base64_digits(word) == longer_than_prose &&
                (may_start || !has_part(cursor_.text().part({cursor_.offset(), ahead.offset()}), "\n"));
            const bool is_padding = word.starts_with('=') && digits().size() % 4 != 0;
            const bool is_more = !digits().ends_with('=') && needs_more_digits(digits()) &&
                                 is_base64_digit(ahead.here()) && (is_long || digits().size() >= longer_than_prose);
            if (!is_padding && !is_more) break;
            cursor_ = ahead;
        }
        is_excerpt |= needs_more_digits(digits()) && is_at_ellipsis(cursor_);
        // A wrong character within the key is copied, so that the rules name it.
        if (needs_more_digits(digits()) && !is_space(cursor_.here()) && !is_quote(cursor_.here())) read_value();
        if (!key) key = range;
    }

    Margin margin_;
    Cursor cursor_;
    Offset start_;
    std::set<int> letters_;
};

class DkimFinder final : public Finder {
public:
    using Finder::Finder;

    void look(Offset at) override {
        const std::optional<Offset> tag = at >= seen_until_ ? tag_near(at) : std::nullopt;
        if (!tag) return;
        const Offset start = first_tag(*tag);
        const RecordReader reader(text, start);
        scanner.spend(Range{start, reader.end}.size());
        const std::string_view record = as_text(reader.record), key = dkim_tag(record, "p").value_or("");
        const std::string_view before = line_before(start);
        const bool has_owner = has_part(before, "._domainkey"), is_quoted = before.ends_with('"');
        const bool starts_line = without_blanks(before).size() <= (is_quoted ? 1U : 0U);
        if (!is_dkim(record, has_owner, is_quoted)) return;
        seen_until_ = reader.end;

        Find find{notation_block(dkim_notation, reader.record, text.line_of(start), scanner.reading().limits),
                  {Wrapping::base64, {start, reader.end}, reader.key.value_or(Range{})}};
        const bool has_key = !reader.is_excerpt && (key.size() >= ed25519_digits || has_key_digits(record));
        // A program that builds a record has the same text as a revoked one, but more on its line.
        const bool is_revoked = reader.key && key.empty() && (has_owner || starts_line) && ends_line(reader.end);
        has_key || is_revoked ? scanner.give(std::move(find)) : scanner.hold_back(std::move(find));
        if (reader.key) scanner.take_later(*reader.key);
    }

private:
    /// The letter of the tag v, k or p that a lead lies in.
    std::optional<Offset> tag_near(Offset at) {
        if (text.has_at(at, "p=")) return at;
        if (text.has_at(at + 1, "p=")) return at + 1;
        std::string_view before = text.before(at + 1, 5);
        const Offset first = at + 1 - before.size();
        if (before.ends_with(' ')) before.remove_suffix(1);
        if (!before.ends_with('=')) return std::nullopt;
        before.remove_suffix(before.ends_with(" =") ? 2 : 1);
        if (!before.ends_with('v') && !before.ends_with('k')) return std::nullopt;
        return first + before.size() - 1;
    }

    /// The tags h, s and t may come before those that a lead finds.
    Offset first_tag(Offset tag) {
        constexpr std::size_t longest_tag = 64, most_tags = 8;
        for (std::size_t count = 0; count < most_tags; ++count) {
            const Offset unseen = tag - std::min(tag, std::max(seen_until_, scanner.taken_until()));
            std::string_view before = text.before(tag, static_cast<std::size_t>(std::min<Offset>(longest_tag, unseen)));
            const Offset first = tag - before.size();
            before = before.substr(0, before.find_last_not_of(" \t") + 1);
            const std::size_t sign = before.ends_with(';') ? before.rfind('=') : std::string_view::npos;
            if (sign == 0 || sign == std::string_view::npos || !is_letter(before[sign - 1]) ||
                (sign > 1 && is_alphanumeric(before[sign - 2])) ||
                before.find_first_of("\";\n", sign) < before.size() - 1)
                break;
            tag = first + sign - 1;
        }
        return tag;
    }

    std::string_view line_before(Offset start) {
        constexpr std::size_t longest_owner = 300;
        const std::string_view before = text.before(start, longest_owner);
        // In a zone file, a bracket continues the record on the next line.
        const std::size_t line_end = before.rfind('\n');
        const bool is_continued =
            line_end != std::string_view::npos && without_blanks(before.substr(0, line_end)).ends_with('(');
        return before.substr((is_continued ? before.rfind('\n', line_end - 1) : line_end) + 1);
    }

    bool ends_line(Offset end) {
        Cursor after(text, end);
        while (after.offset() - end < 8 && is_one_of(after.here(), "\" )")) after.advance();
        return after.here() == Text::end || is_one_of(after.here(), "\n;");
    }

    /// Only the tag p is needed. But "p=MI..." without quotes or other tags is any variable with base64 in it.
    static bool is_dkim(std::string_view record, bool has_owner, bool is_quoted) {
        const std::string_view version = dkim_tag(record, "v").value_or(""), type = dkim_tag(record, "k").value_or("");
        if (version.starts_with("DKIM") || version.starts_with("dkim")) return true;
        const std::optional<std::string_view> key = dkim_tag(record, "p");
        if (!key) return false;
        if (has_owner || type == "rsa" || type == "ed25519") return true;
        return has_rsa_key_digits(*key) && (is_quoted || has_part(record, ";"));
    }

    Offset seen_until_ = 0;
};

}  // namespace

extern constexpr FinderEntry dkim_finder{dkim_leads, make_finder<DkimFinder>};

}  // namespace pkixkey::io
