// The parts of certificates, CRLs, requests and PKCS #8, where they stand alone.
#include "rules/dispatch.hpp"
#include "rules/ec/curve.hpp"
#include "rules/policy.hpp"
#include "rules/signature.hpp"
#include "rules/x509/signed_object.hpp"
#include "rules/x509/usage.hpp"

namespace pkixkey {
namespace {

using codec::Node;

void check_bare_key_algorithm(const Node& identifier, Facts& facts, Report& report) {
    facts.algorithm = codec::algorithm_of(identifier);
    if (facts.algorithm != nullptr) admit_key_algorithm(*facts.algorithm, *identifier.child(), report);
    if (const Node* parameters = codec::parameters_of(identifier)) check_inside(*parameters, report);
}

/// A signed part has its algorithm only inside.
template <decltype(PartType::check) check>
void check_without_signature(const Node& tbs, Facts& facts, Report& report) {
    check(tbs, facts, report);
    check_signature_algorithm(tbs[member::signature], issuer_of(report), report);
    admit_issuers_signature(tbs[member::signature], issuer_of(report), report);
}

void check_bare_extensions(const Node& extensions, Facts& facts, Report& report) {
    UsageExtensions usage;
    usage.add(extensions, report);
    usage.check(facts, report);
}

}  // namespace

extern const PartTypes x509_parts{
    {&types::PublicKeyAlgorithm, check_bare_key_algorithm},
    {&types::TBSCertificate, check_without_signature<check_tbs_certificate>},
    {&types::TBSCertList, check_without_signature<check_tbs_crl>},
    {&types::CertificationRequestInfo, check_request_info},
    {&types::Extensions, check_bare_extensions},
    {&types::RequestedExtensions, check_bare_extensions},
    {&types::KeyUsage, without_facts<check_usage_alone>},
    {&types::BasicConstraints, without_facts<check_constraints_alone>},
    {&types::EncryptedPrivateKeyInfo, nullptr, "password"},
};

}  // namespace pkixkey
