// How two values of one key differ in their form.
#include "pkixkey/identity.hpp"
#include "rules/key_forms.hpp"
#include "rules/object_types.hpp"

namespace pkixkey {
namespace {

/// A private key, its public key and its certificate differ as a matter of course. Two of a kind need not.
std::vector<FormTrait> all_traits(const Value& value) {
    const codec::Node& root = detail::Access::node(value);
    const ObjectType& type = traits_of(*root.type);
    std::vector<FormTrait> traits = form_traits(root, detail::Access::facts(value));
    if (!type.is_signed)
        traits.push_back({type.is_private() ? "private type" : "public type",
                          fmt::format("the type {}", usual_name_of(*root.type))});
    return traits;
}

}  // namespace

std::vector<FormDifference> differences_in_form(const Value& one, const Value& other) {
    std::vector<FormDifference> differences;
    const std::vector<FormTrait> others = all_traits(other);
    for (const FormTrait& trait : all_traits(one)) {
        const auto counterpart = std::ranges::find(others, trait.aspect, &FormTrait::aspect);
        if (counterpart != others.end() && counterpart->phrase != trait.phrase)
            differences.push_back({trait.phrase, counterpart->phrase});
    }
    return differences;
}

}  // namespace pkixkey
