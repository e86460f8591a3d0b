// Hashes, the functions built on them, and the RSA parameters that name both (RFC 4055).
#include "values/parts.hpp"

namespace pkixkey::values {
namespace {

/// DER leaves out a member that equals its DEFAULT. Encodings are compared, since one OID has several names.
void set_unless_default(Draft& sequence, codec::Name name, Draft value, const Draft& usual) {
    if (codec::encode(*usual.type, value) != codec::encode(*usual.type, usual)) sequence.set(name, std::move(value));
}

template <class Parameters>
Draft hash_and_mask(const Parameters& given, codec::Name hash, codec::Name mask) {
    const Parameters usual;
    Draft draft;
    set_unless_default(draft, hash, draft_of(given.hash), draft_of(usual.hash));
    set_unless_default(draft, mask, draft_of(given.mask, types::MaskGenAlgorithm),
                       draft_of(usual.mask, types::MaskGenAlgorithm));
    return draft;
}

}  // namespace

HashAlgorithm read_hash(const Node& identifier) {
    HashAlgorithm hash{std::string(codec::algorithm_of(identifier)->name)};
    if (const Node* parameters = identifier.find(member::parameters)) {
        hash.null_parameters = parameters->kind() == codec::Kind::null;
        if (!hash.null_parameters) hash.other_parameters = codec::encode(*parameters);
    }
    return hash;
}

Draft draft_of(const HashAlgorithm& hash) {
    IdentifierDraft identifier(types::HashAlgorithm, hash.name);
    if (hash.null_parameters) identifier.give_null();
    identifier.give_der("other_parameters", hash.other_parameters);
    return identifier.take();
}

Primitive read_primitive(const Node& identifier) {
    Primitive primitive{std::string(codec::algorithm_of(identifier)->name)};
    primitive.hash = if_present(parameters_of(identifier, types::HashAlgorithm), read_hash);
    const Node* parameters = identifier.find(member::parameters);
    if (parameters != nullptr && !primitive.hash) primitive.other_parameters = codec::encode(*parameters);
    return primitive;
}

Draft draft_of(const Primitive& primitive, const codec::Type& type) {
    IdentifierDraft identifier(type, primitive.name);
    if (primitive.hash) identifier.give("hash", types::HashAlgorithm, draft_of(*primitive.hash));
    identifier.give_der("other_parameters", primitive.other_parameters);
    return identifier.take();
}

PssParameters read_pss(const Node& parameters) {
    PssParameters pss;
    if (const Node* hash = parameters.find(member::hashAlgorithm)) pss.hash = read_hash(*hash);
    if (const Node* mask = parameters.find(member::maskGenAlgorithm)) pss.mask = read_primitive(*mask);
    if (const Node* salt = parameters.find(member::saltLength)) pss.salt_octets = unsigned_of(*salt);
    return pss;
}

Draft draft_of(const PssParameters& pss) {
    Draft draft = hash_and_mask(pss, member::hashAlgorithm, member::maskGenAlgorithm);
    if (pss.salt_octets != PssParameters{}.salt_octets) draft.set(member::saltLength, Draft::integer(pss.salt_octets));
    return draft;
}

std::optional<OaepParameters> read_oaep(const Node& parameters) {
    OaepParameters oaep;
    if (const Node* hash = parameters.find(member::hashFunc)) oaep.hash = read_hash(*hash);
    if (const Node* mask = parameters.find(member::maskGenFunc)) oaep.mask = read_primitive(*mask);
    if (const Node* source = parameters.find(member::pSourceFunc)) {
        if (codec::algorithm_of(*source)->oid != &oid::id_pSpecified) return std::nullopt;
        oaep.label = octets_of((*source)[member::parameters]);
    }
    return oaep;
}

Draft draft_of(const OaepParameters& oaep) {
    Draft draft = hash_and_mask(oaep, member::hashFunc, member::maskGenFunc);
    if (oaep.label.empty()) return draft;
    IdentifierDraft source(types::PSourceAlgorithm, oid::id_pSpecified.name);
    source.give("label", types::EncodingParameters, Draft::octets(oaep.label));
    draft.set(member::pSourceFunc, source.take());
    return draft;
}

}  // namespace pkixkey::values
