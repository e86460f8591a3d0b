// How a fuzz target states a property. A broken one is a crash under libFuzzer, and a failure in a test.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>

#include "pkixkey/result.hpp"

namespace pkixkey::test {

struct Violation : std::logic_error {
    using std::logic_error::logic_error;
};

inline std::string describe(std::span<const Finding> findings) {
    std::string text;
    for (const Finding& finding : findings)
        text.append("\n  ")
            .append(finding.rule)
            .append(" at ")
            .append(finding.path)
            .append(": ")
            .append(finding.message);
    return text;
}

inline void expect(bool holds, const char* property, std::span<const Finding> findings = {}) {
    if (!holds) throw Violation(property + describe(findings));
}

template <class T>
T expect_value(const Result<T>& result, const char* property) {
    expect(static_cast<bool>(result), property, result.findings());
    return *result;
}

/// `prefix` is a rule, or a family with its dot.
inline bool mentions(std::span<const Finding> findings, std::string_view prefix) {
    return std::ranges::any_of(findings, [&](const Finding& finding) { return finding.rule.starts_with(prefix); });
}

}  // namespace pkixkey::test
