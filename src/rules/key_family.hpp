// How the keys of a family are checked. families.hpp lists the families.
#pragma once

#include "codec/draft.hpp"
#include "der/outline.hpp"
#include "rules/dispatch.hpp"

namespace pkixkey {

/// Another public key that the same secret operates.
struct RelatedKey {
    /// A SubjectPublicKeyInfo in its canonical form.
    codec::Draft key;
    /// For a message, such as "the negated point".
    std::string relation;
};

/// What the extensions of a certificate or request say of a key that issues certificates or CRLs.
struct IssuerUse {
    /// The KeyUsage and the BasicConstraints. Either may be absent.
    const codec::Node *usage, *constraints;
    bool is_ca, signs_certificates;
};

/// What a family does not have or need stays null.
struct KeyFamily {
    /// Whether a key algorithm belongs to it. It goes by the algorithm's types, so a user's module can add members.
    bool (*has)(const codec::Object& algorithm) = nullptr;

    /// Checks a SubjectPublicKeyInfo. Facts::algorithm is set. Both checks fill in Facts::bits or Facts::domain.
    void (*check_public)(const codec::Node& key, Facts& facts, Report& report) = nullptr;
    /// Checks the key inside PKCS #8. Facts::algorithm is set, and the version and attributes are checked elsewhere.
    void (*check_private)(const codec::Node& package, Facts& facts, Report& report) = nullptr;

    /// The SubjectPublicKeyInfo of a key in another form that has passed: a private key, or a bare public one.
    /// It gives nothing, after a report, if that cannot be computed.
    std::optional<codec::Draft> (*derive_public)(const codec::Node& key, const Facts& facts, Report& report) = nullptr;

    /// Whether check_private knows the private keys of this algorithm. Without it, it knows those of every algorithm
    /// that has a private-key type. Of any other key in PKCS #8, only the form is checked.
    bool (*has_private)(const codec::Object& algorithm) = nullptr;
    /// The starting value of Facts::form_only for a public key, which check_public may change.
    bool form_only = false;

    /// Whether a public key with these unchecked parameters inherits its real ones from its issuer.
    bool (*inherits)(const codec::Object& algorithm, const der::Outline& parameters) = nullptr;
    /// For a certificate whose key inherits its parameters: checks that the signature algorithm allows that.
    void (*check_inheritance)(const codec::Object& signature, const codec::Node& at, Report& report) = nullptr;
    /// The rule that a key breaks if it cannot inherit its parameters.
    const Rule* not_inherited = nullptr;

    /// The one SubjectPublicKeyInfo that stands for all forms of a public key that has passed; nothing if `key` is
    /// written so. Users keep its hash in blocklists, so it must never change.
    std::optional<codec::Draft> (*canonical)(const codec::Node& key, const Facts& facts) = nullptr;
    /// The keys that share their secret with a SubjectPublicKeyInfo that has passed. A blocklist holds only hashes, so
    /// each of them is looked up.
    std::vector<RelatedKey> (*related_keys)(const codec::Node& key, const Facts& facts) = nullptr;

    /// For the key of a CA or of a CRL issuer: what its document asks beyond the keyUsage bits in the schema.
    void (*check_issuer)(const IssuerUse& use, const Facts& facts, Report& report) = nullptr;
    /// For a certificate or CRL whose signature algorithm has the OID of this key algorithm. `at` is its identifier.
    void (*check_issued)(const codec::Object& key, const codec::Node& at, Report& report) = nullptr;
    /// For a signature that has no DER inside. `signer` has a key of this family, or is null where that is unknown.
    void (*check_signature_octets)(const codec::Object& algorithm, const codec::Node& bits, const Facts* signer,
                                   Report& report) = nullptr;

    /// The family's types that are parts of larger structures.
    const PartTypes* parts = nullptr;
};

std::span<const KeyFamily* const> family_table() noexcept;

/// An algorithm that no rule knows gets a family that checks what its types imply.
const KeyFamily& family_of(const codec::Object& algorithm) noexcept;

/// For check_public: the rules of the parameters and of the value inside the BIT STRING, as their types imply them.
void check_parts_of_key(const codec::Node& key, Facts& facts, Report& report);

/// For related_keys, where a key is bare octets: the same octets under the family's other algorithms of that size.
std::vector<RelatedKey> relabelled_keys(const codec::Node& key, const Facts& facts);

/// An AlgorithmIdentifier. `parameters` are absent, or have their named type.
codec::Draft key_identifier_draft(const codec::Object& algorithm, std::optional<codec::Draft> parameters);
/// A SubjectPublicKeyInfo with such an identifier.
codec::Draft public_key_draft(const codec::Object& algorithm, std::optional<codec::Draft> parameters, codec::Draft key);

}  // namespace pkixkey
