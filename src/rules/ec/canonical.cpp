#include "rules/ec/canonical.hpp"

#include "math/numbers.hpp"
#include "math/point_encoding.hpp"

namespace pkixkey {
namespace {

using codec::Draft;
using codec::Node;

/// A module may give a second OID to a curve. The first stands for both, as it does for their explicit form.
const codec::Oid& first_name_of(const codec::NamedCurve& curve) noexcept {
    const auto same_number = [](ByteView left, ByteView right) { return std::is_eq(math::compare(left, right)); };
    for (const codec::NamedCurve* other = codec::named_curves.data(); other != &curve; ++other)
        if (other->m == curve.m && same_number(other->order, curve.order) && same_number(other->p, curve.p) &&
            other->k == curve.k && same_number(other->a, curve.a) && same_number(other->b, curve.b) &&
            same_number(other->x, curve.x) && same_number(other->y, curve.y))
            return *other->oid;
    return *curve.oid;
}

Draft canonical_numbers(const Node& specified, const math::Group& group) {
    const auto coefficient = [&](codec::Name name) {
        const ByteView number = math::trimmed(specified[member::curve][name].contents());
        return Draft::octets(math::padded(number, group.curve().element_octets()));
    };
    return Draft{}
        .set(member::version, Draft::integer(1))
        .set(member::fieldID, Draft::of(specified[member::fieldID]))
        .set(member::curve, Draft{}.set(member::a, coefficient(member::a)).set(member::b, coefficient(member::b)))
        .set(member::base, Draft::octets(group.base()))
        .set(member::order, Draft::integer(group.order()))
        .set(member::cofactor, Draft::integer(group.cofactor()));
}

bool is_canonical_ec_key(const Node& key, const Facts& facts) noexcept {
    if (facts.algorithm->oid != &oid::id_ecPublicKey || facts.domain.named == nullptr) return false;
    const codec::Object* name = key[member::algorithm][member::parameters].child()->object();
    return name != nullptr && name->oid == &first_name_of(*facts.domain.named) &&
           key[member::subjectPublicKey].data[0] == math::uncompressed_tag;
}

}  // namespace

Draft canonical_curve(const Facts& facts) {
    Draft curve{.type = &types::ECParameters};
    if (facts.domain.named != nullptr)
        return curve.set(member::namedCurve, Draft::octets(first_name_of(*facts.domain.named).contents));
    return curve.set(member::specifiedCurve, canonical_numbers(*facts.parameters->child(), *facts.domain.group));
}

std::optional<Draft> canonical_ec_key(const Node& key, const Facts& facts) {
    if (is_canonical_ec_key(key, facts)) return std::nullopt;
    const ByteView point = key[member::subjectPublicKey].contents();
    return public_key_draft(*sets::PublicKeyAlgorithms.find(oid::id_ecPublicKey), canonical_curve(facts),
                            Draft::octets(facts.domain.group->curve().reencode(point, PointForm::uncompressed)));
}

std::vector<RelatedKey> negated_ec_key(const Node& key, const Facts& facts) {
    const math::Curve& curve = facts.domain.group->curve();
    const Bytes point = curve.reencode(key[member::subjectPublicKey].contents(), PointForm::uncompressed);
    const math::PointParts parts(point, curve.element_octets());
    Bytes y(parts.y.size());
    if (const Bytes q = curve.field_size(); math::is_odd(q)) {
        y = math::padded(math::subtract(q, parts.y), y.size());
    } else {
        // Over a binary field the negative of (x, y) is (x, x + y), in any basis.
        std::ranges::transform(parts.x, parts.y, y.begin(), std::bit_xor<std::uint8_t>());
    }
    return {{public_key_draft(*sets::PublicKeyAlgorithms.find(oid::id_ecPublicKey), canonical_curve(facts),
                              Draft::octets(math::uncompressed_point(parts.x, y))),
             "the negated point"}};
}

}  // namespace pkixkey
