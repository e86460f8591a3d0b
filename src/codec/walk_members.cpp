// The walk through explicit tags, and through the members of a SEQUENCE or CHOICE.
#include "codec/walker.hpp"

namespace pkixkey::codec {
namespace {

constexpr Type unknown_member{.kind = Kind::any,
                              .extensible = false,
                              .is_set_of = false,
                              .is_plain = false,
                              .may_be_long = false,
                              .field = {},
                              .tag = 0,
                              .universal = 0,
                              .outer_tag = 0,
                              .wrappers = {},
                              .members = {},
                              .ranges = {},
                              .set = {},
                              .selector = {},
                              .contained = {},
                              .base = {},
                              .name = any_name,
                              .numbers = {}};

/// Whether the tag is that of one of the optional members at the end. X.680 25.6 forbids an extension member such a
/// tag, so the element is a known member that is repeated or out of order.
bool is_misplaced(const Type& type, Tag tag) noexcept {
    for (auto member = type.members.rbegin(); member != type.members.rend() && member->optional; ++member)
        if (member->type->admits(tag)) return true;
    return false;
}

}  // namespace

bool Walker::walk_wrapped(Node& node, const Element& outermost, Slot slot, unsigned levels) {
    Element element = outermost;
    for (std::size_t index = 0; index < node.type->wrappers.size(); ++index, --levels)
        if (!unwrap(node, element, index)) return false;
    node.offset = origin_.offset(element.start);
    return walk_bare(node, element, slot, levels);
}

bool Walker::unwrap(Node& node, Element& element, std::size_t index) {
    const Type& type = *node.type;
    if (!element.constructed() || element.body == element.end || gated_element(element.body).end != element.end) {
        report_bad_wrapper(report_, node, element.tag);
        return false;
    }
    element = gated_element(element.body);
    const Type inner = type.retagged(type.wrappers.without_first(index + 1), type.tag);
    if (inner.admits(element.tag)) return true;
    report_wrong_type(report_, node, inner, element.tag);
    return false;
}

bool Walker::sequence(Node& node, const Element& whole, Slot slot, unsigned levels) {
    const Node** link = &node.first;
    const std::uint8_t* at = whole.body;
    const std::uint8_t* const end = whole.end;
    const std::span<const Member> members = node.type->members;
    for (std::size_t index = 0; index < members.size(); ++index) {
        const Member& member = members[index];
        if (at != end) {
            const Element element = gated_element(at);
            if (member.type->admits(element.tag)) [[likely]] {
                Node& child = child_of(node, &member, *member.type, at);
                if (!walk_member(child, element, slot, slot.structure != nullptr ? slot.member(index) : Slot{}, levels))
                    return false;
                if (member.optional && same(member.default_der, element.encoding()))
                    report_written_default(report_, child);
                *std::exchange(link, &child.next) = &child;
                at = element.end;
                continue;
            }
        }
        if (!member.optional) {
            report_absent(node, member, {at, end});
            return false;
        }
        if (member.type->kind == Kind::any) check_absent(node, *member.type);
    }
    return at == end || unknown_members(node, {at, end}, slot, link);
}

void Walker::report_absent(const Node& node, const Member& member, ByteView rest) {
    if (rest.empty()) return report_missing_member(report_, node, member);
    const Node& child = child_of(node, &member, *member.type, rest.data());
    report_wrong_type(report_, child, *member.type, gated_element(rest.data()).tag);
}

bool Walker::unknown_members(const Node& node, ByteView der, Slot slot, const Node** link) {
    if (slot.structure != nullptr) slot.kept() = &arena_.make(der);
    for (const std::uint8_t* at = der.data(); at != der.data() + der.size();) {
        const Element element = gated_element(at);
        Node& child = child_of(node, nullptr, unknown_member, at);
        if (!node.type->extensible || is_misplaced(*node.type, element.tag)) {
            report_surplus_member(report_, child, element.tag);
            return false;
        }
        report_extension_member(report_, child, element.tag);
        set_contents(child, element.encoding());
        *std::exchange(link, &child.next) = &child;
        at = element.end;
    }
    return true;
}

bool Walker::choice(Node& node, const Element& element, Slot slot, unsigned levels) {
    const Member& member = *node.type->alternative(element.tag);
    const auto index = static_cast<std::size_t>(&member - node.type->members.data());
    Node& child = child_of(node, &member, *member.type, element.start);
    node.first = &child;
    const bool chosen = slot.structure != nullptr && slot.chosen() == static_cast<int>(index) + 1;
    return walk_member(child, element, slot, chosen ? slot.member(index) : Slot{}, levels);
}

}  // namespace pkixkey::codec
