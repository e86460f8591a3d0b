// ML-DSA and ML-KEM private keys.
#include "pkixkey/private_key.hpp"

#include "rules/lattice/keys.hpp"
#include "rules/pkcs8.hpp"
#include "values/parts.hpp"

namespace pkixkey {

using namespace values;

Result<PrivateKey> PrivateKey::from_parts(const LatticePrivateParts& parts, const Options& options) noexcept {
    return build<PrivateKey>(types::OneAsymmetricKey, options, [&] {
        IdentifierDraft algorithm(types::PublicKeyAlgorithm, parts.algorithm);
        const codec::Object& object = algorithm.object();
        if (lattice_scheme(object) == nullptr) refuse_parts(fmt::format("{} is not ML-DSA or ML-KEM", object.name));
        if (parts.seed.empty() && parts.expanded_key.empty())
            refuse_parts("a private key needs its seed, its expanded key, or both");
        return package_draft(algorithm.take(), Draft::wrapping(*object.type(codec::Field::private_key),
                                                               lattice_key_draft(parts.seed, parts.expanded_key)));
    });
}

std::optional<LatticePrivateParts> PrivateKey::lattice() const {
    const PrivateNodes nodes(*this);
    if (lattice_scheme(nodes.object) == nullptr) return std::nullopt;
    const LatticeNodes key(nodes.key);
    const auto octets_of = [](const Node* node) {
        return node != nullptr ? SecretBytes(node->contents()) : SecretBytes();
    };
    return LatticePrivateParts{std::string(nodes.object.name), octets_of(key.seed), octets_of(key.expanded_key)};
}

}  // namespace pkixkey
