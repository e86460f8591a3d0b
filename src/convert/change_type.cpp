// From one type to another: the public key or the parameters inside an object, and what a key family adds to that.
#include "convert/conversion.hpp"
#include "rules/key_forms.hpp"
#include "values/parts.hpp"

namespace pkixkey::converting {
namespace {

/// A private key, or a public one without its SubjectPublicKeyInfo.
bool implies_public_key(const Value& value) noexcept {
    const Facts& facts = Access::facts(value);
    const Node& root = Access::node(value);
    return facts.key == nullptr && facts.algorithm != nullptr &&
           (traits_of(*root.type).is_private() || root.is(types::RSAPublicKey));
}

Value implied_public_key(const Value& value, Conversion& conversion) {
    if (const std::optional<std::string> reason = values::why_no_public_key(value)) conversion.refuse(*reason);
    return conversion.take(values::derive_public_key(value, conversion.lenient));
}

std::optional<Value> part_of_key(const Facts& facts, const codec::Type& to, Conversion& conversion) {
    if (to.is(types::SubjectPublicKeyInfo)) return conversion.detach(types::SubjectPublicKeyInfo, *facts.key);
    if (entry_of(to) == nullptr) return std::nullopt;
    for (const Node* parameters : {facts.parameters, (*facts.key)[member::algorithm].find(member::parameters)})
        if (parameters != nullptr && parameters->is(to)) return conversion.detach(to, *parameters);
    return std::nullopt;
}

std::optional<Value> within_family(const Value& value, const codec::Type& to, Conversion& conversion) {
    const Facts& facts = Access::facts(value);
    const auto as_type = facts.algorithm != nullptr ? forms_of(*facts.algorithm).as_type : nullptr;
    Retyping change{Access::node(value), facts, to, profile_data(conversion.options.profile)};
    const std::optional<codec::Draft> draft = as_type != nullptr ? as_type(change) : std::nullopt;
    if (!draft) return std::nullopt;
    for (const std::string& loss : change.losses) conversion.drop(loss);
    return conversion.decode(*draft->type, codec::encode(*draft->type, *draft));
}

std::optional<Value> to_type(const Value& value, const codec::Type& to, Conversion& conversion) {
    if (Access::node(value).is(to)) return value;
    if (std::optional<Value> changed = within_family(value, to, conversion)) return changed;
    if (Access::facts(value).key != nullptr) return part_of_key(Access::facts(value), to, conversion);
    if (!implies_public_key(value) || traits_of(to).secrecy != Secrecy::public_only) return std::nullopt;
    return to_type(implied_public_key(value, conversion), to, conversion);
}

}  // namespace

Value change_type(const Value& value, const codec::Type& to, Conversion& conversion) {
    if (std::optional<Value> changed = to_type(value, to, conversion)) return *std::move(changed);
    const codec::Object* algorithm = Access::facts(value).algorithm;
    conversion.refuse(fmt::format("this {}{}{} does not hold what {} needs", type_of(value),
                                  algorithm != nullptr ? " of " : "",
                                  algorithm != nullptr ? algorithm->name.view() : "",
                                  conversion.changes.to.empty() ? usual_name_of(to) : conversion.changes.to));
}

}  // namespace pkixkey::converting
