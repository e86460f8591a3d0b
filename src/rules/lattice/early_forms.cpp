#include "rules/lattice/early_forms.hpp"

namespace pkixkey {
namespace {

std::size_t expanded_key_octets(const codec::Object& algorithm) noexcept {
    const codec::Type& choice = *algorithm.type(codec::Field::private_key);
    return static_cast<std::size_t>(choice.alternative(der::tag::octet_string)->type->ranges.front().low);
}

}  // namespace

bool EarlyLatticeKey::is_sound() const {
    if (expanded_key.empty()) return true;
    const math::OpenedLatticeKey opened = scheme->open(expanded_key);
    return opened.fault == math::LatticeFault::none &&
           (public_key.empty() || codec::same(public_key, opened.public_key));
}

std::optional<EarlyLatticeKey> early_lattice_key(const codec::Node& package) noexcept {
    const codec::Object* algorithm = codec::algorithm_of(package[member::privateKeyAlgorithm]);
    const math::LatticeScheme* scheme = algorithm != nullptr ? lattice_scheme(*algorithm) : nullptr;
    if (scheme == nullptr) return std::nullopt;
    const std::size_t expanded = expanded_key_octets(*algorithm);
    const codec::Node& string = package[member::privateKey];
    const ByteView bare = string.contents();
    if (bare.size() == scheme->seed_octets) return EarlyLatticeKey{scheme, "a bare seed", bare};
    if (bare.size() == expanded) return EarlyLatticeKey{scheme, "a bare expanded key", {}, bare};

    // An OCTET STRING inside PKCS #8 is read as the expanded key, whatever its size.
    const codec::Node* inner = string.child() != nullptr ? string.child()->find(member::expandedKey) : nullptr;
    for (const ByteView octets : {bare, inner != nullptr ? inner->contents() : ByteView()}) {
        if (octets.size() == scheme->seed_octets) return EarlyLatticeKey{scheme, "a seed without its tag [0]", octets};
        if (octets.size() == expanded + algorithm->octets)
            return EarlyLatticeKey{scheme,
                                   "the expanded key and then the public key",
                                   {},
                                   octets.first(expanded),
                                   octets.subspan(expanded)};
    }
    return std::nullopt;
}

}  // namespace pkixkey
