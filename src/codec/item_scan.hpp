// A quick check of one item of a long list. It makes no nodes, since such a list can have millions of items.
#pragma once

#include "codec/schema.hpp"

namespace pkixkey::codec {

/// Gives true if the tags and counts of a gated element show that the walk would report nothing. False means only that
/// the walk has to decide. With `any_default`, a member may be written although it equals its DEFAULT.
bool fits_plainly(const Type& type, const Element& element, bool any_default) noexcept;

}  // namespace pkixkey::codec
