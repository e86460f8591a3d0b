// JSON that has been put into a string of JSON or of a program, a URL, an HTML attribute or a CSV file.
#pragma once

#include "formats/scan/scanner.hpp"
#include "formats/text/cursor.hpp"

namespace pkixkey::io {

/// How the quotes are escaped in an object that starts at an offset. Nothing if they are not, or if none starts there.
std::optional<Wrapping> escapes_of_json(Text& text, Offset start);

/// Undoes one round of such escapes. The code is Text::end where the string ends.
Character read_unescaped(Text& text, Offset at, Wrapping escapes);

/// Searches the rest of the string as a text of its own.
std::unique_ptr<Splitter> search_escaped_json(Scanner& scanner, Offset start, Wrapping escapes);

}  // namespace pkixkey::io
