// The finds of a file as the pipeline takes them: each knows the curve and the key derivations that come before it.
#pragma once

#include "formats/keyring.hpp"
#include "formats/splitter.hpp"

namespace pkixkey::io {

/// The keyring must outlast the splitter.
std::unique_ptr<Splitter> read_file(Reader::Source source, Keyring& keyring, const Limits& limits);

}  // namespace pkixkey::io
