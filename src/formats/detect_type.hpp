// Tells the type of an object by its outline, from the table of object types.
#pragma once

#include "formats/not_covered.hpp"
#include "rules/object_types.hpp"
#include "rules/type_outlines.hpp"

namespace pkixkey::io {

/// At most one member is set.
struct Detection {
    const ObjectType* type = nullptr;
    const NotCovered* not_covered = nullptr;
    /// Several types fit, and nothing speaks for one of them.
    bool is_ambiguous = false;

    bool is_anything() const noexcept { return type != nullptr || not_covered != nullptr || is_ambiguous; }
};

/// The label decides only where the content cannot.
Detection detect_type(const Clues& clues) noexcept;
/// The same, and it tells by arithmetic what no outline can.
Detection detect_type(const Clues& clues, const Limits& limits);

/// The types that could fit, as a list for a message.
std::string possible_types(const Clues& clues);

}  // namespace pkixkey::io
