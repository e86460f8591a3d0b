// A rule is defined beside the check that uses it. Each such file also lists its rules, for rules/catalogue.cpp.
#pragma once

#include <initializer_list>
#include <string_view>

#include "core/profile.hpp"

namespace pkixkey {

struct Rule {
    std::string_view id;
    Severity severity;
    std::string_view source;
    std::string_view summary;
    /// Where the profiles disagree: their member that replaces `severity`.
    Severity ProfileData::*by_profile = nullptr;
};

using RuleList = std::initializer_list<const Rule*>;

}  // namespace pkixkey
