#include "rules/secrecy.hpp"

#include <utility>

#include "rules/key_outlines.hpp"

namespace pkixkey {
namespace {

using codec::Kind;
using codec::Node;

/// The schema lists the public members of a type T as the ENUMERATED type T-Public.
const codec::Type* public_members_of(const codec::Type& type) noexcept {
    constexpr std::string_view suffix = "-Public";
    for (const codec::Type& list : codec::named_types) {
        if (!list.name.ends_with(suffix)) continue;
        const std::string_view owner = list.name.substr(0, list.name.size() - suffix.size());
        for (const codec::Type* named = &type; named != nullptr; named = named->base)
            if (named->name == owner) return &list;
    }
    return nullptr;
}

bool is_listed_as_public(const Node& member) noexcept {
    const codec::Type* list = member.member != nullptr ? public_members_of(*member.parent->type) : nullptr;
    return list != nullptr && std::ranges::count(list->numbers, member.member->text, &codec::NamedNumber::name) > 0;
}

/// The nearest private key around the value decides. A value without a type can hold anything, so it is never public.
bool is_in_secret_member(const Node& value) noexcept {
    const Node* member = nullptr;
    for (const Node* node = &value; node != nullptr; member = std::exchange(node, node->parent)) {
        if (traits_of(*node->type).is_private())
            return member == nullptr || value.kind() == Kind::any || !is_listed_as_public(*member);
    }
    return false;
}

bool has_contents(const Node& node) noexcept {
    return node.kind() == Kind::any || (node.kind() < Kind::sequence && node.kind() != Kind::null);
}

template <class Test>
bool any_value(const Node& node, Test test) noexcept {
    for (const Node& child : node)
        if (any_value(child, test)) return true;
    return test(node);
}

bool is_secret_itself(const Node& node) noexcept {
    return has_contents(node) && node.kind() != Kind::oid && is_in_secret_member(node);
}

/// For octets that the schema gives no type, such as the value of a bag or of an unknown extension.
bool has_private_key_as_contents(const Node& node) noexcept {
    return is_untyped(node) && key_among(node.contents(), Sought::private_key) != nullptr;
}

/// A version, and then a long OCTET STRING or a row of INTEGERs, whatever the damage between them.
bool has_version_and_secret(const Clues& clues) noexcept {
    constexpr unsigned highest_version = 3;
    constexpr std::size_t fewest_integers = 3;
    if (clues.members.empty() || clues.tiny_value(0) > highest_version) return false;
    const bool has_integers = std::cmp_greater_equal(std::ranges::count(clues.members, 'I'), fewest_integers);
    for (std::size_t index = 1; index < clues.members.size(); ++index) {
        const char letter = clues.members[index];
        if ((letter == 'O' || (letter == 'I' && has_integers)) && clues.size_of(index) >= shortest_secret) return true;
    }
    return false;
}

bool fits_a_type(const Clues& clues, Secrecy secrecy) noexcept {
    return std::ranges::any_of(object_type_table(), [&](const ObjectType& type) {
        return type.secrecy == secrecy && type.fit != nullptr && type.fit(clues) == Fit::likely;
    });
}

bool looks_like_private_key(const Clues& clues) noexcept {
    // Of all public objects, only a curve that is spelled out starts as a private key does.
    if (has_version_and_secret(clues)) return fit_as_ec_parameters(clues) == Fit::no;
    return clues.members.starts_with('I') && fits_a_type(clues, Secrecy::private_key);
}

/// Bare octets, a lone OCTET STRING and a lone INTEGER are all ways to write a scalar.
bool could_be_scalar(const Clues& clues) noexcept {
    const char letter = clues.object.letter();
    const bool is_structure = letter == 'S' || letter == 'E' || letter == '0';
    return clues.bytes.size() >= shortest_secret && !(is_structure && clues.object.is_tiled());
}

}  // namespace

bool is_untyped(const Node& node) noexcept {
    const bool is_string = node.kind() == Kind::octet_string || node.kind() == Kind::bit_string;
    return node.kind() == Kind::any || (is_string && node.child() == nullptr);
}

bool is_secret(const Node& node) noexcept {
    // A string that wraps a value has that value as its contents.
    return has_contents(node) && (any_value(node, is_secret_itself) || any_value(node, has_private_key_as_contents));
}

bool is_secret(const Node& node, const detail::Document& document) noexcept {
    const bool could_be_key = node.kind() != Kind::oid && node.size > 1;
    return (document.has_unknown_secrets && could_be_key) || is_secret(node);
}

bool holds_private_key(const Node& node) noexcept {
    return any_value(node, [](const Node& value) {
        return traits_of(*value.type).is_private() || value.is(types::EncryptedPrivateKeyInfo) ||
               has_private_key_as_contents(value);
    });
}

Suspicion suspicion_of(const Clues& clues) noexcept {
    if (looks_like_private_key(clues)) return Suspicion::private_key;
    const bool is_labelled = clues.label.ends_with("PRIVATE KEY");
    return is_labelled || could_be_scalar(clues) ? Suspicion::may_be_secret : Suspicion::none;
}

bool needs_wiping(const ObjectType& type, bool has_passed) noexcept {
    // A point without its curve passes too easily.
    return !has_passed || type.secrecy != Secrecy::public_only || type.is(types::ECPoint);
}

bool has_unknown_secrets(Suspicion suspicion, const ObjectType& type, bool has_passed) noexcept {
    if (type.is_private()) return !has_passed;
    const bool is_public = has_passed && type.secrecy == Secrecy::public_only;
    return suspicion == Suspicion::private_key || (suspicion == Suspicion::may_be_secret && !is_public);
}

}  // namespace pkixkey
