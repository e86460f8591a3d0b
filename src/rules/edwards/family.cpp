// Ed25519, Ed448, X25519 and X448 keys. Their classes are in values/edwards, and their test inputs in fuzz/edwards.
#include "math/edwards_twins.hpp"
#include "math/numbers.hpp"
#include "rules/edwards/curves.hpp"
#include "rules/key_family.hpp"
#include "rules/pkcs8.hpp"

namespace pkixkey {
namespace edwards {
namespace {

using codec::Node;
using enum Severity;

constexpr std::string_view point_decoding = "RFC 8032 5.1.3, 5.2.3";

constexpr Rule bad_encoding{"point.edwards-encoding", error, point_decoding,
                            "An Ed25519 or Ed448 key has a y below p, no spare bit set, and no sign for an x of 0."};
constexpr Rule off_curve{"point.edwards-off-curve", error, point_decoding,
                         "An Ed25519 or Ed448 key is a point of its curve."};
constexpr Rule outside_subgroup{"point.edwards-subgroup", error, "RFC 8032 5.1.5, 5.2.5",
                                "An Ed25519 or Ed448 key is in the subgroup of the base point."};
constexpr Rule small_order{"point.small-order", error, "RFC 7748 7",
                           "An Ed25519, Ed448, X25519 or X448 key is no point of order 1, 2, 4 or 8."};
constexpr Rule not_canonical{"point.not-canonical", warning, "RFC 7748 5",
                             "An X25519 or X448 key is below p, and has no spare bit set."};
constexpr Rule on_twist{"point.twist", warning, "RFC 7748 6",
                        "An X25519 or X448 key is on its curve, not on the twist."};
constexpr Rule wrong_size{"private.key-size", error, "RFC 8410 7",
                          "An Ed25519, Ed448, X25519 or X448 private key is as long as its public key."};
constexpr Rule ca_without_cert_sign{"usage.ca-without-cert-sign", error, "RFC 9295 3",
                                    "The keyUsage of a CA with an Ed25519 or Ed448 key has keyCertSign."};

/// For the message on a key that is no point of the subgroup.
std::string what_fits_instead(const EdwardsAlgorithm& algorithm, ByteView key) {
    const Bytes reversed(key.rbegin(), key.rend());
    if (math::check_edwards_key(algorithm.curve, reversed) == math::EdwardsFaults{})
        return "; it fits with its octets reversed, as if written big-endian, though that can be chance";
    if (algorithm.curve == math::EdwardsCurve::ed25519 &&
        math::check_edwards_key(math::EdwardsCurve::x25519, key) == math::EdwardsFaults{})
        return "; it fits X25519, though octets often do so by chance";
    return {};
}

void report_edwards_point(const math::EdwardsFaults& faults, const EdwardsAlgorithm& algorithm, const Node& key,
                          Report& report) {
    const std::string_view curve = algorithm.name;
    const bool is_stray = faults.not_canonical || faults.off_curve || faults.outside_subgroup;
    const std::string hint = is_stray ? what_fits_instead(algorithm, key.contents()) : "";
    if (faults.not_canonical)
        report(bad_encoding, key, "the public key is no encoding of an {} point: its y must be below p{}", curve, hint);
    if (faults.negative_zero)
        report(bad_encoding, key, "the public key is no encoding of an {} point: its x is 0, but has the sign bit set",
               curve);
    if (faults.off_curve) report(off_curve, key, "the public key is not on {}: no point has this y{}", curve, hint);
    if (faults.small_order)
        report(citing(small_order, outside_subgroup.source), key,
               "the public key is the neutral point or another of small order, for which anyone can make signatures");
    if (faults.outside_subgroup)
        report(outside_subgroup, key,
               "the public key is on {}, but must also be a multiple of the base point, and is not{}", curve, hint);
}

void report_montgomery_point(const math::EdwardsFaults& faults, const EdwardsAlgorithm& algorithm, const Node& key,
                             Report& report) {
    const std::string_view curve = algorithm.name;
    if (faults.small_order) {
        report(small_order, key, "the public key is a point of small order, which makes every shared secret zero");
    } else if (faults.off_curve) {
        report(on_twist, key, "the public key is on the twist of the curve, so no {} private key gives it", curve);
    }
    if (faults.not_canonical)
        report(not_canonical, key, "the public key should be below p, and is not, so it stands for another {} key",
               curve);
}

void check_public(const Node& info, Facts& facts, Report& report) {
    const EdwardsAlgorithm& algorithm = *edwards_algorithm(*facts.algorithm);
    facts.bits = algorithm.order_bits;
    const Node& key = info[member::subjectPublicKey];
    if (key.faulty || key.size != facts.algorithm->octets) return;
    const auto report_point = algorithm.signs ? report_edwards_point : report_montgomery_point;
    report_point(math::check_edwards_key(algorithm.curve, key.contents()), algorithm, key, report);
}

/// Any octets of the right length are a private key.
void check_private(const Node& package, Facts& facts, Report& report) {
    const EdwardsAlgorithm& algorithm = *edwards_algorithm(*facts.algorithm);
    facts.bits = algorithm.order_bits;
    const Node* key = package[member::privateKey].child();
    if (key == nullptr || key->faulty) return;
    const std::size_t size = facts.algorithm->octets;
    if (key->size != size)
        return report(wrong_size, *key, "the private key has {} octets, but one for {} has {}{}", key->size,
                      algorithm.name, size, key->size == 2 * size ? "; the public key may have been put after it" : "");
    if (package.find(member::publicKey) != nullptr)
        check_outer_public_key(package, math::edwards_public_key(algorithm.curve, key->contents()), report);
}

std::optional<codec::Draft> derive_public(const Node& package, const Facts& facts, Report& /*report*/) {
    const Bytes key = math::edwards_public_key(edwards_algorithm(*facts.algorithm)->curve,
                                               package[member::privateKey].child()->contents());
    return public_key_draft(*facts.algorithm, std::nullopt, codec::Draft::octets(key));
}

/// RFC 7748 5 has the spare bit of u masked, and the rest reduced. Only one encoding of an Edwards point passes.
std::optional<codec::Draft> canonical(const Node& info, const Facts& facts) {
    const EdwardsAlgorithm& algorithm = *edwards_algorithm(*facts.algorithm);
    const ByteView written = info[member::subjectPublicKey].contents();
    if (algorithm.signs) return std::nullopt;
    // p is 2^255 - 19, or 2^448 - 2^224 - 1.
    Bytes u(written.rbegin(), written.rend()), p(u.size(), 0xff);
    if (algorithm.curve == math::EdwardsCurve::x25519) {
        p.front() = 0x7f;
        p.back() = 0xed;
    } else {
        p[27] = 0xfe;
    }
    if (u < p) return std::nullopt;
    u.front() &= p.front();
    u = math::padded(math::remainder(u, p), written.size());
    std::ranges::reverse(u);
    return public_key_draft(*facts.algorithm, std::nullopt, codec::Draft::octets(u));
}

/// X25519 and X448 clear the cofactor, so a point of small order added to a key changes no shared secret. The scalar
/// of a signing key also serves on the Montgomery curve, and software converts keys in that way.
std::vector<RelatedKey> related_keys(const Node& info, const Facts& facts) {
    const EdwardsAlgorithm& own = *edwards_algorithm(*facts.algorithm);
    std::vector<RelatedKey> keys;
    for (const auto& [curve, key] : math::edwards_twins(own.curve, info[member::subjectPublicKey].contents())) {
        const EdwardsAlgorithm& other = edwards_algorithm_on(curve);
        keys.push_back(
            {public_key_draft(*sets::PublicKeyAlgorithms.find(*other.oid), std::nullopt, codec::Draft::octets(key)),
             &other != &own ? fmt::format("the same point as an {} key", other.name)
             : own.signs    ? "the negated point"
                            : "this point plus one of small order"});
    }
    return keys;
}

void check_issuer(const IssuerUse& use, const Facts& facts, Report& report) {
    const EdwardsAlgorithm& algorithm = *edwards_algorithm(*facts.algorithm);
    if (algorithm.signs && use.is_ca && use.usage != nullptr && !use.signs_certificates)
        report(ca_without_cert_sign, *use.usage, "keyUsage lacks keyCertSign, which a CA with an {} key must have",
               algorithm.name);
}

}  // namespace
}  // namespace edwards

extern const RuleList edwards_rules{&edwards::bad_encoding, &edwards::off_curve,           &edwards::outside_subgroup,
                                    &edwards::small_order,  &edwards::not_canonical,       &edwards::on_twist,
                                    &edwards::wrong_size,   &edwards::ca_without_cert_sign};

extern const PartTypes edwards_parts{
    {&types::CurvePrivateKey, nullptr, "algorithm"},
};

extern constexpr KeyFamily edwards_family{
    .has = [](const codec::Object& algorithm) { return edwards_algorithm(algorithm) != nullptr; },
    .check_public = edwards::check_public,
    .check_private = edwards::check_private,
    .derive_public = edwards::derive_public,
    .canonical = edwards::canonical,
    .related_keys = edwards::related_keys,
    .check_issuer = edwards::check_issuer,
    .parts = &edwards_parts,
};

}  // namespace pkixkey
