// A private key with no DER around it: a scalar or a seed, alone or side by side with its public key.
#include "der/tlv.hpp"
#include "formats/bare_numbers.hpp"
#include "formats/file_finding.hpp"
#include "formats/notation.hpp"
#include "rules/judge.hpp"
#include "rules/key_numbers.hpp"

namespace pkixkey::io {
namespace {

using codec::Draft;

/// One way to read the octets.
struct BarePair {
    ByteView secret;
    std::optional<Bytes> point = {};
};

/// Zero if the curve is unsound.
std::size_t secret_size(const BareCurve& curve) noexcept {
    if (!curve.parameters()) return curve.algorithm().octets;
    return curve.group() != nullptr ? curve.group()->order().size() : 0;
}

std::vector<BarePair> pairs_in(ByteView octets, const BareCurve& curve) {
    const std::size_t size = secret_size(curve);
    if (size == 0 || octets.size() < size) return {};
    if (octets.size() == size) return {{octets}};
    // Only public keys come in a BIT STRING.
    if (octets[0] == der::tag::octet_string && inside_string(octets).size() == size) return {{inside_string(octets)}};
    // Java's BigInteger puts 00 before a number whose first bit is set.
    if (curve.parameters() && octets.size() == size + 1 && octets[0] == 0) return {{octets.subspan(1)}};
    std::vector<BarePair> pairs;
    if (auto point = curve.point_in(octets.subspan(size))) pairs.push_back({octets.first(size), std::move(point)});
    if (auto point = curve.point_in(octets.first(octets.size() - size)))
        pairs.push_back({octets.last(size), std::move(point)});
    return pairs;
}

Translation as_ec_private_key(const BarePair& pair, const BareCurve& curve) {
    Draft key = Draft{}
                    .set(member::version, Draft::integer(1))
                    .set(member::privateKey, Draft::octets(pair.secret))
                    .set(member::parameters, curve.parameters().value_or(Draft()));
    const math::Group* group = curve.group();
    if (pair.point) {
        key.set(member::publicKey, Draft::octets(*pair.point));
    } else if (group != nullptr && !group->base().empty() && group->is_scalar(pair.secret)) {
        key.set(member::publicKey, Draft::octets(group->public_point(pair.secret)));
    }
    return {&types::ECPrivateKey, SecretBytes(codec::encode(types::ECPrivateKey, key))};
}

Translation as_pkcs8(const BarePair& pair, const codec::Object& algorithm) {
    KeyNumbers key(algorithm);
    key.add(Number::private_key, pair.secret);
    if (pair.point) key.add(Number::public_key, *pair.point);
    const Draft package = package_draft(key, profile_data(Profile::default_), pair.point.has_value());
    return {&types::OneAsymmetricKey, SecretBytes(codec::encode(types::OneAsymmetricKey, package))};
}

Translation as_key(const BarePair& pair, const BareCurve& curve) {
    return curve.parameters() ? as_ec_private_key(pair, curve) : as_pkcs8(pair, curve.algorithm());
}

/// The reading that passes, under a profile that narrows nothing.
const BarePair* sound_pair(const std::vector<BarePair>& pairs, const BareCurve& curve) {
    const auto found = std::ranges::find_if(pairs, [&](const BarePair& pair) {
        const Translation key = as_key(pair, curve);
        return judge(*key.type, key.der, {}).ok;
    });
    return found != pairs.end() ? &*found : nullptr;
}

Fit fit_as_private_key(ByteView octets, const Options& options) {
    // The issuer's curve is that of a signature or an ephemeral key, and says nothing of a private one.
    const std::optional<BareCurve> curve = options.curve.empty() ? std::nullopt : BareCurve::from(options);
    const std::vector<BarePair> pairs = curve ? pairs_in(octets, *curve) : std::vector<BarePair>();
    if (!curve || pairs.empty()) return Fit::no;
    if (sound_pair(pairs, *curve) != nullptr) return Fit::likely;
    // A point that fails, or one of a larger curve, can have the size of a pair by chance.
    const auto is_halfway_sound = [&](const BarePair& pair) { return !pair.point || curve->has_point(*pair.point); };
    const bool is_rather_point =
        looks_like_point(octets) && (curve->point_in(octets) || std::ranges::none_of(pairs, is_halfway_sound));
    return curve->parameters() && is_rather_point ? Fit::no : Fit::possible;
}

Translation octets_as_private_key(ByteView octets, const Options& options) {
    const std::optional<BareCurve> curve = options.curve.empty() ? std::nullopt : BareCurve::from(options);
    if (!curve)
        return {.findings = {
                    cannot_convert("a raw private key does not say its curve; give the name of one with --curve")}};
    const std::vector<BarePair> pairs = pairs_in(octets, *curve);
    if (pairs.empty() && octets.size() > secret_size(*curve) && secret_size(*curve) != 0)
        return {.findings = {cannot_convert(fmt::format(
                    "the input has {} octets, but a private key on {} has {}, and may have its public key beside it",
                    octets.size(), options.curve, secret_size(*curve)))}};
    // The rules say what is wrong with a key that is too short.
    if (pairs.empty()) return as_key({octets}, *curve);
    // Where no reading passes, the one whose point is on the curve gets the findings that help.
    const BarePair* pair = pairs.size() > 1 ? sound_pair(pairs, *curve) : nullptr;
    const bool last_has_point = pairs.back().point && curve->has_point(*pairs.back().point);
    Translation key = as_key(pair != nullptr ? *pair : last_has_point ? pairs.back() : pairs.front(), *curve);
    // A key that changes its format is written as version 1, so a public key that matches has done its job.
    if (pair != nullptr && !curve->parameters()) key = as_key({pair->secret}, *curve);
    if (!curve->parameters() && !pairs.front().point)
        key.assumption = "took the octets for a private key; if they are a public one, give --type raw-point";
    return key;
}

Result<SecretBytes> write_secret(const Value& value) {
    const Facts& facts = detail::Access::facts(value);
    const codec::Node& package = detail::Access::node(value);
    if (!facts.domain && !facts.algorithm->oid->is_curve)
        return Result<SecretBytes>({cannot_convert(
            fmt::format("a raw private key comes from a key on a curve, but this key is {}", facts.algorithm->name))});
    std::vector<Finding> losses;
    const codec::Node* attributes = package.find(member::attributes);
    if (attributes != nullptr && attributes->child() != nullptr)
        losses.push_back(dropped("the key has attributes, but a raw private key has no place for them"));
    if (facts.domain && facts.algorithm->oid != &oid::id_ecPublicKey)
        losses.push_back(dropped(fmt::format("the key is restricted to {}, but a raw private key has no place for that",
                                             facts.algorithm->name)));
    KeyNumbers numbers(*facts.algorithm);
    add_private_numbers(package, facts, numbers);
    return {SecretBytes(numbers[Number::private_key]), std::move(losses)};
}

}  // namespace

extern constexpr Notation raw_private_notation{.name = "raw-private",
                                               .fit = fit_as_private_key,
                                               .translate = octets_as_private_key,
                                               .written_from = &types::OneAsymmetricKey,
                                               .write = write_secret,
                                               .is_private = true};

}  // namespace pkixkey::io
