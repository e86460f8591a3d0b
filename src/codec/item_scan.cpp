#include "codec/item_scan.hpp"

namespace pkixkey::codec {
namespace {

bool fits(const Type& type, const Element& element, bool any_default) noexcept;

/// An OID that is in its object set is left to the walk. So the OID before an open type is an unknown one here, and the
/// value is carried without being decoded.
bool is_plain_primitive(const Type& type, const Element& element) noexcept {
    if (element.constructed() || !type.ranges.empty() || type.kind == Kind::text || type.kind == Kind::bit_string)
        return false;
    if (type.tag != type.universal && type.kind != Kind::octet_string) return false;
    if (type.contained != nullptr) return type.contained->kind == Kind::any && type.contained->set != nullptr;
    if (type.set == nullptr) return true;
    const Oid* oid = find_oid(element.contents());
    return type.set->carries_unknown && (oid == nullptr || type.set->find(*oid) == nullptr);
}

PKIXKEY_ALWAYS_INLINE inline bool part_fits(const Type& type, const Element& element, bool any_default) noexcept {
    if (!type.wrappers.empty()) return false;
    return type.kind < Kind::sequence ? is_plain_primitive(type, element) : fits(type, element, any_default);
}

bool members_fit(const Type& type, const Element& whole, bool any_default) noexcept {
    const std::uint8_t* at = whole.body;
    for (const Member& member : type.members) {
        const Element element = at != whole.end ? gated_element(at) : Element{};
        if (at == whole.end || !member.type->admits(element.tag)) {
            if (member.optional) continue;
            return false;
        }
        if (!part_fits(*member.type, element, any_default)) return false;
        if (!any_default && same(member.default_der, element.encoding())) return false;
        at = element.end;
    }
    return at == whole.end;
}

bool items_fit(const Type& type, const Element& whole, bool any_default) noexcept {
    const Type& item = *type.members.front().type;
    std::int64_t count = 0;
    for (const std::uint8_t* at = whole.body; at != whole.end; ++count) {
        const Element element = gated_element(at);
        if (!item.admits(element.tag) || !part_fits(item, element, any_default)) return false;
        at = element.end;
    }
    return type.ranges.empty() ||
           std::ranges::any_of(type.ranges, [&](Range range) { return range.low <= count && count <= range.high; });
}

bool fits(const Type& type, const Element& element, bool any_default) noexcept {
    if (type.kind == Kind::choice) return part_fits(*type.alternative(element.tag)->type, element, any_default);
    if (!element.constructed()) return false;
    if (type.kind == Kind::sequence) return members_fit(type, element, any_default);
    return type.kind == Kind::list && !type.is_set_of && items_fit(type, element, any_default);
}

}  // namespace

bool fits_plainly(const Type& type, const Element& element, bool any_default) noexcept {
    return type.admits(element.tag) && part_fits(type, element, any_default);
}

}  // namespace pkixkey::codec
