// Certificates, CRLs and requests: versions that fit the members, and extensions that fit the key and each other.
#include "codec/decode.hpp"
#include "fuzz/x509/family.hpp"
#include "fuzz/x509/key_usage.hpp"
#include "rules/key_family.hpp"
#include "rules/x509/usage.hpp"

namespace pkixkey::fuzz {
namespace {

using namespace codec;

/// The OID of an Extension, Attribute or AlgorithmIdentifier.
ByteView oid_of(const Draft& entry) noexcept {
    return entry.children.front().contents;
}

Draft* entry_with(Draft& list, ByteView oid) noexcept {
    const auto found =
        std::ranges::find_if(list.children, [&](const Draft& entry) { return same(oid_of(entry), oid); });
    return found != list.children.end() ? &*found : nullptr;
}

void drop_repeats(Draft& list) {
    for (Draft& entry : std::exchange(list.children, {}))
        if (entry_with(list, oid_of(entry)) == nullptr) list.children.push_back(std::move(entry));
}

void finish_extensions(Draft& list) {
    drop_repeats(list);
    Draft* usage = entry_with(list, oid::id_ce_keyUsage.contents);
    if (usage == nullptr) return;
    if ((usage_bits(usage->find(member::extnValue)->children.front().contents) & usage::key_cert_sign) == 0) {
        if (Draft* constraints = entry_with(list, oid::id_ce_basicConstraints.contents))
            constraints->find(member::extnValue)->children.front().erase(member::pathLenConstraint);
        return;
    }
    if (entry_with(list, oid::id_ce_basicConstraints.contents) == nullptr)
        list.set(Name::none, Draft{}
                                 .set(member::extnID, Draft::octets(oid::id_ce_basicConstraints.contents))
                                 .set(member::extnValue, Draft::wrapping(types::BasicConstraints, {})));
    Draft& constraints =
        entry_with(list, oid::id_ce_basicConstraints.contents)->find(member::extnValue)->children.front();
    constraints.set(member::cA, Draft::boolean(true));
}

void finish_tbs_certificate(Draft& tbs) {
    const bool has_ids = tbs.find(member::issuerUniqueID) != nullptr || tbs.find(member::subjectUniqueID) != nullptr;
    if (tbs.find(member::extensions) != nullptr) {
        tbs.set(member::version, Draft::integer(2));
    } else if (has_ids && tbs.find(member::version) == nullptr) {
        tbs.set(member::version, Draft::integer(1));
    }
}

void finish_tbs_crl(Draft& tbs) {
    bool is_version_2 = tbs.find(member::version) != nullptr || tbs.find(member::crlExtensions) != nullptr;
    if (Draft* entries = tbs.find(member::revokedCertificates))
        for (Draft& entry : entries->children) is_version_2 |= entry.find(member::crlEntryExtensions) != nullptr;
    if (is_version_2) tbs.set(member::version, Draft::integer(1));
}

/// A PSS key with parameters may sign only with those parameters.
void finish_request(Draft& request) {
    Draft& algorithm = *request.children.front().find(member::subjectPKInfo)->find(member::algorithm);
    if (same(oid_of(algorithm), oid::id_RSASSA_PSS.contents) && algorithm.find(member::parameters) != nullptr)
        request.set(member::signatureAlgorithm, algorithm);
}

/// Whether the extensions meet what the key's family asks of an issuer.
bool suit_issuer_rules(const Draft& extensions, const Object* key, const Options& options) {
    if (key == nullptr || family_of(*key).check_issuer == nullptr) return true;
    Report report(options);
    Arena arena;
    UsageExtensions usage;
    if (const Node* list = decode(types::Extensions, encode(types::Extensions, extensions), arena, report))
        usage.add(*list, report);
    const std::size_t errors = report.errors();
    usage.check({.algorithm = key}, report);
    return report.errors() == errors;
}

bool signs(const Object& key, const Object& signature) noexcept {
    return signature.is_signed_by(*key.oid);
}

class X509Supplier final : public Supplier {
public:
    using Supplier::Supplier;

    bool accepts(const ObjectSet& set, const Object& object) override;
    std::optional<Draft> make(const Type& type) override;
    void finish(const Type& type, Draft& draft) override;

private:
    bool has_usage() const noexcept;
    Draft key_usage();

    unsigned usage_of_schemes_ = usage::all;  ///< less for a restricted key
};

bool X509Supplier::accepts(const ObjectSet& set, const Object& object) {
    // A request is signed by its own key.
    if (generation_.in_request && &set == &sets::PublicKeyAlgorithms)
        return std::ranges::any_of(sets::SignatureAlgorithms.objects,
                                   [&](std::uint16_t signature) { return signs(object, object_table[signature]); });
    if (generation_.in_request && &set == &sets::SignatureAlgorithms) return signs(*generation_.key_algorithm, object);
    return !object.has(Field::parameters, types::KeyUsage) || has_usage();
}

std::optional<Draft> X509Supplier::make(const Type& type) {
    generation_.in_request |= type.is(types::CertificationRequest);
    return type.is(types::KeyUsage) ? std::optional(key_usage()) : std::nullopt;
}

bool X509Supplier::has_usage() const noexcept {
    return generation_.key_algorithm == nullptr ||
           (generation_.key_algorithm->usage & usage_of_schemes_ & ~usage::only) != 0;
}

Draft X509Supplier::key_usage() {
    if (!has_usage()) throw DeadEnd{};
    for (;;) {
        const auto bits = static_cast<unsigned>(random_.next()) & usage_of_schemes_ &
                          (generation_.key_algorithm != nullptr ? generation_.key_algorithm->usage : usage::all);
        const bool has_one_way = (bits & usage::only) != usage::only && (bits & usage::key_agreement) != 0;
        const bool is_mixed = (bits & usage::issuing) != 0 && (bits & usage::encrypting) != 0;
        if (bits != 0 && !is_mixed && ((bits & usage::only) == 0 || has_one_way)) return usage_string(bits);
    }
}

void X509Supplier::finish(const Type& type, Draft& draft) {
    if (type.is(types::AttributeTypeAndValue)) {
        const std::array names{&oid::id_at_commonName, &oid::id_at_organizationName, &oid::id_at_localityName};
        draft.set(member::type, Draft::octets(random_.pick(names)->contents));
    } else if (type.is(types::Name)) {
        std::erase_if(draft.children, [](const Draft& part) { return part.children.empty(); });
    } else if (type.is(types::ECCAlgorithms)) {
        usage_of_schemes_ = 0;
        for (const Draft& scheme : draft.children)
            usage_of_schemes_ |= usage_of_scheme(*sets::ECCAlgorithmSet.find(*find_oid(oid_of(scheme))));
    } else if (type.is(types::BasicConstraints)) {
        if (draft.find(member::cA) == nullptr) draft.erase(member::pathLenConstraint);
    } else if (type.is(types::Extensions) || type.is(types::RequestedExtensions)) {
        finish_extensions(draft);
        if (!suit_issuer_rules(draft, generation_.key_algorithm, generation_.options)) throw DeadEnd{};
    } else if (type.is(types::Attribute)) {
        std::vector<Draft>& values = draft.find(member::values)->children;
        if (values.front().type != nullptr) values.resize(1);
    } else if (type.is(types::Attributes)) {
        drop_repeats(draft);
    } else if (type.is(types::TBSCertificate)) {
        finish_tbs_certificate(draft);
    } else if (type.is(types::TBSCertList)) {
        finish_tbs_crl(draft);
    } else if (type.is(types::Certificate) || type.is(types::CertificateList)) {
        draft.children.front().set(member::signature, *draft.find(member::signatureAlgorithm));
    } else if (type.is(types::CertificationRequest)) {
        finish_request(draft);
        generation_.in_request = false;
    }
}

}  // namespace

std::unique_ptr<Supplier> make_x509_supplier(Generation& generation) {
    return std::make_unique<X509Supplier>(generation);
}

}  // namespace pkixkey::fuzz
