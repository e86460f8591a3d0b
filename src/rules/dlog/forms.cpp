// DSA and Diffie-Hellman keys: their numbers, and the two forms of a DSA private key.
#include "rules/dlog/private_key.hpp"
#include "rules/key_family.hpp"
#include "rules/key_forms.hpp"
#include "rules/pkcs8.hpp"

namespace pkixkey {
namespace {

using codec::Draft;
using codec::Node;

/// A group has some of these members: PKCS #3 calls p and g prime and base, and has no q.
constexpr std::pair<Number, codec::Name> group_members[] = {{Number::p, member::p},
                                                            {Number::q, member::q},
                                                            {Number::g, member::g},
                                                            {Number::p, member::prime},
                                                            {Number::g, member::base}};

void read_group_key(const Node& bits, const Facts& facts, KeyNumbers& numbers) {
    numbers.add(Number::public_key, bits.child()->magnitude());
    if (facts.parameters == nullptr) return;
    for (const auto& [name, written] : group_members)
        if (const Node* number = facts.parameters->find(written)) numbers.add(name, number->magnitude());
}

void read_group_secret(const Node& key, const Facts& /*facts*/, KeyNumbers& numbers) {
    numbers.add(Number::private_key, (key.is(types::DSAPrivateKey) ? key[member::x] : key).magnitude());
}

/// A DSA key without a group inherits it. The encoder passes over the members that the type lacks.
std::optional<Draft> group_of_numbers(const KeyNumbers& numbers) {
    if (!numbers.has(Number::p)) return std::nullopt;
    Draft group{.type = numbers.algorithm->type(codec::Field::parameters)};
    for (const auto& [name, written] : group_members) group.set(written, Draft::integer(numbers[name]));
    return group;
}

Draft group_integer(const KeyNumbers& numbers, codec::Field field, Number name) {
    return Draft::wrapping(*numbers.algorithm->type(field), Draft::integer(numbers[name]));
}

std::optional<Draft> dsa_as_type(Retyping& change) {
    const Node& value = change.value;
    const Facts& facts = change.facts;
    if (change.to.is(types::DSAPrivateKey) && key_in_package(value, types::DSAPrivateValue) != nullptr &&
        facts.parameters != nullptr && facts.parameters->is(types::Dss_Parms)) {
        change.drop_package(oid::id_dsa, types::DSAPrivateKey);
        return group_draft(facts)
            .set(member::version, Draft::integer(0))
            .set(member::y, Draft::integer(public_value_of(value, facts)))
            .set(member::x, Draft::octets(private_value_of(value).contents()))
            .as(types::DSAPrivateKey);
    }
    if (!value.is(types::DSAPrivateKey) || !change.to.is(types::OneAsymmetricKey)) return std::nullopt;
    return package_draft(key_identifier_draft(*facts.algorithm, group_draft(facts)),
                         Draft::wrapping(types::DSAPrivateValue, Draft::octets(private_value_of(value).contents())))
        .as(types::OneAsymmetricKey);
}

}  // namespace

extern constexpr KeyForms dlog_forms{
    .read_public = read_group_key,
    .read_private = read_group_secret,
    .parameters = group_of_numbers,
    .public_key =
        [](const KeyNumbers& numbers) { return group_integer(numbers, codec::Field::value, Number::public_key); },
    .private_key =
        [](const KeyNumbers& numbers, const ProfileData& /*profile*/) {
            return group_integer(numbers, codec::Field::private_key, Number::private_key);
        },
    .as_type = dsa_as_type,
};

extern constexpr KeyForms kea_forms = octet_forms;

}  // namespace pkixkey
