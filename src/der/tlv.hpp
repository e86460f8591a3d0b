// Reads tags and lengths, and finds where an element ends. Whether they are DER is for the gate to say.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "core/attributes.h"
#include "pkixkey/bytes.hpp"

namespace pkixkey::der {

/// The identifier octet without its constructed bit; a number above 30 follows it in the higher bits.
using Tag = std::uint32_t;

namespace tag {
inline constexpr Tag boolean = 1, integer = 2, bit_string = 3, octet_string = 4, null = 5, oid = 6, enumerated = 10,
                     relative_oid = 13, sequence = 16, set = 17, utc_time = 23, generalized_time = 24, context = 0x80;
inline constexpr std::uint8_t constructed_bit = 0x20, long_form = 0x1f;
}  // namespace tag

struct Element {
    const std::uint8_t* start;
    const std::uint8_t* body;
    const std::uint8_t* end;
    Tag tag;

    bool constructed() const noexcept { return (*start & tag::constructed_bit) != 0; }
    ByteView contents() const noexcept { return {body, end}; }
    ByteView encoding() const noexcept { return {start, end}; }
};

/// The element at `at`, in bytes that have passed the gate.
PKIXKEY_ALWAYS_INLINE inline Element gated_element(const std::uint8_t* at) noexcept {
    const std::uint8_t* start = at;
    Tag tag = *at++ & ~Tag{tag::constructed_bit};
    if ((tag & tag::long_form) == tag::long_form) [[unlikely]] {
        Tag number = 0;
        do number = number << 7 | (*at & 0x7fU);
        while ((*at++ & 0x80) != 0);
        tag |= number << 8;
    }
    std::size_t length = *at++;
    if (length < 0x80) [[likely]]
        return {start, at, at + length, tag};
    if (length == 0x82) {
        length = std::size_t{at[0]} << 8 | at[1];
        at += 2;
    } else {
        const std::uint8_t* last = at + (length & 0x7f);
        for (length = 0; at != last; ++at) length = length << 8 | *at;
    }
    return {start, at, at + length, tag};
}

/// The header of an element in bytes of any origin.
struct Header {
    enum class Fault { none, cut_short, bad_tag, bad_length };

    Fault fault = Fault::none;
    Tag tag = 0;
    bool constructed = false;
    bool indefinite = false;
    bool shortest_length = true;
    std::size_t size = 0;    ///< of the header
    std::size_t length = 0;  ///< of the contents, as claimed: they may not all be there
};

Header read_header(ByteView bytes) noexcept;

/// Moves a source past one element, which may have indefinite lengths. `peek()` gives the Header at the source's
/// position, and `advance(count)` moves on, or gives false if it cannot. The result is whether the end was reached.
template <class Peek, class Advance>
bool pass_element(Peek peek, Advance advance) {
    std::size_t unclosed = 0;
    do {
        const Header header = peek();
        if (header.fault != Header::Fault::none || !advance(header.size + header.length)) return false;
        if (header.indefinite) {
            ++unclosed;
        } else if (header.tag == 0 && header.length == 0 && unclosed > 0) {
            --unclosed;
        }
    } while (unclosed > 0);
    return true;
}

/// The size of the first element with its header, if all of it is in `bytes`.
std::optional<std::size_t> element_size(ByteView bytes) noexcept;

/// "INTEGER", "[0]" and so on, for messages.
std::string tag_name(Tag tag);

}  // namespace pkixkey::der
