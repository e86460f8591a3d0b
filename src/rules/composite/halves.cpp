#include "rules/composite/halves.hpp"

#include "math/numbers.hpp"
#include "rules/key_family.hpp"
#include "rules/pkcs8.hpp"

namespace pkixkey::composite {
namespace {

using codec::Draft;

std::size_t only_size_of(const codec::Type& string) noexcept {
    return static_cast<std::size_t>(string.ranges.front().low);
}

/// tools/schema/halves.py lets a module state no other kinds of half.
std::size_t private_key_size(const codec::Object& algorithm) noexcept {
    const codec::Type& type = *algorithm.type(codec::Field::private_key);
    if (type.kind == codec::Kind::sequence) return 0;
    for (const codec::Member& form : type.members)
        if (form.name == member::seed) return only_size_of(*form.type);
    return type.is(types::CurvePrivateKey) ? algorithm.octets : only_size_of(type);
}

Draft private_key_of_half(const codec::Object& algorithm, ByteView octets) {
    const codec::Type& type = *algorithm.type(codec::Field::private_key);
    if (type.kind == codec::Kind::sequence || type.is(types::RawOctets)) return Draft::octets(octets);
    const bool is_seed = type.kind == codec::Kind::choice;
    return Draft::wrapping(type, is_seed ? Draft{}.set(member::seed, Draft::octets(octets)) : Draft::octets(octets));
}

std::optional<Draft> parameters_of_half(const codec::Half& half) {
    if (half.bits != 0) return Draft{}.as(types::Null);
    if (half.curve == nullptr) return std::nullopt;
    return Draft{}.set(member::namedCurve, Draft::octets(half.curve->contents)).as(types::ECParameters);
}

}  // namespace

const codec::Object& algorithm_of(const codec::Half& half) noexcept {
    return *sets::PublicKeyAlgorithms.find(*half.algorithm);
}

const codec::NamedCurve* curve_of(const codec::Half& half) noexcept {
    if (half.curve == nullptr) return nullptr;
    return sets::KnownCurves.find(*half.curve)->curve;
}

std::size_t fixed_size(const codec::Half& half, Whole whole) noexcept {
    if (whole == Whole::private_key) return private_key_size(algorithm_of(half));
    const codec::NamedCurve* curve = curve_of(half);
    if (whole == Whole::signature) {
        if (curve != nullptr || half.bits != 0) return (half.bits + 7) / 8;
        return sets::SignatureAlgorithms.find(*half.algorithm)->octets;
    }
    if (curve == nullptr) return algorithm_of(half).octets;
    return 1 + 2 * (((curve->p.empty() ? curve->m : math::bit_length(curve->p)) + 7) / 8);
}

std::optional<std::array<HalfOctets, 2>> split(const codec::Object& key, ByteView octets, Whole whole) noexcept {
    const codec::Half &first = key.halves.front(), &second = key.halves.back();
    std::size_t size = fixed_size(first, whole);
    if (size == 0) size = der::Outline(octets).encoding().size();
    if (size == 0 || size >= octets.size()) return std::nullopt;
    return {{{{&first, octets.first(size)}, {&second, octets.subspan(size)}}}};
}

const codec::Type& type_of_half(Whole whole) noexcept {
    return whole == Whole::private_key ? types::OneAsymmetricKey : types::SubjectPublicKeyInfo;
}

WipedBytes as_own_key(const HalfOctets& part, Whole whole) {
    const codec::Object& algorithm = algorithm_of(*part.half);
    std::optional<Draft> parameters = parameters_of_half(*part.half);
    return codec::encode(type_of_half(whole),
                         whole == Whole::private_key
                             ? package_draft(key_identifier_draft(algorithm, std::move(parameters)),
                                             private_key_of_half(algorithm, part.octets))
                             : public_key_draft(algorithm, std::move(parameters), Draft::octets(part.octets)));
}

ByteView key_octets_in(ByteView info) noexcept {
    return der::Outline(info)[1].contents().subspan(1);
}

}  // namespace pkixkey::composite
