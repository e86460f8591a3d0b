#include "rules/key_forms.hpp"

#include "rules/families.hpp"
#include "rules/key_family.hpp"

namespace pkixkey {

#define DECLARE_FORMS(name) extern const KeyForms name##_forms;
PKIXKEY_KEY_FAMILIES(DECLARE_FORMS)

std::span<const KeyForms* const> forms_table() noexcept {
#define LIST_FORMS(name) &name##_forms,
    static constexpr const KeyForms* all[] = {PKIXKEY_KEY_FAMILIES(LIST_FORMS)};
    return all;
}

const KeyForms& forms_of(const codec::Object& algorithm) noexcept {
    const auto families = family_table();
    const auto index = static_cast<std::size_t>(std::ranges::find(families, &family_of(algorithm)) - families.begin());
    return index < families.size() ? *forms_table()[index] : octet_forms;
}

std::vector<FormTrait> form_traits(const codec::Node& root, const Facts& facts) {
    std::vector<FormTrait> traits;
    const bool has_key = facts.algorithm != nullptr && sets::PublicKeyAlgorithms.find(*facts.algorithm->oid) != nullptr;
    if (const auto describe = has_key ? forms_of(*facts.algorithm).describe : nullptr) describe(root, facts, traits);
    return traits;
}

void read_public_octets(const codec::Node& bits, const Facts& /*facts*/, KeyNumbers& numbers) {
    numbers.add(Number::public_key, bits.contents());
}

void read_private_octets(const codec::Node& key, const Facts& /*facts*/, KeyNumbers& numbers) {
    numbers.add(Number::private_key, key.contents());
}

codec::Draft public_octets_draft(const KeyNumbers& numbers) {
    return codec::Draft::octets(numbers[Number::public_key]);
}

codec::Draft private_octets_draft(const KeyNumbers& numbers, const ProfileData& /*profile*/) {
    const codec::Type* inner = numbers.algorithm->type(codec::Field::private_key);
    codec::Draft key = codec::Draft::octets(numbers[Number::private_key]);
    if (inner == nullptr || inner->is(types::RawOctets)) return key;
    return codec::Draft::wrapping(*inner, std::move(key));
}

const codec::Node* key_in_package(const codec::Node& package, const codec::Type& type) noexcept {
    const codec::Node* key = package.is(types::OneAsymmetricKey) ? package[member::privateKey].child() : nullptr;
    return key != nullptr && key->is(type) ? key : nullptr;
}

void Retyping::drop_package(const codec::Oid& algorithm, const codec::Type& traditional) {
    if (facts.algorithm->oid != &algorithm)
        losses.push_back(fmt::format("the key is restricted to {}, but {} has no place for that", facts.algorithm->name,
                                     traditional.name));
    const codec::Node* attributes = value.find(member::attributes);
    std::size_t count = 0;
    for (const auto* item = attributes != nullptr ? attributes->child() : nullptr; item != nullptr; item = item->next)
        ++count;
    if (count > 0)
        losses.push_back(
            fmt::format("the key has {} attribute(s), but {} has no place for them", count, traditional.name));
}

}  // namespace pkixkey
