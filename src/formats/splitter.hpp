// What all the stages of reading a file have in common: each gives the objects that it finds, one after another.
#pragma once

#include <memory>
#include <optional>

#include "formats/site.hpp"
#include "pkixkey/reader.hpp"

namespace pkixkey::io {

/// How a repair mends a fault in the text around an object.
struct Mend {
    std::string_view note;
    /// Without one, the text is made UTF-8.
    std::optional<Edit> edit = {};
};

struct Find {
    Block block;
    Site site = {};
    std::vector<Mend> mends = {};
};

class Splitter {
public:
    Splitter() = default;
    Splitter(const Splitter&) = delete;
    Splitter& operator=(const Splitter&) = delete;
    virtual ~Splitter() = default;

    /// The next find, or nothing at the end.
    virtual std::optional<Find> next() = 0;
};

class Keyring;

/// What the splitters of one file share.
struct Reading {
    Limits limits = {};
    /// The Reader's, which outlasts the splitters.
    Keyring* keyring = nullptr;
    /// The line of the file on which the part that is being read starts.
    std::size_t line = 1;
    /// The innermost layer of base64, hex or escapes around that part, and the number of layers.
    std::shared_ptr<const Site> layer = {};
    unsigned depth = 0;
    /// That part is in UTF-16 or UTF-32.
    bool is_wide = false;

    /// The ranges of the new layer may be completed until its last find has been given.
    Reading inside(std::shared_ptr<const Site> inner, std::size_t first_line) const noexcept {
        return {limits, keyring, first_line, std::move(inner), depth + 1};
    }
};

/// Splits any file, and each container in it. It gives at least one find.
std::unique_ptr<Splitter> split_file(Reader::Source source, const Reading& reading);

/// The same for what the base64 or hex of a whole file stands for. Its containers stay closed.
std::unique_ptr<Splitter> split_decoded_file(Reader::Source source, const Reading& reading);

/// Searches a text in any encoding, and gives nothing if it holds no key.
std::unique_ptr<Splitter> search_text(Reader::Source source, const Reading& reading);

}  // namespace pkixkey::io
