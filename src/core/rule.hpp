// A rule is defined beside the check that uses it. Each such file also has a RuleList, which the build finds.
#pragma once

#include <initializer_list>
#include <string_view>

#include "core/profile.hpp"

namespace pkixkey {

struct Rule {
    std::string_view id;
    Severity severity;  ///< unless the profile gives it another
    std::string_view source;
    std::string_view summary;
};

/// A rule that several documents state, with the one that applies. An empty `source` leaves it its own.
constexpr Rule citing(const Rule& rule, std::string_view source) noexcept {
    return {rule.id, rule.severity, source.empty() ? rule.source : source, rule.summary};
}

/// The source of the rules on files, which no document gives.
inline constexpr std::string_view input_source = "pkixkey input";

inline constexpr Rule not_covered_rule{"input.not-covered", Severity::error, input_source,
                                       "An object is of a kind that pkixkey reads."};

using RuleList = std::initializer_list<const Rule*>;

}  // namespace pkixkey
