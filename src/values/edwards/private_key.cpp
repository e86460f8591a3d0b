// Ed25519, Ed448, X25519 and X448 private keys.
#include "pkixkey/private_key.hpp"

#include "rules/edwards/curves.hpp"
#include "rules/pkcs8.hpp"
#include "values/parts.hpp"

namespace pkixkey {

using namespace values;

Result<PrivateKey> PrivateKey::from_parts(const CurvePrivateParts& parts, const Options& options) noexcept {
    return build<PrivateKey>(types::OneAsymmetricKey, options, [&] {
        IdentifierDraft algorithm(types::PublicKeyAlgorithm, parts.algorithm);
        if (edwards_algorithm(algorithm.object()) == nullptr)
            refuse_parts(fmt::format("{} is not Ed25519, Ed448, X25519 or X448", algorithm.object().name));
        return package_draft(algorithm.take(), Draft::wrapping(types::CurvePrivateKey, Draft::octets(parts.key)));
    });
}

std::optional<CurvePrivateParts> PrivateKey::curve() const {
    const PrivateNodes nodes(*this);
    if (edwards_algorithm(nodes.object) == nullptr) return std::nullopt;
    return CurvePrivateParts{std::string(nodes.object.name), SecretBytes(nodes.key.contents())};
}

}  // namespace pkixkey
