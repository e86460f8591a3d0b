// Mends the faults that have exactly one right answer: those that the checks report with Report::mendable.
// Those of one key family are in its KeyForms.
#include "convert/conversion.hpp"
#include "rules/key_forms.hpp"

namespace pkixkey::converting {
namespace {

using codec::Draft;
using codec::Kind;

bool is_known_identifier(const Node& node) noexcept {
    const auto members = node.type->members;
    return node.kind() == Kind::sequence && members.size() == 2 && members[1].name == member::parameters &&
           members[1].optional && node.child() != nullptr && codec::algorithm_of(node) != nullptr;
}

bool is_null_value(const Node& value) noexcept {
    return value.kind() == Kind::null ||
           (value.kind() == Kind::any && value.size == 2 && value.data[0] == der::tag::null);
}

void mend_null(const Node& identifier, Draft& draft, const Mending& mending) {
    const codec::Object& object = *codec::algorithm_of(identifier);
    const codec::Type* wanted = object.type(codec::Field::parameters);
    const bool is_required = wanted != nullptr && object.presence == codec::Presence::required;
    const bool takes_null = wanted != nullptr && wanted->admits(der::tag::null);
    const Node* parameters = identifier.find(member::parameters);
    if (parameters == nullptr) {
        if (!is_required || wanted->kind != Kind::null) return;
        draft.set(member::parameters, Draft{}.as(*wanted));
        mending.say("added the NULL parameters of {}", object.name);
    } else if (is_null_value(*parameters) && !is_required &&
               (!takes_null || (wanted->kind == Kind::null && object.presence == codec::Presence::discouraged))) {
        draft.erase(member::parameters);
        mending.say("removed the NULL parameters of {}", object.name);
    }
}

/// Mends the faults of form, which may keep the rules from checking a key at all.
void mend_forms(const Node& node, Draft& draft, const Mending& mending) {
    if (traits_of(*node.type).is_signed) return;
    auto copy = draft.children.begin();
    for (const Node& child : node) mend_forms(child, *copy++, mending);
    if (is_known_identifier(node)) mend_null(node, draft, mending);
    // The encoder writes the tag as the schema has it.
    if (node.is_tagged_explicitly && node.kind() == Kind::bit_string)
        mending.say("wrote the tag of {} as an IMPLICIT one", node.name());
    for (const KeyForms* family : forms_table())
        if (family->mend_form != nullptr) family->mend_form(node, draft, mending);
}

void mend_keys(const Node& root, Draft& draft, const Mending& mending) {
    if (mending.facts.algorithm == nullptr) return;
    if (const auto mend_key = forms_of(*mending.facts.algorithm).mend_key) mend_key(root, draft, mending);
}

}  // namespace

std::optional<SecretBytes> repair(const codec::Type& type, ByteView der, const Context& context,
                                  Conversion& conversion) {
    Options options = conversion.lenient;
    options.ber = true;
    std::optional<SecretBytes> mended;
    for (const auto step : {mend_forms, mend_keys}) {
        const Judgement found = judge(type, mended ? *mended : der, options, context);
        if (!found.tree) break;
        const bool is_ber = conversion.note_ber(found.findings);
        const std::size_t notes = conversion.notes.size();
        const Node& root = Access::node(*found.tree);
        Draft draft = Draft::of(root);
        step(root, draft, {Access::facts(*found.tree), found.findings, context, conversion.options, conversion.notes});
        if (is_ber || conversion.notes.size() != notes) mended.emplace(codec::encode(*root.type, draft));
    }
    return mended;
}

}  // namespace pkixkey::converting
