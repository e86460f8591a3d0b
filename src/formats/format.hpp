// The table of formats: the ways in which a file holds objects, and the notations for a value that are not DER.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>

#include "formats/notation.hpp"
#include "formats/text/text.hpp"
#include "rules/facts.hpp"
#include "rules/type_outlines.hpp"

namespace pkixkey::io {

/// Gives the blocks of a file, one after another.
class Splitter {
public:
    Splitter() = default;
    Splitter(const Splitter&) = delete;
    Splitter& operator=(const Splitter&) = delete;
    virtual ~Splitter() = default;

    /// The next block, or nothing at the end.
    virtual std::optional<Block> next() = 0;
};

class Keyring;
struct Contents;

/// What the splitters of one file share.
struct Reading {
    Limits limits = {};
    /// The layers of base64, hex or containers around the part that is being read.
    unsigned depth = 0;
    /// The line of the file on which that part starts.
    std::size_t line = 1;
    /// The Reader's, which outlasts the splitters.
    Keyring* keyring = nullptr;

    Reading one_layer_down() const noexcept {
        Reading inner = *this;
        ++inner.depth;
        return inner;
    }
};

/// The start of a file, of which nothing is taken yet. It lasts as long as the splitter that is made for it.
struct FileStart {
    /// The octets of a binary file; null for a text file.
    Stream* binary = nullptr;
    /// The text of a text file, without its escapes and markup; null for a binary file.
    Text* text = nullptr;
    /// The first 64 KiB of that text, unless a PEM block begins or ends in them. Any read of `text` may move them.
    std::optional<ByteView> head = {};
    bool head_is_all = false;
    /// A text file is first offered as it stands, in UTF-8, to the formats that have escapes of their own. The members
    /// above are not set then.
    Stream* verbatim = nullptr;
    /// As `head`, for that text.
    std::optional<ByteView> verbatim_head = {};
};

/// A format that is one element of BER with objects inside. See formats/container.hpp.
struct Container {
    /// For Block::container.
    std::string_view name;
    std::array<std::string_view, 3> labels;
    /// Whether the first octets of an object are those of such a container. Every block is asked, so it is quick.
    bool (*starts)(ByteView start);
    /// It may throw a Failure.
    Contents (*open)(ByteView bytes, const Reading& reading);
    /// Where that is less than the limit for a CRL.
    std::size_t most_octets = SIZE_MAX;
};

/// How a key in a notation is found in any other text, such as that between PEM blocks.
struct InText {
    /// A character that each such key has near its start, and other text seldom.
    char mark = '-';
    /// It is called at that character. If the rest of a key follows, it takes that; otherwise it takes nothing.
    std::optional<Block> (*take)(Text& text, const Limits& limits) = nullptr;
};

/// What a format does not have or need stays null.
struct Format {
    /// Gives null for a file in another format.
    std::unique_ptr<Splitter> (*split_file)(const FileStart& file, const Reading& reading) = nullptr;
    /// Of a container: gives the blocks inside one, and null for any other block. They go the same way as all blocks.
    std::unique_ptr<Splitter> (*split_block)(Block& block, const Reading& reading) = nullptr;
    const Container* container = nullptr;
    InText in_text = {};
};

/// It finds the blocks in any text.
extern const Format pem_format;

/// In the order in which they are tried.
std::span<const Format* const> format_table() noexcept;

/// Splits any file by the first format that takes it, and each container in it. It gives at least one block.
std::unique_ptr<Splitter> split_file(Reader::Source source, const Reading& reading);

/// For a file or container that gives one block, such as a refusal.
std::unique_ptr<Splitter> only_block(Block block);

}  // namespace pkixkey::io
