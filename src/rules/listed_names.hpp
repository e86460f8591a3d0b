// The names on a caller's lists of allowed curves and algorithms.
#pragma once

#include "codec/schema.hpp"
#include "core/report.hpp"

namespace pkixkey {

/// A named curve, or a key algorithm that is one, such as Ed25519.
bool names_curve(std::string_view name);
/// A key algorithm, a signature algorithm or a scheme.
bool names_algorithm(std::string_view name);

/// The end of a message on an unknown name: the nearest known one, or else where to find them.
std::string curve_suggestion(std::string_view name);
std::string algorithm_suggestion(std::string_view name);

/// Whether a name on the list stands for this OID.
bool is_listed(std::span<const std::string> names, const codec::Oid& oid) noexcept;

/// A misspelt name refuses every object, also one that its list says nothing about.
void check_listed_names(Report& report);

}  // namespace pkixkey
