// Finds OpenSSH public keys by their type. Where a line has the form of authorized_keys, all of the line is checked.
#include "formats/notation.hpp"
#include "formats/scan/scanner.hpp"
#include "formats/ssh/text_faults.hpp"
#include "formats/text/digit_run.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

// The "sh-r" of ssh-rsa and its like, and the "a-sh" of ecdsa-sha2 and rsa-sha2.
constexpr Lead openssh_leads[] = {{{"sa", "h-", "-s", "dehmrx"}}};

constexpr std::size_t longest_type = 64, longest_line = Text::kept_behind / 2, telling_digits = 40;

bool is_in_ssh_type(int c) noexcept {
    return is_alphanumeric(c) || c == '-' || c == '@' || c == '.';
}

/// For sshd only LF ends a line. A CR does too in a file from an old Mac, unless it stands within the options.
std::size_t start_of_line(std::string_view before) noexcept {
    const std::size_t after_feed = before.rfind('\n') + 1, carriage_return = before.rfind('\r');
    if (carriage_return == std::string_view::npos || carriage_return < after_feed) return after_feed;
    const std::string_view earlier = before.substr(after_feed, carriage_return - after_feed);
    const bool ends_line = earlier.empty() || earlier.starts_with('#') || split_ssh_line(earlier).has_key();
    return ends_line ? carriage_return + 1 : after_feed;
}

/// As for sshd, only spaces and tabs may stand before the mark. An editor may have put a byte-order mark there too.
bool is_comment(std::string_view line, bool starts_file) noexcept {
    if (starts_file && line.starts_with("\xef\xbb\xbf")) line.remove_prefix(3);
    return line.substr(std::min(line.find_first_not_of(" \t"), line.size())).starts_with('#');
}

class OpensshFinder final : public Finder {
public:
    using Finder::Finder;

    void look(Offset at) override {
        if (at < seen_until_ && !(line_.is_joined && at >= line_.range.end)) return;
        const Range word = word_around(at);
        seen_until_ = word.end;
        if (!has_part(text.part(word), "ssh-") && !has_part(text.part(word), "-sha2-")) return;
        Cursor after(text, word.end);
        while (after.offset() - word.end < longest_line && is_one_of(after.here(), " \t")) after.advance();
        const Margin none;
        DigitRun digits(text, after.offset(), none);
        const WipedBytes blob = after.offset() > word.end ? read_word(digits) : WipedBytes();
        scanner.spend(blob.size());
        if (word.begin >= line_.range.end) read_line(word.begin);

        if (line_.is_comment && starts_like_ssh_key(blob)) return scanner.take({word.begin, digits.range().end});
        if (line_.is_comment) return;
        const bool is_lines_key = line_.type == word.begin;
        const bool is_broken = is_broken_near_start(digits.range());
        if (!starts_like_ssh_key(blob) && !is_lines_key && !is_broken) return;
        // The digits of a key without a comment run into the type of a key that is joined to it.
        const Range body{digits.range().begin,
                         is_lines_key ? std::min(digits.range().end, line_.range.end) : digits.range().end};
        // A line that names a type is a damaged key only if it has base64. A program may have the first digits of one.
        const bool is_long = body.size() >= telling_digits;
        const bool has_key = is_broken || (starts_like_ssh_key(blob) ? is_long || is_lines_key
                                                                     : is_long && has_key_digits(text.part(body)));
        const bool is_mention = !has_key || (is_at_ellipsis(digits.cursor()) && !is_whole_ssh_key(blob));
        Find find = is_lines_key ? key_on_line(body) : key_in_text(word, body, blob);
        is_mention ? scanner.hold_back(std::move(find)) : scanner.give(std::move(find));
        if (starts_like_ssh_key(blob)) scanner.take({word.begin, body.end});
    }

private:
    struct Line {
        Range range;
        bool is_comment = false;
        /// Where the type of its key starts, if it is a line of authorized_keys, known_hosts or allowed_signers.
        std::optional<Offset> type = {};
        /// It ends where another key starts, with no line end.
        bool is_joined = false;
    };

    WipedBytes read_word(DigitRun& digits) {
        constexpr std::size_t step = 512;
        WipedBytes octets;
        for (std::size_t size = 0; size == octets.size() && size < longest_line;) {
            octets.resize(size + step);
            size += digits.read(std::span(octets).subspan(size));
            if (size < octets.size()) return {octets.data(), octets.data() + size};
        }
        return octets;
    }

    /// Whether too few digits to tell a key by go on in the next line.
    bool is_broken_near_start(Range digits) {
        constexpr std::size_t shortest_key = 68;
        if (digits.size() == 0 || digits.size() >= telling_digits || text.at(digits.begin) != 'A') return false;
        Cursor cursor(text, digits.begin);
        const std::size_t size = skip_wrapped_word(cursor);
        scanner.spend(size);
        return size >= shortest_key && !is_at_ellipsis(cursor);
    }

    Range word_around(Offset at) {
        Range word{at, at};
        const Offset first = line_.is_joined && at >= line_.range.end ? line_.range.end : scanner.taken_until();
        while (at - word.begin < longest_type && word.begin > first && is_in_ssh_type(text.at(word.begin - 1)))
            --word.begin;
        while (word.end - at < longest_type && is_in_ssh_type(text.at(word.end))) ++word.end;
        return word;
    }

    /// Each line is read once, however many keys it has. One that is too long is taken for any other text.
    void read_line(Offset inside) {
        constexpr std::size_t usual_line = 256;
        std::string_view before = text.before(inside, usual_line);
        if (!has_part(before, "\n")) before = text.before(inside, longest_line);
        const bool follows_key = line_.is_joined && line_.range.end == inside;
        const std::size_t start = follows_key ? before.size() : start_of_line(before);
        const bool has_start = start > 0 || before.size() == inside;
        line_ = {{inside - before.size() + start, inside}};
        for (int c = text.at(inside); c != Text::end && c != '\n' && c != '\r'; c = text.at(++line_.range.end))
            if (line_.range.end - inside == longest_line) return;
        if (!has_start) return;
        scanner.spend(line_.range.size());
        const std::size_t joined = start_of_joined_key(text.part(line_.range));
        line_.is_joined = joined != std::string_view::npos;
        if (line_.is_joined) line_.range.end = line_.range.begin + joined;
        const std::string_view whole = text.part(line_.range), line = without_blanks(whole);
        const auto offset_of = [&](std::string_view part) {
            return line_.range.begin + static_cast<Offset>(part.data() - whole.data());
        };
        line_.is_comment = is_comment(whole, line_.range.begin == 0);
        if (const std::string_view type = type_on_ssh_line(line); !type.empty()) line_.type = offset_of(type);
    }

    Find key_on_line(Range digits) {
        const std::size_t line = text.line_of(line_.range.begin);
        Find find{notation_block(openssh_notation, as_bytes(without_blanks(text.part(line_.range))), line,
                                 scanner.reading().limits),
                  {Wrapping::base64, line_.range, digits}};
        check_ssh_line_text(find, text, scanner.reading(), line_.is_joined);
        return find;
    }

    /// The word before it may have anything in front, such as the "n" of an escaped line end.
    Find key_in_text(Range word, Range digits, ByteView blob) {
        if (const std::string_view type = ssh_type_in(blob); text.part(word).ends_with(type))
            word.begin = word.end - type.size();
        const std::size_t line = text.line_of(word.begin);
        // A key that is broken after one digit has no octet yet.
        if (blob.empty()) blob = as_bytes(text.part({word.begin, digits.end}));
        return {notation_block(openssh_notation, blob, line, scanner.reading().limits),
                {Wrapping::base64, {word.begin, digits.end}, digits}};
    }

    Offset seen_until_ = 0;
    Line line_;
};

}  // namespace

extern constexpr FinderEntry openssh_finder{openssh_leads, make_finder<OpensshFinder>};

}  // namespace pkixkey::io
