#include "rules/key_numbers.hpp"

#include "math/numbers.hpp"
#include "rules/key_family.hpp"
#include "rules/key_forms.hpp"
#include "rules/pkcs8.hpp"

namespace pkixkey {
namespace {

codec::Draft identifier_of_numbers(const KeyNumbers& numbers) {
    const auto parameters = forms_of(*numbers.algorithm).parameters;
    const bool is_stated = numbers.parameters || parameters == nullptr;
    return key_identifier_draft(*numbers.algorithm, is_stated ? numbers.parameters : parameters(numbers));
}

}  // namespace

KeyNumbers& KeyNumbers::add(Number name, ByteView value) {
    values_.emplace_back(name, SecretBytes(value));
    return *this;
}

bool KeyNumbers::has(Number name) const noexcept {
    return std::ranges::any_of(values_, [&](const auto& entry) { return entry.first == name; });
}

ByteView KeyNumbers::operator[](Number name) const noexcept {
    for (const auto& [each, value] : values_)
        if (each == name) return value;
    return {};
}

std::vector<ByteView> KeyNumbers::all(Number name) const {
    std::vector<ByteView> found;
    for (const auto& [each, value] : values_)
        if (each == name) found.emplace_back(value);
    return found;
}

bool KeyNumbers::is_private() const noexcept {
    return has(Number::d) || has(Number::private_key) || has(Number::seed) || has(Number::expanded_key);
}

KeyNumbers public_numbers(const Facts& facts) {
    KeyNumbers numbers(*facts.algorithm);
    forms_of(*facts.algorithm).read_public((*facts.key)[member::subjectPublicKey], facts, numbers);
    return numbers;
}

void add_private_numbers(const codec::Node& key, const Facts& facts, KeyNumbers& numbers) {
    const KeyForms& forms = facts.form_only ? octet_forms : forms_of(*facts.algorithm);
    forms.read_private(key.is(types::OneAsymmetricKey) ? key_inside(key) : key, facts, numbers);
}

codec::Draft public_key_draft(const KeyNumbers& numbers) {
    return codec::Draft{}
        .set(member::algorithm, identifier_of_numbers(numbers))
        .set(member::subjectPublicKey, forms_of(*numbers.algorithm).public_key(numbers));
}

bool builds_private_keys(const codec::Object& algorithm) noexcept {
    return family_of(algorithm).check_private != nullptr;
}

codec::Draft package_draft(const KeyNumbers& numbers, const ProfileData& profile, bool states_public_key) {
    const KeyForms& forms = forms_of(*numbers.algorithm);
    const bool has_outer_key = states_public_key && !forms.holds_public_key;
    return package_draft(identifier_of_numbers(numbers), forms.private_key(numbers, profile),
                         has_outer_key ? std::optional(forms.public_key(numbers)) : std::nullopt);
}

SecretBytes at_width(ByteView number, std::size_t octets) {
    number = math::trimmed(number);
    SecretBytes wide(std::max(octets, number.size()));
    std::ranges::copy_backward(number, wide.end());
    return wide;
}

}  // namespace pkixkey
