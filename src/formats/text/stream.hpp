// A source with look-ahead. The stages of the reader are chained through it.
#pragma once

#include <string_view>
#include <utility>

#include "core/octets.hpp"
#include "core/wiped.hpp"
#include "pkixkey/reader.hpp"

namespace pkixkey::io {

class Stream {
public:
    static constexpr int end = -1;
    /// A source is never offered less room than this.
    static constexpr std::size_t least_room = 256;

    explicit Stream(Reader::Source source) noexcept : source_(std::move(source)) {}

    /// All that has arrived, which is less than `count` only at the end. Any later look may move it.
    ByteView peek(std::size_t count = 1) {
        if (filled_ - taken_ < count) fill(count);
        return {buffer_.data() + taken_, filled_ - taken_};
    }

    /// The octet so far ahead, or `end`.
    int at(std::size_t ahead) {
        const ByteView bytes = peek(ahead + 1);
        return ahead < bytes.size() ? bytes[ahead] : end;
    }

    /// Takes octets that peek() has shown.
    void skip(std::size_t count) noexcept { taken_ += count; }

    /// Takes the next octets, as a Reader::Source does.
    std::size_t read(std::span<std::uint8_t> room);

private:
    void fill(std::size_t count);

    Reader::Source source_;
    SecretBytes buffer_;
    std::size_t taken_ = 0;
    std::size_t filled_ = 0;
    bool ended_ = false;
};

/// The octets must last as long as the source.
Reader::Source memory_source(ByteView rest);

}  // namespace pkixkey::io
