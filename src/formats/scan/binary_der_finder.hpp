// Notices a key in binary DER that `cat` has put into a text. The text has lost its NULs, so it cannot be read there.
#pragma once

#include "core/rule.hpp"
#include "formats/splitter.hpp"

namespace pkixkey::io {

inline constexpr Rule binary_in_text_rule{"input.binary-in-text", Severity::error, input_source,
                                          "A file that is searched as text holds no binary DER."};

/// For the search of octets that may be no text, such as a program or a token. They often have DER among their data,
/// which is worth an error only beside keys that would let the file pass.
std::unique_ptr<Splitter> without_lone_der(std::unique_ptr<Splitter> search);

}  // namespace pkixkey::io
