// The BEGIN and END lines of PEM, and the headers after the first.
#pragma once

#include <optional>
#include <string>

#include "io/text.hpp"

namespace pkixkey::io {

struct Marker {
    bool begins = false;
    std::string label;  ///< in upper case, with single spaces
    std::size_t line = 0;
    std::size_t size = 0;  ///< in characters
};

/// The marker at the start of `text`, which is not taken from it.
std::optional<Marker> peek_marker(Text& text);

struct Headers {
    bool encrypted = false;
    std::string dek_info;
};

/// Takes the RFC 1421 headers from the start of `text`. The two that matter need no line end.
Headers read_headers(Text& text);

/// Takes what only joins the lines of a block: the quotes between two string literals, or a mail's quoting.
bool skip_joint(Text& text, bool starts_line);

}  // namespace pkixkey::io
