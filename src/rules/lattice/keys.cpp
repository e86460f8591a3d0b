#include "rules/lattice/keys.hpp"

namespace pkixkey {

const math::LatticeScheme* lattice_scheme(const codec::Object& algorithm) noexcept {
    static constexpr std::pair<const codec::Oid*, const math::LatticeScheme*> all[] = {
        {&oid::id_ml_dsa_44, &math::ml_dsa_44},
        {&oid::id_ml_dsa_65, &math::ml_dsa_65},
        {&oid::id_ml_dsa_87, &math::ml_dsa_87},
        {&oid::id_alg_ml_kem_512, &math::ml_kem_512},
        {&oid::id_alg_ml_kem_768, &math::ml_kem_768},
        {&oid::id_alg_ml_kem_1024, &math::ml_kem_1024},
        {&oid::id_hash_ml_dsa_44_with_sha512, &math::ml_dsa_44},
        {&oid::id_hash_ml_dsa_65_with_sha512, &math::ml_dsa_65},
        {&oid::id_hash_ml_dsa_87_with_sha512, &math::ml_dsa_87},
    };
    for (const auto& [oid, scheme] : all)
        if (oid == algorithm.oid) return scheme;
    return nullptr;
}

LatticeNodes::LatticeNodes(const codec::Node& key) noexcept {
    const codec::Node* both = key.find(member::both);
    const codec::Node& holder = both != nullptr ? *both : key;
    seed = holder.find(member::seed);
    expanded_key = holder.find(member::expandedKey);
}

codec::Draft lattice_key_draft(ByteView seed, ByteView expanded_key) {
    using codec::Draft;
    Draft members;
    if (!seed.empty()) members.set(member::seed, Draft::octets(seed));
    if (!expanded_key.empty()) members.set(member::expandedKey, Draft::octets(expanded_key));
    if (seed.empty() || expanded_key.empty()) return members;
    return Draft{}.set(member::both, std::move(members));
}

}  // namespace pkixkey
