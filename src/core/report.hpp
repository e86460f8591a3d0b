// Collects the findings on one object. An object that passes pays for no message and no path.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "core/attributes.h"
#include "core/rule.hpp"

namespace pkixkey {

/// Where a fault is. A codec::Node converts to it.
struct Place {
    std::size_t offset = 0;
    std::string path = {};
};

/// A finding on an input as a whole, which has no offset and no path.
template <class... Args>
PKIXKEY_COLD Finding fault(const Rule& rule, fmt::format_string<Args...> message, Args&&... args) {
    return {rule.id, rule.severity, 0, {}, fmt::vformat(message, fmt::make_format_args(args...)), rule.source};
}

inline bool has_error(std::span<const Finding> findings) noexcept {
    return std::ranges::count(findings, Severity::error, &Finding::severity) > 0;
}

/// For findings that no Report has made: drops the warnings that the caller ignores, and makes errors of those that the
/// caller denies.
void settle_warnings(std::vector<Finding>& findings, const Options& options) noexcept;

/// For a finding that will stand on another object than its own, where its offset and path would mislead. `whose`
/// starts the message, as "in the issuer" does.
Finding reported_elsewhere(Finding finding, std::string_view whose);

inline constexpr std::string_view repair_hint = "`pkixkey convert --repair` mends this";

struct Context;

class Report {
public:
    explicit Report(const Options& options) noexcept : options(options), profile(profile_data(options.profile)) {}
    Report(const Options& options, const ProfileData& profile) noexcept : options(options), profile(profile) {}

    template <class Where, class... Args>
    PKIXKEY_COLD PKIXKEY_NOINLINE void operator()(const Rule& rule, const Where& at,
                                                  fmt::format_string<Args...> message, Args&&... args) {
        if (wants(rule)) add(rule, at, message, fmt::make_format_args(args...), false);
    }

    /// Reports a fault that has exactly one right answer, which `convert --repair` knows.
    template <class Where, class... Args>
    PKIXKEY_COLD PKIXKEY_NOINLINE void mendable(const Rule& rule, const Where& at, fmt::format_string<Args...> message,
                                                Args&&... args) {
        if (wants(rule)) add(rule, at, message, fmt::make_format_args(args...), true);
    }

    /// Takes over the findings on something else that the object depends on, as reported_elsewhere() words them.
    void adopt(std::span<const Finding> findings, std::string_view whose);

    /// Adds to the message of the first error at or after an offset, for a check that knows the cause of that error.
    void explain(std::size_t offset, std::string_view cause) {
        for (Finding& finding : findings_) {
            if (finding.severity != Severity::error || finding.offset < offset) continue;
            finding.message.append("; ").append(cause);
            return;
        }
    }

    /// The errors so far. A check compares two counts to learn whether a step failed.
    std::size_t errors() const noexcept { return errors_; }
    /// A warning that the caller denies is an error here, but is not counted above, so that it hides no later fault.
    bool refuses() const noexcept { return errors_ > 0 || (!findings_.empty() && has_error(findings_)); }
    /// Whether a further fault of this rule would still get a finding.
    bool lists(const Rule& rule) const noexcept;
    std::vector<Finding> take() noexcept { return std::move(findings_); }

    /// The caller's limit, which cannot exceed the built-in one.
    template <class T>
    T limit(T Limits::*which) const noexcept {
        return std::min(options.limits.*which, Limits{}.*which);
    }

    const Options& options;
    const ProfileData& profile;
    /// Set for a signed object, where any repair would break the signature.
    bool is_signed = false;
    /// Set for a private key, which may be BER, and whose octets no message quotes.
    bool is_private = false;
    /// Set by the repair of INTEGERs, which needs their nodes and runs no rule.
    bool takes_padded_integers = false;
    /// What stands around the object in its file; null if it came alone.
    const Context* context = nullptr;
    /// The places so far that were BER and not DER.
    std::size_t ber_forms = 0;
    /// What der::spend() has counted.
    std::size_t slow_elements = 0;

private:
    Severity severity_of(const Rule& rule) const noexcept;
    bool wants(const Rule& rule) noexcept;
    void add(const Rule& rule, Place at, fmt::string_view message, fmt::format_args args, bool can_mend);

    std::vector<Finding> findings_;
    std::size_t errors_ = 0;
};

}  // namespace pkixkey
