// Reads an encoding along its type as far as that goes, whatever its faults. It only serves to show the octets.
#pragma once

#include <functional>

#include "codec/schema.hpp"
#include "pkixkey/octets.hpp"

namespace pkixkey::io {

struct Discretion {
    /// Whether the contents of an element may be shown.
    std::function<bool(ByteView contents)> may_show;
    /// A secret may be anywhere, so no header is read that the type does not call for.
    bool is_strict = false;
};

/// Without a type, the rows are named by their tags.
std::vector<OctetRow> octet_rows(ByteView encoding, const codec::Type* type, const Discretion& discretion);

}  // namespace pkixkey::io
