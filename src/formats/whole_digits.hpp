// A file that is one value in hex or base64, such as a raw point. Nothing marks such a value, so it is the last
// reading.
#pragma once

#include "formats/splitter.hpp"

namespace pkixkey::io {

/// Null if the text is no such file. The text must outlast the splitter.
std::unique_ptr<Splitter> split_whole_digits(Text& text, const Reading& reading);

}  // namespace pkixkey::io
