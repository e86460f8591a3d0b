#include "codec/usual_names.hpp"

#include "core/ascii.hpp"
#include "schema_names.hpp"

namespace pkixkey::codec {
namespace {

/// OpenSSL's names for key types, where they do not follow from the name in the modules.
constexpr std::pair<std::string_view, const Oid*> key_type_names[] = {
    {"RSA", &oid::rsaEncryption}, {"RSA-PSS", &oid::id_RSASSA_PSS}, {"EC", &oid::id_ecPublicKey},
    {"DH", &oid::dhKeyAgreement}, {"DHX", &oid::dhpublicnumber},
};

}  // namespace

std::string_view usual_name(const Oid& oid) noexcept {
    for (const auto& [name, named] : key_type_names)
        if (named == &oid) return name;
    for (const std::string_view prefix : {"id-alg-", "id-"})
        if (oid.name.starts_with(prefix)) return oid.name.substr(prefix.size());
    return {};
}

bool has_usual_name(const Oid& oid, std::string_view name) noexcept {
    return !name.empty() && std::ranges::equal(usual_name(oid), name, {}, to_upper, to_upper);
}

const Oid* algorithm_with_usual_name(std::string_view name) noexcept {
    for (const ObjectSet* set : {&sets::PublicKeyAlgorithms, &sets::SignatureAlgorithms}) {
        for (const std::uint16_t index : set->objects) {
            const Oid& oid = *object_table[index].oid;
            if (has_usual_name(oid, name)) return &oid;
        }
    }
    return nullptr;
}

}  // namespace pkixkey::codec
