// Wrong points, and private keys of the wrong size.
#include "fuzz/edwards/family.hpp"
#include "fuzz/x509/family.hpp"
#include "fuzz/x509/key_usage.hpp"
#include "rules/edwards/curves.hpp"

namespace pkixkey::fuzz {

using namespace codec;

namespace {

/// Null unless the site is a public key of this family.
const EdwardsAlgorithm* edwards_key_at(const Site& at) noexcept {
    if (!at.is(types::SubjectPublicKeyInfo, member::subjectPublicKey)) return nullptr;
    return edwards_algorithm(*algorithm_of((*at.node.parent)[member::algorithm]));
}

/// Changes the low octets of y until the key has just this fault.
Replacement edwards_point_with(const Site& at, const math::EdwardsFaults& fault) {
    const EdwardsAlgorithm* algorithm = edwards_key_at(at);
    if (algorithm == nullptr || !algorithm->signs) return no;
    Bytes key(at.node.contents().begin(), at.node.contents().end());
    do std::ranges::copy(at.random.bytes(8), key.begin());
    while (math::check_edwards_key(algorithm->curve, key) != fault);
    return at.with_octets(key);
}

}  // namespace

const Mutations edwards_mutations{
    {"point.edwards-off-curve", "took a y that no point has",
     [](const Site& at) { return edwards_point_with(at, {.off_curve = true}); }},
    {"point.edwards-subgroup", "took a point outside the subgroup",
     [](const Site& at) { return edwards_point_with(at, {.outside_subgroup = true}); }},
    {"point.edwards-encoding", "took a y that is not below p, or a negative x of 0",
     [](const Site& at) -> Replacement {
         const EdwardsAlgorithm* algorithm = edwards_key_at(at);
         if (algorithm == nullptr || !algorithm->signs) return no;
         if (at.random.one_in(2)) return at.with_octets(Bytes(at.node.size, 0xff));
         Bytes key(at.node.size);
         key.front() = 1;
         key.back() = 0x80;
         return at.with_octets(key);
     }},
    {"point.small-order", "took the point of small order whose coordinate is 0 or 1",
     [](const Site& at) -> Replacement {
         if (edwards_key_at(at) == nullptr) return no;
         Bytes key(at.node.size);
         key.front() = at.random.one_in(2) ? 1 : 0;
         return at.with_octets(key);
     }},
    {"usage.ca-without-cert-sign", "made it a CA whose keyUsage has only digitalSignature",
     [](const Site& at) -> Replacement {
         const EdwardsAlgorithm* algorithm = at.facts.key != nullptr ? edwards_algorithm(*at.facts.algorithm) : nullptr;
         return algorithm != nullptr && algorithm->signs ? as_extensions_of_ca(at, usage::digital_signature) : no;
     }},
    {"private.key-size", "made the private key one octet short, or twice as long",
     [](const Site& at) -> Replacement {
         if (!at.node.is(types::CurvePrivateKey) || at.facts.algorithm == nullptr ||
             edwards_algorithm(*at.facts.algorithm) == nullptr)
             return no;
         const ByteView key = at.node.contents();
         return at.random.one_in(2) ? at.with_octets(key.subspan(1)) : at.with_octets(joined({key, key}));
     }},
};

}  // namespace pkixkey::fuzz
