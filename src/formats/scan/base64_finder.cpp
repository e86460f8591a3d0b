// Finds base64 that has no PEM boundaries. It is a find only if it decodes to an object, or to a text with a find.
#include "der/tlv.hpp"
#include "formats/file_finding.hpp"
#include "formats/object_start.hpp"
#include "formats/scan/encoded_objects.hpp"
#include "formats/scan/layer.hpp"
#include "formats/text/digit_run.hpp"
#include "formats/text/unicode.hpp"
#include "formats/text/verbatim.hpp"
#include "formats/text/word_start.hpp"

namespace pkixkey::io {
namespace {

/// No text with a key is shorter, and nor is any key in a binary notation.
constexpr std::size_t shortest_content = 39, shortest_digits = shortest_content / 3 * 4;

// These find the usual starts even where the first line is too short for a long word.
constexpr Lead base64_leads[] = {
    {{"M", "I", "ABCDEFGHIJKLMNOP"}},       // a SEQUENCE with a long length
    {{"M", "ABCDEFGH", Lead::any, "wCG"}},  // one with a short length
    {{"BL", "gS", "0Ugko"}},                // the OID of a curve, and the dashes of PEM
};

/// Much base64 decodes to octets without a control character, so a short word must give plain ASCII.
bool is_more_text(ByteView octets, bool is_doubtful) noexcept {
    const auto is_plain = [](std::uint8_t octet) {
        return octet == 0 || is_space(octet) || (octet >= ' ' && octet < 0x7f);
    };
    return is_doubtful ? std::ranges::all_of(octets, is_plain) : count_foreign_octets(octets) == 0;
}

/// Names in a program are in one case, which base64 of this length all but never is.
bool has_both_cases(std::string_view digits) noexcept {
    return std::ranges::any_of(digits, [](char c) { return c >= 'a' && c <= 'z'; }) &&
           std::ranges::any_of(digits, [](char c) { return c >= 'A' && c <= 'Z'; });
}

bool can_start_text(std::string_view digits) noexcept {
    // Padded to the size that is counted fastest.
    std::array<std::uint8_t, 64> octets{};
    octets.fill(' ');
    std::uint8_t* out = octets.data();
    // A hyphen may start a PEM boundary instead.
    Base64(Base64::Dialect::either).feed(as_bytes(digits.substr(0, std::min(digits.find('-'), shortest_digits))), out);
    const bool can = count_foreign_octets(octets) == 0;
    wipe(octets);
    return can;
}

/// Whether the octets of a word are so much like text that it may go on in the next line. A short word has too few
/// of them to tell another code page from chance, and the last few of a long token tell nothing.
bool may_be_first_line(ByteView octets, bool is_inside_word) noexcept {
    constexpr std::size_t most_stray = 3, shortest_tail = 15;
    if (octets.size() >= shortest_content) return count_stray_octets(octets) <= most_stray;
    return count_stray_octets(octets) == 0 && (!is_inside_word || octets.size() >= shortest_tail);
}

class TextInBase64 final : public Layer {
public:
    /// A doubtful text ends with its line. If it holds no key, `searched_until` is set to its end.
    TextInBase64(Scanner& scanner, RunStart start, bool is_doubtful, Offset& searched_until)
        : Layer(scanner, Wrapping::base64, start.offset, is_doubtful),
          margin_(std::move(start.margin)),
          run_(scanner.text(), start.offset, margin_),
          may_wrap_(!is_doubtful),
          searched_until_(searched_until) {}

private:
    std::size_t decode(std::span<std::uint8_t> room) override {
        for (;;) {
            if (const std::size_t size = run_.read(room)) return size;
            if (!may_wrap_ || !run_.cross_line_end(is_more_text)) return 0;
        }
    }

    Offset end() const noexcept override { return run_.range().end; }

    // It may have been a long path that only looked like text, with the base64 of a key at its end.
    void give_up() override {
        searched_until_ = end();
        scanner.let_go(end());
    }

    Margin margin_;
    DigitRun run_;
    bool may_wrap_;
    Offset& searched_until_;
};

class Base64Finder final : public Finder {
public:
    using Finder::Finder;

    void look(Offset at) override {
        if (at < name_until_ && text.at(at) != 'M' && text.at(at) != 'B') return;
        const std::optional<Offset> start = word_start(text, at, scanner.taken_until());
        if (!start || *start == last_start_ || is_name(*start)) return;
        last_start_ = *start;
        RunStart run{*start, Margin(text, *start), scanner.stands_alone(*start), is_inside_word(*start)};
        if (!open_der(run) && !open_other_object(run)) open_text(run);
    }

private:
    bool is_inside_word(Offset start) {
        const std::string_view before = text.before(start, 1);
        return start > scanner.taken_until() && is_one_of(before[0], "+/-_");
    }

    /// The quick answer for nearly all long words of a program.
    bool is_name(Offset start) {
        if (may_be_der(start)) return false;
        const std::size_t size = count_base64_digits(text.part(start, shortest_digits));
        if (size < shortest_digits && ends_for_good(start + size)) {
            name_until_ = start + size;
            return true;
        }
        const std::string_view word = text.part(start, size);
        if (LeadSearch::is_ruler(as_bytes(word))) return true;
        return size >= LeadSearch::long_word && !has_both_cases(word.substr(0, LeadSearch::long_word)) &&
               !can_start_text(word);
    }

    /// The first octet is that of a SEQUENCE, or of an OID that is all of the file.
    bool may_be_der(Offset start) {
        const int first = text.at(start), second = text.at(start + 1);
        if (first == 'B') return scanner.stands_alone(start);
        return first == 'M' && ((second >= 'A' && second <= 'P') || !is_base64_digit(second));
    }

    /// Whether no escape, joint or line break can lead from the end of a word to more digits.
    bool ends_for_good(Offset end) {
        const int next = text.at(end);
        if (next >= not_ascii || next == '\\' || next == '%' || next == '&') return false;
        if (next != '<' && !is_quote(next)) return next == ' ' || next == '\t' || !is_space(next);
        Cursor after(text, end, Cursor::Tags::line_breaks);
        return !is_space(after.here()) && !skip_joint(after);
    }

    /// The first octets of a run. `cross` says whether it goes on with the next word.
    template <class Cross>
    SecretBytes read_start(DigitRun& run, std::size_t count, Cross cross) {
        SecretBytes octets(count);
        std::size_t size = 0;
        do size += run.read(std::span(octets).subspan(size));
        while (size < count && cross(run));
        octets.resize(size);
        scanner.spend(run.range().size());
        return octets;
    }

    bool open_der(RunStart& start) {
        constexpr std::size_t first_look = 12;
        if (!is_one_of(text.at(start.offset), "MB")) return false;
        const auto cross = [&](DigitRun& run) { return start.stands_alone ? run.cross_any_gap() : run.cross_gap(); };
        DigitRun first(text, start.offset, start.margin), run = first;
        const SecretBytes header_octets = read_start(first, first_look, cross);
        const der::Header header = der::read_header(header_octets);
        if (!starts_like_sequence(header_octets) && !(start.stands_alone && header.tag == der::tag::oid)) return false;
        const std::size_t wanted =
            header.indefinite ? telling_start : std::min(telling_start, header.size + header.length);
        const SecretBytes octets = read_start(run, wanted, cross);
        if (starts_like_object(octets)) {
            if (!start.stands_alone && is_long_number_by_chance(octets)) return false;
            if (octets.size() < wanted && is_mention(run, octets)) return true;
        } else {
            // A file of nothing but base64 may hold any DER, such as a signature or a type of the user's modules.
            const bool is_der = starts_with_whole_der(octets) || (octets.size() == telling_start && header.constructed);
            if (!start.stands_alone || !is_der) return false;
            start.is_guess = true;
        }
        scanner.open(split_encoded_objects(scanner, std::move(start)));
        return true;
    }

    /// Takes the first digits of a key, as a manual quotes them.
    bool is_mention(const DigitRun& run, const SecretBytes& octets) {
        if (der::element_size(octets) || (octets.size() >= shortest_content && !is_at_ellipsis(run.cursor())))
            return false;
        scanner.hold_back({{.bytes = octets, .line = text.line_of(run.range().begin)}, {.whole = run.range()}});
        // The words that were read after the first may be no part of it.
        if (is_at_ellipsis(run.cursor())) scanner.take(run.range());
        return true;
    }

    bool open_other_object(RunStart& start) {
        constexpr std::size_t telling_octets = 192;
        if (!has_both_cases(text.part(start.offset, LeadSearch::long_word))) return false;
        DigitRun run(text, start.offset, start.margin);
        const SecretBytes octets = read_start(run, telling_octets, [](DigitRun& wrapped) {
            return wrapped.cross_line_end([](ByteView /*octets*/, bool /*is_doubtful*/) { return true; });
        });
        if (octets.size() < shortest_content || starts_like_sequence(octets) || !starts_like_object(octets))
            return false;
        if (octets.size() < telling_octets && is_at_ellipsis(run.cursor())) return false;
        scanner.open(split_encoded_objects(scanner, std::move(start)));
        return true;
    }

    void open_text(RunStart& start) {
        if (start.offset < searched_until_) return;
        DigitRun run(text, start.offset, start.margin), first_word = run;
        // One random word in fifty has no control character at its start. It must not take the next line with it.
        const SecretBytes first = read_start(first_word, shortest_content, [](DigitRun& /*run*/) { return false; });
        if (count_foreign_octets(first) > 0) return;
        const bool may_wrap = may_be_first_line(first, start.is_inside_word);
        const SecretBytes octets = read_start(
            run, shortest_content, [&](DigitRun& wrapped) { return may_wrap && wrapped.cross_line_end(is_more_text); });
        const auto nuls = static_cast<std::size_t>(std::ranges::count(octets, 0));
        if (octets.size() < shortest_content || nuls > shortest_content * 4 / 5) return;
        if (scanner.reading().depth < Scanner::most_layers)
            return scanner.open(std::make_unique<TextInBase64>(scanner, std::move(start), !may_wrap, searched_until_));
        scanner.give(
            {refusal(fault(text_limit_rule, "base64 within {} other layers is not searched", Scanner::most_layers),
                     text.line_of(start.offset)),
             {.whole = run.range()}});
        searched_until_ = UINT64_MAX;
    }

    Offset last_start_ = UINT64_MAX;
    /// The end of the last word that was too short. Only DER can start within it.
    Offset name_until_ = 0;
    /// The end of the last text in base64 that held no key.
    Offset searched_until_ = 0;
};

}  // namespace

extern constexpr FinderEntry base64_finder{base64_leads, make_finder<Base64Finder>, true};

}  // namespace pkixkey::io
