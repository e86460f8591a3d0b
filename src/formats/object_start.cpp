#include "formats/object_start.hpp"

#include "der/tlv.hpp"
#include "formats/container.hpp"
#include "formats/detect_type.hpp"
#include "formats/notation.hpp"
#include "rules/key_outlines.hpp"

namespace pkixkey::io {
namespace {

/// A hash has the outline of an encrypted key, and nearly that of a public one. Only their algorithms differ.
bool is_algorithm_and_key(const Clues& clues) noexcept {
    return clues.members == "SK" || member_of(sets::PublicKeyAlgorithms, clues.object[0]) != nullptr ||
           member_of(sets::KeyEncryptionAlgorithms, clues.object[0]) != nullptr;
}

/// A modulus or a prime, which is longer than any half of a signature, even where the rest is cut off.
bool is_long_number(const der::Outline& member) noexcept {
    constexpr std::size_t longest_number = 4096;
    if (member.letter() != 'I') return false;
    const der::Header number = der::read_header(member.encoding());
    return number.shortest_length && number.length > longest_order && number.length <= longest_number;
}

bool is_version(const Clues& clues) noexcept {
    constexpr unsigned highest_version = 3;
    return clues.tiny_value(0) <= highest_version;
}

/// The first line of a private key may end within its modulus or its parameters, before the outline tells its type.
bool is_first_line_of_private_key(const Clues& clues) noexcept {
    constexpr std::size_t telling_octets = 32;
    return clues.bytes.size() >= telling_octets && clues.members.starts_with('I') && clues.tiny_value(0) <= 1 &&
           (is_long_number(clues.object[1]) ||
            (clues.members == "IS" && member_of(sets::PublicKeyAlgorithms, clues.object[1]) != nullptr));
}

bool starts_like_known_sequence(const Clues& clues) noexcept {
    if (clues.inner_members.starts_with('D')) return is_algorithm_and_key(clues);
    if (is_long_number(clues.object[0]) || is_first_line_of_private_key(clues)) return true;
    const Detection found = detect_type(clues);
    if (found.not_covered != nullptr) return true;
    // Almost anything has the outline of a signature value or a ciphertext, and an algorithm alone is no key.
    if (found.type == nullptr || found.type->secrecy == Secrecy::unknown || clues.members.starts_with('D'))
        return false;
    return !clues.members.starts_with('I') || is_version(clues) || clues.object.is_tiled();
}

/// A certificate alone does not count: time stamps and OCSP responses carry that of their signer.
bool carries_key(const Clues& clues) noexcept {
    const ObjectType* first = key_among(clues.object.contents(), Sought::any_key);
    return first != nullptr &&
           (!first->is(types::Certificate) || key_among(clues.object.contents(), Sought::private_key) != nullptr);
}

}  // namespace

bool starts_like_sequence(ByteView start) noexcept {
    if (start.empty() || start[0] != (der::tag::sequence | der::tag::constructed_bit)) return false;
    const der::Header outer = der::read_header(start);
    if (outer.fault != der::Header::Fault::none) return false;
    const der::Header first = der::read_header(start.subspan(outer.size));
    const bool is_usual = first.constructed ? first.tag == der::tag::sequence
                                            : first.tag >= der::tag::boolean && first.tag <= der::tag::oid;
    return first.fault == der::Header::Fault::none && is_usual &&
           (outer.indefinite || first.size + first.length <= outer.length);
}

bool starts_with_whole_der(ByteView octets) noexcept {
    const der::Outline object(octets);
    if (object.letter() == 'D') return object.is_tiled() && codec::find_oid(object.contents()) != nullptr;
    return (object.letter() == 'S' || object.letter() == '0') && object.is_tiled();
}

bool is_long_number_by_chance(ByteView start) noexcept {
    constexpr std::size_t longest_in_short_form = 127;
    const der::Header outer = der::read_header(start), number = der::read_header(start.subspan(outer.size));
    if (number.tag != der::tag::integer || number.length <= longest_order) return false;
    // Chance all but never gives a length in the long form, so that is a key even if it is damaged.
    if (number.length > longest_in_short_form) return false;
    const ByteView rest = start.subspan(outer.size + number.size);
    return number.length >= rest.size() || rest[number.length] != der::tag::integer;
}

bool starts_like_object(ByteView start) noexcept {
    if (container_starting(start) != nullptr) return true;
    if (starts_like_sequence(start)) {
        const Clues clues(start, {});
        return starts_like_known_sequence(clues) || carries_key(clues);
    }
    if (notation_starting(start) != nullptr) return true;
    const NotCovered* other = not_covered_outline(Clues(start, {}));
    return other != nullptr && other->is_unmistakable;
}

}  // namespace pkixkey::io
