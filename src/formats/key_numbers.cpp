#include "formats/key_numbers.hpp"

#include "core/failure.hpp"
#include "formats/file_finding.hpp"
#include "values/parts.hpp"

namespace pkixkey::io {
namespace {

constexpr KeyType named_key_types[] = {
    {"RSA", &oid::rsaEncryption},
    {"DSA", &oid::id_dsa},
    {"P-256", &oid::id_ecPublicKey, &oid::prime256v1, 32},
    {"P-384", &oid::id_ecPublicKey, &oid::secp384r1, 48},
    {"P-521", &oid::id_ecPublicKey, &oid::secp521r1, 66},
    {"secp256k1", &oid::id_ecPublicKey, &oid::secp256k1, 32},
    {"Ed25519", &oid::id_Ed25519, nullptr, 32},
    {"Ed448", &oid::id_Ed448, nullptr, 57},
    {"X25519", &oid::id_X25519, nullptr, 32},
    {"X448", &oid::id_X448, nullptr, 56},
    {"ML-DSA-44", &oid::id_ml_dsa_44, nullptr, 1312, 32},
    {"ML-DSA-65", &oid::id_ml_dsa_65, nullptr, 1952, 32},
    {"ML-DSA-87", &oid::id_ml_dsa_87, nullptr, 2592, 32},
};

}  // namespace

const KeyType* key_type_named(std::string_view name) noexcept {
    const auto* found = std::ranges::find(named_key_types, name, &KeyType::name);
    return found != std::end(named_key_types) ? found : nullptr;
}

const KeyType* key_type_of(const KeyNumbers& key) noexcept {
    for (const KeyType& type : named_key_types)
        if (type.algorithm == key.algorithm->oid && type.curve == key.curve) return &type;
    return nullptr;
}

KeyNumbers numbers_of_key(const PublicKey& key) {
    return public_numbers(detail::Access::facts(key));
}

std::optional<KeyNumbers> numbers_of_value(const Value& key) {
    const codec::Node& root = detail::Access::node(key);
    if (!root.is(types::OneAsymmetricKey)) return public_numbers(detail::Access::facts(key));
    const Result<PublicKey> public_key = values::derive_public_key(key, {});
    throw_if_out_of_memory(public_key.findings());
    if (!public_key) return std::nullopt;
    KeyNumbers numbers = numbers_of_key(*public_key);
    add_private_numbers(root, detail::Access::facts(key), numbers);
    return numbers;
}

std::string kind_of_key(const PublicKey& key) {
    const Domain& domain = detail::Access::facts(key).domain;
    if (!domain) return std::string(key.algorithm());
    return fmt::format("on {}", domain.named != nullptr ? domain.named->oid->name : "a curve without a name");
}

std::vector<Finding> losses_in_numbers(const Value& key, std::string_view notation) {
    const codec::Object& algorithm = *detail::Access::facts(key).algorithm;
    const auto is_its_algorithm = [&](const KeyType& type) { return type.algorithm == algorithm.oid; };
    std::vector<Finding> losses;
    if (std::ranges::none_of(named_key_types, is_its_algorithm))
        losses.push_back(dropped(
            fmt::format("the key is {}, but {} has no place for what that says of its use", algorithm.name, notation)));
    if (const codec::Node* list = detail::Access::node(key).find(member::attributes);
        list != nullptr && list->child() != nullptr)
        losses.push_back(dropped(fmt::format("the key has attributes, but {} has no place for them", notation)));
    return losses;
}

SecretBytes concatenated(std::initializer_list<ByteView> parts) {
    WipedBytes whole;
    for (const ByteView part : parts) whole.insert(whole.end(), part.begin(), part.end());
    return SecretBytes(whole);
}

}  // namespace pkixkey::io
