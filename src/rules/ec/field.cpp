#include "rules/ec/field.hpp"

#include "math/numbers.hpp"
#include "rules/sources.hpp"

namespace pkixkey {
namespace {

using codec::Node;
using math::FieldSpec;
using enum Severity;

constexpr Rule too_large{"limit.field", error, OUR_LIMITS, "A field has at most 661 bits."};
constexpr Rule not_prime{"field.prime", error, SEC_1("3.1.1.2.1"), "p is an odd prime."};
constexpr Rule degree{"field.degree", error, ECC_DRAFT("2.1.1.2.2.2"), "m is at least 2."};
constexpr Rule trinomial_range{"field.trinomial-range", error, ECC_DRAFT("2.1.1.2.2.2"), "A trinomial has 0 < k < m."};
constexpr Rule pentanomial_order{"field.pentanomial-order", error, ECC_DRAFT("2.1.1.2.2.2"),
                                 "A pentanomial has k1 < k2 < k3."};
constexpr Rule pentanomial_range{"field.pentanomial-range", error, ECC_DRAFT("2.1.1.2.2.2"),
                                 "The exponents of a pentanomial are above 0 and below m."};
constexpr Rule reducible{"field.reducible", error, SEC_1("3.1.2.2.1"), "The polynomial is irreducible."};
constexpr Rule no_normal_basis{"field.normal-basis", error, "FIPS 186-4 D.3", "The field has a Gaussian normal basis."};
constexpr Rule unknown_kind{"field.unknown-kind", error, ECC_DRAFT("2.1.1.2.2"),
                            "The field and its basis are of a kind that there is arithmetic for."};

/// An exponent, or INT64_MAX or INT64_MIN for one that is out of any range.
std::int64_t clamped(const Node& number) noexcept {
    return number.number().value_or(number.is_negative() ? INT64_MIN : INT64_MAX);
}

bool check_exponent(const Rule& rule, const Node& k, std::string_view name, unsigned m, Report& report) {
    if (clamped(k) <= 0) {
        report(rule, k, "{} is {} but must be above 0", name, k.describe_number());
    } else if (m != 0 && clamped(k) >= m) {
        report(rule, k, "{} is {} but must be below m, which is {}", name, k.describe_number(), m);
    } else {
        return true;
    }
    return false;
}

std::optional<FieldSpec> read_prime_field(const Node& p, Report& report) {
    if (p.is_positive() && !check_field_size(math::bit_length(p.magnitude()), p, report)) return std::nullopt;
    if (p.is_positive()) return FieldSpec{.p = p.magnitude()};
    report(not_prime, p, "p is {} but must be an odd prime", p.describe_number());
    return std::nullopt;
}

std::optional<FieldSpec> read_binary_field(const Node& field, Report& report) {
    const Node &m = field[member::m], &basis = field[member::parameters];
    if (clamped(m) < 2) {
        report(degree, m, "m is {} but must be at least 2", m.describe_number());
        if (basis.is(types::Pentanomial)) check_pentanomial(basis, 0, report);
        return std::nullopt;
    }
    if (!check_field_size(static_cast<std::uint64_t>(clamped(m)), m, report) || field.faulty) return std::nullopt;

    FieldSpec spec{.kind = FieldSpec::Kind::polynomial, .m = static_cast<unsigned>(clamped(m))};
    const codec::Oid* kind = field[member::basis].object()->oid;
    if (kind == &oid::gnBasis) {
        spec.kind = FieldSpec::Kind::normal;
    } else if (kind == &oid::tpBasis) {
        if (!check_exponent(trinomial_range, basis, "the exponent k", spec.m, report)) return std::nullopt;
        spec.k[0] = static_cast<unsigned>(clamped(basis));
    } else if (kind == &oid::ppBasis) {
        if (!check_pentanomial(basis, spec.m, report)) return std::nullopt;
        std::size_t count = 0;
        for (const Node& k : basis) spec.k[count++] = static_cast<unsigned>(clamped(k));
    } else {
        report(unknown_kind, field[member::basis], "there is no arithmetic for the basis {}, so it cannot be checked",
               kind->name);
        return std::nullopt;
    }
    return spec;
}

}  // namespace

extern const RuleList field_rules{&too_large,       &not_prime,         &degree,
                                  &trinomial_range, &pentanomial_order, &pentanomial_range,
                                  &reducible,       &no_normal_basis,   &unknown_kind};

PKIXKEY_COLD void report_field_size(std::uint64_t bits, const Node& at, Report& report) {
    report(too_large, at, "this needs a field of {}{} bits, but the limit is {}", bits == INT64_MAX ? "over " : "",
           bits, report.limit(&Limits::field_bits));
}

std::optional<FieldSpec> read_field(const Node& parameters, Report& report) {
    if (parameters.is(types::Prime_p)) return read_prime_field(parameters, report);
    if (parameters.is(types::Characteristic_two)) return read_binary_field(parameters, report);
    if (!parameters.parent->faulty)
        report(unknown_kind, parameters, "there is no arithmetic for a field of type {}, so it cannot be checked",
               parameters.type->name);
    return std::nullopt;
}

bool check_pentanomial(const Node& pentanomial, unsigned m, Report& report) {
    const std::size_t errors = report.errors();
    const Node* lower = nullptr;
    for (const Node& k : pentanomial) {
        // Where m is unknown, the limit keeps the comparison within numbers that fit.
        if (!check_exponent(pentanomial_range, k, k.name(), m, report)) continue;
        if (m == 0 && !check_field_size(static_cast<std::uint64_t>(clamped(k)), k, report)) continue;
        if (lower != nullptr && clamped(k) <= clamped(*lower))
            report(pentanomial_order, k, "{} is {} but must be greater than {}, which is {}", k.name(), clamped(k),
                   lower->name(), clamped(*lower));
        lower = &k;
    }
    return report.errors() == errors;
}

bool test_field(const FieldSpec& field, const Place& at, Report& report) {
    switch (field.kind) {
        case FieldSpec::Kind::prime:
            if (math::is_odd(field.p) && math::is_prime(field.p)) return true;
            report(not_prime, at, "p must be an odd prime, but is {}", math::is_odd(field.p) ? "not prime" : "even");
            return false;
        case FieldSpec::Kind::polynomial:
            if (math::is_irreducible(field)) return true;
            report(reducible, at, "x^{} + {}x^{} + 1 has factors, so it defines no field; it must be irreducible",
                   field.m, field.k[1] == 0 ? "" : fmt::format("x^{} + x^{} + ", field.k[2], field.k[1]), field.k[0]);
            return false;
        case FieldSpec::Kind::normal:
            if (math::gaussian_type(field.m)) return true;
            report(no_normal_basis, at, "GF(2^{}) has no Gaussian normal basis: m must not be a multiple of 8",
                   field.m);
    }
    return false;
}

}  // namespace pkixkey
