// A private key as its seed, its expanded key, or both.
#include "convert/conversion.hpp"
#include "rules/key_forms.hpp"

namespace pkixkey::converting {

Value in_private_form(const Value& value, PrivateForm form, Conversion& conversion) {
    const Node& package = Access::node(value);
    const Facts& facts = Access::facts(value);
    const auto in_form = package.is(types::OneAsymmetricKey) ? forms_of(*facts.algorithm).in_form : nullptr;
    if (in_form == nullptr)
        conversion.refuse(fmt::format(
            "only an ML-DSA or ML-KEM private key has a choice of seed and expanded key, and this is {}{}{}",
            type_of(value), facts.algorithm != nullptr ? " of " : "",
            facts.algorithm != nullptr ? std::string_view(facts.algorithm->name) : ""));
    std::optional<codec::Draft> key = in_form(package, facts, form);
    if (!key) conversion.refuse("the input is an expanded key alone, from which its seed cannot be computed");
    if (form == PrivateForm::expanded && in_form(package, facts, PrivateForm::seed))
        conversion.drop("the seed is left out, and cannot be computed from the expanded key");
    const codec::Draft changed = codec::Draft::of(package).set(member::privateKey, *std::move(key));
    return conversion.decode(*package.type, codec::encode(*package.type, changed));
}

}  // namespace pkixkey::converting
