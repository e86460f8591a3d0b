// Text around a sound key that pkixkey reads and OpenSSH refuses. Each fault gets a warning, and has one right answer.
#pragma once

#include "formats/splitter.hpp"
#include "formats/ssh/line.hpp"

namespace pkixkey::io {

/// For the find of a key on a line of its own, whose site is set. `is_joined` says that the next key follows with no
/// line end.
void check_ssh_line_text(Find& find, Text& text, const Reading& reading, bool is_joined);

/// A Notation::check_pem.
void check_ssh_private_text(Find& find, Text& text, const Reading& reading, Range with_blanks);

}  // namespace pkixkey::io
