// Reads a text as plain ASCII, without its escapes, markup and exotic white space.
#pragma once

#include <string>

#include "formats/text/escapes.hpp"

namespace pkixkey::io {

/// Stands for any character that has no meaning in ASCII.
inline constexpr int not_ascii = 0x80;

/// A copy of a cursor looks ahead. It reads nothing before it is asked, so it does not wait for a pipe in vain.
class Cursor {
public:
    /// The tags that count as a line end. Any other is left as its characters.
    enum class Tags { all, line_breaks };

    Cursor(Text& text, Offset offset, Tags tags = Tags::all) noexcept : text_(&text), offset_(offset), tags_(tags) {}

    /// For text that may be hex, in which "\x0a" is an octet and no line end.
    static Cursor over_hex(Text& text, Offset offset) noexcept {
        Cursor cursor(text, offset);
        cursor.keeps_hex_ = true;
        return cursor;
    }

    /// The character, or Text::end.
    int here() {
        if (copies_ == 0) load();
        return plain_;
    }

    void advance() {
        if (here() != Text::end && --copies_ == 0) offset_ = next_;
    }

    /// The character after this one.
    int after() const {
        Cursor ahead = *this;
        ahead.advance();
        return ahead.here();
    }

    bool take(int character) {
        if (here() != character) return false;
        advance();
        return true;
    }

    /// Where the present character, or the escape that stands for it, starts.
    Offset offset() const noexcept { return offset_; }
    void move_to(Offset offset) noexcept {
        offset_ = offset;
        copies_ = 0;
    }
    Text& text() const noexcept { return *text_; }

private:
    void load();

    Text* text_;
    Offset offset_, next_ = 0;
    Tags tags_;
    bool keeps_hex_ = false;
    int plain_ = Text::end;
    /// How often `plain_` is still to come, since one dash can stand for three hyphens.
    int copies_ = 0;
};

/// "'*'", "a character outside ASCII" and so on, for messages.
std::string describe_character(int character);

}  // namespace pkixkey::io
