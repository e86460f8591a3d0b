#include "formats/pem/body.hpp"

#include <array>

#include "formats/text/digits.hpp"
#include "formats/text/unicode.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

/// Only tells whether a damaged block has an END line. The text up to there is still searched for keys.
std::optional<Boundary> next_boundary(Text& text, Offset start) {
    constexpr std::size_t longest_look = 32768;
    for (Cursor cursor(text, start); cursor.here() != Text::end && cursor.offset() - start < longest_look;
         cursor.advance())
        if (std::optional<Boundary> boundary =
                cursor.here() == '-' ? boundary_at(text, cursor.offset(), true) : std::nullopt)
            return boundary;
    return std::nullopt;
}

class BodyReader {
public:
    BodyReader(const Cursor& start, const Margin& margin, const Limits& limits) noexcept
        : cursor_(start), margin_(margin), body_{ObjectBuffer(limits), {start.offset(), start.offset()}} {}
    BodyReader(const BodyReader&) = delete;
    BodyReader& operator=(const BodyReader&) = delete;
    ~BodyReader() { wipe(std::span(scratch_).first(used_)); }

    PemBody read() {
        while (read_plain() || read_character()) release();
        body_.range.end = cursor_.offset();
        std::uint8_t* out = nullptr;
        if (body_.damage) {
            body_.boundary = next_boundary(cursor_.text(), cursor_.offset());
        } else if (!base64_.finish(out)) {
            body_.damage = base64_.fault_at(Text::end, cursor_.text().line_of(cursor_.offset()));
        }
        return std::move(body_);
    }

private:
    std::size_t decode(ByteView digits) {
        std::uint8_t* out = scratch_.data();
        const std::size_t taken = base64_.feed(digits, out);
        used_ = std::max(used_, static_cast<std::size_t>(out - scratch_.data()));
        body_.object.append({scratch_.data(), out});
        if (taken > 0) starts_line_ = is_space(digits[taken - 1]);
        return taken;
    }

    /// The quick way, through digits and white space as they stand.
    bool read_plain() {
        std::string_view digits = as_text(at_most(cursor_.text().from(cursor_.offset()), scratch_.size()));
        if (!margin_.is_empty()) digits = digits.substr(0, digits.find_first_of("\r\n"));
        const std::size_t taken = decode(as_bytes(digits));
        if (taken > 0) cursor_.move_to(cursor_.offset() + taken);
        return taken > 0;
    }

    /// False at the end of the base64.
    bool read_character() {
        Text& text = cursor_.text();
        const int character = cursor_.here();
        if (character == Text::end) return false;
        if (character == '-' && (body_.boundary = boundary_at(text, cursor_.offset(), true))) return false;
        body_.is_plain = false;
        if (decode(std::array{static_cast<std::uint8_t>(character)}) == 1) {
            cursor_.advance();
            if (character == '\n') margin_.skip(cursor_);
        } else if (!skip_pem_joint(cursor_, starts_line_)) {
            body_.damage = base64_.fault_at(character, text.line_of(cursor_.offset()));
        }
        return !body_.damage;
    }

    /// A long CRL is not held twice. Anything else may be a text with keys, which is searched up to a larger size.
    void release() {
        const std::size_t most =
            starts_like_der(body_.object.bytes()) ? Text::kept_behind / 2 : 2 * Limits{}.object_octets;
        body_.is_passed |= cursor_.offset() - body_.range.begin > most;
        if (body_.is_passed) cursor_.text().pass(cursor_.offset());
    }

    Cursor cursor_;
    const Margin& margin_;
    PemBody body_;
    Base64 base64_{Base64::Dialect::pem};
    bool starts_line_ = true;
    std::array<std::uint8_t, 4096> scratch_;
    std::size_t used_ = 0;
};

}  // namespace

PemBody read_pem_body(Cursor start, const Margin& margin, const Limits& limits) {
    return BodyReader(start, margin, limits).read();
}

}  // namespace pkixkey::io
