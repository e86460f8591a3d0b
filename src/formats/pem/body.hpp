// The base64 between the boundaries of a PEM block.
#pragma once

#include "formats/object_buffer.hpp"
#include "formats/pem/boundary.hpp"

namespace pkixkey::io {

struct PemBody {
    ObjectBuffer object;
    /// From the first digit to where the reading stopped.
    Range range;
    /// The boundary that stopped it, or else the first one after the damage.
    std::optional<Boundary> boundary = {};
    std::optional<Finding> damage = {};
    /// It is too long to be searched by the other finders, since the text has moved on.
    bool is_passed = false;
    /// It has nothing but digits and white space.
    bool is_plain = true;
};

PemBody read_pem_body(Cursor start, const Margin& margin, const Limits& limits);

}  // namespace pkixkey::io
