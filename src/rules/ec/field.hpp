// Finite fields.
#pragma once

#include <optional>

#include "codec/node.hpp"
#include "math/curve.hpp"

namespace pkixkey {

void report_field_size(std::uint64_t bits, const codec::Node& at, Report& report);

/// Whether a field of this many bits is within the limit.
inline bool check_field_size(std::uint64_t bits, const codec::Node& at, Report& report) {
    if (bits <= report.limit(&Limits::field_bits)) return true;
    report_field_size(bits, at, report);
    return false;
}

/// Reads a Prime-p or a Characteristic-two, with the checks that need no arithmetic.
std::optional<math::FieldSpec> read_field(const codec::Node& parameters, Report& report);

/// The order of the exponents; `m` is zero where it is unknown.
bool check_pentanomial(const codec::Node& pentanomial, unsigned m, Report& report);

/// Whether it is a field: p is prime, the polynomial is irreducible, or the normal basis exists.
bool test_field(const math::FieldSpec& field, const Place& at, Report& report);

}  // namespace pkixkey
