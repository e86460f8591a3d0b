// Wrong numbers in a point, an EC key or an ECDSA value.
#include "fuzz/ec/family.hpp"
#include "fuzz/ec/points.hpp"
#include "math/numbers.hpp"
#include "math/point_encoding.hpp"

namespace pkixkey::fuzz {
namespace {

using namespace codec;

bool is_public_key_of_private(const Site& at) noexcept {
    return at.is(types::ECPrivateKey, member::publicKey) ||
           (at.is(types::OneAsymmetricKey, member::publicKey) &&
            algorithm_of((*at.node.parent)[member::privateKeyAlgorithm])->has(Field::value, types::ECPoint));
}

bool is_ec_key(const Site& at) noexcept {
    return at.is(types::SubjectPublicKeyInfo, member::subjectPublicKey) &&
           algorithm_of((*at.node.parent)[member::algorithm])->has(Field::value, types::ECPoint);
}

bool is_inside(const Node& node, const Node* outer) noexcept {
    return &node == outer || (node.parent != nullptr && is_inside(*node.parent, outer));
}

bool is_point(const Site& at) noexcept {
    return at.node.is(types::ECPoint) || is_ec_key(at) || is_public_key_of_private(at);
}

/// The group of the object's key, if the site is a point that belongs to that key.
const math::Group* group_of_point(const Site& at) noexcept {
    return is_point(at) && (is_inside(at.node, at.facts.key) || is_public_key_of_private(at))
               ? at.facts.domain.group.get()
               : nullptr;
}

Bytes uncompressed(const Site& at, const math::Group& group) {
    return group.curve().reencode(at.node.contents(), PointForm::uncompressed);
}

Replacement off_curve(const Site& at) {
    const math::Group* group = group_of_point(at);
    if (group == nullptr) return no;
    // This x has only one other y, and in a field of real size that differs in more than the last bit.
    Bytes point = uncompressed(at, *group);
    point.back() ^= 1;
    return at.with_octets(point);
}

/// A parser that cannot read the other form would refuse the point for that reason.
Bytes in_form_of_site(const Site& at, const math::Curve& curve, ByteView point) {
    return curve.reencode(point,
                          at.node.data[0] == math::uncompressed_tag ? PointForm::uncompressed : PointForm::compressed);
}

/// The group of a public key under a profile that is always thorough, and so takes only named prime curves.
const math::Group* group_of_thorough_key(const Site& at) noexcept {
    return at.profile.thorough && is_ec_key(at) ? group_of_point(at) : nullptr;
}

Replacement with_small_scalar(const Site& at) {
    const math::Group* group = group_of_thorough_key(at);
    if (group == nullptr) return no;
    const Bytes scalar = math::add(at.random.bytes(2), Bytes{1});
    return at.with_octets(in_form_of_site(at, group->curve(), group->curve().multiply(scalar, group->base()).value()));
}

Replacement with_published_key(const Site& at) {
    constexpr std::array<std::uint8_t, 33> compressed_test_key{
        0x02, 0x42, 0x25, 0x48, 0xf8, 0x8f, 0xb7, 0x82, 0xff, 0xb5, 0xec, 0xa3, 0x74, 0x44, 0x52, 0xc7, 0x2a,
        0x1e, 0x55, 0x8f, 0xbd, 0x6f, 0x73, 0xbe, 0x5e, 0x48, 0xe9, 0x32, 0x32, 0xcc, 0x45, 0xc5, 0xb1};
    const math::Group* group = group_of_thorough_key(at);
    if (group == nullptr || at.facts.domain.named->oid != &oid::prime256v1) return no;
    return at.with_octets(in_form_of_site(at, group->curve(), compressed_test_key));
}

/// A parser that reduces x finds a point of the curve.
Replacement outside_field(const Site& at) {
    const math::Group* group = group_of_point(at);
    if (group == nullptr || group->curve().field_size().size() != group->curve().element_octets()) return no;
    const math::Curve& curve = group->curve();
    for (std::uint64_t number = 1;; ++number) {
        const Bytes x = math::padded(math::from_unsigned(number), curve.element_octets());
        if (curve.check_point(math::compressed_point(x, false)) != math::PointFault::none) continue;
        const Bytes too_large = math::add(x, curve.field_size());
        if (too_large.size() != x.size()) return no;
        Bytes point = in_form_of_site(at, curve, math::compressed_point(x, false));
        std::ranges::copy(too_large, point.begin() + 1);
        return at.with_octets(point);
    }
}

Replacement outside_subgroup(const Site& at) {
    const math::Group* group = is_ec_key(at) ? group_of_point(at) : nullptr;
    if (group == nullptr || same(group->cofactor(), Bytes{1})) return no;
    // n times any point has an order that divides the cofactor.
    for (;;)
        if (const auto point = group->curve().multiply(group->order(), curve_point(group->curve(), at.random)))
            return at.with_octets(*point);
}

Replacement negated(const Site& at, bool applies) {
    const math::Group* group = applies ? group_of_point(at) : nullptr;
    if (group == nullptr) return no;
    Bytes point = group->curve().reencode(at.node.contents(), PointForm::compressed);
    point[0] ^= 1;
    return at.with_octets(in_form_of_site(at, group->curve(), point));
}

Replacement too_many_points(const Site& at) {
    const bool is_list = at.node.is(types::SpecifiedMultiples) || at.is(types::NamedMultiples, member::points);
    if (!is_list || !is_inside(at.node, at.facts.key) || at.parts().empty()) return no;
    return at.with_parts(std::vector<ByteView>(Limits{}.supplemental_points + 1, at.parts().front()));
}

/// The order of the curve if the site is the private scalar; otherwise empty.
ByteView scalar_bound(const Site& at) noexcept {
    return at.is(types::ECPrivateKey, member::privateKey) && at.facts.domain ? at.facts.domain.group->order()
                                                                             : ByteView();
}

Replacement other_inner_curve(const Site& at) {
    if (!at.is(types::ECPrivateKey, member::parameters) || !at.root().is(types::OneAsymmetricKey)) return no;
    const ObjectSet& allowed =
        at.profile.named_curves.empty() ? sets::KnownCurves : *set_named(at.profile.named_curves);
    const Object& other = object_table[at.random.pick(allowed.objects)];
    return other.curve != at.facts.domain.named ? Replacement(element_of(tag::oid, other.oid->contents)) : no;
}

bool is_key_curve(const Site& at) noexcept {
    return at.node.is(types::ECParameters) && &at.node == at.facts.parameters && !at.root().is(types::ECPrivateKey);
}

}  // namespace

std::string ec_trait_at(const Node& node) {
    const Node* holder = node.parent;
    const bool is_key = node.kind() == Kind::bit_string && holder != nullptr &&
                        (holder->is(types::ECPrivateKey) ||
                         (holder->is(types::SubjectPublicKeyInfo) &&
                          algorithm_of((*holder)[member::algorithm])->has(Field::value, types::ECPoint)));
    if ((!is_key && !node.is(types::ECPoint)) || node.data[0] == math::uncompressed_tag) return {};
    return is_key ? "a compressed public key" : fmt::format("a compressed point as {}", node.name());
}

const Mutations ec_key_mutations{
    {"point.infinity", "took the point at infinity",
     [](const Site& at) -> Replacement { return is_point(at) ? Replacement(at.with_octets(Bytes{0})) : no; }},
    {"point.form", "marked the point as hybrid",
     [](const Site& at) -> Replacement {
         constexpr std::uint8_t hybrid = 6;
         if (!is_point(at) || at.node.data[0] != math::uncompressed_tag) return no;
         return at.with_octets(joined({Bytes{static_cast<std::uint8_t>(hybrid | (at.node.contents().back() & 1))},
                                       at.node.contents().subspan(1)}));
     }},
    {"point.form", "emptied the point",
     [](const Site& at) -> Replacement { return is_point(at) ? Replacement(at.with_octets({})) : no; }},
    {"point.length", "dropped the last octet of the point",
     [](const Site& at) -> Replacement {
         if (!is_point(at) || at.node.data[0] != math::uncompressed_tag) return no;
         return at.with_octets(at.node.contents().first(at.node.size - 1));
     }},
    {"private.small-scalar", "took a point whose scalar is small", with_small_scalar},
    {"private.published", "took the P-256 test key of RFC 9500", with_published_key},
    {"point.off-curve", "flipped the last bit of y", off_curve},
    {"point.coordinate-range", "added the size of the field to x", outside_field},
    {"point.subgroup", "took a point of small order", outside_subgroup},
    {"point.wrong-multiple", "negated the point",
     [](const Site& at) { return negated(at, at.node.member != nullptr && at.node.member->name == member::point); }},
    {"limit.supplemental-points", "repeated a point once too often", too_many_points},
    {"curve.not-inherited", "left the curve to an issuer",
     [](const Site& at) -> Replacement {
         return is_key_curve(at) && at.profile.inherited_curves != ProfileData::Inherited::never
                    ? Replacement(Bytes{tag::null, 0})
                    : no;
     }},
    {"profile.inherited-curve", "left the curve to an issuer",
     [](const Site& at) -> Replacement {
         return is_key_curve(at) && at.profile.inherited_curves == ProfileData::Inherited::never
                    ? Replacement(Bytes{tag::null, 0})
                    : no;
     }},

    {"private.range", "set the scalar to 0",
     [](const Site& at) -> Replacement {
         return scalar_bound(at).empty() ? no : Replacement(at.with(Bytes(at.node.size)));
     }},
    {"private.range", "set the scalar to the order",
     [](const Site& at) -> Replacement {
         return scalar_bound(at).empty() ? no : Replacement(at.with(scalar_bound(at)));
     }},
    {"private.length", "padded the scalar",
     [](const Site& at) -> Replacement {
         if (scalar_bound(at).empty() || at.profile.severity_of("private.length") != Severity::error) return no;
         return at.with(joined({Bytes{0}, at.node.contents()}));
     }},
    {"private.public-key-mismatch", "negated the public key",
     [](const Site& at) { return negated(at, is_public_key_of_private(at)); }},
    {"private.no-curve", "dropped the curve",
     [](const Site& at) {
         return at.node.is(types::ECPrivateKey) && at.node.parent == nullptr ? at.without(member::parameters) : no;
     }},
    {"profile.private-key-curve", "dropped the inner curve",
     [](const Site& at) {
         const bool applies =
             at.node.is(types::ECPrivateKey) && at.node.parent != nullptr && at.profile.needs_inner_curve;
         return applies ? at.without(member::parameters) : no;
     }},
    {"der.private-key", "put the bare scalar in place of the ECPrivateKey",
     [](const Site& at) -> Replacement {
         const Node* key = at.is(types::OneAsymmetricKey, member::privateKey) ? at.node.child() : nullptr;
         if (key == nullptr || !key->is(types::ECPrivateKey)) return no;
         // One that starts like a SEQUENCE would be read as one.
         const ByteView scalar = (*key)[member::privateKey].contents();
         return scalar[0] == (tag::sequence | tag::constructed_bit) ? no : Replacement(at.with(scalar));
     }},
    {"private.curve-mismatch", "named another curve inside", other_inner_curve},
    {"signature.recovery", "made a negative",
     [](const Site& at) -> Replacement {
         return at.is(types::ECDSA_Sig_Value, member::a) ? Replacement(at.with_number(-1)) : no;
     }},
    {"profile.ecdsa-form", "added SEC 1's member y",
     [](const Site& at) -> Replacement {
         if (!at.node.is(types::ECDSA_Sig_Value) || at.profile.extended_ecdsa) return no;
         return at.with(joined({at.element().contents(), Bytes{tag::boolean, 1, 0}}));
     }},
};

}  // namespace pkixkey::fuzz
