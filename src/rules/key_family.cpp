#include "rules/key_family.hpp"

#include "rules/dispatch.hpp"
#include "rules/shortest_form.hpp"

namespace pkixkey {

extern const KeyFamily ec_family;
extern const KeyFamily rsa_family;
extern const KeyFamily edwards_family;
extern const KeyFamily lattice_family;
extern const KeyFamily dlog_family;
extern const KeyFamily kea_family;

namespace {

// The commonest come first.
constexpr const KeyFamily* key_families[] = {
    &ec_family, &rsa_family, &edwards_family, &lattice_family, &dlog_family, &kea_family,
};

constexpr KeyFamily other_family{
    .check_public = check_parts_of_key,
    .form_only = true,
    .canonical = [](const codec::Node& key, const Facts& /*facts*/) { return shortest_form(key); },
    .related_keys = relabelled_keys};

}  // namespace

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

codec::Draft public_key_draft(const codec::Object& algorithm, std::optional<codec::Draft> parameters,
                              codec::Draft key) {
    using codec::Draft;
    Draft identifier = Draft{}.set(member::algorithm, Draft::octets(algorithm.oid->contents));
    if (parameters) identifier.set(member::parameters, *std::move(parameters));
    return Draft{}.set(member::algorithm, std::move(identifier)).set(member::subjectPublicKey, std::move(key));
}

}  // namespace pkixkey
