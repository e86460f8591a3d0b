// Curves in OpenSSL's terms, and the class EcPrivateKey, which keeps its curve inside.
#include <openssl/ec.h>
#include <openssl/objects.h>

#include "bridge/key_types.hpp"
#include "codec/decode.hpp"
#include "core/failure.hpp"
#include "math/numbers.hpp"
#include "values/parts.hpp"

namespace pkixkey::bridge {
namespace {

Bytes polynomial_of(const BinaryField& field) {
    Bytes polynomial(field.m / 8 + 1);
    const auto set = [&](unsigned bit) { polynomial.rbegin()[bit / 8] |= static_cast<std::uint8_t>(1U << bit % 8); };
    for (const unsigned bit : field.exponents) set(bit);
    set(field.m);
    set(0);
    return polynomial;
}

/// OpenSSL knows only version 1, where nothing shows that a base point came from the seed. A curve with a named curve's
/// equation and its own base point would then look like a forgery, so it is refused here.
void require_version_1_form(SpecifiedCurve curve) {
    const unsigned version = std::exchange(curve.version, 1);
    if (version == 1) return;
    curve.seed.reset();
    curve.hash.reset();
    curve.unknown_members.clear();
    const Result<EcParameters> plain = EcParameters::from_parts(curve);
    if (plain) return;
    const Finding& fault = *std::ranges::find(plain.findings(), Severity::error, &Finding::severity);
    throw_if_out_of_memory({&fault, 1});
    values::refuse_parts(fmt::format("OpenSSL would turn this curve of version {} into one of version 1, and there {}",
                                     version, fault.message));
}

void add_curve(KeyBuilder& parts, const EcParameters& parameters) {
    const int known = parameters.name().empty() ? NID_undef : OBJ_txt2nid(dotted_of(parameters.name()).c_str());
    if (const char* name = OSSL_EC_curve_nid2name(known)) {
        parts.text(OSSL_PKEY_PARAM_GROUP_NAME, name);
        return;
    }
    const SpecifiedCurve curve = parameters.numbers();
    const auto* binary = std::get_if<BinaryField>(&curve.field);
    if (binary != nullptr && binary->exponents.empty())
        values::refuse_parts("OpenSSL has no curves over a normal basis");
    if (curve.base.empty()) values::refuse_parts("OpenSSL needs the base point, and this curve has none");
    require_version_1_form(curve);
    parts
        .text(OSSL_PKEY_PARAM_EC_FIELD_TYPE,
              binary != nullptr ? SN_X9_62_characteristic_two_field : SN_X9_62_prime_field)
        .number(OSSL_PKEY_PARAM_EC_P, binary != nullptr ? polynomial_of(*binary) : std::get<PrimeField>(curve.field).p)
        .number(OSSL_PKEY_PARAM_EC_A, curve.a)
        .number(OSSL_PKEY_PARAM_EC_B, curve.b)
        .octets(OSSL_PKEY_PARAM_EC_GENERATOR, curve.base)
        .number(OSSL_PKEY_PARAM_EC_ORDER, curve.order)
        .text(OSSL_PKEY_PARAM_EC_ENCODING, OSSL_PKEY_EC_ENCODING_EXPLICIT);
    if (curve.cofactor) parts.number(OSSL_PKEY_PARAM_EC_COFACTOR, *curve.cofactor);
}

/// OpenSSL takes a key on the curve of SM2 under that type alone.
const char* type_for(const EcParameters& parameters) {
    const bool is_sm2 = !parameters.name().empty() && dotted_of(parameters.name()) == oid::sm2p256v1.dotted;
    return is_sm2 ? "SM2" : "EC";
}

void add_point_form(KeyBuilder& parts, ByteView point) {
    parts.text(OSSL_PKEY_PARAM_EC_POINT_CONVERSION_FORMAT, point[0] == 4
                                                               ? OSSL_PKEY_EC_POINT_CONVERSION_FORMAT_UNCOMPRESSED
                                                               : OSSL_PKEY_EC_POINT_CONVERSION_FORMAT_COMPRESSED);
}

BinaryField binary_field(ByteView polynomial) {
    BinaryField field{.m = static_cast<unsigned>(math::bit_length(polynomial)) - 1};
    for (unsigned bit = 1; bit < field.m; ++bit)
        if ((polynomial.rbegin()[bit / 8] >> bit % 8 & 1) != 0) field.exponents.push_back(bit);
    return field;
}

/// The curve is read from its DER. For a legacy key that spells out a known curve, OpenSSL's parts give only the name,
/// even if some numbers differ.
EcParameters::Parts legacy_curve(const KeySource& key) {
    const Bytes der = key.der(i2d_KeyParams, "parameters");
    const Options options;
    Report report(options);
    codec::Arena arena;
    const codec::Node* curve = codec::decode(types::ECParameters, der, arena, report);
    if (curve == nullptr || report.errors() > 0)
        values::refuse_parts("the curve of this EC_KEY is no ECParameters: " + report.take().front().message);
    return values::read_curve(*curve);
}

EcParameters::Parts curve_in(const KeySource& key) {
    const std::string name = key.text(OSSL_PKEY_PARAM_GROUP_NAME);
    if (!name.empty() && key.text(OSSL_PKEY_PARAM_EC_ENCODING) != OSSL_PKEY_EC_ENCODING_EXPLICIT)
        return NamedCurve{dotted_of(OBJ_sn2nid(name.c_str()), name)};
    if (key.is_legacy()) return legacy_curve(key);
    const Bytes p = key.number(OSSL_PKEY_PARAM_EC_P);
    const bool is_prime = key.text(OSSL_PKEY_PARAM_EC_FIELD_TYPE) == SN_X9_62_prime_field;
    const std::size_t octets = is_prime ? p.size() : (math::bit_length(p) + 6) / 8;
    SpecifiedCurve curve{.field = PrimeField{p},
                         .a = key.number(OSSL_PKEY_PARAM_EC_A, octets),
                         .b = key.number(OSSL_PKEY_PARAM_EC_B, octets),
                         .base = key.octets(OSSL_PKEY_PARAM_EC_GENERATOR),
                         .order = key.number(OSSL_PKEY_PARAM_EC_ORDER)};
    if (!is_prime) curve.field = binary_field(p);
    if (key.has(OSSL_PKEY_PARAM_EC_SEED)) curve.seed = BitString{key.octets(OSSL_PKEY_PARAM_EC_SEED)};
    // Zero is OpenSSL's word for an unknown cofactor.
    if (Bytes cofactor = key.number(OSSL_PKEY_PARAM_EC_COFACTOR); !cofactor.empty())
        curve.cofactor = std::move(cofactor);
    return curve;
}

EvpPkey write_ec_pair(const EcPrivateKey& key) {
    KeyBuilder parts;
    add_curve(parts, key.ec_parameters());
    const EcPrivateKey::Parts own = key.parts();
    parts.secret(OSSL_PKEY_PARAM_PRIV_KEY, own.scalar);
    const Bytes point =
        own.public_point ? *own.public_point : detail::Access::facts(key).domain.group->public_point(own.scalar);
    add_point_form(parts.octets(OSSL_PKEY_PARAM_PUB_KEY, point), point);
    return parts.make(type_for(key.ec_parameters()), EVP_PKEY_KEYPAIR, "EC");
}

EcPrivateKey::Parts ec_pair_in(const KeySource& key) {
    EcPrivateKey::Parts parts{.parameters = curve_in(key)};
    parts.scalar = key.number(OSSL_PKEY_PARAM_PRIV_KEY, (key.bits() + 7) / 8);
    if (key.has(OSSL_PKEY_PARAM_PUB_KEY)) parts.public_point = key.octets(OSSL_PKEY_PARAM_PUB_KEY);
    return parts;
}

Result<EcPrivateKey> read_ec_pair(const KeySource& key, const Options& options) {
    if (!key.is("EC"))
        values::refuse_parts(fmt::format(
            "the EVP_PKEY is {}, but only EC private keys are read here; use key_pair_from_openssl()", key.type()));
    return EcPrivateKey::from_parts(ec_pair_in(key), options);
}

}  // namespace

const char* write_curve(const PublicKey& key, KeyBuilder& parts) {
    const EcParameters curve = key.ec_parameters().value();
    add_curve(parts, curve);
    add_point_form(parts, key.raw().key);
    return type_for(curve);
}

void read_curve_of(const KeySource& key, KeyNumbers& numbers) {
    numbers.parameters = values::draft_of(curve_in(key));
}

}  // namespace pkixkey::bridge

namespace pkixkey {

Result<EvpPkey> to_openssl(const EcPrivateKey& key) noexcept {
    return values::or_refusal<EvpPkey>([&] { return Result<EvpPkey>(bridge::write_ec_pair(key), {}); });
}

Result<EcPrivateKey> private_key_from_openssl(const EVP_PKEY* key, const Options& options) noexcept {
    return values::or_refusal<EcPrivateKey>([&] { return bridge::read_ec_pair(bridge::KeySource(key), options); });
}

}  // namespace pkixkey
