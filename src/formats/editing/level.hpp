// The octets of a file or of a decoded layer in it, with the changes that are to be made to them.
#pragma once

#include <vector>

#include "formats/site.hpp"
#include "formats/text/unicode.hpp"

namespace pkixkey::io {

/// Throws the Failure `input.conversion`.
[[noreturn]] void cannot_write_back(std::string_view cause);

/// The edits are in the order of their ranges, and do not overlap.
SecretBytes with_edits(ByteView octets, std::span<const Edit> edits);

class Level {
public:
    explicit Level(SecretBytes octets);
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;

    /// The octets as the scanner has seen them.
    Text& text() noexcept { return text_; }
    std::string_view whole_text() { return text_.part(0, 2 * octets_.size() + 1); }

    void add(Edit edit, bool is_binary);
    /// Makes UTF-8 of UTF-16 or UTF-32.
    void make_narrow() noexcept { becomes_narrow_ = encoding_.unit > 1; }
    bool is_changed() const noexcept { return !edits_.empty() || becomes_narrow_; }

    /// In the order of the text. None overlaps another.
    std::span<const Edit> sorted_edits();
    SecretBytes changed_octets();

private:
    /// The same edits for the octets, in their encoding.
    std::vector<Edit> edits_of_octets();

    SecretBytes octets_;
    Stream stream_;
    Encoding encoding_;
    Text text_;
    std::vector<Edit> edits_;
    bool has_binary_edits_ = false, becomes_narrow_ = false;
};

}  // namespace pkixkey::io
