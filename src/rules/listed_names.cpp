#include "rules/listed_names.hpp"

#include <unordered_map>

#include "codec/node.hpp"
#include "codec/usual_names.hpp"
#include "core/lasting.hpp"
#include "core/nearest_name.hpp"
#include "rules/sources.hpp"

namespace pkixkey {
namespace {

constexpr Rule unknown_listed_name{"profile.unknown-name", Severity::error, OUR_PROFILES,
                                   "Each name on the caller's lists is that of a known curve or algorithm."};

using Spellings = std::unordered_map<std::string_view, const codec::Oid*>;

Spellings all_spellings() {
    Spellings spellings;
    for (const codec::Oid& oid : codec::all_oids) {
        spellings.insert({{oid.name, &oid}, {oid.dotted, &oid}});
        for (const std::string_view alias : oid.aliases) spellings.emplace(alias, &oid);
    }
    return spellings;
}

/// The lists are checked for each object, and a search of all OIDs would take several times as long as a key.
const codec::Oid* listed_oid(std::string_view name) {
    static const Lasting<Spellings> spellings(all_spellings());
    if (const auto found = spellings.value.find(name); found != spellings.value.end()) return found->second;
    for (const codec::Oid& oid : codec::all_oids)
        if (oid.is_curve && oid.is_called(name)) return &oid;
    return codec::algorithm_with_usual_name(name);
}

bool is_algorithm(const codec::Oid& oid) noexcept {
    return sets::PublicKeyAlgorithms.find(oid) != nullptr || sets::SignatureAlgorithms.find(oid) != nullptr ||
           sets::ECCAlgorithmSet.find(oid) != nullptr;
}

std::string nearest_oid(std::string_view name, bool (*is_meant)(const codec::Oid&)) {
    NearestName nearest(name);
    for (const codec::Oid& oid : codec::all_oids) {
        if (!is_meant(oid)) continue;
        nearest.consider(oid.name);
        for (const std::string_view alias : oid.aliases) nearest.consider(alias);
        if (listed_oid(codec::usual_name(oid)) == &oid) nearest.consider(codec::usual_name(oid));
    }
    return nearest.suggestion("; `pkixkey oids` lists them");
}

}  // namespace

extern const RuleList listed_name_rules{&unknown_listed_name};

bool names_curve(std::string_view name) {
    const codec::Oid* oid = listed_oid(name);
    return oid != nullptr && oid->is_curve;
}

bool names_algorithm(std::string_view name) {
    const codec::Oid* oid = listed_oid(name);
    return oid != nullptr && is_algorithm(*oid);
}

std::string curve_suggestion(std::string_view name) {
    return nearest_oid(name, [](const codec::Oid& oid) { return oid.is_curve; });
}

std::string algorithm_suggestion(std::string_view name) {
    return nearest_oid(name, is_algorithm);
}

bool is_listed(std::span<const std::string> names, const codec::Oid& oid) noexcept {
    return std::ranges::any_of(names, [&](const std::string& name) {
        // A usual name counts only where it is not the very name of another OID.
        return oid.is_called(name) || (codec::has_usual_name(oid, name) && codec::oid_named(name) == &oid);
    });
}

void check_listed_names(Report& report) {
    // One list may serve for both.
    const auto is_known = [](const std::string& name) { return names_curve(name) || names_algorithm(name); };
    for (const std::string& name : report.options.allowed_curves)
        if (!is_known(name))
            report(unknown_listed_name, Place(), "\"{}\" is on the list of allowed curves, but is no known curve{}",
                   name, curve_suggestion(name));
    for (const std::string& name : report.options.allowed_algorithms)
        if (!is_known(name))
            report(unknown_listed_name, Place(),
                   "\"{}\" is on the list of allowed algorithms, but is no known algorithm or scheme{}", name,
                   algorithm_suggestion(name));
}

}  // namespace pkixkey
