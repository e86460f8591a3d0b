// Composite ML-DSA and ML-KEM, and any other pair of keys that a module states with HALVES.
#include "codec/decode.hpp"
#include "rules/composite/check.hpp"
#include "rules/ec/named_curves.hpp"
#include "rules/key_family.hpp"
#include "rules/key_identity.hpp"
#include "rules/pkcs8.hpp"

namespace pkixkey {
namespace composite {
namespace {

using codec::Draft;
using codec::Node;

/// For a half that has passed, so its primes are not tested again.
std::optional<Value> public_key_of_half(const HalfOctets& part, Report& report) {
    const Options options;
    Report decoding(options);
    decoding.is_private = true;
    codec::Arena arena;
    const Node& package =
        *codec::decode(types::OneAsymmetricKey, as_own_key(part, Whole::private_key), arena, decoding);
    const codec::Object& algorithm = algorithm_of(*part.half);
    Facts facts{.algorithm = &algorithm, .form_only = family_of(algorithm).derive_public == nullptr};
    if (const codec::NamedCurve* curve = curve_of(*part.half)) facts.domain = named_domain(*curve, package, decoding);
    return implied_public_key(package, facts, report);
}

/// Nothing after a report.
std::optional<Bytes> public_octets_of(const Node& package, const codec::Object& algorithm, Report& report) {
    const auto parts = split(algorithm, package[member::privateKey].contents(), Whole::private_key);
    if (!parts) return std::nullopt;
    Bytes octets;
    for (const HalfOctets& part : *parts) {
        const std::optional<Value> key = public_key_of_half(part, report);
        if (!key) return std::nullopt;
        const ByteView half = detail::Access::node(*key)[member::subjectPublicKey].contents();
        octets.insert(octets.end(), half.begin(), half.end());
    }
    return octets;
}

void check_public(const Node& info, Facts& facts, Report& report) {
    check_key(info[member::subjectPublicKey], *facts.algorithm, Whole::public_key, report);
}

void check_private(const Node& package, Facts& facts, Report& report) {
    const bool is_sound = check_key(package[member::privateKey], *facts.algorithm, Whole::private_key, report);
    if (!is_sound || package.find(member::publicKey) == nullptr) return;
    if (const std::optional<Bytes> right = public_octets_of(package, *facts.algorithm, report))
        check_outer_public_key(package, *right, report);
}

std::optional<Draft> derive_public(const Node& package, const Facts& facts, Report& report) {
    const std::optional<Bytes> octets = public_octets_of(package, *facts.algorithm, report);
    if (!octets) return std::nullopt;
    return public_key_draft(*facts.algorithm, std::nullopt, Draft::octets(*octets));
}

bool have_same_halves(const codec::Object& one, const codec::Object& other) noexcept {
    return std::ranges::equal(one.halves, other.halves, [](const codec::Half& left, const codec::Half& right) {
        return &algorithm_of(left) == &algorithm_of(right) && curve_of(left) == curve_of(right) &&
               left.bits == right.bits;
    });
}

/// The octets of the key with one half replaced by each of that half's related keys, and how they are related.
void add_variants(const HalfOctets& part, ByteView whole, std::vector<std::pair<Bytes, std::string>>& variants) {
    const Options options;
    Report report(options);
    const auto related_keys = family_of(algorithm_of(*part.half)).related_keys;
    const WipedBytes own = as_own_key(part, Whole::public_key);
    const std::optional<Value> half = decode_again(types::SubjectPublicKeyInfo, own, report);
    if (!half || related_keys == nullptr) return;
    for (const auto& [key, relation] : related_keys(detail::Access::node(*half), detail::Access::facts(*half))) {
        const WipedBytes other = codec::encode(types::SubjectPublicKeyInfo, key);
        if (!codec::same(der::Outline(other)[0].encoding(), der::Outline(own)[0].encoding())) continue;
        Bytes octets(whole.data(), part.octets.data());
        for (const ByteView piece :
             {key_octets_in(other), ByteView(part.octets.data() + part.octets.size(), whole.data() + whole.size())})
            octets.insert(octets.end(), piece.begin(), piece.end());
        variants.emplace_back(std::move(octets), fmt::format("{} in the {} half", relation, part.half->name));
    }
}

/// A half that is listed by itself was looked up when that half was checked.
std::vector<RelatedKey> related_keys(const Node& info, const Facts& facts) {
    const ByteView whole = info[member::subjectPublicKey].contents();
    std::vector<std::pair<Bytes, std::string>> variants{{Bytes(whole.begin(), whole.end()), "the same halves"}};
    if (const auto parts = split(*facts.algorithm, whole, Whole::public_key))
        for (const HalfOctets& part : *parts) add_variants(part, whole, variants);
    std::vector<RelatedKey> keys;
    for (const std::uint16_t index : sets::PublicKeyAlgorithms.objects) {
        const codec::Object& algorithm = codec::object_table[index];
        if (!have_same_halves(algorithm, *facts.algorithm)) continue;
        for (const auto& [octets, relation] : variants)
            keys.push_back({public_key_draft(algorithm, std::nullopt, Draft::octets(octets)),
                            fmt::format("{} under {}", relation, algorithm.name)});
    }
    return keys;
}

}  // namespace
}  // namespace composite

extern const PartTypes composite_parts{{&types::CompositePrivateKey, nullptr, "algorithm"}};

extern constexpr KeyFamily composite_family{
    .has = [](const codec::Object& algorithm) { return !algorithm.halves.empty(); },
    .check_public = composite::check_public,
    .check_private = composite::check_private,
    .derive_public = composite::derive_public,
    .related_keys = composite::related_keys,
    .check_signature_octets = composite::check_signature,
    .parts = &composite_parts,
};

}  // namespace pkixkey
