#include "policy/names.hpp"

#include "core/nearest_name.hpp"
#include "pkixkey/files.hpp"
#include "policy/mistake.hpp"
#include "rules/listed_names.hpp"
#include "rules/object_types.hpp"

namespace pkixkey::policy {
namespace {

RuleDescription rule_with_id(std::string_view id, std::string_view where) {
    NearestName nearest(id);
    const std::vector<RuleDescription> all = rules();
    if (const auto rule = std::ranges::find(all, id, &RuleDescription::id); rule != all.end()) return *rule;
    for (const RuleDescription& rule : all) nearest.consider(rule.id);
    mistake(where, "\"{}\" is not the id of a rule{}", id, nearest.suggestion("; `pkixkey rules` lists them"));
}

}  // namespace

Profile require_profile(std::string_view name, std::string_view where) {
    if (const std::optional<Profile> profile = profile_named(name)) return *profile;
    std::string names;
    for (const ProfileData& known : profiles) (names += names.empty() ? "" : ", ") += known.name;
    mistake(where, "\"{}\" is not one of {}", name, names);
}

void require_type(std::string_view name, std::string_view where) {
    const std::optional<TypeDescription> type = find_object_type(name);
    if (!type) mistake(where, "{}", unknown_type_finding(name).message);
    if (type->is_text) mistake(where, "{} is a notation and no type; a file in it is read without one", name);
}

void require_curve(std::string_view name, std::string_view where) {
    if (!names_curve(name)) mistake(where, "\"{}\" is not a known curve{}", name, curve_suggestion(name));
}

void require_algorithm(std::string_view name, std::string_view where) {
    if (!names_algorithm(name))
        mistake(where, "\"{}\" is not a known key algorithm, signature algorithm or scheme{}", name,
                algorithm_suggestion(name));
}

void require_rule(std::string_view id, std::string_view where) {
    rule_with_id(id, where);
}

void require_warning(std::string_view id, Profile profile, std::string_view where) {
    const ProfileData& data = profile_data(profile);
    if (data.severity_of(id).value_or(rule_with_id(id, where).severity) == Severity::error)
        mistake(where, "{} is an error in the {} profile, and only a warning can be ignored", id, data.name);
}

}  // namespace pkixkey::policy
