#include "rules/dlog/related_keys.hpp"

#include "math/numbers.hpp"

namespace pkixkey {

std::vector<RelatedKey> related_group_keys(const codec::Node& key, const Facts& facts) {
    using codec::Draft;
    if (facts.parameters == nullptr) return {};
    const codec::Node& group = *facts.parameters;
    const bool has_q = !group.is(types::DHParameter);
    const ByteView p = group[has_q ? member::p : member::prime].magnitude(),
                   g = group[has_q ? member::g : member::base].magnitude(),
                   y = key[member::subjectPublicKey].child()->magnitude();
    // PKCS #3 does not state q. Its groups nearly always have a safe prime.
    const Draft q = has_q ? Draft::of(group[member::q]) : Draft::integer(math::quotient(p, Bytes{2}));
    const Draft with_q = Draft{}.set(member::p, Draft::integer(p)).set(member::q, q).set(member::g, Draft::integer(g));
    const Draft without_q = Draft{}.set(member::prime, Draft::integer(p)).set(member::base, Draft::integer(g));

    const Bytes inverse = math::inverse(y, p), negative = math::subtract(p, y), both = math::subtract(p, inverse);
    const std::pair<ByteView, std::string_view> values[] = {
        {y, "the same y"}, {inverse, "the inverse of y"}, {negative, "p - y"}, {both, "the inverse of p - y"}};
    std::vector<RelatedKey> keys;
    for (const codec::Oid* name : {&oid::id_dsa, &oid::dhpublicnumber, &oid::dhKeyAgreement}) {
        const codec::Object& algorithm = *sets::PublicKeyAlgorithms.find(*name);
        const Draft parameters =
            Draft(name == &oid::dhKeyAgreement ? without_q : with_q).as(*algorithm.type(codec::Field::parameters));
        for (const auto& [value, relation] : values)
            keys.push_back(
                {public_key_draft(algorithm, parameters,
                                  Draft::wrapping(*algorithm.type(codec::Field::value), Draft::integer(value))),
                 fmt::format("{} under {}", relation, algorithm.name)});
    }
    return keys;
}

}  // namespace pkixkey
