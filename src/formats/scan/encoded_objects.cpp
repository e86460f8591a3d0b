#include "formats/scan/encoded_objects.hpp"

#include "formats/binary.hpp"
#include "formats/notation.hpp"
#include "formats/text/digit_run.hpp"
#include "formats/text/unicode.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

bool accepts_any_line(ByteView /*octets*/, bool /*is_doubtful*/) noexcept {
    return true;
}

class EncodedObjects final : public Splitter {
public:
    EncodedObjects(Scanner& scanner, RunStart start)
        : scanner_(scanner),
          start_(std::move(start)),
          run_(scanner.text(), start_.offset, start_.margin),
          layer_(std::make_shared<Site>(Site{.wrapping = Wrapping::base64, .layer = scanner.reading().layer})),
          line_(scanner.text().line_of(start_.offset)) {}

    std::optional<Find> next() override {
        if (has_ended_) return std::nullopt;
        Find find{{.line = line_, .is_guess = start_.is_guess && position_ == 0}};
        ObjectBuffer object(scanner_.reading().limits);
        read_object(object, find.block);
        const Range range{position_, position_ + object.size()};
        position_ = range.end;
        find.site = {Wrapping::verbatim, range, range, true, layer_};
        if (find.block.findings.empty()) object.finish(find.block);
        layer_->whole = layer_->body = run_.range();
        if (has_ended_) scanner_.take(run_.range());
        return find;
    }

private:
    /// Which words the run goes on with.
    enum class Reach { this_word, wrapped_lines, further_words };

    std::size_t decode(std::span<std::uint8_t> room) {
        scanner_.text().pass(run_.range().end);
        for (;;) {
            if (const std::size_t size = run_.read(room)) return size;
            if (!cross()) return 0;
        }
    }

    bool cross() {
        if (reach_ == Reach::wrapped_lines) return run_.cross_line_end(accepts_any_line);
        return reach_ == Reach::further_words && (start_.stands_alone ? run_.cross_any_gap() : run_.cross_gap());
    }

    void read_object(ObjectBuffer& object, Block& block) {
        reach_ = Reach::further_words;
        has_ended_ = true;
        if (!starts_with_length(octets_.peek(1))) return read_unmeasured(object);
        if (!copy_element(octets_, object)) return report_damage(object, block);
        if (start_.is_inside_word || (octets_.peek(0).empty() && run_.is_at_word_end() && !goes_on_unaligned())) return;
        line_ = scanner_.text().line_of(run_.range().end);
        reach_ = Reach::wrapped_lines;
        has_ended_ = !starts_like_der(octets_.peek(first_look));
        if (has_ended_) copy_octets(octets_, SIZE_MAX, object);
    }

    /// DER, and the DG15 of a passport around it.
    static bool starts_with_length(ByteView start) noexcept {
        return !start.empty() && is_one_of(start[0], "\x30\x06\x6f");
    }

    /// An object that ends with its line, but within a group of four digits, may be followed by another.
    bool goes_on_unaligned() {
        DigitRun ahead = run_;
        std::array<std::uint8_t, 1> first{};
        return !run_.is_aligned() && ahead.cross_line_end(accepts_any_line) && ahead.read(first) == 1 &&
               first[0] == 0x30;
    }

    /// For an object that does not start with its length. If its notation cannot tell its end, the lines do.
    void read_unmeasured(ObjectBuffer& object) {
        constexpr std::size_t longest_key = 16384;
        reach_ = Reach::wrapped_lines;
        for (ByteView part = octets_.peek(); !part.empty(); part = octets_.peek()) {
            object.append(part);
            octets_.skip(part.size());
            const Notation* notation = object.size() <= longest_key ? notation_starting(object.bytes()) : nullptr;
            if (notation != nullptr && run_.is_at_word_end() && notation->is_whole(object.bytes())) return;
        }
    }

    /// If the digits just end, the rules say that the object is cut short.
    void report_damage(ObjectBuffer& object, Block& block) {
        reach_ = Reach::this_word;
        copy_octets(octets_, SIZE_MAX, object);
        Cursor after = run_.cursor();
        if (!is_space(after.here()) && is_base64_digit(after.after()) && !is_one_of(after.here(), "<\"'`,;"))
            block.findings.push_back(run_.fault_at(after.here()));
    }

    static constexpr std::size_t first_look = 24;

    Scanner& scanner_;
    RunStart start_;
    DigitRun run_;
    std::shared_ptr<Site> layer_;
    std::size_t line_;
    Reach reach_ = Reach::further_words;
    Stream octets_{[this](std::span<std::uint8_t> room) { return decode(room); }};
    Offset position_ = 0;
    bool has_ended_ = false;
};

}  // namespace

std::unique_ptr<Splitter> split_encoded_objects(Scanner& scanner, RunStart start) {
    return std::make_unique<EncodedObjects>(scanner, std::move(start));
}

}  // namespace pkixkey::io
