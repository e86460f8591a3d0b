#include "formats/binary.hpp"

#include "der/gate.hpp"
#include "der/outline.hpp"
#include "formats/detect_type.hpp"
#include "formats/file_finding.hpp"
#include "formats/object_start.hpp"
#include "formats/scan/scanner.hpp"
#include "formats/text/unicode.hpp"

namespace pkixkey::io {
namespace {

using der::Header;

constexpr Rule left_over{"input.left-over", Severity::error, input_source,
                         "In a binary file, only another whole object follows an object."};

/// It asks for no more than the header has, since the octets after a short element may belong to something else.
Header peek_header(Stream& file) {
    for (std::size_t count = 2;; ++count) {
        const ByteView start = file.peek(count);
        const Header header = der::read_header(start);
        if (header.fault != Header::Fault::cut_short || start.size() < count) return header;
    }
}

/// A file of its own may also be a signature or a curve's name. A hash has the outline of a key, but is none.
bool is_known_object(ByteView octets) noexcept {
    const Clues clues(octets, {});
    const Detection found = detect_type(clues);
    return starts_like_object(at_most(octets, telling_start)) || found.not_covered != nullptr ||
           (found.is_anything() && !clues.inner_members.starts_with('D') && starts_with_whole_der(octets));
}

class BinarySplitter final : public Splitter {
public:
    BinarySplitter(Stream& file, Reading reading) noexcept : file_(file), reading_(std::move(reading)) {}

    std::optional<Find> next() override {
        if (rest_) return next_in_rest();
        if (has_ended_ || file_.peek().empty()) return std::nullopt;
        if (position_ > 0 && !starts_object()) {
            rest_.emplace([this](std::span<std::uint8_t> room) { return file_.read(room); }, reading_);
            return next_in_rest();
        }
        ObjectBuffer object(reading_.limits);
        if (!starts_object() || !copy_element(file_, object) || keeps_the_rest(object))
            copy_octets(file_, SIZE_MAX, object);
        const Range range{position_, position_ + object.size()};
        position_ = range.end;
        has_object_ = has_object_ || object.bytes().empty() || is_known_object(object.bytes());
        Find find{{.is_guess = !has_object_}, {Wrapping::verbatim, range, range, true, reading_.layer}};
        object.finish(find.block);
        return find;
    }

private:
    static constexpr std::size_t short_rest = 256, longest_padding = 262144;

    bool starts_object() { return starts_like_der(file_.peek(24)); }

    /// What follows the last object is searched as text.
    std::optional<Find> next_in_rest() {
        if (std::optional<Find> find = rest_->next()) return Find{std::move(find->block)};
        has_ended_ = true;
        const bool is_all_read = rest_->had_only_finds();
        rest_.reset();
        if (is_all_read) return std::nullopt;
        Block block =
            refusal(fault(left_over,
                          "what follows the first {} octets of the file is not DER, and was only searched for "
                          "keys in text; objects must stand end to end, or all be PEM",
                          position_));
        block.is_guess = !has_object_;
        return Find{std::move(block)};
    }

    /// Any octets can stand in an OID, so an unknown one counts only before a whole SEQUENCE.
    bool is_surely_object(const der::Outline& object) {
        if (object.letter() != 'D' || codec::find_oid(object.contents()) != nullptr) return object.is_tiled();
        const der::Outline next(file_.peek(short_rest));
        return next.letter() == 'S' && next.is_tiled();
    }

    /// A few octets after an object are its fault. And a raw value may start like an object by chance.
    bool keeps_the_rest(const ObjectBuffer& object) {
        if (starts_object() && (object.size() > short_rest || is_surely_object(der::Outline(object.bytes()))))
            return false;
        const ByteView start = at_most(file_.peek(short_rest), short_rest);
        if (start.size() < short_rest) return true;
        // A TPM or a smart card gives its whole buffer, with the object at the start.
        return der::is_padding(start) && file_.peek(longest_padding).size() < longest_padding &&
               der::is_padding(file_.peek());
    }

    Stream& file_;
    Reading reading_;
    Offset position_ = 0;
    bool has_object_ = false;
    std::optional<Scanner> rest_;
    bool has_ended_ = false;
};

}  // namespace

extern const RuleList binary_rules{&left_over};

bool starts_with_object(Stream& file) {
    const bool is_der = starts_like_der(file.peek(24));
    const Header header = peek_header(file);
    const std::size_t size =
        is_der && !header.indefinite ? std::min(header.size + header.length, Limits{}.object_octets) : telling_start;
    const ByteView start = at_most(file.peek(size), size);
    return is_known_object(start) || (is_der && der::Outline(start).is_tiled());
}

std::unique_ptr<Splitter> split_binary(Stream& file, const Reading& reading) {
    return std::make_unique<BinarySplitter>(file, reading);
}

bool copy_octets(Stream& from, std::size_t count, ObjectBuffer& object) {
    while (count > 0) {
        const ByteView part = at_most(from.peek(), count);
        if (part.empty()) return false;
        object.append(part);
        from.skip(part.size());
        count -= part.size();
    }
    return true;
}

bool copy_element(Stream& from, ObjectBuffer& object) {
    return der::pass_element([&] { return peek_header(from); },
                             [&](std::size_t count) { return copy_octets(from, count, object); });
}

}  // namespace pkixkey::io
