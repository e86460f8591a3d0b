#include "rules/judge.hpp"

#include "codec/decode.hpp"
#include "rules/dispatch.hpp"
#include "rules/sources.hpp"

namespace pkixkey {
namespace {

using enum Severity;

constexpr Rule object_too_large{"limit.size", error, OUR_LIMITS, "An object has at most 1 MiB, and a CRL 256 MiB."};
constexpr Rule unknown_type{"input.unknown-type", error, "the ASN.1 modules", "The type that the caller names exists."};

constexpr std::pair<std::string_view, const codec::Type*> short_names[] = {
    {"spki", &types::SubjectPublicKeyInfo},      {"rsa-public-key", &types::RSAPublicKey},
    {"ec-parameters", &types::ECParameters},     {"dsa-parameters", &types::Dss_Parms},
    {"dh-parameters", &types::DomainParameters}, {"ec-private-key", &types::ECPrivateKey},
    {"pkcs8", &types::OneAsymmetricKey},         {"ecdsa-signature", &types::ECDSA_Signature},
    {"dsa-signature", &types::Dss_Sig_Value},    {"signature-algorithm", &types::SignatureAlgorithm},
    {"ecc-algorithm", &types::ECCAlgorithm},     {"ecies-ciphertext", &types::ECIES_Ciphertext_Value},
    {"certificate", &types::Certificate},        {"crl", &types::CertificateList},
    {"csr", &types::CertificationRequest},
};

}  // namespace

extern const RuleList judge_rules{&object_too_large, &unknown_type};

std::span<const std::string_view> short_type_names() noexcept {
    static constexpr auto names = [] {
        std::array<std::string_view, std::size(short_names)> all;
        for (std::size_t index = 0; index < all.size(); ++index) all[index] = short_names[index].first;
        return all;
    }();
    return names;
}

const codec::Type* find_type(std::string_view type) noexcept {
    for (const auto& [name, found] : short_names)
        if (name == type) return found;
    return codec::type_named(type);
}

bool is_signed_type(const codec::Type& type) noexcept {
    return &type == &types::Certificate || &type == &types::TBSCertificate || &type == &types::CertificateList ||
           &type == &types::TBSCertList || &type == &types::CertificationRequest ||
           &type == &types::CertificationRequestInfo;
}

const codec::Node* judge_into(detail::Document& document, const codec::Type& type, ByteView der, Report& report) {
    const bool is_crl = &type == &types::CertificateList || &type == &types::TBSCertList;
    const std::size_t limit = report.limit(is_crl ? &Limits::crl_octets : &Limits::object_octets);
    if (der.size() > limit) {
        report(object_too_large, Place(), "the object has {} octets, but the limit is {}", der.size(), limit);
        return nullptr;
    }
    report.is_signed = is_signed_type(type);
    const codec::Node* root = codec::decode(type, der, document.arena, report);
    if (root != nullptr) check_value(*root, document.facts, report);
    return root;
}

Judgement judge(std::string_view type, ByteView der, const Options& options) {
    Report report(options);
    Judgement judgement;
    if (const codec::Type* found = find_type(type)) {
        auto document = std::make_shared<detail::Document>();
        const codec::Node* root = judge_into(*document, *found, der, report);
        const Facts& facts = document->facts;
        if (facts.algorithm != nullptr) judgement.algorithm = facts.algorithm->name;
        if (facts.domain.named != nullptr) judgement.curve = facts.domain.named->oid->name;
        if (root != nullptr) judgement.tree = detail::Access::make(std::move(document), *root);
    } else {
        report(unknown_type, Place(), "no type is called \"{}\", neither by a short name nor in the modules", type);
    }
    judgement.ok = judgement.tree && !report.refuses();
    judgement.findings = report.take();
    return judgement;
}

}  // namespace pkixkey
