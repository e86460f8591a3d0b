#include "rules/dlog/pkcs3_group.hpp"

#include "math/numbers.hpp"
#include "math/safe_primes.hpp"
#include "math/secret_number.hpp"
#include "rules/dlog/group_rules.hpp"
#include "rules/dlog/prime_group.hpp"
#include "rules/domain_cache.hpp"

namespace pkixkey {
namespace {

using codec::Node;
using enum Severity;

constexpr Rule unknown_subgroup{"dh.unknown-subgroup", warning, "RFC 7919 5.1",
                                "In a group without q, (p - 1) / 2 is prime, so that no subgroup is small."};
constexpr Rule value_length{"dh.private-value-length", error, "PKCS #3 6",
                            "privateValueLength is above 0, and at most the bits of p."};
constexpr Rule value_too_long{"dh.private-value-too-long", warning, "PKCS #3 7.1",
                              "x has no more bits than privateValueLength."};

constexpr std::string_view pkcs3_groups = "PKCS #3 6", pkcs3_keys = "PKCS #3 7.2";

enum class Primality { composite, prime, safe_prime };

/// The cache holds only keys, so a key joins the prime and the result of its test.
Primality primality_of(ByteView p) {
    if (math::is_published_safe_prime(p)) return Primality::safe_prime;
    const auto key_for = [&](Primality found) { return domain_key({p, Bytes{static_cast<std::uint8_t>(found)}}); };
    for (const Primality known : {Primality::safe_prime, Primality::prime})
        if (recall_domain(key_for(known)) != nullptr) return known;
    if (!math::is_prime(p)) return Primality::composite;
    const Primality found = math::is_prime(math::quotient(p, Bytes{2})) ? Primality::safe_prime : Primality::prime;
    remember_domain({key_for(found), nullptr});
    return found;
}

bool check_pkcs3_prime(const Node& p, Facts& facts, Report& report) {
    const Rule rule = citing(dh_group_rules.p, pkcs3_groups);
    if (!check_form_of_p(rule, p, facts, report)) return false;
    const Primality primality = primality_of(p.magnitude());
    if (primality == Primality::composite) {
        report(rule, p, "p has factors but must be prime");
        return false;
    }
    if (primality != Primality::safe_prime)
        report(unknown_subgroup, p, "(p - 1) / 2 is not prime, so the order of g is unknown and may be small");
    if (facts.bits < strong_p_bits)
        report(dh_group_rules.weak, *p.parent, "p has {} bits, which is weak; use at least {}", facts.bits,
               strong_p_bits);
    return true;
}

bool check_pkcs3_element(const Rule& rule, const Node& element, std::string_view name, const Node& p, Report& report) {
    if (!element.is_negative() && is_nontrivial_element(element.magnitude(), p.magnitude())) return true;
    report(rule, element, "{} is {} but must be from 2 to p - 2", name, element.describe_number());
    return false;
}

void check_value_length(const Node& length, std::size_t p_bits, Report& report) {
    const std::int64_t bits = length.number().value_or(0);
    if (bits < 1 || std::cmp_greater(bits, p_bits))
        report(value_length, length, "privateValueLength is {} but must be from 1 to the {} bits of p",
               length.describe_number(), p_bits);
}

}  // namespace

extern const RuleList pkcs3_rules{&unknown_subgroup, &value_length, &value_too_long};

bool is_nontrivial_element(ByteView number, ByteView p) {
    return math::bit_length(number) > 1 && std::is_lt(math::compare(number, math::subtract(p, Bytes{1})));
}

void check_pkcs3_group(const Node& parameters, Facts& facts, Report& report) {
    check_pkcs3_key(parameters, nullptr, facts, report);
}

bool check_pkcs3_key(const Node& parameters, const Node* y, Facts& facts, Report& report) {
    const Node& p = parameters[member::prime];
    if (!check_pkcs3_prime(p, facts, report)) return false;
    if (check_pkcs3_element(citing(dh_group_rules.generator, pkcs3_groups), parameters[member::base], "g", p, report))
        facts.parameters = &parameters;
    if (const Node* length = parameters.find(member::privateValueLength))
        check_value_length(*length, facts.bits, report);
    if (y != nullptr) check_pkcs3_element(citing(dh_group_rules.key, pkcs3_keys), *y, "y", p, report);
    return true;
}

void check_private_value_fits(const Node& x, const Node& parameters, Report& report) {
    const Node* length = parameters.find(member::privateValueLength);
    const std::int64_t bits = length != nullptr ? length->number().value_or(0) : 0;
    if (bits < 1 || bits > Limits{}.prime_bits) return;
    Bytes bound(static_cast<std::size_t>(bits / 8 + 1));
    bound[0] = static_cast<std::uint8_t>(1U << bits % 8);
    if (!math::is_in_range(x.magnitude(), bound))
        report(value_too_long, x, "the private key has more than the {} bits that privateValueLength gives", bits);
}

}  // namespace pkixkey
