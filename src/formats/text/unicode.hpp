// Tells binary files from text, and turns UTF-16 and UTF-32 into UTF-8.
#pragma once

#include "formats/text/nul_filter.hpp"
#include "formats/text/stream.hpp"

namespace pkixkey::io {

struct Encoding {
    std::size_t unit = 1;  ///< octets in a code unit of text; 0 for a binary file
    bool big_endian = false;

    bool is_binary() const noexcept { return unit == 0; }
};

/// Whether these octets begin as an encoded object does, and as no text does.
bool starts_like_der(ByteView head) noexcept;

/// The start of a file, of which nothing is taken. It ends early at DER or at a BEGIN of PEM, so that a pipe is not
/// kept waiting.
ByteView head_of(Stream& file);
Encoding encoding_of(ByteView head) noexcept;

/// The control characters that no text has.
std::size_t count_foreign_octets(ByteView octets) noexcept;
/// The octets that are neither ASCII nor UTF-8.
std::size_t count_stray_octets(ByteView octets) noexcept;
/// Whether a file that counts as binary has so few of them that it still has lines, as a log with a stray one does.
bool is_mostly_text(ByteView head) noexcept;

/// The text of `file` as UTF-8.
Reader::Source narrowed(Stream& file, Encoding encoding);
/// The octets that a Text has for the next code unit of such a file.
std::size_t size_when_narrowed(ByteView unit, Encoding encoding, NulFilter& nuls) noexcept;
/// UTF-8 of the basic plane, in the encoding of such a file.
SecretBytes widened(std::string_view text, Encoding encoding);

}  // namespace pkixkey::io
