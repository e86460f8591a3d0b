#include "codec/gate.hpp"

#include <utility>

namespace pkixkey::codec {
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

/// The end of the DER element at `at`, or null.
const std::uint8_t* skip_der(const std::uint8_t* at, const std::uint8_t* limit, unsigned levels) noexcept {
    if (limit - at < 2) return nullptr;
    Tag tag = at[0] & ~Tag{tag::constructed_bit};
    const bool constructed = (at[0] & tag::constructed_bit) != 0;
    std::size_t length = at[1];
    if (length < 0x80 && (tag & tag::long_form) != tag::long_form) [[likely]] {
        at += 2;
    } else if (length == 0x82 && limit - at > 4 && at[2] != 0 && (tag & tag::long_form) != tag::long_form) {
        length = std::size_t{at[2]} << 8 | at[3];
        at += 4;
    } else {
        const Header header = read_header({at, limit});
        if (header.fault != Header::Fault::none || header.indefinite || !header.shortest_length) return nullptr;
        tag = header.tag;
        length = header.length;
        at += header.size;
    }
    if (length > static_cast<std::size_t>(limit - at)) return nullptr;
    const ByteView contents(at, length);
    const std::uint8_t* end = at + length;
    if (!constructed) return is_der_primitive(tag, contents) ? end : nullptr;
    if (levels == 0 || (is_universal(tag) && !is_structure(tag))) return nullptr;
    while (at != end)
        if (at = skip_der(at, end, levels - 1); at == nullptr) return nullptr;
    return tag != tag::set || is_der_set(contents) ? end : nullptr;
}

}  // namespace

bool is_sorted_set(ByteView elements) noexcept {
    ByteView last;
    for (const std::uint8_t* at = elements.data(); at != elements.data() + elements.size(); at += last.size()) {
        const ByteView next = gated_element(at).encoding();
        if (!last.empty() && precedes(next, last)) return false;
        last = next;
    }
    return true;
}

bool is_der(ByteView bytes, unsigned levels) noexcept {
    const std::uint8_t* end = bytes.data() + bytes.size();
    return !bytes.empty() && skip_der(bytes.data(), end, levels) == end;
}

bool is_der_set(ByteView elements) noexcept {
    return is_sorted_set(elements) || is_sorted_by_tag(elements);
}

}  // namespace pkixkey::codec
