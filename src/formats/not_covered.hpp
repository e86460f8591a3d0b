// What people take for a key file but this library does not read, and the way forward for each.
#pragma once

#include <string_view>

#include "formats/key_numbers.hpp"
#include "rules/type_outlines.hpp"

namespace pkixkey::io {

/// One such kind, and how it is recognised. What does not apply to it stays null.
struct NotCovered {
    std::string_view what = {};
    std::string_view way_forward = {};
    /// By a PEM label whose block holds no plain base64.
    bool (*has_label)(std::string_view label) = nullptr;
    /// By its octets.
    bool (*has_outline)(const Clues& clues) = nullptr;
    /// Whether that outline is too rare to occur by chance in all the base64 of a large text.
    bool is_unmistakable = true;
    /// If it finds the public key, the way forward is the JWK of that.
    std::optional<KeyNumbers> (*public_key)(ByteView input) = nullptr;
};

const NotCovered* not_covered_label(std::string_view label) noexcept;
const NotCovered* not_covered_outline(const Clues& clues) noexcept;

Finding not_covered(const NotCovered& kind, ByteView input = {});

/// Whether a PEM label is known to name DER of another kind than any of ours.
bool names_other_object(std::string_view label) noexcept;
/// For a block with such a label.
Finding not_covered_object(std::string_view label);

}  // namespace pkixkey::io
