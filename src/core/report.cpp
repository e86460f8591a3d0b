#include "core/report.hpp"

#include <fmt/format.h>

#include "core/lasting.hpp"
#include "core/policy_data.hpp"
#include "pkixkey/result.hpp"

namespace pkixkey {
namespace {

// A small input can repeat one fault many thousand times. Later repeats still count, but get no message.
constexpr std::ptrdiff_t most_findings_per_rule = 20;

constexpr Rule memory{"limit.memory", Severity::error, "pkixkey limits", "There is enough memory to check the object."};

bool is_ignored(std::string_view rule, Severity severity, const Options& options) noexcept {
    return severity == Severity::warning && options.policy != nullptr && options.policy->ignores(rule);
}

bool is_denied(std::string_view rule, const Options& options) noexcept {
    return options.warnings_as_errors || (options.policy != nullptr && options.policy->denies(rule));
}

}  // namespace

extern const RuleList report_rules{&memory};

Severity Report::severity_of(const Rule& rule) const noexcept {
    return profile.severity_of(rule.id).value_or(rule.severity);
}

bool Report::lists(const Rule& rule) const noexcept {
    return std::ranges::count(findings_, rule.id, &Finding::rule) < most_findings_per_rule;
}

bool Report::wants(const Rule& rule) noexcept {
    if (severity_of(rule) == Severity::error) ++errors_;
    return !is_ignored(rule.id, severity_of(rule), options) && lists(rule);
}

void Report::add(const Rule& rule, Place at, fmt::string_view message, fmt::format_args args, bool can_mend) {
    std::string text = fmt::vformat(message, args);
    if (can_mend && !is_signed) text.append("; ").append(repair_hint);
    if (std::ranges::count(findings_, rule.id, &Finding::rule) == most_findings_per_rule - 1)
        text += "; any further faults of this rule are not listed";
    const Severity severity = is_denied(rule.id, options) ? Severity::error : severity_of(rule);
    const std::string_view source = profile.source_of(rule.id).value_or(rule.source);
    findings_.push_back({rule.id, severity, at.offset, std::move(at.path), std::move(text), source});
}

void Report::adopt(std::span<const Finding> findings, std::string_view whose) {
    for (const Finding& finding : findings) {
        findings_.push_back(reported_elsewhere(finding, whose));
        if (finding.severity == Severity::error) ++errors_;
    }
    settle_warnings(findings_, options);
}

void settle_warnings(std::vector<Finding>& findings, const Options& options) noexcept {
    std::erase_if(findings, [&](const Finding& found) { return is_ignored(found.rule, found.severity, options); });
    for (Finding& finding : findings)
        if (is_denied(finding.rule, options)) finding.severity = Severity::error;
}

Finding reported_elsewhere(Finding finding, std::string_view whose) {
    finding.message =
        fmt::format("{}{}{}: {}", whose, finding.path.empty() ? "" : ", at ", finding.path, finding.message);
    finding.offset = 0;
    finding.path.clear();
    return finding;
}

std::span<const Finding> detail::out_of_memory() noexcept {
    // The message fits inside std::string, so this allocates nothing.
    static const Lasting<Finding> finding({memory.id, memory.severity, 0, {}, "out of memory", memory.source});
    return {&finding.value, 1};
}

Kept<std::span<const Finding>> detail::keep(std::span<const Finding> findings) noexcept {
    if (findings.empty()) return {};
    try {
        const auto copy = std::make_shared<const std::vector<Finding>>(findings.begin(), findings.end());
        return {*copy, copy};
    } catch (const std::bad_alloc&) {
        return out_of_memory();
    }
}

}  // namespace pkixkey
