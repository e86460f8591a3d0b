#include "fuzz/scope.hpp"

#include <stdexcept>

#include "rules/listed_names.hpp"
#include "rules/object_types.hpp"
#include "rules/policy.hpp"

namespace pkixkey::fuzz {

using namespace codec;

const Type& known_type(std::string_view name) {
    const std::optional<ObjectType> type = object_type_named(name);
    if (!type) throw std::invalid_argument(fmt::format("no type is called \"{}\"", name));
    return *type->schema;
}

Options options_of(const Scope& scope) {
    const std::optional<Profile> profile = profile_named(scope.profile);
    if (!profile) throw std::invalid_argument(fmt::format("no profile is called \"{}\"", scope.profile));
    for (const std::string& name : scope.allowed_curves)
        if (!names_curve(name)) throw std::invalid_argument(fmt::format("no curve is called \"{}\"", name));
    for (const std::string& name : scope.allowed_algorithms)
        if (!names_algorithm(name))
            throw std::invalid_argument(
                fmt::format("no key algorithm, signature algorithm or scheme is called \"{}\"", name));
    return {
        .profile = *profile, .allowed_curves = scope.allowed_curves, .allowed_algorithms = scope.allowed_algorithms};
}

bool is_allowed(const Options& options, const ObjectSet& set, const Object& object) {
    Report report(options);
    // The rules want a place for their findings, which nobody reads here.
    Node nowhere;
    nowhere.type = &types::Null;
    if (object.curve != nullptr) {
        if (!options.allowed_curves.empty() && !is_named_in(options.allowed_curves, *object.oid)) return false;
        admit_named_curve(*object.curve, nowhere, report);
    } else if (&set == &sets::PublicKeyAlgorithms) {
        admit_key_algorithm(object, nowhere, report);
    } else if (&set == &sets::SignatureAlgorithms || &set == &sets::ECCAlgorithmSet) {
        if (&set == &sets::SignatureAlgorithms && !allows_signature(report.profile, object)) return false;
        admit_algorithm(object, nowhere, report);
    }
    return !report.refuses();
}

std::vector<const Object*> allowed_objects(const Options& options, const ObjectSet& set) {
    std::vector<const Object*> allowed;
    for (const std::uint16_t index : set.objects)
        if (is_allowed(options, set, object_table[index])) allowed.push_back(&object_table[index]);
    return allowed;
}

bool is_named_in(std::span<const std::string> names, const Oid& oid) noexcept {
    return is_listed(names, oid);
}

}  // namespace pkixkey::fuzz
