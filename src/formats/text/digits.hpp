// Decoders for base64 and hex that take their text piece by piece.
#pragma once

#include <cstddef>
#include <cstdint>

#include "pkixkey/finding.hpp"

namespace pkixkey::io {

class Digits {
public:
    virtual ~Digits() = default;

    /// Decodes up to the first character that it cannot take, and returns the number that it took. It moves `out`
    /// past what it writes, which is at most one octet for each character.
    virtual std::size_t feed(ByteView text, std::uint8_t*& out) noexcept = 0;
    /// Ends the text, writing at most one octet. False if that is in the middle of an octet.
    virtual bool finish(std::uint8_t*& out) noexcept = 0;
    /// The finding for a character that feed() did not take, or for Text::end where finish() failed.
    virtual Finding fault_at(int character, std::size_t line) const = 0;
};

class Base64 final : public Digits {
public:
    enum class Dialect {
        pem,     ///< the standard alphabet, with nothing after the padding
        either,  ///< the same in either alphabet
        bare,    ///< either alphabet; values may be quoted, and may follow each other
    };

    explicit Base64(Dialect dialect) noexcept : dialect_(dialect) {}

    std::size_t feed(ByteView text, std::uint8_t*& out) noexcept override;
    bool finish(std::uint8_t*& /*out*/) noexcept override { return bit_count_ != 6; }
    Finding fault_at(int character, std::size_t line) const override;

    /// Whether the digits so far are whole groups of four.
    bool is_aligned() const noexcept { return bit_count_ == 0; }
    /// Whether the digits so far can end here, with no bit left over that is set.
    bool can_end() const noexcept { return bit_count_ != 6 && (bits_ & ((1U << bit_count_) - 1)) == 0; }

private:
    bool take(std::uint8_t value, std::uint8_t*& out) noexcept;

    Dialect dialect_;
    unsigned bits_ = 0;
    unsigned bit_count_ = 0;
    bool padded_ = false;
};

/// Pairs of digits, with any of the usual separators, brackets and prefixes.
class Hex final : public Digits {
public:
    std::size_t feed(ByteView text, std::uint8_t*& out) noexcept override;
    bool finish(std::uint8_t*& out) noexcept override { return end_group(out); }
    Finding fault_at(int character, std::size_t line) const override;

private:
    bool take(int character, std::uint8_t*& out) noexcept;
    bool end_group(std::uint8_t*& out) noexcept;

    std::size_t group_size_ = 0;
    int pending_ = 0;
    int previous_ = 0;
    bool wrapped_ = false;  ///< a line ended in the middle of an octet
};

/// Appends the base64 of `bytes`, with padding.
void append_base64(ByteView bytes, Bytes& text);

}  // namespace pkixkey::io
