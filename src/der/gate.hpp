// The gate walks tags and lengths and knows no schema. asn1c takes much that is not even BER, and can loop for ever on
// it, so it sees only what the gate has found to be DER or has turned into DER.
#pragma once

#include <algorithm>

#include "der/time.hpp"
#include "der/tlv.hpp"

namespace pkixkey::der {

inline bool is_universal(Tag tag) noexcept {
    return tag < tag::long_form;
}

/// SEQUENCE, SET, EXTERNAL, EMBEDDED PDV and CHARACTER STRING: the universal types that have members.
inline bool is_structure(Tag tag) noexcept {
    return tag == tag::sequence || tag == tag::set || tag == 8 || tag == 11 || tag == 29;
}

inline bool precedes(ByteView left, ByteView right) noexcept {
    return std::ranges::lexicographical_compare(left, right);
}

/// Whether these are the contents of a primitive with this universal tag, in DER.
PKIXKEY_ALWAYS_INLINE inline bool is_der_primitive(Tag tag, ByteView contents) noexcept {
    const std::size_t size = contents.size();
    switch (tag) {
        case 0:
            return false;
        case tag::boolean:
            return size == 1 && (contents[0] == 0 || contents[0] == 0xff);
        case tag::integer:
        case tag::enumerated:
            return size == 1 || (size > 1 && contents[0] != (contents[1] < 0x80 ? 0 : 0xff));
        case tag::bit_string:
            if (size > 0 && contents[0] == 0) return true;
            return size > 1 && contents[0] < 8 && (contents.back() & ((1U << contents[0]) - 1)) == 0;
        case tag::null:
            return size == 0;
        case tag::oid:
        case tag::relative_oid:
            // No arc starts with 80, and the last one ends.
            for (std::size_t index = 0; index < size; ++index)
                if (contents[index] == 0x80 && (index == 0 || contents[index - 1] < 0x80)) return false;
            return size > 0 && contents.back() < 0x80;
        case tag::utc_time:
        case tag::generalized_time:
            return is_der_time(tag, contents);
        default:
            return !is_structure(tag);
    }
}

/// Whether these octets after an object only fill a buffer: all are 00, or all are FF.
inline bool is_padding(ByteView rest) noexcept {
    return !rest.empty() && (rest[0] == 0 || rest[0] == 0xff) &&
           std::ranges::all_of(rest, [&](std::uint8_t octet) { return octet == rest[0]; });
}

bool are_sorted_by_encoding(ByteView elements) noexcept;

/// Whether the elements of a SET OF are in the order of their encodings. In a name, nearly every one has only one.
inline bool is_sorted_set(ByteView elements) noexcept {
    return elements.empty() || gated_element(elements.data()).encoding().size() == elements.size() ||
           are_sorted_by_encoding(elements);
}

/// A SET is sorted by its tags and a SET OF by its encodings. Only the schema knows which this is, so either will do.
bool is_der_set(ByteView elements) noexcept;

/// The quick way through, for one whole element in DER. What it refuses goes to to_der(), which says why.
bool is_der(ByteView bytes, unsigned levels) noexcept;

}  // namespace pkixkey::der
