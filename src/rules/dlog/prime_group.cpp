#include "rules/dlog/prime_group.hpp"

#include "math/numbers.hpp"
#include "math/safe_primes.hpp"
#include "rules/dlog/group_rules.hpp"
#include "rules/dlog/pkcs3_group.hpp"
#include "rules/domain_cache.hpp"
#include "rules/ec/curve.hpp"
#include "rules/sources.hpp"

namespace pkixkey {
namespace {

using codec::Node;
using enum Severity;

constexpr const GroupRules &dsa = dsa_group_rules, &dh = dh_group_rules;
constexpr Rule prime_too_large{"limit.prime", error, OUR_LIMITS, "A DSA, DH or KEA prime has at most 8192 bits."};
constexpr Rule wrong_j{"dh.j", error, RFC_3279("2.3.3"), "p = jq + 1."};
constexpr Rule validation_form{"dh.validation-form", error, RFC_3279("2.3.3"),
                               "The seed is not empty, and the counter is not negative."};
constexpr Rule unverified{"dh.validation-unverified", warning, RFC_3279("2.3.3"),
                          "The documents do not say how to verify the seed and counter, so that claim is not checked."};
constexpr Rule kea_identifier{"kea.domain-identifier", error, RFC_3279("2.3.4"), "The domain identifier has 80 bits."};
constexpr Rule kea_key{"kea.public-key", error, RFC_3279("2.3.4"), "y is above 1."};

constexpr std::size_t strong_q_bits = 224, kea_identifier_octets = 10;
constexpr std::array<std::uint8_t, 1> one{1};

const GroupRules& rules_for(const Node& parameters) noexcept {
    return parameters.is(types::DomainParameters) ? dh : dsa;
}

bool is_odd_above_one(const Node& number) noexcept {
    return !number.is_negative() && math::is_odd(number.magnitude()) && math::bit_length(number.magnitude()) > 1;
}

bool is_between_one_and(const Node& number, const Node& p) noexcept {
    return !number.is_negative() && math::bit_length(number.magnitude()) > 1 &&
           std::is_lt(math::compare(number.magnitude(), p.magnitude()));
}

/// Whether p = 2q + 1, where q divides p - 1.
bool is_half_of_p(const Node& q, const Node& p) noexcept {
    return math::bit_length(q.magnitude()) + 1 == math::bit_length(p.magnitude());
}

/// In a group whose p and q are sound. If p = 2q + 1, the subgroup is that of the squares, which are quick to tell.
bool is_in_subgroup(const Node& element, const Node& parameters) {
    const Node &p = parameters[member::p], &q = parameters[member::q];
    if (is_half_of_p(q, p)) return math::is_square_modulo(element.magnitude(), p.magnitude());
    return codec::same(math::power(element.magnitude(), q.magnitude(), p.magnitude()), one);
}

/// g or y. Its order is tested only in a group whose p and q are sound.
bool check_element(const Rule& rule, const Node& element, std::string_view name, const Node& parameters, bool sound,
                   Report& report) {
    const Node& p = parameters[member::p];
    if (!is_between_one_and(element, p)) {
        report(rule, element, "{} is {} but must be above 1 and below p", name, element.describe_number());
    } else if (sound && !is_in_subgroup(element, parameters)) {
        report(rule, element, "{0} is outside the subgroup: {0}^q mod p must be 1", name);
    } else {
        return true;
    }
    return false;
}

/// What is wrong with a key in any group.
void check_lone_key(const Node* y, Report& report) {
    if (y != nullptr && (y->is_negative() || math::bit_length(y->magnitude()) < 2))
        report((y->is(types::DSAPublicKey) ? dsa : dh).key, *y, "y is {} but must be above 1", y->describe_number());
}

/// Where p and q are sound, y and j can be judged whatever g is.
enum class Sound { nothing, primes, all };

Sound test_group(const Node& parameters, Report& report) {
    const GroupRules& rules = rules_for(parameters);
    const Node &p = parameters[member::p], &q = parameters[member::q];
    const bool is_published = math::is_published_safe_prime(p.magnitude());
    const std::size_t errors = report.errors();
    if (!is_odd_above_one(q) || !is_between_one_and(q, p)) {
        report(rules.q, q, "q is {} but must be an odd prime below p", q.describe_number());
    } else if (!codec::same(math::remainder(p.magnitude(), q.magnitude()), one)) {
        report(rules.q, q, "q must divide p - 1, and does not");
    } else if (!is_published && !math::is_prime(q.magnitude())) {
        report(rules.q, q, "q has factors but must be prime");
    }
    if (!is_published && !math::is_prime(p.magnitude())) report(rules.p, p, "p has factors but must be prime");
    const bool primes = report.errors() == errors;
    const bool generator = check_element(rules.generator, parameters[member::g], "g", parameters, primes, report);
    return !primes ? Sound::nothing : generator ? Sound::all : Sound::primes;
}

Sound soundness_of(const Node& parameters, Facts& facts, Report& report) {
    const Node& p = parameters[member::p];
    if (!check_form_of_p(rules_for(parameters).p, p, facts, report)) return Sound::nothing;
    Bytes key = domain_key({p.contents(), parameters[member::q].contents(), parameters[member::g].contents()});
    if (recall_domain(key) != nullptr) return Sound::all;
    const Sound sound = test_group(parameters, report);
    if (sound == Sound::all) remember_domain({std::move(key), nullptr});
    return sound;
}

void check_strength(const Node& parameters, const Node& at, Report& report) {
    const std::size_t p_bits = math::bit_length(parameters[member::p].magnitude());
    const std::size_t q_bits = math::bit_length(parameters[member::q].magnitude());
    if (p_bits < strong_p_bits || q_bits < strong_q_bits)
        report(rules_for(parameters).weak, at, "p has {} bits and q has {}, which is weak; use at least {} and {}",
               p_bits, q_bits, strong_p_bits, strong_q_bits);
}

void inherit_dsa_parameters(const Node& identifier, Facts& facts, Report& report) {
    const Facts* issuer = issuer_of(report);
    if (issuer == nullptr) {
        report(
            group_not_inherited, identifier,
            "the parameters are inherited, so the key cannot be checked without the issuer; give that with --issuer");
    } else if (issuer->parameters == nullptr || !issuer->parameters->is(types::Dss_Parms)) {
        report(group_not_inherited, identifier, "the parameters are inherited, but the issuer's key is {} and not DSA",
               issuer->algorithm->name);
    } else if (check_prime_size(math::bit_length((*issuer->parameters)[member::p].magnitude()), identifier, report)) {
        inherit(facts, report);
        facts.bits = issuer->bits;
        check_strength(*facts.parameters, identifier, report);
    }
}

}  // namespace

extern constexpr GroupRules dsa_group_rules{
    {"dsa.p", error, "FIPS 186-4 4.1", "p is an odd prime."},
    {"dsa.q", error, "FIPS 186-4 4.1", "q is an odd prime that divides p - 1."},
    {"dsa.generator", error, "FIPS 186-4 A.2.2", "g has the order q modulo p."},
    {"dsa.public-key", error, "FIPS 186-4 4.1", "y has the order q modulo p."},
    {"dsa.weak", warning, "NIST SP 800-131A", "p has at least 2048 bits, and q at least 224."},
};
extern constexpr GroupRules dh_group_rules{
    {"dh.p", error, RFC_3279("2.3.3"), "p is an odd prime."},
    {"dh.q", error, RFC_3279("2.3.3"), "q is an odd prime that divides p - 1."},
    {"dh.generator", error, RFC_3279("2.3.3"), "g has the order q modulo p; without q, it is from 2 to p - 2."},
    {"dh.public-key", error, RFC_3279("2.3.3"), "y has the order q modulo p; without q, it is from 2 to p - 2."},
    {"dh.weak", warning, "NIST SP 800-131A", "p has at least 2048 bits, and q at least 224."},
};
extern constexpr Rule group_not_inherited{"dsa.not-inherited", error, RFC_3279("2.3.2"),
                                          "Inherited parameters come from an issuer with a DSA key."};

extern const RuleList prime_group_rules{
    &dsa.p,   &dsa.q,           &dsa.generator, &dsa.key,        &dsa.weak,        &dh.p,
    &dh.q,    &dh.generator,    &dh.key,        &dh.weak,        &prime_too_large, &group_not_inherited,
    &wrong_j, &validation_form, &unverified,    &kea_identifier, &kea_key};

bool check_prime_size(std::uint64_t bits, const Node& at, Report& report) {
    const unsigned limit = report.limit(&Limits::prime_bits);
    if (bits > limit) report(prime_too_large, at, "this needs a prime of {} bits, but the limit is {}", bits, limit);
    return bits <= limit;
}

void check_written_group(const Node& parameters, const Node* y, Facts& facts, Report& report) {
    if (const Node* validation = parameters.find(member::validationParms)) check_dh_validation(*validation, report);
    const Sound sound = soundness_of(parameters, facts, report);
    if (sound == Sound::nothing) {
        if (const Node* j = parameters.find(member::j); j != nullptr && !j->is_positive())
            report(wrong_j, *j, "j is {} but must be (p - 1) / q", j->describe_number());
        return check_lone_key(y, report);
    }
    if (sound == Sound::all) facts.parameters = &parameters;
    check_strength(parameters, parameters, report);
    if (const Node* j = parameters.find(member::j)) {
        const Bytes right = math::quotient(parameters[member::p].magnitude(), parameters[member::q].magnitude());
        if (j->is_negative() || !codec::same(j->magnitude(), right))
            report(wrong_j, *j, "j must be (p - 1) / q, and is not");
    }
    if (y != nullptr) check_element(rules_for(parameters).key, *y, "y", parameters, true, report);
}

bool check_form_of_p(const Rule& rule, const Node& p, Facts& facts, Report& report) {
    facts.bits = p.is_negative() ? 0 : static_cast<unsigned>(math::bit_length(p.magnitude()));
    if (!check_prime_size(facts.bits, p, report)) return false;
    if (is_odd_above_one(p)) return true;
    report(rule, p, "p is {} but must be an odd prime",
           p.is_positive() && !math::is_odd(p.magnitude()) ? "even" : p.describe_number());
    return false;
}

void check_group(const Node& parameters, Facts& facts, Report& report) {
    check_written_group(parameters, nullptr, facts, report);
}

void check_dh_validation(const Node& validation, Report& report) {
    const Node &seed = validation[member::seed], &counter = validation[member::pgenCounter];
    if (seed.size == 0)
        report(validation_form, seed, "the seed is empty, but must be the bits that the primes came from");
    if (counter.is_negative()) report(validation_form, counter, "pgenCounter is negative but must be a count");
    if (seed.size != 0 && !counter.is_negative())
        report(unverified, validation, "that p and q came from this seed and counter is not verified");
}

void check_group_key(const Node& identifier, const Node* y, Facts& facts, Report& report) {
    const Node* parameters = identifier.find(member::parameters);
    if (parameters != nullptr && (parameters->is(types::Dss_Parms) || parameters->is(types::DomainParameters)))
        return check_written_group(*parameters, y, facts, report);
    if (parameters != nullptr && parameters->is(types::DHParameter)) {
        if (check_pkcs3_key(*parameters, y, facts, report)) return;
    } else if (!identifier.faulty) {
        inherit_dsa_parameters(identifier, facts, report);
    }
    if (facts.parameters == nullptr) return check_lone_key(y, report);
    if (y != nullptr) check_element(rules_for(*facts.parameters).key, *y, "y", *facts.parameters, true, report);
}

void check_group_passed_on(const codec::Object& signature, const Node& at, Report& report) {
    if (!signature.has(codec::Field::value, types::Dss_Sig_Value))
        report(group_not_inherited, at, "the parameters are inherited, which needs a DSA signature, but this is {}",
               signature.name);
}

void check_kea_identifier(const Node& identifier, Report& report) {
    if (identifier.size != kea_identifier_octets)
        report(kea_identifier, identifier, "the domain identifier has {} octets but must have {}", identifier.size,
               kea_identifier_octets);
}

void check_kea_key(const Node& y, Report& report) {
    const std::size_t bits = math::bit_length(y.contents());
    if (check_prime_size(bits, y, report) && bits < 2) report(kea_key, y, "y is {} but must be above 1", bits);
}

}  // namespace pkixkey
