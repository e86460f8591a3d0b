#include "pipeline/notes.hpp"

#include "math/numbers.hpp"
#include "pkixkey/signature.hpp"
#include "rules/key_forms.hpp"

namespace pkixkey::io {
namespace {

/// A signature within a certificate cannot be changed, so it gets no note.
bool has_high_s(const Value& value) {
    const Domain& domain = detail::Access::facts(value).domain;
    const std::optional<EcdsaSignature> signature = domain ? EcdsaSignature::from(value) : std::nullopt;
    if (!signature) return false;
    const Bytes s = signature->parts().s;
    return std::is_lt(math::compare(math::subtract(domain.group->order(), s), s));
}

void add_value_notes(const Value& value, std::vector<Note>& notes) {
    for (FormTrait& trait : form_traits(detail::Access::node(value), detail::Access::facts(value)))
        if (trait.note) notes.push_back(*std::move(trait.note));
    if (has_high_s(value))
        notes.push_back(
            {"signature.high-s",
             fmt::format("s is above half the order, which a verifier that wants one form of each signature "
                         "refuses; `pkixkey convert --low-s {}FILE` writes the other form",
                         detail::Access::facts(value).domain.named != nullptr
                             ? fmt::format("--curve {} ", detail::Access::facts(value).domain.named->oid->name)
                             : "--issuer KEY ")});
}

}  // namespace

std::vector<Note> notes_on(const Block& block, const Object& object, const Judgement& found) {
    std::vector<Note> notes = block.notes;
    notes.insert(notes.end(), object.notes.begin(), object.notes.end());
    if (!object.assumption.empty()) notes.push_back({"input.assumed", object.assumption});
    if (found.ok && found.tree) add_value_notes(*found.tree, notes);
    return notes;
}

}  // namespace pkixkey::io
