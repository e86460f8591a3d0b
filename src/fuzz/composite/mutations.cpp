// Halves that break a rule of their own family, or one of the drafts.
#include "der/outline.hpp"
#include "fuzz/composite/family.hpp"
#include "math/point_encoding.hpp"
#include "rules/composite/halves.hpp"

namespace pkixkey::fuzz {
namespace {

using namespace codec;
using composite::HalfOctets;
using composite::Whole;

/// A string that holds two halves.
struct CompositeSite {
    Whole whole;
    std::array<HalfOctets, 2> parts;
};

std::optional<CompositeSite> composite_at(const Site& at) noexcept {
    if (at.node.member == nullptr || at.node.member->type->contained == nullptr || at.node.child() != nullptr)
        return no;
    const Node& holder = *at.node.parent;
    const Node* identifier = holder.find(member::signatureAlgorithm);
    Whole whole = Whole::signature;
    if (at.is(types::SubjectPublicKeyInfo, member::subjectPublicKey)) {
        identifier = &holder[member::algorithm];
        whole = Whole::public_key;
    } else if (at.is(types::OneAsymmetricKey, member::privateKey)) {
        identifier = &holder[member::privateKeyAlgorithm];
        whole = Whole::private_key;
    }
    const Object* named = identifier != nullptr ? algorithm_of(*identifier) : nullptr;
    const Object* key = named != nullptr ? sets::PublicKeyAlgorithms.find(*named->oid) : nullptr;
    const auto parts = key != nullptr && !key->halves.empty() ? composite::split(*key, at.node.contents(), whole) : no;
    return parts ? std::optional(CompositeSite{whole, *parts}) : no;
}

/// Replaces the first half to which `change` applies.
template <class Change>
Replacement with_changed_half(const Site& at, Change change) {
    const std::optional<CompositeSite> site = composite_at(at);
    if (!site) return no;
    const auto& [first, second] = site->parts;
    if (const Replacement octets = change(second, site->whole)) return at.with_octets(joined({first.octets, *octets}));
    // Another size would move the start of the second half.
    const Replacement octets = change(first, site->whole);
    return octets && octets->size() == first.octets.size()
               ? Replacement(at.with_octets(joined({*octets, second.octets})))
               : no;
}

/// Takes a mutation that the half's own family has for this rule.
Replacement by_own_family(const Site& at, std::string_view rule) {
    return with_changed_half(at, [&](const HalfOctets& part, Whole whole) -> Replacement {
        // Any seed is a key, so only the private halves that are DER have faults of meaning.
        if (whole == Whole::signature || (whole == Whole::private_key) != rule.starts_with("private.") ||
            (whole == Whole::private_key && composite::fixed_size(*part.half, whole) != 0))
            return no;
        const Subject own(composite::type_of_half(whole), composite::as_own_key(part, whole), {});
        const std::size_t identifier = whole == Whole::private_key ? 1 : 0;
        std::vector<const Mutation*> mutations = mutations_at(Level::meaning);
        at.random.shuffle(mutations);
        for (const Mutation* mutation : mutations) {
            const std::optional<Mutant> mutant =
                mutation->rule == rule ? own.mutate(*mutation, Level::meaning, at.random) : no;
            if (!mutant) continue;
            const der::Outline changed(mutant->bytes);
            const ByteView octets = changed[identifier + 1].contents().subspan(1 - identifier);
            if (!octets.empty() && same(changed[identifier].encoding(), der::Outline(own.der())[identifier].encoding()))
                return joined({octets});
        }
        return no;
    });
}

}  // namespace

const Mutations composite_mutations{
    {"lattice.coefficient", "put a coefficient out of range in the ML-KEM half",
     [](const Site& at) { return by_own_family(at, "lattice.coefficient"); }},
    {"point.off-curve", "moved the EC half off its curve",
     [](const Site& at) { return by_own_family(at, "point.off-curve"); }},
    {"point.edwards-off-curve", "moved the EdDSA half off its curve",
     [](const Site& at) { return by_own_family(at, "point.edwards-off-curve"); }},
    {"point.small-order", "took a half of small order",
     [](const Site& at) { return by_own_family(at, "point.small-order"); }},
    {"rsa.modulus", "spoiled the modulus of the RSA half",
     [](const Site& at) { return by_own_family(at, "rsa.modulus"); }},
    {"rsa.exponent", "spoiled the exponent of the RSA half",
     [](const Site& at) { return by_own_family(at, "rsa.exponent"); }},
    {"private.range", "put the scalar of the EC half out of range",
     [](const Site& at) { return by_own_family(at, "private.range"); }},
    {"private.curve-mismatch", "named another curve in the EC half",
     [](const Site& at) { return by_own_family(at, "private.curve-mismatch"); }},
    {"private.rsa-crt", "spoiled a CRT member of the RSA half",
     [](const Site& at) { return by_own_family(at, "private.rsa-crt"); }},
    {"signature.range", "set r of the ECDSA half to 0",
     [](const Site& at) {
         return with_changed_half(at, [](const HalfOctets& part, Whole whole) -> Replacement {
             if (whole != Whole::signature || part.half->curve == nullptr) return no;
             return element_of(part.octets[0],
                               joined({Bytes{tag::integer, 1, 0}, der::Outline(part.octets)[1].encoding()}));
         });
     }},
    {"composite.size", "dropped the second half",
     [](const Site& at) -> Replacement {
         const std::optional<CompositeSite> site = composite_at(at);
         return site ? Replacement(at.with_octets(site->parts.front().octets)) : no;
     }},
    {"composite.rsa-bits", "took an RSA half of another size",
     [](const Site& at) {
         return with_changed_half(at, [&](const HalfOctets& part, Whole whole) -> Replacement {
             if (whole == Whole::signature || part.half->bits == 0) return no;
             const Draft key = rsa_key_of_size(part.half->bits == 2048 ? 3072 : 2048, at.random);
             return joined({encode(whole == Whole::private_key ? types::RSAPrivateKey : types::RSAPublicKey, key)});
         });
     }},
    {"composite.encoding", "compressed the point, or dropped the curve of the ECPrivateKey",
     [](const Site& at) {
         return with_changed_half(at, [](const HalfOctets& part, Whole whole) -> Replacement {
             if (whole == Whole::signature || part.half->curve == nullptr) return no;
             if (whole == Whole::public_key)
                 return math::compressed_point(part.octets.subspan(1, part.octets.size() / 2), false);
             const der::Outline key(part.octets);
             return element_of(part.octets[0], joined({key[0].encoding(), key[1].encoding()}));
         });
     }},
};

}  // namespace pkixkey::fuzz
