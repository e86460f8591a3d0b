// As much of CBOR (RFC 8949) as COSE keys and WebAuthn need. It only points into its input, which may be a secret.
#pragma once

#include <optional>
#include <string_view>

#include "pkixkey/bytes.hpp"

namespace pkixkey::io {

struct CborItem {
    enum class Kind : std::uint8_t { integer, negative, bytes, text, array, map, tag, simple };

    Kind kind = Kind::integer;
    /// The value of an integer, the size of a string, or the items of an array or the pairs of a map.
    std::uint64_t argument = 0;
    /// The octets of a string, or the encoded items of an array or map.
    ByteView contents = {};
    std::size_t head_size = 0;

    /// Nothing for any other kind, and for an integer that is too large for a label.
    std::optional<int> integer() const noexcept;
    bool is_text(std::string_view word) const noexcept;
};

/// Takes only the head of an item. Nothing if that is cut short or has an indefinite length.
std::optional<CborItem> take_cbor_head(ByteView& rest) noexcept;
/// Takes a whole item, with all that it holds.
std::optional<CborItem> take_cbor(ByteView& rest) noexcept;

/// The shortest head of a byte string of less than 64 KiB.
Bytes cbor_bytes_head(std::size_t size);

}  // namespace pkixkey::io
