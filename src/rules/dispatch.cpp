#include "rules/dispatch.hpp"

#include "rules/blocklist.hpp"
#include "rules/key_family.hpp"
#include "rules/known_secrets.hpp"
#include "rules/object_types.hpp"

namespace pkixkey {

extern const PartTypes x509_parts;

namespace {

using codec::Node;

constexpr Rule fragment{
    "schema.fragment", Severity::warning, "the ASN.1 modules",
    "A part of a larger structure comes inside it, without which not all its rules can be checked."};

const PartType* part_among(const PartTypes* parts, const Node& node) noexcept {
    if (parts == nullptr) return nullptr;
    const auto* found = std::ranges::find_if(*parts, [&](const PartType& part) { return node.is(*part.type); });
    return found != parts->end() ? found : nullptr;
}

const PartType* part_type_of(const Node& node) noexcept {
    for (const KeyFamily* family : family_table())
        if (const PartType* part = part_among(family->parts, node)) return part;
    return part_among(&x509_parts, node);
}

}  // namespace

extern const RuleList dispatch_rules{&fragment};

void check_value(const Node& node, Facts& facts, Report& report) {
    // An open type that could not be decoded has been reported, and has no type to go by. No rule is about a NULL.
    if (node.kind() == codec::Kind::any || node.kind() == codec::Kind::null) return;
    if (const ObjectType* whole = entry_of(*node.type); whole != nullptr && whole->check != nullptr)
        return whole->check(node, facts, report);
    if (const PartType* part = part_type_of(node)) {
        if (part->check != nullptr) part->check(node, facts, report);
        if (part->needs.empty()) return;
        report(fragment, node, "without its {}, only the form of this {} is checked", part->needs, part->type->name);
    }
    for (const Node& child : node) check_inside(child, report);
}

void check_inside(const Node& node, Report& report) {
    Facts facts;
    check_value(node, facts, report);
    if (report.options.policy != nullptr) check_blocklist(node, facts, {}, report);
    if (is_thorough(report)) check_known_secret(node, facts, report);
}

}  // namespace pkixkey
