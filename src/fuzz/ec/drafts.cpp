#include "fuzz/ec/drafts.hpp"

#include "math/numbers.hpp"

namespace pkixkey::fuzz {

using namespace codec;

Draft binary_field(const NamedCurve& curve) {
    Draft field = Draft{}.set(member::m, Draft::integer(curve.m)), terms;
    const auto [k1, k2, k3] = curve.k;
    if (k2 != 0)
        terms.set(member::k1, Draft::integer(k1))
            .set(member::k2, Draft::integer(k2))
            .set(member::k3, Draft::integer(k3));
    if (k2 == 0 && k1 != 0) terms = Draft::integer(k1);
    const Oid& basis = k2 != 0 ? oid::ppBasis : k1 != 0 ? oid::tpBasis : oid::gnBasis;
    terms.type = sets::BasisTypes.find(basis)->type(Field::parameters);
    return field.set(member::basis, Draft::octets(basis.contents)).set(member::parameters, std::move(terms));
}

Draft prime_field_id(ByteView p) {
    return Draft{}
        .set(member::fieldType, Draft::octets(oid::prime_field.contents))
        .set(member::parameters, Draft::integer(p).as(types::Prime_p));
}

Draft field_id(const NamedCurve& curve) {
    if (!curve.p.empty()) return prime_field_id(curve.p);
    return Draft{}
        .set(member::fieldType, Draft::octets(oid::characteristic_two_field.contents))
        .set(member::parameters, binary_field(curve).as(types::Characteristic_two));
}

Draft parameters_of_version_1(const NamedCurve& curve, ByteView base) {
    return parameters_of_version_1(field_id(curve), {curve.a, curve.b, curve.order, curve.cofactor}, base);
}

Draft parameters_of_version_1(Draft field, const CurveIntegers& curve, ByteView base) {
    const auto coefficient = [&](ByteView number) { return Draft::octets(math::padded(number, base.size() / 2)); };
    Draft specified = Draft{}.set(member::version, Draft::integer(1)).set(member::fieldID, std::move(field));
    specified.set(member::curve, Draft{}.set(member::a, coefficient(curve.a)).set(member::b, coefficient(curve.b)));
    specified.set(member::base, Draft::octets(base)).set(member::order, Draft::integer(curve.order));
    specified.set(member::cofactor, Draft::integer(curve.cofactor));
    return Draft{}.set(member::specifiedCurve, std::move(specified));
}

}  // namespace pkixkey::fuzz
