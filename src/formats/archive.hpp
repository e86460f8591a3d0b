// Archives and compressed files are not unpacked. They are recognised so that no key in one is passed over in silence.
#pragma once

#include <optional>

#include "pkixkey/reader.hpp"

namespace pkixkey::io {

/// The block that reports such a file, by its first octets; nothing for any other file.
std::optional<Block> refuse_archive(ByteView head);

}  // namespace pkixkey::io
