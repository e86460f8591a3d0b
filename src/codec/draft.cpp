#include "codec/draft.hpp"

#include <algorithm>

#include "math/numbers.hpp"

namespace pkixkey::codec {

Draft Draft::of(const Node& node) {
    const bool wraps =
        node.child() != nullptr && (node.kind() == Kind::bit_string || node.kind() == Kind::octet_string);
    Draft draft = wraps ? Draft{} : octets(node.contents(), node.unused_bits);
    if (node.member != nullptr) draft.name = node.member->name;
    const bool stands_alone = node.member == nullptr || node.member->type->kind == Kind::any;
    if (stands_alone && node.kind() != Kind::any) draft.type = node.type;
    for (const Node& child : node) draft.children.push_back(of(child));
    return draft;
}

Draft Draft::octets(ByteView contents, unsigned unused_bits) {
    return {.contents = {contents.begin(), contents.end()}, .unused_bits = static_cast<std::uint8_t>(unused_bits)};
}

Draft Draft::integer(ByteView magnitude, bool negative) {
    Draft draft = octets(math::trimmed(magnitude));
    WipedBytes& digits = draft.contents;
    digits.insert(digits.begin(), 0);
    unsigned carry = 1;
    for (auto digit = digits.rbegin(); negative && digit != digits.rend(); ++digit, carry >>= 8) {
        carry += *digit ^ 0xffU;
        *digit = static_cast<std::uint8_t>(carry);
    }
    if (digits.size() > 1 && digits[0] == (digits[1] < 0x80 ? 0 : 0xff)) digits.erase(digits.begin());
    return draft;
}

Draft Draft::integer(std::int64_t number) {
    const auto bits = static_cast<std::uint64_t>(number);
    return integer(math::from_unsigned(number < 0 ? 0 - bits : bits), number < 0);
}

Draft Draft::boolean(bool value) {
    return {.contents = {static_cast<std::uint8_t>(value ? 0xff : 0)}};
}

Draft Draft::wrapping(const Type& type, Draft inner) {
    return Draft{}.set(Name::none, std::move(inner).as(type));
}

Draft& Draft::set(Name member, Draft value) & {
    value.name = member;
    if (Draft* old = member != Name::none ? find(member) : nullptr) {
        *old = std::move(value);
    } else {
        children.push_back(std::move(value));
    }
    return *this;
}

Draft* Draft::find(Name member) noexcept {
    const auto found = std::ranges::find(children, member, &Draft::name);
    return found == children.end() ? nullptr : &*found;
}

void Draft::erase(Name member) {
    std::erase_if(children, [&](const Draft& child) { return child.name == member; });
}

}  // namespace pkixkey::codec
