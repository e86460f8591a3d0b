// Changes the objects of a file where they stand, and leaves every other octet as it is.
#pragma once

#include <map>

#include "formats/editing/level.hpp"

namespace pkixkey::io {

/// What cannot be written back throws the Failure `input.conversion`. The sites must be those of a file that has been
/// read to its end.
class FileEditor {
public:
    /// The file must outlast the editor.
    explicit FileEditor(ByteView file) noexcept : file_(file) {}

    /// The file, or the decoded layer, in which a site lies.
    Level& level_of(const Site& site);

    /// The range counts as those of the site do.
    void add(const Site& site, Edit edit) { level_of(site).add(std::move(edit), site.is_binary); }
    /// Writes other octets in the wrapping of a site. A PEM block gets the label, unless that is empty.
    void replace(const Site& site, ByteView octets, std::string_view label);

    /// The file with all changes, each wrapped as its layers were.
    SecretBytes finish();

private:
    struct OpenLayer {
        std::shared_ptr<const Site> site;
        std::unique_ptr<Level> level;
        std::size_t depth;
    };

    void replace_pem(const Site& site, ByteView octets, std::string_view label);
    void close(const OpenLayer& layer);

    ByteView file_;
    /// The file itself is under the null pointer.
    std::map<const Site*, OpenLayer> layers_;
};

}  // namespace pkixkey::io
