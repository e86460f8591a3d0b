// The functions of pkixkey.h that make and free handles.
#include <algorithm>

#include "c/handles.hpp"

namespace pkixkey::c {
namespace {

void add_findings(pkixkey_verdict& verdict, std::span<const Finding> findings) {
    for (const Finding& finding : findings)
        verdict.findings.push_back({finding.severity == Severity::error, std::string(finding.rule), finding.message,
                                    std::string(finding.source), finding.path, finding.offset});
}

template <class T>
pkixkey_verdict verdict_on(const Result<T>& result) {
    pkixkey_verdict verdict{static_cast<bool>(result)};
    add_findings(verdict, result.findings());
    return verdict;
}

pkixkey_verdict wrong_call(std::string_view rule, std::string message) {
    const std::vector<RuleDescription> all = rules();
    const RuleDescription& found = *std::ranges::find(all, rule, &RuleDescription::id);
    return {false, {{true, std::string(found.id), std::move(message), std::string(found.source)}}};
}

/// Why a policy cannot be used; nothing if it can.
std::optional<pkixkey_verdict> fault_of(const pkixkey_policy* policy) {
    if (policy == nullptr) return wrong_call("input.policy", "the policy is NULL; pkixkey_policy_default() gives one");
    return policy->rules ? std::nullopt : std::optional(policy->verdict);
}

ByteView octets_at(const void* start, std::size_t size) noexcept {
    return {static_cast<const std::uint8_t*>(start), start != nullptr ? size : 0};
}

pkixkey_policy policy_of(const Result<Policy>& made) {
    return {made ? std::optional(Rules{*made}) : std::nullopt, verdict_on(made)};
}

pkixkey_policy with_issuer(const pkixkey_policy* policy, ByteView file) {
    if (std::optional<pkixkey_verdict> fault = fault_of(policy)) return {std::nullopt, *std::move(fault)};
    const Policy& rules = policy->rules.value().policy;
    Reader reader(file);
    const Result<PublicKey> issuer = read_issuer(reader, rules.options());
    return {issuer ? std::optional(Rules{rules, *issuer}) : std::nullopt, verdict_on(issuer)};
}

/// A key that cannot be computed is no fault of the object, but a lack of memory must not look like that.
void add_key(pkixkey_verdict& verdict, const Value& value) {
    const Result<PublicKey> key = public_key_of(value);
    const Result<Fingerprints> prints =
        key ? fingerprints_of(*key) : Result<Fingerprints>({key.findings().begin(), key.findings().end()});
    if (prints) {
        verdict.public_key = key->encode();
        verdict.fingerprints = *prints;
    } else if (prints.findings().front().rule.starts_with("limit.")) {
        verdict.ok = false;
        add_findings(verdict, prints.findings());
    }
}

pkixkey_verdict check_block(Block block, const std::shared_ptr<const Call>& call) {
    const Verdict found = call->rules.policy.check(block, call->opening(), call->rules.signer());
    pkixkey_verdict verdict = verdict_on(found.result);
    for (const Note& note : found.notes) verdict.notes.push_back({std::string(note.note), note.message});
    verdict.type = found.type;
    verdict.algorithm = found.algorithm;
    verdict.curve = found.curve;
    verdict.bits = found.bits.value_or(0);
    verdict.is_private = find_object_type(found.type).value_or(TypeDescription{}).is_private;
    if (found.result) add_key(verdict, *found.result);
    if (verdict.ok) verdict.bytes = found.result->encode_secret();
    verdict.call = call;
    verdict.block = std::move(block);
    return verdict;
}

pkixkey_verdicts check_file(const pkixkey_policy* policy, ByteView file, const char* type,
                            std::optional<SecretBytes> password) {
    if (std::optional<pkixkey_verdict> fault = fault_of(policy)) return {{*std::move(fault)}};
    const auto call =
        std::make_shared<const Call>(Call{policy->rules.value(), type != nullptr ? type : "", std::move(password)});
    Reader reader(file);
    reader.set_password(call->opening().password);
    pkixkey_verdicts verdicts;
    while (std::optional<Block> block = reader.next()) verdicts.all.push_back(check_block(*std::move(block), call));
    return verdicts;
}

pkixkey_verdict convert_block(const pkixkey_verdict* from, std::string_view to, unsigned flags) {
    constexpr unsigned known_flags =
        PKIXKEY_CONVERT_PEM | PKIXKEY_CONVERT_REPAIR | PKIXKEY_CONVERT_NAMED_CURVE | PKIXKEY_CONVERT_UNCOMPRESSED;
    if (from == nullptr || from->call == nullptr)
        return wrong_call("input.conversion", "only an object that pkixkey_check() has read can be converted");
    if ((flags & ~known_flags) != 0)
        return wrong_call("input.conversion", "this version of pkixkey does not know all of the flags");
    Changes changes{.to = to, .repair = (flags & PKIXKEY_CONVERT_REPAIR) != 0};
    if ((flags & PKIXKEY_CONVERT_NAMED_CURVE) != 0) changes.curve = CurveForm::named;
    if ((flags & PKIXKEY_CONVERT_UNCOMPRESSED) != 0) changes.point = PointForm::uncompressed;
    const Rules& rules = from->call->rules;
    const Result<Converted> written = rules.policy.convert(from->block, changes, from->call->opening(), rules.signer());
    pkixkey_verdict verdict = verdict_on(written);
    verdict.block.line = from->block.line;
    if (!written) return verdict;
    for (const std::string& note : written->notes) verdict.notes.push_back({"conversion", note});
    verdict.type = written->type;
    verdict.is_private = written->is_private;
    const bool is_der = !written->bytes.empty() && find_object_type(written->type).value_or(TypeDescription{}).is_der;
    verdict.bytes =
        is_der && (flags & PKIXKEY_CONVERT_PEM) != 0 ? to_pem(written->type, written->bytes) : written->bytes;
    return verdict;
}

/// The C++ library turns every other failure into a result.
template <class Handle, class Make>
Handle* new_handle(Handle* without_memory, Make make) noexcept {
    try {
        return new Handle(make());
    } catch (...) {
        return without_memory;
    }
}

}  // namespace
}  // namespace pkixkey::c

using namespace pkixkey;
using namespace pkixkey::c;

const char* pkixkey_version() {
    return PKIXKEY_VERSION;
}

pkixkey_policy* pkixkey_policy_default() {
    return new_handle(policy_without_memory(), [] { return policy_of(Policy::from_parts({})); });
}

pkixkey_policy* pkixkey_policy_read(const char* path) {
    return new_handle(policy_without_memory(), [&] {
        if (path != nullptr) return policy_of(Policy::read(path));
        return pkixkey_policy{std::nullopt, wrong_call("input.policy", "the path of the policy file is NULL")};
    });
}

pkixkey_policy* pkixkey_policy_with_issuer(const pkixkey_policy* policy, const void* file, size_t size) {
    return new_handle(policy_without_memory(), [&] { return with_issuer(policy, octets_at(file, size)); });
}

void pkixkey_policy_free(pkixkey_policy* policy) {
    if (policy != policy_without_memory()) delete policy;
}

pkixkey_verdicts* pkixkey_check(const pkixkey_policy* policy, const void* file, size_t size, const char* type,
                                const void* password, size_t password_size) {
    return new_handle(verdicts_without_memory(), [&] {
        return check_file(
            policy, octets_at(file, size), type,
            password != nullptr ? std::optional(SecretBytes(octets_at(password, password_size))) : std::nullopt);
    });
}

pkixkey_verdicts* pkixkey_convert(const pkixkey_verdict* verdict, const char* to, unsigned flags) {
    return new_handle(verdicts_without_memory(),
                      [&] { return pkixkey_verdicts{{convert_block(verdict, to != nullptr ? to : "", flags)}}; });
}

void pkixkey_verdicts_free(pkixkey_verdicts* verdicts) {
    if (verdicts != verdicts_without_memory()) delete verdicts;
}
