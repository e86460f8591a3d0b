#include "rules/key_family.hpp"

#include "rules/families.hpp"
#include "rules/shortest_form.hpp"

namespace pkixkey {

#define DECLARE_FAMILY(name) extern const KeyFamily name##_family;
PKIXKEY_KEY_FAMILIES(DECLARE_FAMILY)

namespace {

#define LIST_FAMILY(name) &name##_family,
constexpr const KeyFamily* key_families[] = {PKIXKEY_KEY_FAMILIES(LIST_FAMILY)};

constexpr KeyFamily other_family{
    .check_public = check_parts_of_key,
    .form_only = true,
    .canonical = [](const codec::Node& key, const Facts& /*facts*/) { return shortest_form(key); },
    .related_keys = relabelled_keys};

}  // namespace

std::span<const KeyFamily* const> family_table() noexcept {
    return key_families;
}

const KeyFamily& family_of(const codec::Object& algorithm) noexcept {
    for (const KeyFamily* family : key_families)
        if (family->has(algorithm)) return *family;
    return other_family;
}

void check_parts_of_key(const codec::Node& key, Facts& /*facts*/, Report& report) {
    if (const codec::Node* parameters = codec::parameters_of(key[member::algorithm])) check_inside(*parameters, report);
    if (const codec::Node* value = key[member::subjectPublicKey].child()) check_inside(*value, report);
}

std::vector<RelatedKey> relabelled_keys(const codec::Node& key, const Facts& facts) {
    const codec::Node& octets = key[member::subjectPublicKey];
    std::vector<RelatedKey> keys;
    for (const std::uint16_t index : sets::PublicKeyAlgorithms.objects) {
        const codec::Object& other = codec::object_table[index];
        if (&other != facts.algorithm && other.octets == octets.size &&
            &family_of(other) == &family_of(*facts.algorithm))
            keys.push_back({public_key_draft(other, std::nullopt, codec::Draft::octets(octets.contents())),
                            fmt::format("the same octets under {}", other.name)});
    }
    return keys;
}

codec::Draft key_identifier_draft(const codec::Object& algorithm, std::optional<codec::Draft> parameters) {
    codec::Draft identifier = codec::Draft{}.set(member::algorithm, codec::Draft::octets(algorithm.oid->contents));
    if (parameters) identifier.set(member::parameters, *std::move(parameters));
    return identifier;
}

codec::Draft public_key_draft(const codec::Object& algorithm, std::optional<codec::Draft> parameters,
                              codec::Draft key) {
    return codec::Draft{}
        .set(member::algorithm, key_identifier_draft(algorithm, std::move(parameters)))
        .set(member::subjectPublicKey, std::move(key));
}

}  // namespace pkixkey
