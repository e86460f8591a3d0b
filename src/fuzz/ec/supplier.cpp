// Curves, points, private keys and ECDSA values.
#include "fuzz/ec/drafts.hpp"
#include "fuzz/ec/family.hpp"
#include "fuzz/ec/points.hpp"
#include "fuzz/numbers.hpp"
#include "math/numbers.hpp"
#include "math/point_encoding.hpp"
#include "rules/ec/named_curves.hpp"

namespace pkixkey::fuzz {
namespace {

using namespace codec;

struct Equation {
    Bytes a, b, base;
};

/// Maps a prime curve by x -> u^2 x and y -> u^3 y. The result equals no named curve, but it has the same order and
/// still follows from the same seed.
void rescale(Equation& curve, ByteView p, Random& random) {
    const Bytes u = number_below(p, random);
    const auto scaled = [&](ByteView number, unsigned exponent) {
        return math::padded(
            math::remainder(math::multiply(number, math::power(u, math::from_unsigned(exponent), p)), p),
            curve.a.size());
    };
    const ByteView x = ByteView(curve.base).subspan(1, curve.a.size()), y = ByteView(curve.base).last(curve.a.size());
    curve = {scaled(curve.a, 4), scaled(curve.b, 6), math::uncompressed_point(scaled(x, 2), scaled(y, 3))};
}

const std::pair<const Oid*, math::Hash> hashes[] = {{&oid::id_sha1, math::Hash::sha1},
                                                    {&oid::id_sha224, math::Hash::sha224},
                                                    {&oid::id_sha256, math::Hash::sha256},
                                                    {&oid::id_sha384, math::Hash::sha384},
                                                    {&oid::id_sha512, math::Hash::sha512},
                                                    {&oid::id_sha512_224, math::Hash::sha512_224},
                                                    {&oid::id_sha512_256, math::Hash::sha512_256}};

class EcSupplier final : public Supplier {
public:
    using Supplier::Supplier;

    bool allows(const Type& choice, const Member& alternative) override;
    bool accepts(const ObjectSet& /*set*/, const Object& object) override {
        return object.curve == nullptr || adopt_curve(object, is_private_);
    }
    std::optional<bool> writes_parameters(const Object& algorithm) override;
    std::optional<Draft> make(const Type& type) override;
    void finish(const Type& type, Draft& draft) override;
    bool has_private_key(const Object& algorithm) const override {
        return algorithm.has(Field::private_key, types::ECPrivateKey);
    }
    std::optional<Draft> public_key_of_private() override { return written(public_point_); }

private:
    bool adopt_curve(const Object& curve, bool needs_base);
    const NamedCurve& any_curve(bool needs_base);
    const math::Group& group();
    Draft specified_curve(bool first_version_only);
    Draft written(ByteView point);
    Draft multiples();
    Draft ecdsa_value(bool extended);
    void finish_private_key(Draft& key);

    bool is_private_ = false;
    const math::Group* group_ = nullptr;
    std::unique_ptr<const math::Group> unnamed_group_;
    std::optional<Draft> parameters_;  ///< the last ECParameters
    Bytes promised_point_;             ///< the key to come, of which the supplemental points are multiples
    Bytes public_point_;               ///< of the private key
};

bool EcSupplier::allows(const Type& choice, const Member& alternative) {
    if (choice.is(types::ECDSA_Signature))
        return (profile().extended_ecdsa && !is_plain()) || !alternative.type->is(types::ECDSA_Full_R);
    if (!choice.is(types::ECParameters) && !choice.is(types::EcpkParameters)) return true;
    // An inherited curve passes only with an issuer.
    return alternative.type->kind == Kind::oid || (alternative.type->kind == Kind::sequence && !is_plain() &&
                                                   profile().explicit_curves != ProfileData::Explicit::never);
}

std::optional<bool> EcSupplier::writes_parameters(const Object& algorithm) {
    const bool is_error = algorithm.presence == Presence::discouraged &&
                          algorithm.has(Field::value, types::ECDSA_Signature) &&
                          profile().severity_of("signature.ecdsa-null") == Severity::error;
    return is_error ? std::optional(false) : std::nullopt;
}

void EcSupplier::finish(const Type& type, Draft& draft) {
    if (type.is(types::ECParameters)) parameters_ = draft;
    if (type.is(types::ECPrivateKey)) finish_private_key(draft);
}

bool EcSupplier::adopt_curve(const Object& curve, bool needs_base) {
    if (needs_base && curve.curve->x.empty()) return false;
    group_ = group_of(*curve.curve);
    return group_ != nullptr;
}

const NamedCurve& EcSupplier::any_curve(bool needs_base) {
    for (const Object* curve : generation_.candidates(sets::KnownCurves))
        if (adopt_curve(*curve, needs_base)) return *curve->curve;
    throw DeadEnd{};
}

const math::Group& EcSupplier::group() {
    if (group_ == nullptr) any_curve(is_private_);
    return *group_;
}

Draft EcSupplier::specified_curve(bool first_version_only) {
    constexpr std::size_t seed_octets = 32;
    if (profile().explicit_curves == ProfileData::Explicit::never) throw DeadEnd{};
    first_version_only |= profile().explicit_curves == ProfileData::Explicit::version1;
    const NamedCurve& named = any_curve(true);
    const std::size_t octets = group_->curve().element_octets();
    Equation equation{math::padded(named.a, octets), math::padded(named.b, octets),
                      math::padded(group_->base(), 1 + 2 * octets)};
    // A list of curves allows only curves that have a name.
    const bool may_differ = generation_.options.allowed_curves.empty();
    if (may_differ && !named.p.empty() && random_.one_in(3)) rescale(equation, named.p, random_);
    auto curve = math::Curve::make(pkixkey::field_of(named), math::trimmed(equation.a), math::trimmed(equation.b));

    // The published seeds are for SHA-1. Version 3 derives only the base point, so any seed and hash will do there.
    const bool has_seed = !named.seed.empty() && curve->follows_from(named.seed, math::Hash::sha1);
    std::size_t version = first_version_only || !may_differ ? 1 : random_.between(1, 3);
    if (version == 2 && !has_seed) version = 1;
    const auto [hash_name, hash] = version == 3 ? random_.pick(hashes) : hashes[0];
    const Bytes seed = version == 3 ? random_.bytes(seed_octets) : Bytes(named.seed.begin(), named.seed.end());
    if (version != 1) equation.base = curve->base_point_from(seed, hash, group_->cofactor()).value();
    unnamed_group_ =
        std::make_unique<math::Group>(std::move(curve), equation.base, group_->order(), group_->cofactor());
    group_ = unnamed_group_.get();

    Draft coefficients = Draft{}.set(member::a, Draft::octets(equation.a)).set(member::b, Draft::octets(equation.b));
    if (version != 1 || (has_seed && random_.one_in(2))) coefficients.set(member::seed, Draft::octets(seed));
    Draft draft = Draft{}.set(member::version, Draft::integer(static_cast<std::int64_t>(version)));
    draft.set(member::fieldID, field_id(named)).set(member::curve, std::move(coefficients));
    draft.set(member::base, Draft::octets(in_either_form(group_->curve(), equation.base, random_)));
    draft.set(member::order, Draft::integer(group_->order()));
    if (profile().needs_ecdh_cofactor || !random_.one_in(4))
        draft.set(member::cofactor, Draft::integer(group_->cofactor()));
    if (version != 1 && (hash != math::Hash::sha1 || random_.one_in(2)))
        draft.set(member::hash, Draft{}.set(member::algorithm, Draft::octets(hash_name->contents)));
    return draft;
}

Draft EcSupplier::written(ByteView point) {
    const math::Curve& curve = group_->curve();
    return Draft::octets(is_plain() ? curve.reencode(point, PointForm::uncompressed)
                                    : in_either_form(curve, point, random_));
}

Draft EcSupplier::multiples() {
    const math::Group& own = group();
    promised_point_ = group_point(own, random_);
    Draft list;
    for (std::size_t left = random_.below(4); left > 0; --left) {
        // A short factor is below the order, and quick to multiply by.
        const Bytes factor = number_below(own.order().first(std::min<std::size_t>(own.order().size(), 4)), random_);
        const bool negative = random_.one_in(4);
        const Bytes point =
            own.curve().multiply(negative ? math::subtract(own.order(), factor) : factor, promised_point_).value();
        Draft entry = Draft{}.set(member::multiple, Draft::integer(factor, negative));
        list.set(Name::none, entry.set(member::point, Draft::octets(in_either_form(own.curve(), point, random_))));
    }
    return list;
}

Draft EcSupplier::ecdsa_value(bool extended) {
    const math::Group& own = group();
    Draft draft;
    for (const Name name : {member::r, member::s}) draft.set(name, Draft::integer(number_below(own.order(), random_)));
    if (!extended || random_.one_in(4)) return draft;

    const Bytes point = own.curve().reencode(group_point(own, random_), PointForm::uncompressed);
    const std::size_t octets = own.curve().element_octets();
    const ByteView x = ByteView(point).subspan(1, octets);
    draft.set(member::r, Draft::integer(math::remainder(x, own.order())));
    if (random_.one_in(2)) draft.set(member::a, Draft::integer(math::quotient(x, own.order())));
    const bool y_bit = own.curve().reencode(point, PointForm::compressed)[0] != math::compressed_tag;
    if (random_.one_in(3)) return draft;
    return draft.set(member::y, random_.one_in(2)
                                    ? Draft{}.set(member::b, Draft::boolean(y_bit))
                                    : Draft{}.set(member::f, Draft::octets(ByteView(point).last(octets))));
}

std::optional<Draft> EcSupplier::make(const Type& type) {
    is_private_ |= type.is(types::OneAsymmetricKey) || type.is(types::ECPrivateKey);
    if (type.is(types::ECParameters) && generation_.in_pkcs8 && parameters_)
        return !profile().needs_inner_curve && !is_plain() && random_.one_in(4) ? Draft{}.set(member::implicitCurve, {})
                                                                                : parameters_;
    if (type.is(types::SpecifiedCurve) || type.is(types::ECParameters_RFC3279))
        return specified_curve(!type.is(types::SpecifiedCurve));
    if (type.is(types::ECPoint))
        return written(promised_point_.empty() ? group_point(group(), random_) : std::exchange(promised_point_, {}));
    if (type.is(types::SpecifiedMultiples)) return multiples();
    if (type.is(types::ECDSA_Sig_Value)) return ecdsa_value(profile().extended_ecdsa && !is_plain());
    if (type.is(types::ECDSA_Sig_Value_RFC3279)) return ecdsa_value(false);
    if (type.is(types::ECDSA_Full_R)) {
        if (!profile().extended_ecdsa) throw DeadEnd{};
        Draft full = ecdsa_value(false);
        return full.set(member::r, Draft::octets(group_point(group(), random_)));
    }
    // The parts of a field, where they stand alone.
    while (type.is(types::Prime_p) || type.is(types::Characteristic_two) || type.is(types::Pentanomial)) {
        const NamedCurve curve = random_.pick(named_curves);
        if (group_of(curve) == nullptr) continue;
        if (type.is(types::Prime_p) && !curve.p.empty()) return Draft::integer(curve.p);
        if (type.is(types::Characteristic_two) && curve.p.empty()) return binary_field(curve);
        if (type.is(types::Pentanomial) && curve.k[1] != 0) return *binary_field(curve).find(member::parameters);
    }
    return std::nullopt;
}

void EcSupplier::finish_private_key(Draft& key) {
    if (key.find(member::parameters) == nullptr && (!generation_.in_pkcs8 || profile().needs_inner_curve)) {
        if (!generation_.in_pkcs8)
            parameters_ = Draft{}.set(member::namedCurve, Draft::octets(any_curve(true).oid->contents));
        key.set(member::parameters, parameters_.value());
    }
    const Bytes scalar = math::padded(number_below(group_->order(), random_), group_->order().size());
    key.set(member::privateKey, Draft::octets(scalar));
    public_point_ = group_->public_point(scalar);
    if (key.find(member::publicKey) != nullptr || profile().wants_public_key || is_plain())
        key.set(member::publicKey, written(public_point_));
}

}  // namespace

std::unique_ptr<Supplier> make_ec_supplier(Generation& generation) {
    return std::make_unique<EcSupplier>(generation);
}

}  // namespace pkixkey::fuzz
