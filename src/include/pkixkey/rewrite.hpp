// Changes the objects of a file where they stand, as `pkixkey convert --outform same` does.
#pragma once

#include "pkixkey/convert.hpp"

namespace pkixkey {

/// Hears of an object of the file: its index, its block, and its findings and notes. It must not throw.
using Listener = std::function<void(std::size_t index, const Block& block, const Result<Converted>& result)>;

/// Gives the whole file as Converted::bytes, with only the changed objects written anew, each in its own wrapping. If
/// any object is refused or cannot be written back, the result has the errors instead. `opening` opens containers too.
PKIXKEY_API Result<Converted> rewrite(  // NOLINT(bugprone-exception-escape)
    ByteView file, const Changes& changes, const Opening& opening = {}, const Options& options = {},
    const Listener& listener = {}) noexcept;

enum class Layout {
    objects,           ///< nothing but PEM, DER, base64 or hex, and what OpenSSL prints beside a PEM block
    keys_in_notation,  ///< the same, but with JWKs, OpenSSH keys or the like
    document,          ///< other text too, which only rewrite() keeps
};

/// What a file has besides the DER of its objects. It throws only std::bad_alloc.
PKIXKEY_API Layout layout_of(ByteView file);

}  // namespace pkixkey
