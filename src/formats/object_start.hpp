// Whether octets that nothing names, such as those of base64 in a log, are a key or the like.
#pragma once

#include "pkixkey/bytes.hpp"

namespace pkixkey::io {

/// How many of the first octets starts_like_object() may need.
inline constexpr std::size_t telling_start = 4096;

/// Whether octets start as a key, its parameters, a certificate, a CRL, a request or a container does, in any form that
/// is read or named, or as other DER with a key in it. They may be damaged further on. Random octets, hashes and
/// signatures do not start so.
bool starts_like_object(ByteView start) noexcept;

/// One random word in three million starts like a SEQUENCE with a long INTEGER, and so like an object. In a key, a
/// second INTEGER follows.
bool is_long_number_by_chance(ByteView start) noexcept;

/// Whether octets start with a SEQUENCE, and a first member that fits into it. It needs twelve octets at most.
bool starts_like_sequence(ByteView start) noexcept;

/// Whether octets start with a whole SEQUENCE that its members fill, or with an OID that a module has.
bool starts_with_whole_der(ByteView octets) noexcept;

}  // namespace pkixkey::io
