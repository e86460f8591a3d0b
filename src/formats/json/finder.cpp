// Finds JWKs. Each object is parsed once, in pieces of a bounded size, and takes none of the text from other finders.
#include "formats/file_finding.hpp"
#include "formats/json/escaped.hpp"
#include "formats/json/keys_in_json.hpp"
#include "formats/jwk/key_types.hpp"
#include "formats/jwk/read.hpp"
#include "formats/text/gap.hpp"
#include "formats/text/verbatim.hpp"
#include "formats/text/word_start.hpp"

namespace pkixkey::io {
namespace {

constexpr Lead json_leads[] = {{{"{", "\"\\&% \t\r\n\v\xc2\xa0\xe2"}}, {{"%5", "7", "Bb"}}, {{"k", "t", "y"}}};

constexpr std::size_t usual_piece = std::size_t{256} << 10;
/// How far apart the members of one JWK are looked for, where the syntax does not say what belongs to it.
constexpr std::size_t within_jwk = 4096;

/// Takes the quotes, the colon and the spaces between a name and its value, in JSON, YAML or a program. A shell may
/// have escaped each of them.
bool skip_to_value(Cursor& cursor) {
    constexpr std::size_t longest = 16;
    bool has_sign = false;
    for (std::size_t count = 0; count < longest && (is_space(cursor.here()) || is_one_of(cursor.here(), "\"':=>|\\`^"));
         ++count) {
        has_sign |= is_one_of(cursor.here(), ":=");
        cursor.advance();
        if (is_quote(cursor.after())) cursor.take('b');  // Python's bytes
    }
    return has_sign;
}

bool takes_word(Cursor cursor, std::string_view word) {
    return std::ranges::all_of(word, [&](char letter) {
        // A line may have been broken within the word.
        skip_gap(cursor, {});
        return cursor.take(letter);
    });
}

class JsonFinder final : public Finder {
public:
    using Finder::Finder;

    void look(Offset at) override {
        if (text.at(at) == 'k') return look_for_lost_jwk(at);
        if (text.at(at) == '5') at = start_of_percent_signs(at);
        const int next = first_in_object(at);
        if (next != '"' && !is_one_of(next, "\\&%+ \xc2\xa0\xe2")) return;
        if (const std::optional<Wrapping> escapes = escapes_of_json(text, at)) {
            if (scanner.reading().depth < Scanner::most_layers)
                scanner.open(search_escaped_json(scanner, at, *escapes));
        } else if (at >= parsed_until_ && text.at(at) == '{') {
            read_piece(at);
        }
    }

private:
    /// Each further round of escaping puts a "25" into "%7B".
    Offset start_of_percent_signs(Offset last_five) {
        for (const std::string_view signs : {"%2", "%252"})
            if (text.before(last_five, signs.size()) == signs) return last_five - signs.size();
        return last_five;
    }

    /// The quick answer for the braces of a program.
    int first_in_object(Offset brace) {
        constexpr std::size_t longest_indent = 256;
        if (text.at(brace) != '{') return text.at(brace);
        Offset at = brace + 1;
        while (at - brace < longest_indent && is_space(text.at(at))) ++at;
        return is_space(text.at(at)) ? ' ' : text.at(at);
    }

    /// Whether only white space and the brackets of lists stand before an offset.
    bool starts_file(Offset at) {
        constexpr std::size_t longest_start = 1024;
        // The search of an escaped string starts at a brace, wherever that stands.
        const Site* layer = scanner.reading().layer.get();
        if (at > longest_start || (layer != nullptr && layer->wrapping >= Wrapping::backslashes)) return false;
        std::string_view before = without_blanks(text.before(at, longest_start));
        while (before.starts_with('[')) before = without_blanks(before.substr(1));
        return before.empty();
    }

    /// It waits for more of a pipe only while the value is not whole.
    JsonPiece parse_piece(Offset start) {
        const bool is_first = starts_file(start);
        is_json_file_ |= is_first;
        for (std::size_t wanted = 1, most = usual_piece;;) {
            const std::string_view piece = as_text(at_most(text.from(start, wanted), most));
            std::size_t allowance = most_json_values;
            ParsedJson parsed = parse_json(piece, allowance);
            const bool needs_more = parsed.fault && parsed.fault->is_cut && piece.size() >= wanted;
            if (needs_more && piece.size() == usual_piece && is_jwk(parsed.root, false)) most = Limits{}.object_octets;
            if (!needs_more || piece.size() == most) {
                const char* end = !parsed.fault ? parsed.root.text.data() + parsed.root.text.size()
                                  : needs_more  ? start_of_next_piece(parsed, piece)
                                                : parsed.fault->place;
                if (needs_more) parsed.fault = {end, "a JWK is too long", true};
                return {start,    piece,        std::move(parsed), start + static_cast<Offset>(end - piece.data()),
                        is_first, is_json_file_};
            }
            wanted = std::min(most, 2 * piece.size());
        }
    }

    /// A value that is too long is read again from the outermost of its open objects that starts in its second half.
    static const char* start_of_next_piece(const ParsedJson& parsed, std::string_view piece) noexcept {
        for (const Json* open = &parsed.root; !open->is_whole; open = &open->children.back()) {
            if (open->kind == Json::Kind::object && open->text.data() > piece.data() + piece.size() / 2)
                return open->text.data();
            if (open->children.empty()) break;
        }
        return parsed.fault ? parsed.fault->place : piece.data() + piece.size();
    }

    void read_piece(Offset start) {
        const JsonPiece piece = parse_piece(start);
        const std::optional<JsonFault> fault = piece.parsed.fault;
        const bool is_lone_jwk = piece.starts_file && !fault && is_jwk(piece.parsed.root, false);
        open_kty_ = kty_of_open_object(piece);
        const KeysInJson keys = give_keys_in_json(piece, scanner);
        parsed_until_ = std::max(piece.end, start + 1);
        has_long_value_ |= fault && fault->is_limit;
        if (fault && (keys.has_cut_jwk || (!fault->is_limit && (keys.has_cut_set || (keys.has_key && is_json_file_)))))
            report(*fault, piece.end);
        if (is_lone_jwk && member_follows(piece.end))
            report({nullptr, "a member stands after the end of the JWK"}, piece.end);
    }

    /// Where the parser stopped within an object, its numbers may come after the damage.
    static std::optional<Offset> kty_of_open_object(const JsonPiece& piece) {
        std::optional<Offset> found;
        for (const Json* open = &piece.parsed.root; !open->is_whole && !open->children.empty();
             open = &open->children.back())
            if (const Json* kty = open->find("kty")) found = piece.offset_of(kty->name.data());
        return found;
    }

    bool member_follows(Offset end) {
        Cursor after(text, end);
        if (!after.take(',')) return false;
        skip_gap(after, {});
        return after.here() == '"' && is_letter(after.after());
    }

    void report(const JsonFault& fault, Offset at) {
        const std::size_t line = text.line_of(at);
        scanner.give({{.line = line, .findings = {json_finding(fault, line)}, .notation = jwk_notation.name},
                      {.whole = {at, at}}});
        reported_until_ = at + within_jwk;
    }

    /// A "kty" that is no member of a parsed object belongs to a JWK that is damaged, too long, or not in JSON at all.
    void look_for_lost_jwk(Offset at) {
        const std::string_view before = text.before(at, 2);
        const bool is_name = before.ends_with('"') && !before.starts_with('\\');
        Cursor value(text, at + 3);
        if (at < reported_until_ || !skip_to_value(value)) return;
        if (is_name && value.offset() < parsed_until_ && at != open_kty_) return;
        const bool has_type =
            std::ranges::any_of(jwk_types(), [&](const JwkType& type) { return takes_word(value, type.kty); });
        if (!has_type) return;
        const JsonFault fault =
            has_long_value_ && is_name
                ? JsonFault{nullptr, "a JWK there is part of an object that is too long or too deeply nested", true}
                : JsonFault{nullptr,
                            "a JWK there is not well-formed JSON, with double quotes around each name and string"};
        if (fault.is_limit || has_number_near(at)) return report(fault, at);
        const std::size_t line = text.line_of(at);
        scanner.hold_back({{.line = line, .findings = {json_finding(fault, line)}}, {.whole = {at, at}}});
    }

    /// Whether a member such as "n" or "x" with the digits of a key stands near an offset, within the same braces.
    bool has_number_near(Offset at) {
        scanner.spend(2 * within_jwk);
        for (const bool goes_back : {true, false}) {
            int depth = 0;
            for (std::size_t step = 1; step < within_jwk && depth >= 0 && (!goes_back || step <= at); ++step) {
                const Offset place = goes_back ? at - step : at + step;
                const int c = text.at(place);
                if (c == '{' || c == '}') depth += (c == '}') == goes_back ? 1 : -1;
                if (depth == 0 && is_one_of(c, "nxp") && is_number_member(place)) return true;
            }
        }
        return false;
    }

    bool is_number_member(Offset name) {
        constexpr std::size_t telling_digits = 40;
        if (word_start(text, name, 0) != name) return false;
        Cursor value(text, name + (text.has_at(name, "pub") ? 3 : 1));
        if (!skip_to_value(value)) return false;
        const std::size_t digits = skip_wrapped_word(value);
        scanner.spend(digits);
        return digits >= telling_digits && !is_at_ellipsis(value);
    }

    Offset parsed_until_ = 0;
    std::optional<Offset> open_kty_;
    /// A JWK that has been reported as damaged is not reported again for its "kty".
    Offset reported_until_ = 0;
    bool is_json_file_ = false;
    /// A value has been read in several pieces, so some of its members are in none of them.
    bool has_long_value_ = false;
};

}  // namespace

extern const RuleList json_rules{&json_rule};
extern constexpr FinderEntry json_finder{json_leads, make_finder<JsonFinder>};

}  // namespace pkixkey::io
