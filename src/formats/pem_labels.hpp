// The PEM labels that the table of object types does not spell out, and the text of a block.
#pragma once

#include <string>
#include <string_view>

#include "rules/object_types.hpp"

namespace pkixkey::io {

bool speaks_of_keys(std::string_view label) noexcept;

/// The label that is written. A type without a usual one gets its name, in upper case.
std::string label_of(const ObjectType& type);

/// The type of the modules that gets this label for want of a usual one.
std::optional<ObjectType> module_type_with_label(std::string_view label);

SecretBytes pem_text(std::string_view label, ByteView octets, std::size_t line_width);

}  // namespace pkixkey::io
