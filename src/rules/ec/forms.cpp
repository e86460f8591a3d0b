// EC keys and curves: their numbers, the two forms of a private key, and their repairs.
#include "math/numbers.hpp"
#include "math/point_encoding.hpp"
#include "rules/ec/private_key.hpp"
#include "rules/key_family.hpp"
#include "rules/key_forms.hpp"
#include "rules/object_types.hpp"
#include "rules/pkcs8.hpp"

namespace pkixkey {
namespace {

using codec::Draft;
using codec::Kind;
using codec::Node;

const codec::Object& plain_ec_algorithm() noexcept {
    return *sets::PublicKeyAlgorithms.find(oid::id_ecPublicKey);
}

void read_ec_point(const Node& bits, const Facts& facts, KeyNumbers& numbers) {
    const math::Curve& curve = facts.domain.group->curve();
    const Bytes point = curve.reencode(bits.contents(), PointForm::uncompressed);
    const math::PointParts parts(point, curve.element_octets());
    numbers.algorithm = &plain_ec_algorithm();
    if (facts.domain.named != nullptr) numbers.curve = facts.domain.named->oid;
    numbers.add(Number::public_key, point).add(Number::x, parts.x).add(Number::y, parts.y);
}

void read_ec_scalar(const Node& key, const Facts& facts, KeyNumbers& numbers) {
    numbers.add(Number::private_key, at_width(key[member::privateKey].contents(), facts.domain.group->order().size()));
}

Draft curve_of_numbers(const KeyNumbers& numbers) {
    if (numbers.parameters) return *numbers.parameters;
    return Draft{}.set(member::namedCurve, Draft::octets(numbers.curve->contents)).as(types::ECParameters);
}

Draft point_of_numbers(const KeyNumbers& numbers) {
    if (numbers.has(Number::public_key)) return Draft::octets(numbers[Number::public_key]);
    // A coordinate may be a secret in the wrong place, so it is joined in memory that is wiped.
    Draft point{.contents = {math::uncompressed_tag}};
    for (const ByteView coordinate : {numbers[Number::x], numbers[Number::y]})
        point.contents.insert(point.contents.end(), coordinate.begin(), coordinate.end());
    return point;
}

Draft ec_pair_of_numbers(const KeyNumbers& numbers, const ProfileData& profile) {
    Draft pair = Draft{}
                     .set(member::version, Draft::integer(1))
                     .set(member::privateKey, Draft::octets(numbers[Number::private_key]));
    if (profile.needs_inner_curve) pair.set(member::parameters, curve_of_numbers(numbers));
    if (numbers.has(Number::public_key) || numbers.has(Number::x))
        pair.set(member::publicKey, point_of_numbers(numbers));
    return Draft::wrapping(types::ECPrivateKey, std::move(pair));
}

/// The key takes over the curve and the public key that stand around it.
Draft to_ec_private_key(const Node& key, Retyping& change) {
    change.drop_package(oid::id_ecPublicKey, types::ECPrivateKey);
    Draft draft = Draft::of(key).set(member::parameters, curve_draft(change.facts)).as(types::ECPrivateKey);
    const Node* outer_point = change.value.find(member::publicKey);
    if (outer_point != nullptr && key.find(member::publicKey) == nullptr)
        draft.set(member::publicKey, Draft::of(*outer_point));
    return draft;
}

/// The curve moves outside, as OpenSSL writes it, unless the profile wants it in both places.
Draft to_ec_package(const Retyping& change) {
    Draft key = Draft::of(change.value);
    if (!change.profile.needs_inner_curve) key.erase(member::parameters);
    return package_draft(key_identifier_draft(plain_ec_algorithm(), curve_draft(change.facts)),
                         Draft::wrapping(types::ECPrivateKey, std::move(key)))
        .as(types::OneAsymmetricKey);
}

std::optional<Draft> ec_as_type(Retyping& change) {
    const Node& value = change.value;
    if (!change.facts.domain) return std::nullopt;
    if (const Node* key = key_in_package(value, types::ECPrivateKey);
        key != nullptr && change.to.is(types::ECPrivateKey))
        return to_ec_private_key(*key, change);
    if (value.is(types::ECPrivateKey) && change.to.is(types::OneAsymmetricKey)) return to_ec_package(change);
    // The curve is taken directly, since a curve without a known base point gives no public key to take it from.
    if (&change.to == &types::ECParameters && traits_of(*value.type).is_private()) return curve_draft(change.facts);
    return std::nullopt;
}

/// Adds or removes zeros in front, if the number fits.
bool fit_to_size(WipedBytes& number, std::size_t size) {
    if (number.size() == size) return false;
    const auto surplus = static_cast<std::ptrdiff_t>(number.size() > size ? number.size() - size : 0);
    if (std::count(number.begin(), number.begin() + surplus, 0) != surplus) return false;
    number.erase(number.begin(), number.begin() + surplus);
    number.insert(number.begin(), size - number.size(), 0);
    return true;
}

/// PKCS #8 without a curve gets the curve of the ECPrivateKey inside it, or else that of the EC parameters before it in
/// the file, or else Options::curve.
void mend_outer_curve(const Node& package, const Node& key, Draft& draft, const Mending& mending) {
    const Node* outer = package[member::privateKeyAlgorithm].find(member::parameters);
    if (outer != nullptr && (!outer->is(types::ECParameters) || outer->child()->kind() != Kind::null)) return;
    const Node* inner = key.find(member::parameters);
    const Bytes callers = codec::oid_contents(mending.options.curve);
    Draft curve;
    if (inner != nullptr && inner->child()->kind() != Kind::null) {
        curve = *draft.find(member::privateKey)->children.front().find(member::parameters);
    } else if (mending.context.curve) {
        curve = curve_draft(detail::Access::facts(*mending.context.curve));
    } else if (!callers.empty()) {
        curve.set(member::namedCurve, Draft::octets(callers));
    } else {
        return;
    }
    draft.find(member::privateKeyAlgorithm)->set(member::parameters, std::move(curve).as(types::ECParameters));
    mending.say("added the curve to PKCS #8");
}

/// Zero for a field that the checks will refuse.
std::size_t element_octets(const Node& field) noexcept {
    std::uint64_t bits = 0;
    if (field.is(types::Prime_p)) bits = math::bit_length(field.contents());
    if (field.is(types::Characteristic_two)) bits = static_cast<std::uint64_t>(field[member::m].number().value_or(0));
    return bits <= math::largest_field_bits ? static_cast<std::size_t>(bits + 7) / 8 : 0;
}

void mend_coefficients(const Node& specified, Draft& draft, const Mending& mending) {
    const std::size_t size = element_octets(specified[member::fieldID][member::parameters]);
    for (const codec::Name name : {member::a, member::b}) {
        const Node& coefficient = specified[member::curve][name];
        if (size != 0 && fit_to_size(draft.find(member::curve)->find(name)->contents, size))
            mending.say("wrote the coefficient {} in {} octets instead of {}", coefficient.name(), size,
                        coefficient.size);
    }
}

void mend_ec_form(const Node& node, Draft& draft, const Mending& mending) {
    if (const Node* key = key_in_package(node, types::ECPrivateKey)) mend_outer_curve(node, *key, draft, mending);
    if (node.is(types::SpecifiedCurve) || node.is(types::ECParameters_RFC3279)) mend_coefficients(node, draft, mending);
}

void give_curve(Draft& holder, std::string_view name, const Mending& mending) {
    holder.set(member::parameters, curve_draft(mending.facts));
    mending.say("added the curve to {}", name);
}

void mend_pair(const Node& key, Draft& draft, const Node* outer_point, const Mending& mending) {
    const math::Group& group = *mending.facts.domain.group;
    const Node& scalar = key[member::privateKey];
    if (!group.is_scalar(scalar.contents())) return;
    WipedBytes& digits = draft.find(member::privateKey)->contents;
    if (fit_to_size(digits, group.order().size()))
        mending.say("wrote the private key in {} octets instead of {}", group.order().size(), scalar.size);
    const bool has_point =
        key.find(member::publicKey) != nullptr || (outer_point != nullptr && !mending.profile().wants_public_key);
    if (has_point || group.base().empty()) return;
    draft.set(member::publicKey, Draft::octets(group.public_point(digits)));
    mending.say("added the public key");
}

void mend_ec_key(const Node& root, Draft& draft, const Mending& mending) {
    const Facts& facts = mending.facts;
    if (!facts.domain) return;
    if (root.is(types::ECPrivateKey)) {
        if (facts.parameters == nullptr || (mending.context.curve && facts.lender != nullptr))
            give_curve(draft, "the key", mending);
        mend_pair(root, draft, nullptr, mending);
    }
    const Node* key = key_in_package(root, types::ECPrivateKey);
    if (key == nullptr) return;
    Draft& inner = draft.find(member::privateKey)->children.front();
    const Node* curve = key->find(member::parameters);
    if (mending.profile().needs_inner_curve && (curve == nullptr || curve->child()->kind() == Kind::null))
        give_curve(inner, "the key inside PKCS #8", mending);
    mend_pair(*key, inner, root.find(member::publicKey), mending);
}

const Node* stated_point(const Node& root, const Facts& facts) noexcept {
    const Node* inner = root.is(types::ECPrivateKey) ? &root : key_in_package(root, types::ECPrivateKey);
    if (inner == nullptr) return facts.key != nullptr ? facts.key->find(member::subjectPublicKey) : nullptr;
    const Node* point = inner->find(member::publicKey);
    return point != nullptr ? point : root.find(member::publicKey);
}

void describe_ec_key(const Node& root, const Facts& facts, std::vector<FormTrait>& traits) {
    if (const Node* point = stated_point(root, facts); point != nullptr && point->size > 0) {
        const bool is_compressed = point->data[0] < math::uncompressed_tag;
        traits.push_back({"point", is_compressed ? "a compressed point" : "an uncompressed point"});
        if (is_compressed)
            traits.back().note = {"point.compressed",
                                  fmt::format("the point is compressed, which Java 17 refuses in a public key; "
                                              "`pkixkey convert {}--point uncompressed FILE` writes the other form",
                                              traits_of(*root.type).is_signed ? "--to spki " : "")};
    }
    const Node* curve = facts.parameters != nullptr ? facts.parameters->child() : nullptr;
    if (curve != nullptr)
        traits.push_back({"curve", curve->kind() == Kind::oid ? "a named curve" : "a spelled-out curve"});
    traits.push_back({"algorithm", std::string(facts.algorithm->name)});
}

}  // namespace

extern constexpr KeyForms ec_forms{
    .read_public = read_ec_point,
    .read_private = read_ec_scalar,
    .parameters = [](const KeyNumbers& numbers) { return std::optional(curve_of_numbers(numbers)); },
    .public_key = point_of_numbers,
    .private_key = ec_pair_of_numbers,
    .holds_public_key = true,
    .as_type = ec_as_type,
    .mend_form = mend_ec_form,
    .mend_key = mend_ec_key,
    .describe = describe_ec_key,
};

}  // namespace pkixkey
