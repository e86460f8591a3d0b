#include "codec/tag_hints.hpp"

namespace pkixkey::codec {
namespace {

/// The tag that the schema puts around a type or in place of its own; zero if there is none.
Tag added_tag(const Type& type) noexcept {
    if (!type.wrappers.empty()) return type.wrappers.front();
    return type.tag >= tag::long_form ? type.tag : 0;
}

bool fits_untagged(const Type& type, Tag found) noexcept {
    return type.retagged({}, type.universal).admits(found);
}

/// Names the absent members that the element could be, if it had their tag.
std::string absent_member_hints(const Node& misfit, Tag found) {
    const Node& sequence = *misfit.parent;
    // A surplus element, or a value inside the tag of another member, may be meant as any member.
    const bool any_member = misfit.member == nullptr || !misfit.type->wrappers.empty();
    const bool has_unknown_tag = misfit.member == nullptr && found >= tag::long_form;
    std::string hints;
    for (const Member& member : sequence.type->members) {
        if (&member == misfit.member && !any_member) break;
        const Tag needed = added_tag(*member.type);
        if (&member == misfit.member || needed == 0 || needed == found || sequence.find(member.name) != nullptr)
            continue;
        if (has_unknown_tag || fits_untagged(*member.type, found))
            hints += fmt::format("; if {} is written, it needs the tag {}", member.text, tag_name(needed));
    }
    return hints;
}

}  // namespace

std::string tag_hints(const Node& misfit, Tag found) {
    const Node* parent = misfit.parent;
    if (parent == nullptr || (parent->kind() != Kind::sequence && parent->kind() != Kind::list)) return {};
    const Type& outer = *parent->type;
    if (parent->child() == nullptr && outer.tag != outer.universal && found == outer.universal)
        return fmt::format("; the tag {} of {} is IMPLICIT, so it replaces the tag of the {} and does not wrap it",
                           tag_name(outer.tag), parent->name(), tag_name(found));
    return parent->kind() == Kind::sequence ? absent_member_hints(misfit, found) : std::string();
}

}  // namespace pkixkey::codec
