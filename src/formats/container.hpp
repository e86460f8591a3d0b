// The table of containers: the binary forms that hold other objects. Each has a file of its own.
#pragma once

#include <array>

#include "codec/frame.hpp"
#include "core/report.hpp"
#include "formats/splitter.hpp"

namespace pkixkey::io {

inline constexpr Rule bad_container{"input.container", Severity::error, input_source,
                                    "A container holds something, and neither another container nor octets after it."};

/// A member of a container, or the findings that stand in its place.
struct Piece {
    /// They last as long as the Contents.
    ByteView bytes = {};
    /// The type that its place calls for, if that is known.
    const codec::Type* type = nullptr;
    std::vector<Finding> findings = {};
    bool was_encrypted = false;
};

struct Contents {
    std::vector<Piece> pieces = {};
    /// They stand on every member, since a container has no line but for an error.
    std::vector<Finding> warnings = {};
    /// It stands on the first member, and on each private key.
    std::optional<Note> note = {};
    /// What the pieces point into, besides the container itself.
    std::vector<SecretBytes> buffers = {};

    ByteView keep(SecretBytes bytes) { return buffers.emplace_back(std::move(bytes)); }
    static Contents refused(std::vector<Finding> findings) { return {.pieces = {{.findings = std::move(findings)}}}; }
};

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
    /// It is one element of BER, and open() gets that element alone.
    bool is_ber = true;
};

/// The container that the octets start like; null for none. It reads a few headers, whatever the size.
const Container* container_starting(ByteView start) noexcept;

/// Gives the members of a container, which takes over the block, and null for any other block.
std::unique_ptr<Splitter> split_container(Block& block, const Reading& reading);

/// Whether a block is no member, but reports the padding after its container.
bool is_padding_of_container(const Block& block) noexcept;

/// For a container that has come to check() without a Reader.
Finding unopened(const Container& container);

/// Findings on a frame, in words that say which part of the container it is.
std::vector<Finding> faults_in(std::string_view part, std::vector<Finding> findings);

/// The OID that a SEQUENCE starts with, from its first octets alone; null if there is none, or no module has it.
const codec::Oid* leading_oid(ByteView start) noexcept;

}  // namespace pkixkey::io
