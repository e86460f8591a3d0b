// Options::key_only: of a certificate or request, only its key goes on to the rules.
#include "core/failure.hpp"
#include "core/policy_data.hpp"
#include "der/gate.hpp"
#include "formats/file_finding.hpp"
#include "pipeline/pipeline.hpp"
#include "pkixkey/public_key.hpp"
#include "rules/type_outlines.hpp"
#include "rules/x509/names.hpp"

namespace pkixkey::io {
namespace {

constexpr Rule no_key_found{"input.key-not-found", Severity::error, "RFC 5280 4.1; RFC 2986 4.1",
                            "With --key-only, the outline of a certificate or request leads to its key."};
constexpr Rule follows_key{"input.after-certificate", Severity::error, input_source,
                           "With --key-only, nothing that could be a key follows the certificate or request."};

/// The place of the key among the members of the signed part, which must have these outlines before it.
std::optional<std::size_t> place_of_key(const der::Outline& signed_part, bool is_request) noexcept {
    const std::string members = signed_part.members();
    const std::string_view before = is_request ? "IS" : members.starts_with('0') ? "0ISSSS" : "ISSSS";
    const bool fits = members.starts_with(before) && members.size() > before.size() && members[before.size()] == 'S';
    return fits ? std::optional(before.size()) : std::nullopt;
}

}  // namespace

extern const RuleList key_only_rules{&no_key_found, &follows_key};

bool holds_subject_key(const Object& object) noexcept {
    return object.type != nullptr &&
           (object.type->is(types::Certificate) || object.type->is(types::CertificationRequest));
}

void narrow_to_key(Object& object) {
    const bool is_request = object.type->is(types::CertificationRequest);
    const der::Outline signed_part = der::Outline(object.der)[0];
    const std::optional<std::size_t> place = place_of_key(signed_part, is_request);
    if (!place)
        return object.findings.push_back(
            fault(no_key_found, "the outline of this {} is damaged before its key, so the key cannot be found",
                  object.type_name));
    if (const ByteView rest = object.der.subspan(der::Outline(object.der).encoding().size());
        rest.size() >= shortest_secret && !der::is_padding(rest))
        object.findings.push_back(fault(follows_key,
                                        "{} octets follow this {} in its block, and may hold another key; give each "
                                        "object a block of its own",
                                        rest.size(), object.type_name));
    object.around = {object.type, object.der, object.signer};
    if (object.signer != nullptr && !is_request) {
        const std::u32string subject = subject_of(detail::Access::node(*object.signer));
        if (!subject.empty() && subject != comparable_name(signed_part[*place - 3])) object.signer = nullptr;
    }
    const ByteView key = signed_part[*place].encoding();
    object.place = {static_cast<std::size_t>(key.data() - object.der.data()),
                    is_request ? "certificationRequestInfo.subjectPKInfo" : "tbsCertificate.subjectPublicKeyInfo"};
    object.der = key;
    object.set_type(traits_of(types::SubjectPublicKeyInfo));
    object.has_callers_type = false;
}

std::vector<Finding> verify_around_key(const Object& object, const Value& key, Options options) {
    if (options.policy == nullptr || options.policy->verify == nullptr) return {};
    options.issuer = object.around.signer;
    Report report(options);
    try {
        options.policy->verify(*object.around.type, object.around.der, *detail::Access::document(key), report);
    } catch (const Failure& failure) {
        return {failure.finding()};
    }
    return report.take();
}

}  // namespace pkixkey::io
