// ECPrivateKey (RFC 5915 3) and OneAsymmetricKey (RFC 5958 2).
#include "pkixkey/private_key.hpp"

#include "rules/ec/private_key.hpp"
#include "rules/pkcs8.hpp"
#include "values/parts.hpp"

namespace pkixkey {

using namespace values;

namespace {

Draft private_key_draft(const EcPrivateKey::Parts& key) {
    Draft draft = Draft{}.set(member::version, Draft::integer(1)).set(member::privateKey, Draft::octets(key.scalar));
    if (key.parameters) draft.set(member::parameters, draft_of(*key.parameters));
    if (key.public_point) draft.set(member::publicKey, Draft::octets(*key.public_point));
    return draft;
}

Draft attributes_draft(const std::vector<Attribute>& attributes) {
    Draft list;
    for (const Attribute& attribute : attributes) {
        Draft items;
        for (const Bytes& der : attribute.values)
            items.set(codec::Name::none, der_draft("a value of an attribute", der));
        list.set(codec::Name::none, Draft{}
                                        .set(member::type, oid_draft("the type of an attribute", attribute.type))
                                        .set(member::values, std::move(items)));
    }
    return list;
}

std::vector<Attribute> read_attributes(const Node& list) {
    std::vector<Attribute> attributes;
    for (const Node& item : list) {
        Attribute& attribute = attributes.emplace_back();
        attribute.type = codec::dotted(item[member::type].contents());
        for (const Node& value : item[member::values]) attribute.values.push_back(codec::encode(value));
    }
    return attributes;
}

Draft pkcs8_draft(const Pkcs8::Parts& parts) {
    IdentifierDraft algorithm(types::PublicKeyAlgorithm, parts.algorithm);
    if (!holds_ec_private_keys(algorithm.object()))
        refuse_parts(fmt::format("{} is not an algorithm of EC private keys", algorithm.object().name));
    algorithm.give("parameters", types::ECParameters, draft_of(parts.parameters));
    Draft draft = package_draft(algorithm.take(), Draft::wrapping(types::ECPrivateKey, private_key_draft(parts.key)),
                                parts.public_point ? std::optional(Draft::octets(*parts.public_point)) : std::nullopt);
    if (parts.attributes) draft.set(member::attributes, attributes_draft(*parts.attributes));
    return draft;
}

}  // namespace

Result<EcPrivateKey> EcPrivateKey::decode(ByteView der, const Options& options) noexcept {
    return values::decode<EcPrivateKey>(types::ECPrivateKey, der, options);
}

std::optional<EcPrivateKey> EcPrivateKey::from(const Value& whole) noexcept {
    return values::whole<EcPrivateKey>(whole, types::ECPrivateKey);
}

Result<EcPrivateKey> EcPrivateKey::from_parts(const Parts& parts, const Options& options) noexcept {
    return build<EcPrivateKey>(types::ECPrivateKey, options, [&] { return private_key_draft(parts); });
}

SecretBytes EcPrivateKey::encode() const {
    return as_secret(Value::encode());
}

EcPrivateKey::Parts EcPrivateKey::parts() const {
    const Node& key = Access::node(*this);
    return {SecretBytes(key[member::privateKey].contents()), if_present(key.find(member::parameters), read_curve),
            if_present(key.find(member::publicKey), octets_of)};
}

EcParameters EcPrivateKey::ec_parameters() const {
    if (std::optional<EcParameters> written = applying<EcParameters>(*this, types::ECParameters)) return *written;
    // The curve came from Options::curve. It has passed once, so only a lack of memory can refuse it now.
    const std::string name(Access::facts(*this).domain.named->oid->name);
    Result<EcParameters> named = EcParameters::from_parts(NamedCurve{name});
    if (!named) throw std::bad_alloc();
    return *std::move(named);
}

Result<PublicKey> EcPrivateKey::public_key(const Options& options) const noexcept {
    return derive_public_key(*this, options);
}

Result<Pkcs8> Pkcs8::decode(ByteView der, const Options& options) noexcept {
    Result<Pkcs8> package = values::decode<Pkcs8>(types::OneAsymmetricKey, der, options);
    if (!package || from(*package)) return package;
    return or_refusal<Pkcs8>([&] {
        Report report(options);
        report_unwanted_key(Access::node(*package), "EC keys are a Pkcs8; use the class PrivateKey", report);
        return Result<Pkcs8>(report.take());
    });
}

std::optional<Pkcs8> Pkcs8::from(const Value& whole) noexcept {
    return Access::facts(whole).domain ? values::whole<Pkcs8>(whole, types::OneAsymmetricKey) : std::nullopt;
}

Result<Pkcs8> Pkcs8::from_parts(const Parts& parts, const Options& options) noexcept {
    return build<Pkcs8>(types::OneAsymmetricKey, options, [&] { return pkcs8_draft(parts); });
}

SecretBytes Pkcs8::encode() const {
    return as_secret(Value::encode());
}

Pkcs8::Parts Pkcs8::parts() const {
    const Node& info = Access::node(*this);
    const Node& algorithm = info[member::privateKeyAlgorithm];
    return {.algorithm = std::string(codec::algorithm_of(algorithm)->name),
            .parameters = read_curve(algorithm[member::parameters]),
            .key = key().parts(),
            .attributes = if_present(info.find(member::attributes), read_attributes),
            .public_point = if_present(info.find(member::publicKey), octets_of)};
}

EcPrivateKey Pkcs8::key() const noexcept {
    return Access::beside<EcPrivateKey>(*this, *Access::node(*this)[member::privateKey].child());
}

Result<PublicKey> Pkcs8::public_key(const Options& options) const noexcept {
    return derive_public_key(*this, options);
}

Result<PrivateKey> PrivateKey::from_parts(const Pkcs8::Parts& parts, const Options& options) noexcept {
    return build<PrivateKey>(types::OneAsymmetricKey, options, [&] { return pkcs8_draft(parts); });
}

std::optional<EcPrivateKey> PrivateKey::ec() const noexcept {
    if (!Access::facts(*this).domain) return std::nullopt;
    return Access::beside<EcPrivateKey>(*this, PrivateNodes(*this).key);
}

}  // namespace pkixkey
