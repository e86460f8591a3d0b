// SubjectPublicKeyInfo with an RSA, DSA, DH, KEA or raw key (RFC 3279 2.3), and the bare RSAPublicKey.
#include "values/parts.hpp"

namespace pkixkey {

using namespace values;

namespace {

Draft rsa_numbers(ByteView modulus, ByteView exponent) {
    return Draft{}.set(member::modulus, Draft::integer(modulus)).set(member::publicExponent, Draft::integer(exponent));
}

Draft rsa_draft(const RsaKey& key) {
    IdentifierDraft algorithm(types::PublicKeyAlgorithm, key.algorithm);
    if (!algorithm.object().has(codec::Field::value, types::RSAPublicKey))
        refuse_parts(fmt::format("{} is not an algorithm of RSA keys", algorithm.object().name));
    if (key.pss) algorithm.give("pss", types::RSASSA_PSS_params, draft_of(*key.pss));
    if (key.oaep) algorithm.give("oaep", types::RSAES_OAEP_params, draft_of(*key.oaep));
    if (algorithm.takes(types::Null) && algorithm.object().presence == codec::Presence::required) algorithm.give_null();
    return key_draft(std::move(algorithm),
                     Draft::wrapping(types::RSAPublicKey, rsa_numbers(key.modulus, key.exponent)));
}

Draft dsa_draft(const DsaKey& key) {
    IdentifierDraft algorithm(types::PublicKeyAlgorithm, oid::id_dsa.name);
    if (key.parameters) algorithm.give("parameters", types::Dss_Parms, draft_of(*key.parameters));
    return key_draft(std::move(algorithm), Draft::wrapping(types::DSAPublicKey, Draft::integer(key.y)));
}

Draft dh_draft(const DhKey& key) {
    IdentifierDraft algorithm(types::PublicKeyAlgorithm, oid::dhpublicnumber.name);
    algorithm.give("parameters", types::DomainParameters, draft_of(key.parameters));
    return key_draft(std::move(algorithm), Draft::wrapping(types::DHPublicKey, Draft::integer(key.y)));
}

Draft kea_draft(const KeaKey& key) {
    IdentifierDraft algorithm(types::PublicKeyAlgorithm, oid::id_keyExchangeAlgorithm.name);
    algorithm.give("domain_identifier", types::KEA_Parms_Id, Draft::octets(key.domain_identifier));
    return key_draft(std::move(algorithm), Draft::octets(key.y));
}

Draft raw_draft(const RawKey& key) {
    IdentifierDraft algorithm(types::PublicKeyAlgorithm, key.algorithm);
    algorithm.give_der("parameters", key.parameters);
    return key_draft(std::move(algorithm), Draft::octets(key.key));
}

/// The three things in a SubjectPublicKeyInfo.
struct KeyNodes {
    explicit KeyNodes(const Node& info) noexcept
        : object(*codec::algorithm_of(info[member::algorithm])),
          parameters(info[member::algorithm].find(member::parameters)),
          key(info[member::subjectPublicKey]) {}

    const codec::Object& object;
    const Node* parameters;
    const Node& key;
};

}  // namespace

Draft values::key_draft(IdentifierDraft algorithm, Draft key) {
    return Draft{}.set(member::algorithm, algorithm.take()).set(member::subjectPublicKey, std::move(key));
}

Result<PublicKey> PublicKey::decode(ByteView der, const Options& options) noexcept {
    return values::decode<PublicKey>(types::SubjectPublicKeyInfo, der, options);
}

std::optional<PublicKey> PublicKey::from(const Value& whole) noexcept {
    return values::whole<PublicKey>(whole, types::SubjectPublicKeyInfo);
}

Result<PublicKey> PublicKey::from_parts(const RsaKey& parts, const Options& options) noexcept {
    return build<PublicKey>(types::SubjectPublicKeyInfo, options, [&] { return rsa_draft(parts); });
}

Result<PublicKey> PublicKey::from_parts(const DsaKey& parts, const Options& options) noexcept {
    return build<PublicKey>(types::SubjectPublicKeyInfo, options, [&] { return dsa_draft(parts); });
}

Result<PublicKey> PublicKey::from_parts(const DhKey& parts, const Options& options) noexcept {
    return build<PublicKey>(types::SubjectPublicKeyInfo, options, [&] { return dh_draft(parts); });
}

Result<PublicKey> PublicKey::from_parts(const KeaKey& parts, const Options& options) noexcept {
    return build<PublicKey>(types::SubjectPublicKeyInfo, options, [&] { return kea_draft(parts); });
}

Result<PublicKey> PublicKey::from_parts(const RawKey& parts, const Options& options) noexcept {
    return build<PublicKey>(types::SubjectPublicKeyInfo, options, [&] { return raw_draft(parts); });
}

std::string_view PublicKey::algorithm() const noexcept {
    return KeyNodes(Access::node(*this)).object.name;
}

std::optional<RsaKey> PublicKey::rsa() const {
    const KeyNodes nodes(Access::node(*this));
    if (!nodes.object.has(codec::Field::value, types::RSAPublicKey)) return std::nullopt;
    const Node& numbers = *nodes.key.child();
    RsaKey key{std::string(nodes.object.name), number_of(numbers[member::modulus]),
               number_of(numbers[member::publicExponent])};
    if (nodes.parameters == nullptr || nodes.parameters->kind() == codec::Kind::null) return key;
    if (nodes.parameters->is(types::RSASSA_PSS_params)) key.pss = read_pss(*nodes.parameters);
    if (nodes.parameters->is(types::RSAES_OAEP_params)) key.oaep = read_oaep(*nodes.parameters);
    if (!key.pss && !key.oaep) return std::nullopt;
    return key;
}

std::optional<DsaKey> PublicKey::dsa() const {
    const KeyNodes nodes(Access::node(*this));
    if (nodes.object.oid != &oid::id_dsa) return std::nullopt;
    return DsaKey{if_present(nodes.parameters, read_dsa_group), number_of(*nodes.key.child())};
}

std::optional<DhKey> PublicKey::dh() const {
    const KeyNodes nodes(Access::node(*this));
    if (nodes.object.oid != &oid::dhpublicnumber) return std::nullopt;
    return DhKey{read_dh_group(*nodes.parameters), number_of(*nodes.key.child())};
}

std::optional<KeaKey> PublicKey::kea() const {
    const KeyNodes nodes(Access::node(*this));
    if (nodes.object.oid != &oid::id_keyExchangeAlgorithm) return std::nullopt;
    return KeaKey{octets_of(*nodes.parameters), octets_of(nodes.key)};
}

RawKey PublicKey::raw() const {
    const KeyNodes nodes(Access::node(*this));
    return {std::string(nodes.object.name), octets_of(nodes.key),
            nodes.parameters != nullptr ? codec::encode(*nodes.parameters) : Bytes()};
}

std::optional<DsaParameters> PublicKey::dsa_parameters() const noexcept {
    return applying<DsaParameters>(*this, types::Dss_Parms);
}

Result<RsaPublicKey> RsaPublicKey::decode(ByteView der, const Options& options) noexcept {
    return values::decode<RsaPublicKey>(types::RSAPublicKey, der, options);
}

std::optional<RsaPublicKey> RsaPublicKey::from(const Value& whole) noexcept {
    return values::whole<RsaPublicKey>(whole, types::RSAPublicKey);
}

Result<RsaPublicKey> RsaPublicKey::from_parts(const Parts& parts, const Options& options) noexcept {
    return build<RsaPublicKey>(types::RSAPublicKey, options,
                               [&] { return rsa_numbers(parts.modulus, parts.exponent); });
}

RsaPublicKey::Parts RsaPublicKey::parts() const {
    const Node& numbers = Access::node(*this);
    return {number_of(numbers[member::modulus]), number_of(numbers[member::publicExponent])};
}

}  // namespace pkixkey
