// DSA and Diffie-Hellman private keys.
#include "rules/dlog/private_key.hpp"

#include "pkixkey/private_key.hpp"
#include "rules/pkcs8.hpp"
#include "values/parts.hpp"

namespace pkixkey {

using namespace values;

namespace {

Draft group_package(const codec::Oid& name, Draft group, ByteView x) {
    IdentifierDraft algorithm(types::PublicKeyAlgorithm, name.name);
    const codec::Object& object = algorithm.object();
    algorithm.give("parameters", *object.type(codec::Field::parameters), std::move(group));
    return package_draft(algorithm.take(), Draft::wrapping(*object.type(codec::Field::private_key), Draft::integer(x)));
}

Draft dh_package(const DhPrivateParts& key) {
    if (const auto* group = std::get_if<DhParameters::Parts>(&key.parameters))
        return group_package(oid::dhpublicnumber, draft_of(*group), key.x);
    return group_package(oid::dhKeyAgreement, draft_of(std::get<Pkcs3Parameters::Parts>(key.parameters)), key.x);
}

}  // namespace

Result<PrivateKey> PrivateKey::from_parts(const DsaPrivateParts& parts, const Options& options) noexcept {
    return build<PrivateKey>(types::OneAsymmetricKey, options,
                             [&] { return group_package(oid::id_dsa, draft_of(parts.parameters), parts.x); });
}

Result<PrivateKey> PrivateKey::from_parts(const DhPrivateParts& parts, const Options& options) noexcept {
    return build<PrivateKey>(types::OneAsymmetricKey, options, [&] { return dh_package(parts); });
}

std::optional<DsaPrivateParts> PrivateKey::dsa() const {
    const Facts& facts = Access::facts(*this);
    if (facts.algorithm->oid != &oid::id_dsa) return std::nullopt;
    return DsaPrivateParts{read_dsa_group(*facts.parameters), secret_number_of(private_value_of(Access::node(*this)))};
}

std::optional<DhPrivateParts> PrivateKey::dh() const {
    const PrivateNodes nodes(*this);
    if (nodes.object.oid == &oid::dhpublicnumber)
        return DhPrivateParts{read_dh_group(*nodes.parameters), secret_number_of(nodes.key)};
    if (nodes.object.oid == &oid::dhKeyAgreement)
        return DhPrivateParts{read_pkcs3_group(*nodes.parameters), secret_number_of(nodes.key)};
    return std::nullopt;
}

}  // namespace pkixkey
