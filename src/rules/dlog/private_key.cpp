#include "rules/dlog/private_key.hpp"

#include "math/numbers.hpp"
#include "math/secret_number.hpp"
#include "rules/dlog/pkcs3_group.hpp"
#include "rules/dlog/prime_group.hpp"
#include "rules/key_family.hpp"
#include "rules/pkcs8.hpp"
#include "rules/policy.hpp"

namespace pkixkey {
namespace {

using codec::Draft;
using codec::Node;

Bytes power_of_generator(const Node& x, const Node& group) {
    const bool is_pkcs3 = group.is(types::DHParameter);
    return math::power_with_secret(group[is_pkcs3 ? member::base : member::g].magnitude(), x.magnitude(),
                                   group[is_pkcs3 ? member::prime : member::p].magnitude());
}

/// Gives whether x is sound, which takes a sound group.
bool check_private_value(const Node& x, const Facts& facts, Report& report) {
    const Rule rule = private_rule_of(private_range, *facts.algorithm);
    const Node* group = facts.parameters;
    if (!x.is_positive()) {
        report(rule, x, "the private key must be above 0, and is not");
        return false;
    }
    if (group == nullptr) return false;
    const bool has_q = !group->is(types::DHParameter);
    const bool in_range =
        has_q ? math::is_in_range(x.magnitude(), (*group)[member::q].magnitude())
              : math::is_in_range(x.magnitude(), math::subtract((*group)[member::prime].magnitude(), Bytes{1}));
    if (!in_range) report(rule, x, "the private key must be below {}, and is not", has_q ? "q" : "p - 1");
    return in_range;
}

/// Without q, only the public key shows that x is a multiple of the order of g, or of half of it.
void check_pkcs3_private_value(const Node& x, ByteView y, const Facts& facts, Report& report) {
    const Node& group = *facts.parameters;
    if (!is_nontrivial_element(y, group[member::prime].magnitude()))
        report(private_rule_of(private_range, *facts.algorithm), x,
               "the private key must give a public key from 2 to p - 2, and does not");
    check_private_value_fits(x, group, report);
}

}  // namespace

void check_dsa_private_key(const Node& key, Facts& facts, Report& report) {
    facts.algorithm = sets::PublicKeyAlgorithms.find(oid::id_dsa);
    admit_key_algorithm(*facts.algorithm, key, report);
    // A y that equals g^x is in the subgroup, so it needs no test of its own.
    check_written_group(key, nullptr, facts, report);
    const Node &x = key[member::x], &y = key[member::y];
    if (check_private_value(x, facts, report) &&
        (y.is_negative() || !codec::same(y.magnitude(), power_of_generator(x, key))))
        report(private_rule_of(public_key_mismatch, *facts.algorithm), y, "y must be g^x mod p, and is not");
}

void check_group_key_in_pkcs8(const Node& package, Facts& facts, Report& report) {
    check_group_key(package[member::privateKeyAlgorithm], nullptr, facts, report);
    const Node* x = package[member::privateKey].child();
    if (x == nullptr || !check_private_value(*x, facts, report)) return;
    const bool is_pkcs3 = facts.parameters->is(types::DHParameter);
    if (!is_pkcs3 && package.find(member::publicKey) == nullptr) return;
    const Bytes y = power_of_generator(*x, *facts.parameters);
    if (is_pkcs3) check_pkcs3_private_value(*x, y, facts, report);
    check_outer_public_key(package, codec::encode(*facts.algorithm->type(codec::Field::value), Draft::integer(y)),
                           report);
}

const Node& private_value_of(const Node& key) noexcept {
    return key.is(types::OneAsymmetricKey) ? *key[member::privateKey].child() : key[member::x];
}

Draft group_draft(const Facts& facts) {
    const Node& group = *facts.parameters;
    if (!group.is(types::DSAPrivateKey)) return Draft::of(group);
    Draft parameters{.type = &types::Dss_Parms};
    for (const codec::Name name : {member::p, member::q, member::g}) parameters.set(name, Draft::of(group[name]));
    return parameters;
}

Bytes public_value_of(const Node& key, const Facts& facts) {
    return power_of_generator(private_value_of(key), *facts.parameters);
}

std::optional<Draft> derive_group_public_key(const Node& key, const Facts& facts, Report& /*report*/) {
    return public_key_draft(
        *facts.algorithm, group_draft(facts),
        Draft::wrapping(*facts.algorithm->type(codec::Field::value), Draft::integer(public_value_of(key, facts))));
}

}  // namespace pkixkey
