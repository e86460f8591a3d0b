// Wrong coefficients, and parts of a private key that disagree.
#include "fuzz/lattice/family.hpp"
#include "fuzz/x509/family.hpp"
#include "fuzz/x509/key_usage.hpp"
#include "math/lattice_ring.hpp"
#include "rules/lattice/keys.hpp"

namespace pkixkey::fuzz {

using namespace codec;

namespace {

constexpr std::size_t lattice_part_octets = 32, kem_element_octets = 384, dsa_secrets_start = 128;

const math::LatticeScheme* lattice_scheme_at(const Site& at) noexcept {
    return at.facts.algorithm != nullptr ? lattice_scheme(*at.facts.algorithm) : nullptr;
}

bool is_kem(const math::LatticeScheme& scheme) noexcept {
    return scheme.unreduced_coefficient != nullptr;
}

/// Applies a change to an expanded key: one that is the whole private key, or else one beside its seed.
Replacement with_expanded_key(const Site& at, Kind holder, void (*change)(const math::LatticeScheme&, Bytes&)) {
    const math::LatticeScheme* scheme = lattice_scheme_at(at);
    if (scheme == nullptr || at.node.member == nullptr || at.node.member->name != member::expandedKey ||
        at.node.parent->kind() != holder)
        return no;
    Bytes key(at.node.contents().begin(), at.node.contents().end());
    change(*scheme, key);
    return at.with_octets(key);
}

/// Adds q to the smallest coefficient of the first polynomial, so that a parser which reduces it finds the sound key.
void leave_unreduced(const math::LatticeScheme& /*scheme*/, Bytes& key) {
    constexpr math::Coefficient q = 3329, largest = 4095;
    constexpr unsigned bits = 12;
    ByteView rest = key;
    math::RingElement element = math::unpack(rest, bits, 1).front();
    math::Coefficient& smallest = *std::ranges::min_element(element);
    smallest = std::min(smallest + q, largest);
    WipedBytes packed;
    math::pack(element, bits, packed);
    std::ranges::copy(packed, key.begin());
}

}  // namespace

const Mutations lattice_mutations{
    {"lattice.pre-hash", "made a HashML-DSA key that of a CA",
     [](const Site& at) -> Replacement {
         const bool is_pre_hashed =
             at.facts.key != nullptr && sets::PublicKeyAlgorithms_HashMLDSA.find(*at.facts.algorithm->oid) != nullptr;
         return is_pre_hashed ? as_extensions_of_ca(at, usage::key_cert_sign) : no;
     }},
    {"lattice.coefficient", "set a coefficient to 3329",
     [](const Site& at) -> Replacement {
         const math::LatticeScheme* scheme = lattice_scheme_at(at);
         if (scheme == nullptr || !is_kem(*scheme) || !at.is(types::SubjectPublicKeyInfo, member::subjectPublicKey))
             return no;
         // Three octets hold two coefficients.
         Bytes key(at.node.contents().begin(), at.node.contents().end());
         const std::size_t pair = 3 * at.random.below(scheme->k * kem_element_octets / 3);
         key[pair] = 0x01;
         key[pair + 1] = static_cast<std::uint8_t>((key[pair + 1] & 0xf0) | 0x0d);
         return at.with_octets(key);
     }},
    {"lattice.coefficient", "added 3329 to a secret coefficient",
     [](const Site& at) -> Replacement {
         const math::LatticeScheme* scheme = lattice_scheme_at(at);
         return scheme != nullptr && is_kem(*scheme) ? with_expanded_key(at, Kind::choice, leave_unreduced) : no;
     }},
    {"lattice.secret-range", "made a secret coefficient too large",
     [](const Site& at) {
         return with_expanded_key(at, Kind::choice, [](const math::LatticeScheme& scheme, Bytes& key) {
             if (!is_kem(scheme)) {
                 key[dsa_secrets_start] = 0xff;
             } else {
                 // Any change to the transformed vector spreads over half of its coefficients.
                 key[0] = key[0] == 0 ? 1 : 0;
                 key[1] &= 0xf7;
             }
         });
     }},
    {"lattice.vector-mismatch", "swapped two secret polynomials",
     [](const Site& at) {
         return with_expanded_key(at, Kind::choice, [](const math::LatticeScheme& scheme, Bytes& key) {
             const std::size_t size = is_kem(scheme) ? kem_element_octets : scheme.eta == 2 ? 96 : 128;
             std::uint8_t* first = &key[is_kem(scheme) ? 0 : dsa_secrets_start];
             std::swap_ranges(first, first + size, first + size);
         });
     }},
    {"lattice.public-key-hash", "changed the hash of the public key",
     [](const Site& at) {
         return with_expanded_key(at, Kind::choice, [](const math::LatticeScheme& scheme, Bytes& key) {
             key[is_kem(scheme) ? key.size() - 2 * lattice_part_octets : 2 * lattice_part_octets] ^= 1;
         });
     }},
    {"lattice.seed-mismatch", "changed the part of the expanded key that only the seed can show to be wrong",
     [](const Site& at) {
         return with_expanded_key(at, Kind::sequence, [](const math::LatticeScheme& scheme, Bytes& key) {
             key[is_kem(scheme) ? key.size() - 1 : lattice_part_octets] ^= 1;  // z, or K
         });
     }},
};

}  // namespace pkixkey::fuzz
