#include "der/gate.hpp"

#include <utility>

namespace pkixkey::der {
namespace {

bool is_sorted_by_tag(ByteView elements) noexcept {
    std::int64_t last = -1;
    for (const std::uint8_t* at = elements.data(); at != elements.data() + elements.size();) {
        const Element element = gated_element(at);
        const std::int64_t rank = std::int64_t{element.tag & 0xc0} << 32 | (element.tag & ~Tag{0xc0});
        if (rank <= std::exchange(last, rank)) return false;
        at = element.end;
    }
    return true;
}

/// The rare headers: a tag of several octets, or a length of three or more. The body is null if it is not DER.
PKIXKEY_NOINLINE Element unusual_element(const std::uint8_t* at, const std::uint8_t* limit) noexcept {
    const Header header = read_header({at, limit});
    if (header.fault != Header::Fault::none || header.indefinite || !header.shortest_length ||
        header.length > static_cast<std::size_t>(limit - at) - header.size)
        return {};
    return {at, at + header.size, at + header.size + header.length, header.tag};
}

/// The element at `at`. Its body is null unless its header is DER and it ends within the limit.
PKIXKEY_ALWAYS_INLINE inline Element der_element(const std::uint8_t* at, const std::uint8_t* limit) noexcept {
    const auto room = static_cast<std::size_t>(limit - at);
    if (room < 2) return {};
    const Tag tag = at[0] & ~Tag{tag::constructed_bit};
    const auto within_room = [&](std::size_t header, std::size_t length) {
        return header + length <= room ? Element{at, at + header, at + header + length, tag} : Element{};
    };
    if ((tag & tag::long_form) != tag::long_form) [[likely]] {
        if (at[1] < 0x80) [[likely]]
            return within_room(2, at[1]);
        if (at[1] == 0x81 && room > 2 && at[2] >= 0x80) return within_room(3, at[2]);
        if (at[1] == 0x82 && room > 3 && at[2] != 0) return within_room(4, std::size_t{at[2]} << 8 | at[3]);
    }
    // Copied by members, so that the usual paths keep theirs in registers.
    const auto [start, body, end, long_tag] = unusual_element(at, limit);
    return {start, body, end, long_tag};
}

/// For the contents of anything constructed but a SEQUENCE.
bool are_der_members(Tag parent, ByteView members, unsigned levels) noexcept;

/// Whether the bytes are whole DER elements, end to end.
PKIXKEY_HOT PKIXKEY_NOINLINE bool are_der(const std::uint8_t* at, const std::uint8_t* end, unsigned levels) noexcept {
    while (at != end) {
        const Element element = der_element(at, end);
        if (element.body == nullptr) return false;
        at = element.end;
        if (!element.constructed()) {
            if (!is_der_primitive(element.tag, element.contents())) return false;
            continue;
        }
        if (levels == 0) return false;
        if (element.tag != tag::sequence) {
            if (!are_der_members(element.tag, element.contents(), levels - 1)) return false;
        } else if (at == end) {
            // Nothing follows it, so this loop can go on with its members.
            at = element.body;
            --levels;
        } else if (!are_der(element.body, element.end, levels - 1)) {
            return false;
        }
    }
    return true;
}

bool are_der_members(Tag parent, ByteView members, unsigned levels) noexcept {
    const std::uint8_t* end = members.data() + members.size();
    if ((is_universal(parent) && !is_structure(parent)) || !are_der(members.data(), end, levels)) return false;
    return parent != tag::set || is_der_set(members);
}

}  // namespace

bool are_sorted_by_encoding(ByteView elements) noexcept {
    ByteView last;
    for (const std::uint8_t* at = elements.data(); at != elements.data() + elements.size(); at += last.size()) {
        const ByteView next = gated_element(at).encoding();
        if (!last.empty() && precedes(next, last)) return false;
        last = next;
    }
    return true;
}

PKIXKEY_HOT bool is_der(ByteView bytes, unsigned levels) noexcept {
    const std::uint8_t* end = bytes.data() + bytes.size();
    const Element whole = der_element(bytes.data(), end);
    if (whole.body == nullptr || whole.end != end) return false;
    const bool is_sequence = bytes[0] == (tag::sequence | tag::constructed_bit) && levels > 0;
    return is_sequence ? are_der(whole.body, end, levels - 1) : are_der(whole.start, end, levels);
}

bool is_der_set(ByteView elements) noexcept {
    return is_sorted_set(elements) || is_sorted_by_tag(elements);
}

}  // namespace pkixkey::der
