// What may stand between two lines of base64: white space, the quotes between string literals, and a comment mark.
#pragma once

#include "formats/text/cursor.hpp"

namespace pkixkey::io {

/// What stands before a key on its first line, and may stand before each further line: "// ", "> " or a log's prefix.
class Margin {
public:
    Margin() = default;
    /// For a key that starts at this offset.
    Margin(Text& text, Offset start);

    bool is_empty() const noexcept { return whole_.empty() && mark_.empty(); }
    /// At the start of a line: takes the margin, if the line has it.
    void skip(Cursor& cursor) const;

private:
    /// All that stands before the key, and the comment mark at the start of that.
    SecretBytes whole_, mark_;
};

/// Takes the quotes that end one string literal and start the next, with any operator between them.
bool skip_joint(Cursor& cursor);

struct Gap {
    /// The line ends of the file itself, apart from those within a joint.
    unsigned line_ends = 0;
    /// It has a line end, be it an escaped one, or a joint.
    bool breaks_line = false;
};

/// Takes white space, joints and margins.
Gap skip_gap(Cursor& cursor, const Margin& margin);

/// Takes a word of base64 and gives its size. It may have been broken once, at a line end or between two literals.
std::size_t skip_wrapped_word(Cursor& cursor);

/// Whether dots follow, as where a manual leaves out the rest of a key.
bool is_at_ellipsis(Cursor cursor);

}  // namespace pkixkey::io
