#include "rules/x509/signed_object.hpp"

#include "rules/dispatch.hpp"
#include "rules/ec/curve.hpp"
#include "rules/key_family.hpp"
#include "rules/policy.hpp"
#include "rules/public_key.hpp"
#include "rules/signature.hpp"
#include "rules/x509/names.hpp"
#include "rules/x509/usage.hpp"

namespace pkixkey {
namespace {

using codec::Node;
using enum Severity;

constexpr Rule frame_version{"schema.frame-version", error, "RFC 5280 4.1.2.1, 5.1.2.1",
                             "A certificate or CRL has a known version, and only the members of that version."};
constexpr Rule algorithms_differ{"signature.algorithm-mismatch", error, "RFC 5280 4.1.1.2, 5.1.1.2",
                                 "The algorithm is the same inside and outside the signed part."};

/// The versions as people count them: one more than the number that is written.
constexpr std::int64_t first_with_unique_ids = 2, first_with_extensions = 3, crl_with_extensions = 2;

std::int64_t version_of(const Node& tbs) noexcept {
    const Node* version = tbs.find(member::version);
    return version == nullptr ? 1 : std::clamp<std::int64_t>(version->number().value_or(-1), -1, 3) + 1;
}

void require_version(const Node* part, std::int64_t version, std::int64_t first, Report& report) {
    if (part != nullptr && version < first)
        report(frame_version, *part, "{} needs v{}, but the version is v{}", part->name(), first, version);
}

/// The first extensions of an entry, also in a list that is too long to have nodes: there the list stands for them.
const Node* entry_extensions(const Node& entries) noexcept {
    for (const Node& entry : entries)
        if (const Node* extensions = entry.find(member::crlEntryExtensions)) return extensions;
    for (const std::uint8_t* at = entries.data; at != entries.data + entries.size;) {
        const der::Element entry = der::gated_element(at);
        if (der::gated_element(der::gated_element(entry.body).end).end != entry.end) return &entries;
        at = entry.end;
    }
    return nullptr;
}

void check_requested(const Node& info, const Facts& facts, Report& report) {
    UsageExtensions usage;
    for (const Node& attribute : info[member::attributes]) {
        for (const Node& value : attribute[member::values]) {
            if (value.is(types::RequestedExtensions)) {
                usage.add(value, report);
            } else {
                check_inside(value, report);
            }
        }
    }
    usage.check(facts, report);
}

/// `identifier` is the signature algorithm inside a certificate or CRL.
void check_issuing_algorithm(const Node& identifier, Report& report) {
    const codec::Object* signature = codec::algorithm_of(identifier);
    const codec::Object* key = signature != nullptr ? sets::PublicKeyAlgorithms.find(*signature->oid) : nullptr;
    if (key == nullptr) return;
    if (const auto check_issued = family_of(*key).check_issued) check_issued(*key, identifier, report);
}

void check_signed(const Node& object, Report& report) {
    const Node &inner = (*object.child())[member::signature], &outer = object[member::signatureAlgorithm];
    if (!(inner == outer)) {
        const bool same_oid = *inner.child() == *outer.child();
        report(algorithms_differ, outer,
               "the algorithm is {} here, but {} inside the signed part; they must be the same",
               codec::describe_oid(outer.child()->contents()),
               same_oid ? "has other parameters" : codec::describe_oid(inner.child()->contents()));
    }
    check_signature(outer, object[member::signatureValue], issuer_of(report), report);
    admit_issuers_signature(outer, issuer_of(report), report);
}

}  // namespace

extern const RuleList signed_object_rules{&frame_version, &algorithms_differ};

void check_tbs_certificate(const Node& tbs, Facts& facts, Report& report) {
    const std::int64_t version = version_of(tbs);
    const Node* extensions = tbs.find(member::extensions);
    if (version < 1 || version > first_with_extensions) {
        report(frame_version, tbs[member::version], "version is {} but must be 0, 1 or 2, for v1, v2 or v3",
               tbs[member::version].describe_number());
    } else {
        require_version(tbs.find(member::issuerUniqueID), version, first_with_unique_ids, report);
        require_version(tbs.find(member::subjectUniqueID), version, first_with_unique_ids, report);
        require_version(extensions, version, first_with_extensions, report);
    }
    check_issuing_algorithm(tbs[member::signature], report);
    check_public_key(tbs[member::subjectPublicKeyInfo], facts, report);
    if (facts.lender)
        check_inherits_from_issuer(tbs, facts, report);
    else if (report.options.issuer != nullptr)
        check_issuer_name(tbs, report);
    UsageExtensions usage;
    if (extensions != nullptr) usage.add(*extensions, report);
    usage.check(facts, report);
}

void check_tbs_crl(const Node& tbs, Facts& facts, Report& report) {
    facts.algorithm = codec::algorithm_of(tbs[member::signature]);
    check_issuer_name(tbs, report);
    check_issuing_algorithm(tbs[member::signature], report);
    const Node *written = tbs.find(member::version), *entries = tbs.find(member::revokedCertificates);
    if (const Node* extensions = tbs.find(member::crlExtensions)) UsageExtensions().add(*extensions, report);
    if (written == nullptr) {
        require_version(tbs.find(member::crlExtensions), 1, crl_with_extensions, report);
        if (const Node* extensions = entries != nullptr ? entry_extensions(*entries) : nullptr)
            report(frame_version, *extensions, "an entry with extensions needs v2, but the version is v1");
    } else if (version_of(tbs) != crl_with_extensions) {
        report(frame_version, *written, "version is {} but must be 1, for v2, or be left out",
               written->describe_number());
    }
}

void check_request_info(const Node& info, Facts& facts, Report& report) {
    check_public_key(info[member::subjectPKInfo], facts, report);
    check_requested(info, facts, report);
}

void check_certificate(const Node& certificate, Facts& facts, Report& report) {
    check_tbs_certificate(*certificate.child(), facts, report);
    check_signed(certificate, report);
}

void check_crl(const Node& crl, Facts& facts, Report& report) {
    check_tbs_crl(*crl.child(), facts, report);
    check_signed(crl, report);
}

void check_request(const Node& request, Facts& facts, Report& report) {
    const std::size_t errors = report.errors();
    check_public_key((*request.child())[member::subjectPKInfo], facts, report);
    const bool has_key = report.errors() == errors && !facts.key->faulty;
    check_requested(*request.child(), facts, report);
    const Node& identifier = request[member::signatureAlgorithm];
    check_signature(identifier, request[member::signature], has_key ? &facts : nullptr, report);
}

}  // namespace pkixkey
