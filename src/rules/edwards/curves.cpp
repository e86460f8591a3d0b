#include "rules/edwards/curves.hpp"

#include "schema_names.hpp"

namespace pkixkey {

namespace {

constexpr EdwardsAlgorithm edwards_algorithms[] = {
    {&oid::id_Ed25519, math::EdwardsCurve::ed25519, "Ed25519", 253, true},
    {&oid::id_X25519, math::EdwardsCurve::x25519, "X25519", 253, false},
    {&oid::id_Ed448, math::EdwardsCurve::ed448, "Ed448", 446, true},
    {&oid::id_X448, math::EdwardsCurve::x448, "X448", 446, false},
};

}  // namespace

const EdwardsAlgorithm* edwards_algorithm(const codec::Object& algorithm) noexcept {
    const auto* found = std::ranges::find(edwards_algorithms, algorithm.oid, &EdwardsAlgorithm::oid);
    return found != std::end(edwards_algorithms) ? found : nullptr;
}

const EdwardsAlgorithm& edwards_algorithm_on(math::EdwardsCurve curve) noexcept {
    return *std::ranges::find(edwards_algorithms, curve, &EdwardsAlgorithm::curve);
}

}  // namespace pkixkey
