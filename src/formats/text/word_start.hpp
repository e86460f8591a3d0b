// Where a word starts, since an escape before it may end in letters or digits, as in "\nMIIB" or "%22n%22".
#pragma once

#include <optional>

#include "formats/text/text.hpp"

namespace pkixkey::io {

/// The offset itself, or the end of the escape that it lies in. Nothing within a word, unless it is `taken_until`.
std::optional<Offset> word_start(Text& text, Offset at, Offset taken_until);

}  // namespace pkixkey::io
