#include "rules/signature.hpp"

#include "rules/dispatch.hpp"
#include "rules/ec/curve.hpp"
#include "rules/ec/public_key.hpp"
#include "rules/key_family.hpp"
#include "rules/policy.hpp"
#include "rules/rsa/padding.hpp"
#include "rules/signature_value.hpp"
#include "rules/sources.hpp"

namespace pkixkey {
namespace {

using codec::Field;
using codec::Node;
using enum Severity;

constexpr Rule wrong_signer{"signature.signer-key", error, RFC_3279("2.2"), "The signer's key can make the signature."};
constexpr Rule pss_mismatch{"signature.pss-parameters", error, "RFC 4055 3.3",
                            "A PSS signature has the hash and mask of the signer's key, and at least its salt length."};
constexpr Rule weak_hash{"signature.weak-hash", warning, "NIST SP 800-131A",
                         "A signature uses none of MD2, MD5 and SHA-1."};

bool is_default_mask(const Node& mask) noexcept {
    const Node* hash = codec::parameters_of(mask);
    return codec::algorithm_of(mask)->oid == &oid::id_mgf1 && hash_or_default(hash) == hash_or_default(nullptr);
}

bool pss_fits(const Node& signature, const Node& key) noexcept {
    const auto hash = [](const Node& pss) { return hash_or_default(pss.find(member::hashAlgorithm)); };
    const Node *used = signature.find(member::maskGenAlgorithm), *allowed = key.find(member::maskGenAlgorithm);
    const bool same_mask = used != nullptr && allowed != nullptr
                               ? same_meaning(*used, *allowed)
                               : used == allowed || is_default_mask(used != nullptr ? *used : *allowed);
    return hash(signature) == hash(key) && same_mask && salt_length(signature) >= salt_length(key);
}

const Node* rsa_key_of(const Facts* signer) noexcept {
    const Node* key = signer != nullptr ? (*signer->key)[member::subjectPublicKey].child() : nullptr;
    return key != nullptr && key->is(types::RSAPublicKey) ? key : nullptr;
}

bool can_make(const Node& identifier, const Facts& signer, Report& report) {
    const codec::Object& algorithm = *codec::algorithm_of(identifier);
    const codec::Oid* kind = signer.algorithm->oid;
    const bool is_ecdsa = algorithm.is_signed_by(oid::id_ecPublicKey);
    const bool is_listed = algorithm.signers.empty() || algorithm.is_signed_by(*kind);
    if (!is_listed && !(is_ecdsa && permits_scheme(*signer.key, identifier))) {
        report(citing(wrong_signer, algorithm.citations->identifier), identifier,
               "the signature is {}, which the signer's {} key cannot make", algorithm.name, signer.algorithm->name);
        return false;
    }
    const Node* bounds = codec::parameters_of((*signer.key)[member::algorithm]);
    const Node *parameters = codec::parameters_of(identifier), *rsa_key = rsa_key_of(&signer);
    const bool is_pss = parameters != nullptr && parameters->is(types::RSASSA_PSS_params);
    if (kind == &oid::id_RSASSA_PSS && bounds != nullptr && !(is_pss && pss_fits(*parameters, *bounds)))
        report(pss_mismatch, is_pss ? *parameters : identifier,
               "the hash and the mask must be those of the signer's key, and the salt at least as long");
    if (parameters != nullptr && rsa_key != nullptr) check_padding_fits(*parameters, *rsa_key, report);
    return true;
}

/// The family is that of the signer, or else that of the keys which have the signature's own OID.
void check_signature_octets(const codec::Object& algorithm, const Node& bits, const Facts* signer, Report& report) {
    const codec::Object* key = signer != nullptr ? signer->algorithm : sets::PublicKeyAlgorithms.find(*algorithm.oid);
    if (key == nullptr) return;
    if (const auto check = family_of(*key).check_signature_octets) check(algorithm, bits, signer, report);
}

const Node* dsa_parameters_of(const Facts* signer) noexcept {
    const bool has = signer != nullptr && signer->parameters != nullptr && signer->parameters->is(types::Dss_Parms);
    return has ? signer->parameters : nullptr;
}

bool can_make_ecdsa(const Facts& signer) noexcept {
    if (signer.algorithm->oid == &oid::id_ecPublicKey) return true;
    const Node* parameters = codec::parameters_of((*signer.key)[member::algorithm]);
    const Node* listed = signer.domain ? parameters->find(member::eccAlgorithms) : nullptr;
    if (listed == nullptr || !listed->is(types::ECCAlgorithms)) return false;
    for (const Node& scheme : *listed)
        if (codec::algorithm_of(scheme)->has(Field::value, types::ECDSA_Signature)) return true;
    return false;
}

}  // namespace

extern const RuleList signature_rules{&wrong_signer, &pss_mismatch, &weak_hash};

void check_hash_strength(const Node& identifier, Report& report) {
    const codec::Object* named = codec::algorithm_of(identifier);
    if (named == nullptr || named->type(Field::value) == nullptr) return;
    const Node* parameters = codec::parameters_of(identifier);
    if (parameters != nullptr && parameters->is(types::HashAlgorithm)) named = hash_or_default(parameters);
    if (parameters != nullptr && parameters->is(types::RSASSA_PSS_params))
        named = hash_or_default(parameters->find(member::hashAlgorithm));
    if (named != nullptr && named->weak)
        report(weak_hash, identifier, "{} is weak for signatures; use SHA-256 or a stronger hash", named->name);
}

const Facts* check_signature_algorithm(const Node& identifier, const Facts* signer, Report& report) {
    const codec::Object* algorithm = codec::algorithm_of(identifier);
    if (algorithm == nullptr) return nullptr;
    admit_algorithm(*algorithm, *identifier.child(), report);
    check_hash_strength(identifier, report);
    if (const Node* parameters = codec::parameters_of(identifier)) check_inside(*parameters, report);
    return signer != nullptr && !identifier.faulty && can_make(identifier, *signer, report) ? signer : nullptr;
}

void check_bare_signature_algorithm(const Node& identifier, Facts& facts, Report& report) {
    facts.algorithm = codec::algorithm_of(identifier);
    check_signature_algorithm(identifier, issuer_of(report), report);
    admit_issuers_signature(identifier, issuer_of(report), report);
}

void check_scheme(const Node& identifier, Facts& facts, Report& report) {
    facts.algorithm = codec::algorithm_of(identifier);
    if (facts.algorithm != nullptr) admit_algorithm(*facts.algorithm, *identifier.child(), report);
    check_hash_strength(identifier, report);
    if (const Node* parameters = codec::parameters_of(identifier)) check_inside(*parameters, report);
}

void check_signature(const Node& identifier, const Node& bits, const Facts* signer, Report& report) {
    const Facts* fitting = check_signature_algorithm(identifier, signer, report);
    const Node* value = bits.child();
    if (value == nullptr) {
        if (const codec::Object* algorithm = codec::algorithm_of(identifier); algorithm != nullptr && !bits.faulty)
            check_signature_octets(*algorithm, bits, fitting, report);
    } else if (value->is(types::ECDSA_Signature) || value->is(types::ECDSA_Sig_Value_RFC3279)) {
        const bool callers = signer == nullptr && !report.options.curve.empty();
        const Domain domain = callers ? callers_domain(bits, report) : fitting != nullptr ? fitting->domain : Domain();
        check_ecdsa_value(*value, domain.group.get(), report);
    } else if (value->is(types::Dss_Sig_Value)) {
        check_dsa_value(*value, dsa_parameters_of(fitting), report);
    } else {
        check_inside(*value, report);
    }
}

void check_ecdsa_signature(const Node& value, Facts& facts, Report& report) {
    admit_signature_value(types::ECDSA_Signature, value, report);
    if (!report.options.curve.empty()) facts.domain = callers_domain(value, report);
    if (const Facts* issuer = issuer_of(report)) {
        if (!can_make_ecdsa(*issuer)) {
            report(wrong_signer, value, "this is an ECDSA value, which the signer's {} key cannot make",
                   issuer->algorithm->name);
        } else if (facts.domain && facts.domain.named != issuer->domain.named) {
            report(wrong_signer, value, "the signer's key is not on {}, the curve that was named",
                   facts.domain.named->oid->name);
        } else {
            facts.domain = issuer->domain;
        }
    }
    check_ecdsa_value(value, facts.domain.group.get(), report);
}

void check_dsa_signature(const Node& value, Facts& /*facts*/, Report& report) {
    admit_signature_value(types::Dss_Sig_Value, value, report);
    const Facts* issuer = issuer_of(report);
    if (issuer != nullptr && dsa_parameters_of(issuer) == nullptr)
        report(wrong_signer, value, "this is a DSA value, which the signer's {} key cannot make",
               issuer->algorithm->name);
    check_dsa_value(value, dsa_parameters_of(issuer), report);
}

}  // namespace pkixkey
