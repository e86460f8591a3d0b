#include "formats/detect_type.hpp"

namespace pkixkey::io {
namespace {

Fit fit_of(const ObjectType& type, const Clues& clues) noexcept {
    return type.fit != nullptr ? type.fit(clues) : Fit::no;
}

}  // namespace

Detection detect_type(const Clues& clues) noexcept {
    if (const NotCovered* other = not_covered_outline(clues)) return {.not_covered = other};
    const ObjectType* labelled = entry_with_label(clues.label);
    if (labelled != nullptr && fit_of(*labelled, clues) != Fit::no) return {labelled};
    Detection found;
    for (const ObjectType& type : object_type_table()) {
        const Fit fit = fit_of(type, clues);
        if (fit == Fit::likely) return {&type};
        found.is_ambiguous |= fit == Fit::possible;
    }
    return found;
}

Detection detect_type(const Clues& clues, const Limits& limits) {
    Detection found = detect_type(clues);
    const bool is_unlabelled_rsa_key =
        found.type != nullptr && found.type->is(types::RSAPublicKey) && entry_with_label(clues.label) != found.type;
    if (is_unlabelled_rsa_key && is_prime_and_five(clues, std::min(limits.prime_bits, Limits{}.prime_bits)))
        found.type = &traits_of(types::DHParameter);
    return found;
}

std::string possible_types(const Clues& clues) {
    std::string list;
    for (const ObjectType& type : object_type_table())
        if (fit_of(type, clues) != Fit::no) list.append(list.empty() ? "" : ", ").append(type.name);
    if (const std::size_t comma = list.rfind(','); comma != std::string::npos) list.replace(comma, 1, " or");
    return list;
}

}  // namespace pkixkey::io
