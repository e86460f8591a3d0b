// A public key with no DER around it, as WebCrypto, PKCS #11 and many devices have it.
#include "formats/bare_numbers.hpp"
#include "formats/file_finding.hpp"
#include "formats/notation.hpp"
#include "pkixkey/public_key.hpp"
#include "rules/key_family.hpp"

namespace pkixkey::io {
namespace {

// An Edwards or Montgomery key is never likely: its private key has the same size, and must not be taken for it.
Fit fit_as_point(ByteView octets, const Options& options) {
    const std::optional<BareCurve> curve = BareCurve::from(options);
    if (!curve) return Fit::no;
    if (const std::optional<Bytes> point = curve->point_in(octets))
        return curve->has_point(*point) ? Fit::likely : Fit::possible;
    const bool is_other_size = looks_like_point(octets) || looks_like_point(inside_string(octets));
    return curve->parameters() && is_other_size ? Fit::possible : Fit::no;
}

Translation point_as_key(ByteView octets, const Options& options) {
    using codec::Draft;
    const std::optional<BareCurve> curve = BareCurve::from(options);
    if (!curve)
        return {.findings = {cannot_convert("a raw point does not say its curve; give the name of one with --curve")}};
    const std::optional<Bytes> point = curve->point_in(octets);
    const ByteView as_given = looks_like_point(inside_string(octets)) ? inside_string(octets) : octets;
    const Draft key =
        public_key_draft(curve->algorithm(), curve->parameters(), Draft::octets(point ? *point : as_given));
    return {&types::SubjectPublicKeyInfo, SecretBytes(codec::encode(types::SubjectPublicKeyInfo, key))};
}

Result<SecretBytes> write_point(const Value& value) {
    const auto key = detail::Access::beside<PublicKey>(value, detail::Access::node(value));
    const codec::Oid& algorithm = *detail::Access::facts(value).algorithm->oid;
    if (!key.ec_parameters() && !algorithm.is_curve)
        return Result<SecretBytes>({cannot_convert(
            fmt::format("a raw point comes from a key on a curve, but this key is {}", key.algorithm()))});
    std::vector<Finding> losses;
    if (key.ec_parameters() && &algorithm != &oid::id_ecPublicKey)
        losses.push_back(dropped(
            fmt::format("the key is {}, but a raw point has no place for what that says of its use", key.algorithm())));
    return {SecretBytes(key.raw().key), std::move(losses)};
}

}  // namespace

extern constexpr Notation raw_point_notation{.name = "raw-point",
                                             .fit = fit_as_point,
                                             .translate = point_as_key,
                                             .written_from = &types::SubjectPublicKeyInfo,
                                             .write = write_point};

}  // namespace pkixkey::io
