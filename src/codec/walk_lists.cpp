// The walk through a SEQUENCE OF or SET OF, also one that is too long to keep its items.
#include "codec/item_scan.hpp"
#include "codec/walker.hpp"
#include "der/work_limit.hpp"

namespace pkixkey::codec {
namespace {

/// Sorts the nodes of a SET OF by their DER. The gate has sorted every SET OF but those under an IMPLICIT tag.
PKIXKEY_COLD void sort_items(Node& node, const Element& whole) {
    std::vector<std::pair<ByteView, Node*>> items;
    const std::uint8_t* at = whole.body;
    for (const Node& item : node) {
        items.emplace_back(gated_element(at).encoding(), const_cast<Node*>(&item));
        at += items.back().first.size();
    }
    std::ranges::sort(items, precedes, &std::pair<ByteView, Node*>::first);
    const Node** link = &node.first;
    std::uint32_t index = 0;
    for (const auto& [encoding, item] : items) {
        item->index = index++;
        *std::exchange(link, &item->next) = item;
    }
    *link = nullptr;
}

}  // namespace

bool Walker::list(Node& node, const Element& whole, Slot slot, unsigned levels) {
    const bool is_unsorted = node.type->is_set_of && !is_sorted_set(whole.contents());
    if (is_unsorted) report_unsorted_set(settings(node, levels));
    if (is_bulk(*node.type, whole.contents().size())) return bulk_list(node, whole, slot, levels);
    const Node** link = &node.first;
    std::uint32_t count = 0;
    for (const std::uint8_t* at = whole.body; at != whole.end; ++count) {
        const Element element = gated_element(at);
        Slot item;
        if (slot.structure != nullptr && static_cast<int>(count) < slot.list().count)
            item = {slot.descriptor->elements[0].type, slot.list().array[count]};
        Node* child = list_item(node, count, element, slot, item, levels);
        if (child == nullptr) return false;
        *std::exchange(link, &child->next) = child;
        at = element.end;
    }
    if (is_unsorted) sort_items(node, whole);
    if (!node.type->ranges.empty()) check_ranges(report_, node, count);
    return true;
}

Node* Walker::list_item(const Node& node, std::uint32_t index, const Element& element, Slot slot, Slot item,
                        unsigned levels) {
    const Member& member = node.type->members.front();
    Node& child = child_of(node, &member, *member.type, element.start);
    child.index = index;
    if (member.type->admits(element.tag)) return walk_member(child, element, slot, item, levels) ? &child : nullptr;
    report_wrong_type(report_, child, *member.type, element.tag);
    return nullptr;
}

bool Walker::bulk_list(Node& node, const Element& whole, Slot slot, unsigned levels) {
    Arena scratch;
    Walker items(scratch, report_, origin_, secret_);
    bool any_default = false;
    std::uint32_t count = 0;
    for (const std::uint8_t* at = whole.body; at != whole.end; ++count) {
        const Element element = gated_element(at);
        at = element.end;
        if (fits_plainly(*node.type->members.front().type, element, any_default)) continue;
        if (!spend(report_, element.encoding().size() / 2) ||
            scratch.run([&] { return items.list_item(node, count, element, {}, {}, levels); }) == nullptr)
            return false;
        scratch.clear();
        any_default = !lists_written_default(report_);
    }
    if (slot.structure == nullptr) return true;
    set_contents(node, whole.contents());
    slot.kept() = &arena_.make(node.contents());
    return true;
}

}  // namespace pkixkey::codec
