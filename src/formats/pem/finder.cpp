// Finds PEM blocks. A damaged one is reported, and the search goes on at the damage.
#include "der/tlv.hpp"
#include "formats/file_finding.hpp"
#include "formats/not_covered.hpp"
#include "formats/object_start.hpp"
#include "formats/pem/own_file.hpp"
#include "formats/pem_labels.hpp"
#include "formats/scan/scanner.hpp"
#include "formats/ssh/line.hpp"
#include "formats/text/stream.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

constexpr Rule cut_off{"input.cut-off", Severity::error, "RFC 7468 2",
                       "A PEM block has a BEGIN line, contents and an END line."};
constexpr Rule end_label{"input.end-label", Severity::warning, "RFC 7468 2",
                         "The END line of a PEM block has the label of its BEGIN line."};
constexpr Rule no_dek_info{"input.dek-info", Severity::error, "RFC 1421 4.6.1.3",
                           "An encrypted PEM block names its cipher and IV in a DEK-Info header."};

constexpr Lead pem_leads[] = {
    {{"-", "-", "BbEe \t\r\n\\%&<\xc2\xe2"}},        // the last dashes before the word
    {{"\xe2", "\x80\x88", "\x90\x91\x92\x93\x94"}},  // a word processor's dash
    {{"%&\\", "2#-ux", "Dd45x02\\"}},                // an escaped one
};

/// Why a block has no octets to check, if it has none.
std::optional<Finding> fault_of(const Block& block, const Headers& headers, const PemBody& body) {
    if (!body.boundary || body.boundary->begins)
        return fault(cut_off, "the {} block that begins on line {} is cut off: it has no END line", block.label,
                     block.line);
    if (body.damage) return body.damage;
    if (headers.encrypted && headers.dek_info.empty())
        return fault(
            no_dek_info,
            "the block on line {} is encrypted, but has no header \"DEK-Info: CIPHER,IV\"; copy the text again",
            block.line);
    if (body.object.size() == 0)
        return fault(cut_off, "the {} block on line {} has nothing between its BEGIN and END lines", block.label,
                     block.line);
    return std::nullopt;
}

class PemFinder final : public Finder {
public:
    using Finder::Finder;

    void look(Offset at) override {
        if (at < seen_until_) return;
        const std::optional<Boundary> boundary = boundary_near(at);
        if (!boundary) return;
        seen_until_ = boundary->range.end;
        const bool is_expected_end = std::exchange(expects_end_, boundary->begins);
        if (!boundary->begins) return is_expected_end ? void() : report_lone_end(*boundary);
        Find find{{.label = boundary->label, .line = text.line_of(boundary->range.begin)}, {.whole = boundary->range}};
        if (boundary->is_cut) return report_cut_begin(std::move(find));
        if (const NotCovered* kind = not_covered_label(boundary->label)) return report_foreign(std::move(find), *kind);
        read_block(std::move(find), *boundary);
    }

private:
    /// A lead lies at the last dashes of a boundary, or at the first one that is not plain.
    std::optional<Boundary> boundary_near(Offset at) {
        constexpr std::size_t usual_dashes = 5;
        if (Cursor(text, at).here() != '-') return std::nullopt;
        const Offset last = text.at(at) == '-' ? at + 2 : at;
        while (last - at < usual_dashes && at > scanner.taken_until() && text.at(at - 1) == '-') --at;
        std::optional<Boundary> boundary = boundary_at(text, at, false);
        scanner.spend(boundary ? 0 : usual_dashes);
        // The dashes of a comment mark or of a line above are no part of a boundary that is whole without them.
        const std::size_t strict = boundary ? text.part(boundary->range).find("-----BEGIN", 1) : 0;
        return strict > 0 && strict != std::string_view::npos ? boundary_at(text, at + strict, false) : boundary;
    }

    /// Whether a file that has only PEM ends here, or one that has other text ends with a line that starts here.
    bool is_end_of_cut_file(Offset start, Offset end) {
        Cursor after(text, end);
        skip_gap(after, {});
        return after.here() == Text::end && (scanner.stands_alone(start) || text.at(start - 1) == '\n');
    }

    /// What has no base64 is a mention. It is an error only where it shows that a file of keys was cut off.
    void report(Find find, bool has_base64, bool shows_damage) {
        find.block.is_guess |= !has_base64;
        has_base64 || shows_damage ? scanner.give(std::move(find)) : scanner.hold_back(std::move(find));
    }

    void report_lone_end(const Boundary& end) {
        constexpr std::size_t two_lines = 160;
        const std::size_t line = text.line_of(end.range.begin);
        Find find{
            refusal(fault(cut_off,
                          "the END {} on line {} has no BEGIN line before it: the start of the block is cut off or "
                          "damaged",
                          end.label, line),
                    line),
            {.whole = end.range}};
        find.block.is_guess = !speaks_of_keys(end.label);
        const std::string_view before = without_blanks(text.before(end.range.begin, two_lines));
        const bool follows_digits = !before.empty() && (is_base64_digit(before.back()) || before.back() == '=');
        report(std::move(find), follows_digits && has_key_digits(before), scanner.stands_alone(end.range.begin));
    }

    void report_cut_begin(Find find) {
        constexpr std::size_t longest_line = 80;
        const Range line = find.site.whole;
        find.block.findings.push_back(
            fault(cut_off, "the BEGIN line on line {} is cut off: it has no closing dashes", find.block.line));
        report(std::move(find), has_key_digits(text.part(line.end, 2 * longest_line)),
               scanner.stands_alone(line.begin) || text.at(line.begin - 1) == '\n');
    }

    void report_foreign(Find find, const NotCovered& kind) {
        constexpr std::size_t headers_and_a_line = 512;
        const Range begin = find.site.whole;
        find.block.findings.push_back(not_covered(kind));
        find.block.is_guess = !speaks_of_keys(find.block.label);
        scanner.spend(headers_and_a_line);
        const bool ends_line = is_one_of(Cursor(text, begin.end).here(), "\n\v");
        report(std::move(find), ends_line && has_key_digits(text.part(begin.end, headers_and_a_line)),
               scanner.stands_alone(begin.begin) && ends_line);
    }

    void read_block(Find find, const Boundary& boundary) {
        Block& block = find.block;
        const Range begin = find.site.whole;
        const bool stands_alone = scanner.stands_alone(begin.begin);
        const Margin margin(text, begin.begin);
        const PemOpening opening(scanner, boundary);
        Cursor start(text, begin.end);
        Headers headers = (block.label == rfc4716_label ? read_ssh_headers : read_headers)(start, margin);
        search_headers(headers.others);
        const bool has_long_word = base64_follows(start);
        PemBody body = read_pem_body(start, margin, scanner.reading().limits);

        // Anything else may be the base64 of a text with keys, or no base64 at all. It is left to the other finders.
        const ByteView octets = body.object.bytes();
        const bool is_value = !body.damage && der::element_size(octets) == octets.size();
        const bool is_usual = is_value && has_long_word && speaks_of_keys(block.label);
        const bool is_object =
            is_usual || headers.encrypted || body.is_passed || starts_like_object(at_most(octets, telling_start));
        const bool has_end = body.boundary && !body.boundary->begins, is_cut_short = body.damage || !has_end;
        const bool has_base64 =
            is_cut_short ? has_damaged_key(body, has_long_word || (is_object && octets.size() >= shortest_key))
                         : has_long_word || is_object || is_value;
        const bool shows_damage =
            !has_base64 && ((stands_alone && body.boundary) || is_end_of_cut_file(begin.begin, body.range.end));

        block.is_guess = !is_object && !speaks_of_keys(block.label);
        find.site = {
            Wrapping::pem, {begin.begin, is_cut_short ? body.range.end : body.boundary->range.end}, body.range};
        if (is_object || is_value) {
            expects_end_ = is_cut_short;
            scanner.take(find.site.whole);
        }
        scanner.spend(body.boundary ? Range{body.range.end, body.boundary->range.begin}.size() : 0);
        if (std::optional<Finding> damage = fault_of(block, headers, body)) {
            block.findings.push_back(std::move(*damage));
        } else {
            check_end_label(block, *body.boundary);
            block.dek_info = std::move(headers.dek_info);
            body.object.finish(block);
            if (stands_alone) check_text_form(find, opening, body, scanner);
        }
        report(std::move(find), has_base64, shows_damage);
    }

    /// A manual leaves a part of its example out, or has words in place of it.
    bool has_damaged_key(const PemBody& body, bool starts_like_key) {
        if (body.is_passed || (starts_like_key && der::element_size(body.object.bytes()))) return true;
        if (is_at_ellipsis({text, body.range.end})) return false;
        if (starts_like_key || !body.boundary || body.boundary->begins) return starts_like_key;
        // The damage may lie within the first digits. Then the rest is lines of base64, and no prose.
        const std::string_view rest = text.part({body.range.end, body.boundary->range.begin});
        const auto digits = static_cast<std::size_t>(std::ranges::count_if(rest, is_base64_digit));
        // Nothing but its header tells an encrypted key whose lines each stand in a statement of their own.
        const bool is_key_text = 10 * digits >= 9 * rest.size() || has_part(rest, "DEK-Info:");
        return has_key_digits(rest) && is_key_text && !has_part(rest, "..");
    }

    void check_end_label(Block& block, const Boundary& end) {
        if (!same_label(block.label, end.label))
            block.findings.push_back(fault(end_label, "the block begins as {} on line {}, but ends as {} on line {}",
                                           block.label, block.line, end.label, text.line_of(end.range.begin)));
    }

    /// A header such as "Comment:" is text like any other.
    void search_headers(Range headers) {
        if (headers.size() < shortest_key || scanner.reading().depth >= Scanner::most_layers) return;
        const SecretBytes copy(as_bytes(text.part(headers)));
        Scanner inner(memory_source(copy), scanner.reading().inside(nullptr, text.line_of(headers.begin)));
        while (std::optional<Find> find = inner.next()) scanner.give({std::move(find->block), {.whole = headers}});
    }

    static constexpr std::size_t shortest_key = 32;

    Offset seen_until_ = 0;
    /// The last BEGIN line was reported without its END line.
    bool expects_end_ = false;
};

}  // namespace

extern const RuleList pem_rules{&cut_off, &end_label, &no_dek_info};
extern constexpr FinderEntry pem_finder{pem_leads, make_finder<PemFinder>};

}  // namespace pkixkey::io
