// Another curve in place of a sound one: the same one spelled out, or one that passes every test but the last.
#include "fuzz/ec/drafts.hpp"
#include "fuzz/ec/family.hpp"
#include "fuzz/ec/points.hpp"
#include "fuzz/numbers.hpp"
#include "math/numbers.hpp"

namespace pkixkey::fuzz {
namespace {

using namespace codec;

/// The numbers of a curve y^2 = x^3 + b, of about 256 bits. There are six such curves over a field, with known orders.
struct WeakCurve {
    Bytes p, order, cofactor;
};

/// 2^exponent + offset. Each offset below is the least that makes both p and the order prime.
Bytes after_power_of_two(std::size_t exponent, std::uint64_t offset) {
    return math::add(bits_long(exponent), math::from_unsigned(offset + 1));
}

/// k^2 + k + 1
Bytes cyclotomic(ByteView k) {
    return math::add(math::multiply(k, math::add(k, Bytes{1})), Bytes{1});
}

/// Over the field of 3k^2 + 3k + 1 elements, one of the six curves has p points and one has p + 2.
Bytes prime_of(ByteView k) {
    return math::subtract(math::multiply(cyclotomic(k), Bytes{3}), Bytes{2});
}

WeakCurve anomalous_curve() {
    const Bytes p = prime_of(after_power_of_two(127, 11));
    return {p, p, {1}};
}

/// If p is 2 modulo 3, each of the curves has p + 1 points, and so the embedding degree 2.
WeakCurve supersingular_curve() {
    const Bytes order = after_power_of_two(253, 1871);
    return {math::subtract(math::multiply(order, Bytes{6}), Bytes{1}), order, {6}};
}

/// If k is c modulo h = c^2 + c + 1, then 3h divides p + 2.
WeakCurve curve_with_large_cofactor() {
    const Bytes c = math::from_unsigned(1024), h = cyclotomic(c);
    const Bytes k = math::add(c, math::multiply(h, after_power_of_two(107, 6)));
    return {prime_of(k), math::quotient(cyclotomic(k), h), math::multiply(h, Bytes{3})};
}

/// The curve as ECParameters, and its base point.
std::pair<Draft, Bytes> spelled_out(const WeakCurve& weak, Random& random) {
    for (std::uint64_t number = 1;; ++number) {
        const Bytes b = math::from_unsigned(number);
        const auto curve = math::Curve::make({.p = weak.p}, {}, b);
        const std::optional<Bytes> base = curve->multiply(weak.cofactor, curve_point(*curve, random));
        if (!base || curve->multiply(weak.order, *base)) continue;
        return {parameters_of_version_1(prime_field_id(weak.p), {{}, b, weak.order, weak.cofactor}, *base), *base};
    }
}

Bytes der_of(const Type& type, const Draft& draft) {
    return joined({encode(type, draft)});
}

/// It applies to a curve, and to a public key, which gets a point of the new curve.
template <WeakCurve (*make)()>
Replacement on_weak_curve(const Site& at) {
    const Node* parameters = at.facts.parameters;
    if (at.profile.explicit_curves == ProfileData::Explicit::never || parameters == nullptr) return no;
    const bool is_alone = &at.node == parameters && parameters->parent == nullptr && at.node.is(types::ECParameters);
    const bool is_key = &at.node == at.facts.key && at.facts.algorithm->has(Field::parameters, types::ECParameters);
    if (!is_alone && !is_key) return no;
    const auto [curve, base] = spelled_out(make(), at.random);
    if (is_alone) return der_of(types::ECParameters, curve);
    const Bytes identifier =
        joined({element_of(tag::oid, at.facts.algorithm->oid->contents), der_of(types::ECParameters, curve)});
    return at.with_parts({element_of(tag::sequence | tag::constructed_bit, identifier),
                          element_of(tag::bit_string, joined({Bytes{0}, base}))});
}

Replacement spelled_out_where_forbidden(const Site& at) {
    const bool applies = &at.node == at.facts.parameters && at.node.is(types::ECParameters) &&
                         at.profile.explicit_curves == ProfileData::Explicit::never;
    if (!applies || at.facts.domain.named == nullptr || at.facts.domain.group->base().empty()) return no;
    return der_of(types::ECParameters, parameters_of_version_1(*at.facts.domain.named, at.facts.domain.group->base()));
}

}  // namespace

const Mutations ec_curve_mutations{
    {"curve.anomalous", "took a curve with as many points as its field has elements", on_weak_curve<anomalous_curve>},
    {"curve.embedding-degree", "took a supersingular curve", on_weak_curve<supersingular_curve>},
    {"curve.large-cofactor", "took a curve with a cofactor of 22 bits",
     [](const Site& at) {
         return at.profile.severity_of("curve.large-cofactor") == Severity::error
                    ? on_weak_curve<curve_with_large_cofactor>(at)
                    : no;
     }},
    {"profile.explicit-curve", "spelled the curve out", spelled_out_where_forbidden},
    {"profile.explicit-curve", "added SEC 1's member hash",
     [](const Site& at) -> Replacement {
         if (!at.node.is(types::SpecifiedCurve) || at.profile.explicit_curves != ProfileData::Explicit::version1)
             return no;
         const Bytes hash =
             element_of(tag::sequence | tag::constructed_bit, element_of(tag::oid, oid::id_sha1.contents));
         return at.with(joined({at.element().contents(), hash}));
     }},
};

}  // namespace pkixkey::fuzz
