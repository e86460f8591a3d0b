#include "der/tlv.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace pkixkey::der {

Header read_header(ByteView bytes) noexcept {
    using enum Header::Fault;
    if (bytes.size() < 2) return {.fault = cut_short};
    Header header{.tag = bytes[0] & ~Tag{tag::constructed_bit}, .constructed = (bytes[0] & tag::constructed_bit) != 0};
    std::size_t at = 1;
    if ((header.tag & tag::long_form) == tag::long_form) {
        constexpr std::size_t most_tag_octets = 3;
        Tag number = 0;
        do {
            if (at + 1 >= bytes.size()) return {.fault = cut_short};
            if (at > most_tag_octets || bytes[1] == 0x80) return {.fault = bad_tag};
            number = number << 7 | (bytes[at] & 0x7fU);
        } while ((bytes[at++] & 0x80) != 0);
        if (number < tag::long_form) return {.fault = bad_tag};
        header.tag |= number << 8;
    }
    const std::uint8_t first = bytes[at++];
    if (first == 0xff) return {.fault = bad_length};
    header.indefinite = first == 0x80;
    if (first < 0x80) header.length = first;
    if (first > 0x80) {
        const std::size_t count = first & 0x7fU;
        if (count > bytes.size() - at) return {.fault = cut_short};
        std::uint64_t length = 0;
        for (const std::uint8_t octet : bytes.subspan(at, count)) {
            if (length > UINT64_MAX >> 9) return {.fault = bad_length};
            length = length << 8 | octet;
        }
        // With 32 bits the largest lengths are lowered, and still pass the end of any input.
        header.length = static_cast<std::size_t>(std::min<std::uint64_t>(length, SIZE_MAX >> 1));
        header.shortest_length = bytes[at] != 0 && header.length >= 0x80;
        at += count;
    }
    header.size = at;
    return header;
}

std::optional<std::size_t> element_size(ByteView bytes) noexcept {
    ByteView rest = bytes;
    const auto advance = [&](std::size_t count) {
        if (count > rest.size()) return false;
        rest = rest.subspan(count);
        return true;
    };
    if (!pass_element([&] { return read_header(rest); }, advance)) return std::nullopt;
    return bytes.size() - rest.size();
}

std::string tag_name(Tag tag) {
    static constexpr std::array<std::pair<Tag, const char*>, 15> universal{{{tag::boolean, "BOOLEAN"},
                                                                            {tag::integer, "INTEGER"},
                                                                            {tag::bit_string, "BIT STRING"},
                                                                            {tag::octet_string, "OCTET STRING"},
                                                                            {tag::null, "NULL"},
                                                                            {tag::oid, "OBJECT IDENTIFIER"},
                                                                            {tag::enumerated, "ENUMERATED"},
                                                                            {12, "UTF8String"},
                                                                            {tag::sequence, "SEQUENCE"},
                                                                            {tag::set, "SET"},
                                                                            {19, "PrintableString"},
                                                                            {22, "IA5String"},
                                                                            {tag::utc_time, "UTCTime"},
                                                                            {tag::generalized_time, "GeneralizedTime"},
                                                                            {30, "BMPString"}}};
    for (const auto& [known, name] : universal)
        if (known == tag) return name;
    static constexpr std::array classes{"UNIVERSAL ", "APPLICATION ", "", "PRIVATE "};
    return fmt::format("[{}{}]", classes[tag >> 6 & 3], tag > 0xff ? tag >> 8 : tag & tag::long_form);
}

}  // namespace pkixkey::der
