// Certificates, CRLs and requests: versions that fit the members, and extensions that fit the key and each other.
#include "fuzz/key_usage.hpp"
#include "fuzz/supplier.hpp"

namespace pkixkey::fuzz {
namespace {

using namespace codec;

/// Of an Extension, Attribute or AlgorithmIdentifier.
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
    if (usage == nullptr ||
        (usage_bits(usage->find(member::extnValue)->children.front().contents) & usage::key_cert_sign) == 0)
        return;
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
    bool is_second = tbs.find(member::version) != nullptr || tbs.find(member::crlExtensions) != nullptr;
    if (Draft* entries = tbs.find(member::revokedCertificates))
        for (Draft& entry : entries->children) is_second |= entry.find(member::crlEntryExtensions) != nullptr;
    if (is_second) tbs.set(member::version, Draft::integer(1));
}

/// A PSS key with parameters allows no others.
void finish_request(Draft& request) {
    Draft& algorithm = *request.children.front().find(member::subjectPKInfo)->find(member::algorithm);
    if (same(oid_of(algorithm), oid::id_RSASSA_PSS.contents) && algorithm.find(member::parameters) != nullptr)
        request.set(member::signatureAlgorithm, algorithm);
}

}  // namespace

bool Supplier::has_usage() const noexcept {
    return key_algorithm_ == nullptr || (key_algorithm_->usage & ~usage::only) != 0;
}

Draft Supplier::key_usage() {
    if (!has_usage()) throw DeadEnd{};
    for (;;) {
        const auto bits =
            static_cast<unsigned>(random_.next()) & (key_algorithm_ != nullptr ? key_algorithm_->usage : usage::all);
        const bool has_one_way = (bits & usage::only) != usage::only && (bits & usage::key_agreement) != 0;
        const bool is_mixed = (bits & usage::issuing) != 0 && (bits & usage::encrypting) != 0;
        if (bits != 0 && !is_mixed && ((bits & usage::only) == 0 || has_one_way)) return usage_string(bits);
    }
}

void Supplier::finish_frames(const Type& type, Draft& draft) {
    if (type.is(types::AttributeTypeAndValue)) {
        const std::array names{&oid::id_at_commonName, &oid::id_at_organizationName, &oid::id_at_localityName};
        draft.set(member::type, Draft::octets(random_.pick(names)->contents));
    } else if (type.is(types::Name)) {
        std::erase_if(draft.children, [](const Draft& part) { return part.children.empty(); });
    } else if (type.is(types::BasicConstraints)) {
        if (draft.find(member::cA) == nullptr) draft.erase(member::pathLenConstraint);
    } else if (type.is(types::Extensions) || type.is(types::RequestedExtensions)) {
        finish_extensions(draft);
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
        is_request_ = false;
    }
}

}  // namespace pkixkey::fuzz
