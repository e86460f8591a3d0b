// ML-DSA and ML-KEM keys. Their classes are in values/lattice, and their test inputs in fuzz/lattice.
#include "math/secret_number.hpp"
#include "rules/key_family.hpp"
#include "rules/lattice/early_forms.hpp"
#include "rules/lattice/keys.hpp"
#include "rules/pkcs8.hpp"

namespace pkixkey {
namespace lattice {
namespace {

using codec::Node;
using math::LatticeFault;
using math::LatticeScheme;
using enum Severity;

constexpr std::string_view key_generation = "FIPS 203 5.1, FIPS 204 6.1";

constexpr Rule unreduced{"lattice.coefficient", error, "FIPS 203 7.2",
                         "Each coefficient of an ML-KEM key is below 3329."};
constexpr Rule not_short{"lattice.secret-range", error, key_generation,
                         "The secret vectors of an expanded key have only small coefficients."};
constexpr Rule parts_differ{"lattice.vector-mismatch", error, key_generation,
                            "The vector t of an expanded key follows from its secret vectors."};
constexpr Rule wrong_hash{"lattice.public-key-hash", error, "FIPS 203 7.3, FIPS 204 6.1",
                          "An expanded key has the hash of its public key."};
constexpr Rule other_seed{"lattice.seed-mismatch", error, "RFC 9881 8, RFC 9935 8",
                          "An expanded key is the one that the seed beside it gives."};
constexpr Rule pre_hashed{"lattice.pre-hash", error, "RFC 9881 8.3",
                          "HashML-DSA signs no certificate or CRL, and is not the key of their issuer."};

/// All octets of the right length are an ML-DSA public key.
void check_public(const Node& info, Facts& facts, Report& report) {
    const LatticeScheme& scheme = *lattice_scheme(*facts.algorithm);
    facts.form_only = scheme.unreduced_coefficient == nullptr;
    const Node& key = info[member::subjectPublicKey];
    if (facts.form_only || key.faulty || key.size != facts.algorithm->octets) return;
    if (const std::optional<std::size_t> index = scheme.unreduced_coefficient(scheme, key.contents()))
        report(unreduced, key, "coefficient {} of the public key must be below 3329, and is not", *index);
}

/// No message says where in a secret vector the fault is.
void report_fault(LatticeFault fault, const Node& key, Report& report) {
    switch (fault) {
        case LatticeFault::none:
            return;
        case LatticeFault::public_coefficient:
            return report(unreduced, key,
                          "the public key inside the expanded key has a coefficient that is not below 3329");
        case LatticeFault::secret_coefficient:
            return report(unreduced, key,
                          "the secret vector of the expanded key has a coefficient that is not below 3329");
        case LatticeFault::secret_range:
            return report(not_short, key,
                          "a secret vector of the expanded key has a larger coefficient than key generation draws");
        case LatticeFault::other_public_key:
            return report(parts_differ, key,
                          "the vector t of the expanded key does not follow from its secret vectors and its matrix");
        case LatticeFault::public_key_hash:
            return report(wrong_hash, key, "the hash inside the expanded key is not that of its public key");
    }
}

/// Empty, after a report, if the parts of the key disagree.
Bytes public_key_of(const LatticeScheme& scheme, const LatticeNodes& key, Report& report) {
    if (key.seed == nullptr) {
        math::OpenedLatticeKey opened = scheme.open(key.expanded_key->contents());
        report_fault(opened.fault, *key.expanded_key, report);
        return std::move(opened.public_key);
    }
    math::LatticeKeyPair pair = scheme.generate(key.seed->contents());
    if (key.expanded_key == nullptr || math::same_secret(pair.expanded_key, key.expanded_key->contents()))
        return std::move(pair.public_key);
    report(other_seed, *key.expanded_key, "the expanded key is not the one that the seed gives");
    return {};
}

/// The schema has refused such a key already. This adds the name of its form to that finding.
void explain_early_form(const Node& package, Report& report) {
    const std::optional<EarlyLatticeKey> early = early_lattice_key(package);
    if (!early) return;
    const bool is_sound = early->is_sound();
    report.explain(package[member::privateKey].offset,
                   fmt::format("this is {}, as software wrote it before the RFC; {}", early->form,
                               is_sound ? repair_hint : "its parts do not belong together, so it cannot be mended"));
}

void check_private(const Node& package, Facts& facts, Report& report) {
    const Node* key = package[member::privateKey].child();
    if (key == nullptr || key->faulty) return explain_early_form(package, report);
    const LatticeNodes parts(*key);
    // Every seed gives a key.
    if (parts.expanded_key == nullptr && package.find(member::publicKey) == nullptr) return;
    const Bytes public_key = public_key_of(*lattice_scheme(*facts.algorithm), parts, report);
    if (!public_key.empty()) check_outer_public_key(package, public_key, report);
}

std::optional<codec::Draft> derive_public(const Node& package, const Facts& facts, Report& report) {
    const LatticeNodes parts(*package[member::privateKey].child());
    const Bytes key = public_key_of(*lattice_scheme(*facts.algorithm), parts, report);
    if (key.empty()) return std::nullopt;
    return public_key_draft(*facts.algorithm, std::nullopt, codec::Draft::octets(key));
}

bool is_pre_hashed(const codec::Object& key) noexcept {
    return sets::PublicKeyAlgorithms_HashMLDSA.find(*key.oid) != nullptr;
}

void check_issuer(const IssuerUse& use, const Facts& facts, Report& report) {
    if (is_pre_hashed(*facts.algorithm))
        report(pre_hashed, use.is_ca ? *use.constraints : *use.usage,
               "the key is for {}, which must not issue certificates or CRLs; use ML-DSA", facts.algorithm->name);
}

void check_issued(const codec::Object& key, const Node& at, Report& report) {
    if (is_pre_hashed(key)) report(pre_hashed, at, "{} must not sign a certificate or CRL; use ML-DSA", key.name);
}

}  // namespace
}  // namespace lattice

extern const RuleList lattice_rules{&lattice::unreduced,  &lattice::not_short,  &lattice::parts_differ,
                                    &lattice::wrong_hash, &lattice::other_seed, &lattice::pre_hashed};

extern const PartTypes lattice_parts{
    {&types::ML_DSA_44_PrivateKey, nullptr, "algorithm"},  {&types::ML_DSA_65_PrivateKey, nullptr, "algorithm"},
    {&types::ML_DSA_87_PrivateKey, nullptr, "algorithm"},  {&types::ML_KEM_512_PrivateKey, nullptr, "algorithm"},
    {&types::ML_KEM_768_PrivateKey, nullptr, "algorithm"}, {&types::ML_KEM_1024_PrivateKey, nullptr, "algorithm"},
};

extern constexpr KeyFamily lattice_family{
    .has = [](const codec::Object& algorithm) { return lattice_scheme(algorithm) != nullptr; },
    .check_public = lattice::check_public,
    .check_private = lattice::check_private,
    .derive_public = lattice::derive_public,
    .related_keys = relabelled_keys,
    .check_issuer = lattice::check_issuer,
    .check_issued = lattice::check_issued,
    .parts = &lattice_parts,
};

}  // namespace pkixkey
