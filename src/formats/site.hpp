// Where an object stands in its file, and in which wrappings.
#pragma once

#include <memory>

#include "formats/text/text.hpp"

namespace pkixkey::io {

/// How the octets of an object, or of a layer around it, are written.
enum class Wrapping {
    none,  ///< they have no place of their own, as a member of a container has not
    verbatim,
    pem,
    base64,
    hex,
    // The ways in which JSON is put into a string.
    backslashes,
    percent_signs,
    entities,
    doubled_quotes,
};

/// Other text for a range.
struct Edit {
    Range range;
    SecretBytes text;
};

struct Site {
    Wrapping wrapping = Wrapping::none;
    /// All that belongs to the object, such as a PEM block with its boundaries, or a line of OpenSSH.
    Range whole = {};
    /// The part of that which stands for its octets.
    Range body = {};
    /// The ranges count the octets of a binary file. Otherwise they are the offsets of a Text.
    bool is_binary = false;
    /// The layer in whose decoded octets the ranges lie; null for the file itself.
    std::shared_ptr<const Site> layer = {};
};

}  // namespace pkixkey::io
