#include "rules/ec/seed.hpp"

#include "rules/sources.hpp"

namespace pkixkey {
namespace {

using codec::Node;
using enum Severity;

constexpr Rule missing{"curve.seed-missing", error, ECC_DRAFT("2.1.1.2.1"), "Versions 2 and 3 have a seed."};
constexpr Rule other_curve{"curve.seed-curve", error, SEC_1("3.1.3.1"),
                           "In versions 1 and 2, the seed gives the curve."};
constexpr Rule base_not_from_seed{"curve.seed-base-point", error, SEC_1("3.1.3.2"),
                                  "In versions 2 and 3, the seed gives the base point."};
constexpr Rule unverifiable{"curve.seed-unverifiable", error, ECC_DRAFT("2.1.1.2.5"),
                            "A seed is whole octets, and its hash is one that can be computed."};
constexpr Rule unpublished{"curve.seed-unpublished", warning, SEC_1("3.1.3.1"),
                           "The seed of a named curve in version 1 is the published one, or gives the curve."};

std::optional<math::Hash> hash_of(const codec::Oid& name) noexcept {
    if (&name == &oid::id_sha1) return math::Hash::sha1;
    if (&name == &oid::id_sha224) return math::Hash::sha224;
    if (&name == &oid::id_sha256) return math::Hash::sha256;
    if (&name == &oid::id_sha384) return math::Hash::sha384;
    if (&name == &oid::id_sha512) return math::Hash::sha512;
    if (&name == &oid::id_sha512_224) return math::Hash::sha512_224;
    if (&name == &oid::id_sha512_256) return math::Hash::sha512_256;
    return std::nullopt;
}

}  // namespace

extern const RuleList seed_rules{&missing, &other_curve, &base_not_from_seed, &unverifiable, &unpublished};

void check_seed_presence(const Node& specified, Report& report) {
    const Node &version = specified[member::version], &curve = specified[member::curve];
    if (!version.faulty && version.number() != 1 && curve.find(member::seed) == nullptr)
        report(missing, curve, "there is no seed, but version {} must have one", version.describe_number());
}

void check_seed(const Node& specified, const Domain& domain, const codec::NamedCurve* equation, Report& report) {
    const Node *seed = specified[member::curve].find(member::seed), *named_hash = specified.find(member::hash);
    if (seed == nullptr || specified[member::version].faulty || (named_hash != nullptr && named_hash->faulty)) return;
    const std::int64_t version = specified[member::version].number().value_or(0);
    const codec::Oid& hash_name = named_hash != nullptr ? *codec::algorithm_of(*named_hash)->oid : oid::id_sha1;
    // Four published seeds do not give their curve in the polynomial basis, and OpenSSL writes them.
    if (version == 1 && equation != nullptr && &hash_name == &oid::id_sha1 && seed->size != 0 &&
        seed->unused_bits == 0 && codec::same(seed->contents(), equation->seed))
        return;

    const std::optional<math::Hash> hash = hash_of(hash_name);
    const math::Curve& curve = domain.group->curve();
    const bool verifiable = hash && seed->unused_bits == 0;
    const bool gives_curve = verifiable && curve.follows_from(seed->contents(), *hash);
    if (version == 1 && domain.named != nullptr) {
        if (!gives_curve)
            report(unpublished, *seed,
                   "this seed with {} is not what was published for {}, and does not give the curve", hash_name.name,
                   domain.named->oid->name);
        return;
    }
    if (!hash)
        return report(unverifiable, *named_hash, "{} cannot be computed, so the seed cannot be checked",
                      hash_name.name);
    if (!verifiable) return report(unverifiable, *seed, "the seed is not whole octets, so it cannot be checked");
    if (version != 3 && !gives_curve)
        report(other_curve, *seed, "with {} the seed gives another curve, but must give this a and b", hash_name.name);
    if (version == 1) return;
    const std::optional<Bytes> base = curve.base_point_from(seed->contents(), *hash, domain.group->cofactor());
    if (!base || !codec::same(*base, domain.group->base()))
        report(base_not_from_seed, specified[member::base],
               "with {} the seed gives another base point, but in version {} must give this one", hash_name.name,
               version);
}

}  // namespace pkixkey
