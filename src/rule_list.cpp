// Every rule, gathered from the files that define and use them.
#include <algorithm>

#include "core/rule.hpp"
#include "rule_lists.hpp"

namespace pkixkey {
namespace {

bool depends_on_profile(const Rule& rule) noexcept {
    return std::ranges::any_of(profiles,
                               [&](const ProfileData& profile) { return profile.severity_of(rule.id).has_value(); });
}

}  // namespace

std::vector<RuleDescription> rules() {
    std::vector<RuleDescription> all;
    for (const RuleList* list : all_rule_lists)
        for (const Rule* rule : *list)
            all.push_back({rule->id, rule->severity, depends_on_profile(*rule), rule->source, rule->summary});
    std::ranges::sort(all, {}, &RuleDescription::id);
    return all;
}

}  // namespace pkixkey
