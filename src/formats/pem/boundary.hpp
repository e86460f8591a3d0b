// The BEGIN and END lines of PEM, and the headers after the first.
#pragma once

#include <optional>
#include <string>

#include "formats/text/gap.hpp"

namespace pkixkey::io {

struct Boundary {
    bool begins = false;
    bool is_cut = false;     ///< a BEGIN line without its closing dashes
    bool is_strict = false;  ///< as RFC 7468 has it, from its first dash to its last
    std::string label;       ///< in upper case, with single spaces
    Range range;
};

/// The boundary whose first dash is at an offset. Within a block, less is needed for an END.
std::optional<Boundary> boundary_at(Text& text, Offset offset, bool in_block);

/// Whether a word of base64 follows that is too long for prose, and has letters of both cases.
bool base64_follows(Cursor cursor);

struct Headers {
    bool encrypted = false;
    std::string dek_info;
    /// All headers but those two, which may say anything.
    Range others;
};

/// Takes the headers of RFC 1421. The two that matter need no line end.
Headers read_headers(Cursor& cursor, const Margin& margin);
/// Takes the headers of RFC 4716 3.3. Any of them may go on in the next line.
Headers read_ssh_headers(Cursor& cursor, const Margin& margin);

/// Takes what only joins the lines of a block: the quotes between two string literals, a mail's quoting, or a comment
/// mark.
bool skip_pem_joint(Cursor& cursor, bool starts_line);

}  // namespace pkixkey::io
