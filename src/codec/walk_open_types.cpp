// Values whose type an OID selects: in an ANY, or inside a BIT STRING or OCTET STRING. asn1c leaves them as octets.
#include "codec/walker.hpp"

namespace pkixkey::codec {
namespace {

/// The OID that selects an open type, looking outwards from `around`.
const Node* selector_of(const Node* around, const Type& open) noexcept {
    for (; around != nullptr; around = around->parent) {
        if (around->kind() == Kind::list) continue;  // its items have no names, and may be many
        const Node* found = around;
        for (const Name name : open.selector) found = found != nullptr ? found->find(name) : nullptr;
        if (found != nullptr) return found;
    }
    return nullptr;
}

/// Whether the octets of a private key may be read as a value of this type. A bare secret must not be: the findings
/// would reveal its start. A SEQUENCE shows itself by its first member, and anything else by filling the octets.
bool looks_encoded(ByteView bytes, const Type& type) noexcept {
    const Header header = read_header(bytes);
    if (header.fault != Header::Fault::none || !type.admits(header.tag)) return false;
    const ByteView rest = bytes.subspan(header.size);
    if (header.tag == tag::sequence && !rest.empty() && (rest[0] & ~tag::long_form) == 0) return true;
    if (!header.indefinite) return header.length == rest.size();
    return header.constructed && rest.size() >= 2 && rest[rest.size() - 2] == 0 && rest.back() == 0;
}

}  // namespace

void Walker::look_up(Node& node) {
    const Oid* oid = find_oid(node.contents());
    node.found = oid != nullptr ? node.type->set->find(*oid) : nullptr;
    if (node.found != nullptr ? node.found->right == nullptr : node.type->set->carries_unknown) [[likely]]
        return;
    const std::size_t errors = report_.errors();
    (node.found == nullptr ? report_unknown_oid : report_misprint)(report_, node);
    node.faulty = report_.errors() != errors;
}

const Object* Walker::object_for(const Node& node, const Type& open) {
    const Node* selector = selector_of(node.parent, open);
    if (selector != nullptr && selector->type->set == open.set) return selector->object();
    report_unselected(report_, node);
    return nullptr;
}

void Walker::check_absent(const Node& node, const Type& open) {
    const Node* selector = open.set != nullptr ? selector_of(&node, open) : nullptr;
    const Object* object = selector != nullptr ? selector->object() : nullptr;
    if (object != nullptr && object->type(open.field) != nullptr && object->presence == Presence::required)
        report_missing_parameters(report_, node, *object);
}

void Walker::open(Node& node, const Element& element, Slot slot, unsigned levels) {
    if (slot.structure != nullptr) set_contents_of_primitive(node, slot);
    const Object* object = node.type->set != nullptr ? object_for(node, *node.type) : nullptr;
    if (object == nullptr) return;
    const Type* actual = object->type(node.type->field);
    if (actual == nullptr ||
        (element.tag == tag::null && object->presence != Presence::required && !actual->admits(tag::null))) {
        report_surplus_parameters(report_, node, *object, element.tag);
        return;
    }
    const Type* untyped = std::exchange(node.type, actual);
    set_contents(node, ByteView());
    const std::size_t ber_forms = report_.ber_forms;
    if (!decode(node, element, levels)) {
        node.type = untyped;
        forget_value(node, element, slot);
    } else if (object->presence == Presence::discouraged && actual->kind == Kind::null) {
        report_needless_null(report_, node, *object);
    } else if (report_.ber_forms != ber_forms && slot.structure != nullptr) {
        rewrite(slot, node);
    }
}

void Walker::forget_value(Node& node, const Element& element, Slot slot) const noexcept {
    node.first = nullptr;
    node.descriptor = slot.descriptor;
    node.structure = slot.structure;
    node.offset = origin_.offset(element.start);
    node.unused_bits = 0;
    set_contents(node, ByteView());
    if (slot.structure != nullptr) set_contents_of_primitive(node, slot);
}

void Walker::contained(Node& node, const Element& element, unsigned levels) {
    const Type* inner = node.type->contained;
    const Object* object = nullptr;
    bool is_private_key = false;
    if (inner->set != nullptr && inner->kind == Kind::any) {
        is_private_key = inner->field == Field::private_key;
        object = object_for(node, *inner);
        if (object == nullptr) return;
        const bool sized = inner->field == Field::value && object->octets != 0;
        inner = object->type(inner->field);
        if ((sized && node.size != object->octets) ||
            (node.size == 0 && inner != nullptr && inner->is(types::RawOctets)))
            return report_wrong_size(report_, node, object);
    }
    if (node.unused_bits != 0) return report_wrong_size(report_, node, object);
    if (inner == nullptr) return;
    if (inner->is(types::ECPoint) || inner->is(types::RawOctets)) {
        if (!inner->ranges.empty()) check_size_as(*inner, node);
        return;
    }
    const ByteView bytes = node.contents();
    if (is_private_key && !looks_encoded(bytes, *inner)) return report_bare_secret(report_, node, *object);
    Node& child = child_of(node, nullptr, *inner, element.constructed() ? element.body : element.end - bytes.size());
    const std::size_t ber_forms = report_.ber_forms;
    if (!Walker(arena_, report_, {bytes.data(), nullptr, child.offset}, secret_).gate_and_decode(child, bytes, levels))
        return;
    node.first = &child;
    if (report_.ber_forms != ber_forms && node.structure != nullptr)
        set_contents(node, rewrite({node.descriptor, node.structure}, child));
}

void Walker::check_size_as(const Type& octets, Node string) {
    string.type = &octets;
    check_ranges(report_, string, 0);
}

}  // namespace pkixkey::codec
