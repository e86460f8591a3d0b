// Members of a certificate, CRL or request that no longer agree.
#include "fuzz/x509/family.hpp"
#include "fuzz/x509/key_usage.hpp"
#include "rules/x509/usage.hpp"

namespace pkixkey::fuzz {
namespace {

using namespace codec;

/// Whether the list has the extensions that describe the subject's key.
bool is_subject_extensions(const Site& at, const Node& list) noexcept {
    return at.facts.key != nullptr && (list.is(types::Extensions) || list.is(types::RequestedExtensions));
}

const Node* value_in(const Node& list, const Type& type) noexcept {
    for (const Node& extension : list)
        if (const Node* value = extension[member::extnValue].child(); value != nullptr && value->is(type)) return value;
    return nullptr;
}

/// The subject's extensions, if the site is the value of one of them and has this type.
const Node* list_around(const Site& at, const Type& type) noexcept {
    const Node* extension = at.node.is(type) && at.node.parent != nullptr ? at.node.parent->parent : nullptr;
    const bool applies = extension != nullptr && extension->is(types::Extension) && extension->parent != nullptr &&
                         is_subject_extensions(at, *extension->parent);
    return applies ? extension->parent : nullptr;
}

Bytes with_usage(const Site& at, unsigned bits) {
    const Draft string = usage_string(bits);
    return at.with(joined({Bytes{string.unused_bits}, string.contents}));
}

template <unsigned bits>
Replacement usage_of(const Site& at) {
    if (list_around(at, types::KeyUsage) == nullptr || (bits & ~allowed_usage(at.facts)) != 0) return no;
    return with_usage(at, bits);
}

Replacement forbidden_usage(const Site& at) {
    if (list_around(at, types::KeyUsage) == nullptr) return no;
    // The bit after the named ones is for no algorithm.
    for (;;)
        if (const unsigned bit = 1U << at.random.below(usage::count + 1); (bit & allowed_usage(at.facts)) == 0)
            return with_usage(at, usage_bits(at.node.contents()) | bit);
}

Replacement no_longer_ca(const Site& at) {
    const Node* list = list_around(at, types::BasicConstraints);
    const Node* bits = list != nullptr ? value_in(*list, types::KeyUsage) : nullptr;
    return bits != nullptr && (usage_bits(bits->contents()) & usage::key_cert_sign) != 0 ? at.without(member::cA) : no;
}

Replacement path_length_without_ca(const Site& at) {
    const Node* list = list_around(at, types::BasicConstraints);
    if (list == nullptr || value_in(*list, types::KeyUsage) != nullptr) return no;
    return at.with(Bytes{tag::integer, 1, 0});
}

Replacement path_length_without_cert_sign(const Site& at) {
    const Node* list = list_around(at, types::BasicConstraints);
    const Node* bits = list != nullptr ? value_in(*list, types::KeyUsage) : nullptr;
    if (bits == nullptr || (usage_bits(bits->contents()) & usage::key_cert_sign) != 0) return no;
    return at.with(Bytes{tag::boolean, 1, 0xff, tag::integer, 1, 0});
}

Replacement repeated_usage(const Site& at) {
    const Node* bits = is_subject_extensions(at, at.node) ? value_in(at.node, types::KeyUsage) : nullptr;
    if (bits == nullptr) return no;
    return at.with(joined({at.element().contents(), at.parts()[bits->parent->parent->index]}));
}

Bytes identifier_without_parameters(const Site& at, const Oid& name) {
    return at.with(element_of(tag::oid, name.contents));
}

/// A signature algorithm without parameters that is not this one.
Replacement other_algorithm(const Site& at, bool applies) {
    if (!applies) return no;
    return identifier_without_parameters(
        at, algorithm_of(at.node)->oid == &oid::id_Ed25519 ? oid::id_Ed448 : oid::id_Ed25519);
}

Replacement signed_by_other_key(const Site& at) {
    if (!at.node.is(types::CertificationRequest)) return no;
    const Oid& name = at.facts.algorithm->oid == &oid::id_Ed25519 ? oid::id_Ed448 : oid::id_Ed25519;
    const Bytes signature = at.random.bytes(sets::SignatureAlgorithms.find(name)->octets);
    return at.with_parts({at.parts()[0],
                          element_of(tag::sequence | tag::constructed_bit, element_of(tag::oid, name.contents)),
                          element_of(tag::bit_string, joined({Bytes{0}, signature}))});
}

/// Without its hash, a PSS signature has SHA-1, which is not the key's.
Replacement other_pss_hash(const Site& at) {
    const Node* identifier = at.node.is(types::RSASSA_PSS_params) ? at.node.parent : nullptr;
    if (identifier == nullptr || identifier->parent == nullptr || !identifier->parent->is(types::CertificationRequest))
        return no;
    const Node* bounds = parameters_of((*at.facts.key)[member::algorithm]);
    const Node* hash = bounds != nullptr ? bounds->find(member::hashAlgorithm) : nullptr;
    return hash != nullptr && algorithm_of(*hash)->oid != &oid::id_sha1 ? at.without(member::hashAlgorithm) : no;
}

Replacement agreement_without_cofactor(const Site& at) {
    const bool is_own_curve = at.facts.parameters != nullptr && at.facts.parameters->child() == &at.node;
    if (!at.profile.needs_ecdh_cofactor || !is_own_curve || !at.node.is(types::SpecifiedCurve)) return no;
    const Node* signed_part = at.facts.key != nullptr ? at.facts.key->parent : nullptr;
    const Node* list = signed_part != nullptr ? signed_part->find(member::extensions) : nullptr;
    const Node* bits = list != nullptr ? value_in(*list, types::KeyUsage) : nullptr;
    const bool agrees = bits != nullptr && (usage_bits(bits->contents()) & usage::key_agreement) != 0;
    return agrees ? at.without(member::cofactor) : no;
}

Replacement ecdsa_with_null(const Site& at) {
    if (!at.node.is(types::SignatureAlgorithm) || at.profile.severity_of("signature.ecdsa-null") != Severity::error)
        return no;
    const Object& algorithm = *algorithm_of(at.node);
    if (!algorithm.has(Field::value, types::ECDSA_Signature) || !algorithm.has(Field::parameters, types::Null))
        return no;
    return at.with_parts({at.parts()[0], Bytes{tag::null, 0}});
}

}  // namespace

Replacement as_extensions_of_ca(const Site& at, unsigned bits) {
    if (!is_subject_extensions(at, at.node)) return no;
    const auto extension = [](const Oid& name, const Type& type, Draft value) {
        return encode(types::Extension, Draft{}
                                            .set(member::extnID, Draft::octets(name.contents))
                                            .set(member::extnValue, Draft::wrapping(type, std::move(value))));
    };
    return at.with(joined(
        {extension(oid::id_ce_basicConstraints, types::BasicConstraints, Draft{}.set(member::cA, Draft::boolean(true))),
         extension(oid::id_ce_keyUsage, types::KeyUsage, usage_string(bits))}));
}

Replacement with_both_signature_algorithms(const Site& at, ByteView replacement) {
    const Node& root = at.root();
    if (!root.is(types::Certificate) && !root.is(types::CertificateList)) return no;
    const Node &signed_part = *root.child(), &inner = signed_part[member::signature];
    const Node* identifier = &at.node;
    while (identifier != nullptr && identifier != &inner && identifier != signed_part.next)
        identifier = identifier->parent;
    if (identifier == nullptr) return no;
    const auto encoding = [&](const Node& node) { return gated_element(&at.object[node.offset]).encoding(); };
    const Bytes changed = spliced(encoding(*identifier), encoding(at.node), replacement);
    return element_of(identifier_of(at.object), joined({spliced(encoding(signed_part), encoding(inner), changed),
                                                        changed, encoding(*signed_part.next->next)}));
}

const Mutations x509_mutations{
    {"usage.not-allowed", "set a bit that the key cannot have", forbidden_usage},
    {"usage.empty", "cleared every bit", usage_of<0>},
    {"usage.only-without-agreement", "set encipherOnly alone", usage_of<usage::encipher_only>},
    {"usage.encipher-and-decipher", "set encipherOnly and decipherOnly", usage_of<usage::key_agreement | usage::only>},
    {"usage.cert-sign-without-ca", "dropped cA", no_longer_ca},
    {"usage.path-length-without-ca", "wrote pathLenConstraint without cA", path_length_without_ca},
    {"usage.path-length-without-cert-sign", "added pathLenConstraint to a key that signs no certificates",
     path_length_without_cert_sign},
    {"usage.repeated-extension", "repeated keyUsage", repeated_usage},
    {"schema.frame-version", "took an unknown version",
     [](const Site& at) -> Replacement {
         return at.is(types::TBSCertificate, member::version) || at.is(types::TBSCertList, member::version)
                    ? Replacement(at.with_number(3))
                    : no;
     }},
    {"schema.frame-version", "dropped the version, which the extensions need",
     [](const Site& at) {
         const bool applies = (at.node.is(types::TBSCertificate) && at.node.find(member::extensions) != nullptr) ||
                              (at.node.is(types::TBSCertList) && at.node.find(member::crlExtensions) != nullptr);
         return applies ? at.without(member::version) : no;
     }},
    {"signature.algorithm-mismatch", "named another algorithm inside the signed part",
     [](const Site& at) {
         const bool is_inner =
             at.is(types::TBSCertificate, member::signature) || at.is(types::TBSCertList, member::signature);
         return other_algorithm(at, is_inner && at.node.parent->parent != nullptr);
     },
     false, true},
    {"signature.signer-key", "took a signature that the request's key cannot make", signed_by_other_key},
    {"signature.rsa-length", "dropped an octet of the signature",
     [](const Site& at) -> Replacement {
         if (!at.is(types::CertificationRequest, member::signature) || at.node.size < 2) return no;
         if (!at.facts.algorithm->has(Field::value, types::RSAPublicKey) || at.node.child() != nullptr) return no;
         return at.with_octets(at.node.contents().subspan(1));
     }},
    {"signature.rsa-range", "set the signature to the modulus",
     [](const Site& at) -> Replacement {
         if (!at.is(types::CertificationRequest, member::signature)) return no;
         const Node* key = (*at.facts.key)[member::subjectPublicKey].child();
         if (key == nullptr || !key->is(types::RSAPublicKey)) return no;
         return at.with_octets((*key)[member::modulus].magnitude());
     }},
    {"signature.pss-parameters", "dropped the hash that the key requires", other_pss_hash},
    {"profile.ecdh-cofactor", "dropped the cofactor of a key for key agreement", agreement_without_cofactor},
    {"signature.ecdsa-null", "gave NULL to ECDSA", ecdsa_with_null},
};

}  // namespace pkixkey::fuzz
