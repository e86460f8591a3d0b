// How base64, hex or an escaped string is written in one place, so that other octets can be written alike.
#pragma once

#include "formats/editing/level.hpp"

namespace pkixkey::io {

class Spelling {
public:
    virtual ~Spelling() = default;

    /// What the text stands for.
    virtual SecretBytes octets() const = 0;
    /// The edit that makes it stand for other octets.
    virtual Edit respell(ByteView octets) const = 0;
    /// The edits that carry the changes of the decoded level into the text.
    virtual std::vector<Edit> carry(Level& inner) const;
};

/// For the body of a site that is wrapped in PEM, base64, hex or escapes.
std::unique_ptr<Spelling> read_spelling(Text& text, const Site& site);

std::unique_ptr<Spelling> read_base64_spelling(Text& text, const Site& site);
std::unique_ptr<Spelling> read_hex_spelling(Text& text, const Site& site);

}  // namespace pkixkey::io
