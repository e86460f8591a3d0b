#include "fuzz/supplier.hpp"

#include <openssl/evp.h>

#include "math/big_number.hpp"
#include "math/numbers.hpp"

namespace pkixkey::fuzz {
namespace {

using namespace codec;

bool signs(const Object& key, const Object& signature) noexcept {
    return key.oid == signature.oid || key.oid == signature.signer;
}

/// Half of all octet strings are no point, which other parsers may notice.
Bytes edwards_point(int curve, ByteView secret) {
    const math::Owned<EVP_PKEY, EVP_PKEY_free> key(
        math::required(EVP_PKEY_new_raw_private_key(curve, nullptr, secret.data(), secret.size())));
    Bytes point(secret.size());
    std::size_t size = point.size();
    math::require(EVP_PKEY_get_raw_public_key(key.get(), point.data(), &size) == 1);
    return point;
}

}  // namespace

Draft bit_string(const std::vector<std::size_t>& set_bits) {
    const std::size_t count = set_bits.empty() ? 0 : std::ranges::max(set_bits) + 1;
    Bytes octets((count + 7) / 8);
    for (const std::size_t bit : set_bits) octets[bit / 8] |= static_cast<std::uint8_t>(0x80 >> bit % 8);
    return Draft::octets(octets, static_cast<unsigned>(8 * octets.size() - count));
}

bool is_in(std::string_view set, const Object& object) noexcept {
    return set.empty() || set_named(set)->find(*object.oid) != nullptr;
}

bool Supplier::allows(const Type& choice, const Member& arm) const noexcept {
    if (choice.is(types::ECDSA_Signature)) return profile_.extended_ecdsa || !arm.type->is(types::ECDSA_Full_R);
    if (!choice.is(types::ECParameters) && !choice.is(types::EcpkParameters)) return true;
    // An inherited curve passes only with an issuer.
    return arm.type->kind == Kind::oid ||
           (arm.type->kind == Kind::sequence && profile_.explicit_curves != ProfileData::Explicit::never);
}

bool Supplier::adopt(const ObjectSet& set, const Object& object) {
    if (&set == &sets::PublicKeyAlgorithms) return adopt_key(object);
    if (&set == &sets::SignatureAlgorithms) return !is_request_ || signs(*key_algorithm_, object);
    if (object.curve != nullptr) return adopt_curve(object, is_private_);
    return !object.has(Field::parameters, types::KeyUsage) || has_usage();
}

bool Supplier::adopt_key(const Object& algorithm) {
    const bool is_ec = algorithm.has(Field::value, types::ECPoint);
    // EC keys have most of the rules, and get about half of the values.
    if (is_ec ? !is_in(profile_.ec_algorithms, algorithm) : !profile_.other_keys || !random_.one_in(3)) return false;
    if (in_pkcs8_ && !algorithm.has(Field::private_key, types::ECPrivateKey)) return false;
    const auto can_make = [&](std::uint16_t signature) { return signs(algorithm, object_table[signature]); };
    if (is_request_ && std::ranges::none_of(sets::SignatureAlgorithms.objects, can_make)) return false;
    key_algorithm_ = &algorithm;
    return true;
}

bool Supplier::writes_parameters(const Object& object) noexcept {
    // Without its parameters, a DSA key passes only with an issuer.
    if (object.presence == Presence::required || object.has(Field::parameters, types::Dss_Parms)) return true;
    if (object.presence == Presence::optional) return random_.one_in(2);
    const bool is_error = object.has(Field::value, types::ECDSA_Signature) && profile_.ecdsa_null == Severity::error;
    return !is_error && random_.one_in(8);
}

std::optional<Draft> Supplier::make(const Type& type) {
    in_pkcs8_ |= type.is(types::OneAsymmetricKey);
    is_private_ |= in_pkcs8_ || type.is(types::ECPrivateKey);
    is_request_ |= type.is(types::CertificationRequest);
    if (type.is(types::KeyUsage)) return key_usage();
    if (std::optional<Draft> draft = make_for_curves(type)) return draft;
    return make_for_integers(type);
}

void Supplier::finish(const Type& type, Draft& draft) {
    if (type.is(types::ECParameters)) parameters_ = draft;
    if (type.is(types::ECPrivateKey)) finish_private_key(draft);
    if (type.is(types::OneAsymmetricKey)) finish_pkcs8(draft);
    finish_frames(type, draft);
}

Bytes Supplier::raw_value(const ObjectSet& set, const Object& object) {
    constexpr std::size_t usual_octets = 32;
    if (object.signer == &oid::rsaEncryption) {
        if (!is_request_) modulus_ = rsa_modulus(random_);
        return math::padded(number_below(modulus_, random_), modulus_.size());
    }
    if (object.has(Field::parameters, types::KEA_Parms_Id)) return group_element();
    Bytes octets = random_.bytes(object.octets != 0 ? object.octets : usual_octets);
    if (&set == &sets::PublicKeyAlgorithms && object.oid == &oid::id_Ed25519)
        return edwards_point(EVP_PKEY_ED25519, octets);
    if (&set == &sets::PublicKeyAlgorithms && object.oid == &oid::id_Ed448)
        return edwards_point(EVP_PKEY_ED448, octets);
    return octets;
}

}  // namespace pkixkey::fuzz
