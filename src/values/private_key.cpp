// A private key of any algorithm. The parts of each key family are in its folder.
#include "pkixkey/private_key.hpp"

#include "rules/pkcs8.hpp"
#include "rules/type_outlines.hpp"
#include "values/parts.hpp"

namespace pkixkey {

using namespace values;

namespace {

/// PKCS #8 gives the findings on anything that has the outline of no private key.
const codec::Type& private_type_of(ByteView der) noexcept {
    const Clues clues(der, {});
    for (const ObjectType& type : object_type_table())
        if (type.is_private() && type.fit != nullptr && type.fit(clues) == Fit::likely) return *type.schema;
    return types::OneAsymmetricKey;
}

const Node& key_of_any_form(const Node& root) noexcept {
    return root.is(types::OneAsymmetricKey) ? key_inside(root) : root;
}

}  // namespace

PrivateNodes::PrivateNodes(const Value& private_key) noexcept
    : object(*Access::facts(private_key).algorithm),
      parameters(nullptr),
      key(key_of_any_form(Access::node(private_key))) {
    if (const Node* identifier = Access::node(private_key).find(member::privateKeyAlgorithm))
        parameters = identifier->find(member::parameters);
}

Result<PrivateKey> PrivateKey::decode(ByteView der, const Options& options) noexcept {
    return values::decode<PrivateKey>(private_type_of(der), der, options);
}

std::optional<PrivateKey> PrivateKey::from(const Value& whole) noexcept {
    const Node& root = Access::node(whole);
    if (root.parent != nullptr || !traits_of(*root.type).is_private() || Access::facts(whole).algorithm == nullptr)
        return std::nullopt;
    return Access::beside<PrivateKey>(whole, root);
}

SecretBytes PrivateKey::encode() const {
    return as_secret(Value::encode());
}

std::string_view PrivateKey::algorithm() const noexcept {
    return Access::facts(*this).algorithm->name;
}

Result<PublicKey> PrivateKey::public_key(const Options& options) const noexcept {
    return derive_public_key(*this, options);
}

}  // namespace pkixkey
