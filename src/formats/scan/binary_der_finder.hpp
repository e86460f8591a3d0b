// Notices a key in binary DER that `cat` has put into a text. The text has lost its NULs, so it cannot be read there.
#pragma once

#include "core/rule.hpp"

namespace pkixkey::io {

inline constexpr Rule binary_in_text_rule{"input.binary-in-text", Severity::error, input_source,
                                          "A file that is searched as text holds no binary DER."};

}  // namespace pkixkey::io
