#include "rules/key_outlines.hpp"

#include "math/numbers.hpp"

namespace pkixkey {
namespace {

/// Deeper than any container nests its keys. It bounds the time that indefinite lengths can cost.
constexpr unsigned deepest_key = 16;

/// An algorithm that no module knows may be that of a key too.
bool may_name_key_algorithm(const der::Outline& identifier) noexcept {
    if (identifier[0].letter() != 'D') return false;
    return codec::find_oid(identifier[0].contents()) == nullptr ||
           member_of(sets::PublicKeyAlgorithms, identifier) != nullptr;
}

bool has_long_numbers(const Clues& clues) noexcept {
    return clues.tiny_value(0) <= 1 && clues.size_of(1) >= shortest_secret;
}

const ObjectType* key_within(ByteView elements, Sought sought, unsigned levels) noexcept {
    for (der::Outline element(elements); element.letter() != '\0'; element = der::Outline(elements)) {
        elements = elements.subspan(element.encoding().size());
        ByteView inside = element.contents();
        if (inside.size() < shortest_secret) continue;
        const ObjectType* type = element.letter() == 'S' ? plain_key_type(Clues(element.encoding(), {})) : nullptr;
        if (type != nullptr && (sought == Sought::any_key || type->is_private())) return type;
        const bool is_constructed = (element.encoding()[0] & der::tag::constructed_bit) != 0;
        if (element.letter() == 'K' && !is_constructed) inside = inside.subspan(1);
        // The octets of a string are searched only if they start as a key does.
        if (levels == 0 || (!is_constructed && inside[0] != (der::tag::sequence | der::tag::constructed_bit))) continue;
        if (const ObjectType* inner = key_within(inside, sought, levels - 1)) return inner;
    }
    return nullptr;
}

}  // namespace

bool is_plainly_spki(const Clues& clues) {
    return clues.members.starts_with("SK") && may_name_key_algorithm(clues.object[0]);
}

bool is_plainly_rsa_public_key(const Clues& clues) {
    // r and s are uniform below the order, so one signature in 2^56 has an s that is so much shorter than r.
    constexpr std::size_t telling_difference = 8;
    if (clues.members != "II") return false;
    const ByteView n = clues.object[0].contents(), e = clues.object[1].contents();
    if (!math::is_odd(n) || !math::is_odd(e) || math::bit_length(e) < 2 || std::is_gteq(math::compare(e, n)))
        return false;
    return n.size() >= e.size() + telling_difference || (n.size() > longest_order && !is_signed_with_dsa(clues));
}

bool is_plainly_rsa_private_key(const Clues& clues) {
    return fit_as_rsa_private_key(clues) == Fit::likely && has_long_numbers(clues);
}

bool is_plainly_dsa_private_key(const Clues& clues) {
    return fit_as_dsa_private_key(clues) == Fit::likely && has_long_numbers(clues);
}

bool is_plainly_ec_private_key(const Clues& clues) {
    const std::string_view members = clues.members;
    return (members == "IO" || members.starts_with("IO0") || members.starts_with("IO1")) && has_long_numbers(clues);
}

bool is_plainly_pkcs8(const Clues& clues) {
    return clues.members.starts_with("ISO") && clues.tiny_value(0) <= 1 && may_name_key_algorithm(clues.object[1]);
}

bool is_plainly_encrypted_pkcs8(const Clues& clues) {
    return fit_as_encrypted_pkcs8(clues) == Fit::likely;
}

bool is_plainly_certificate(const Clues& clues) {
    return clues.members.starts_with("SSK") && fit_as_certificate(clues) == Fit::likely;
}

bool is_plainly_request(const Clues& clues) {
    return clues.members.starts_with("SSK") && fit_as_request(clues) == Fit::likely;
}

const ObjectType* plain_key_type(const Clues& clues) noexcept {
    for (const ObjectType& type : object_type_table())
        if (type.is_plain_key != nullptr && type.is_plain_key(clues)) return &type;
    return nullptr;
}

const ObjectType* key_among(ByteView elements, Sought sought) noexcept {
    return key_within(elements, sought, deepest_key);
}

}  // namespace pkixkey
