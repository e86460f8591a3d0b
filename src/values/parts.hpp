// The parts that several structures hold: each is read from its node, and drafted again.
#pragma once

#include "pkixkey/public_key.hpp"
#include "values/build.hpp"
#include "values/view.hpp"

namespace pkixkey::values {

HashAlgorithm read_hash(const Node& identifier);
Draft draft_of(const HashAlgorithm& hash);

Primitive read_primitive(const Node& identifier);
/// `type` is the AlgorithmIdentifier whose set holds it.
Draft draft_of(const Primitive& primitive, const codec::Type& type);

PssParameters read_pss(const Node& parameters);
Draft draft_of(const PssParameters& pss);

/// Nothing if a module has added another source of the label.
std::optional<OaepParameters> read_oaep(const Node& parameters);
Draft draft_of(const OaepParameters& oaep);

Draft draft_of(const SignatureAlgorithm::Parts& algorithm);

EccAlgorithm::Parts read_scheme(const Node& identifier);
Draft draft_of(const EccAlgorithm::Parts& scheme);

EcParameters::Parts read_curve(const Node& parameters);
Draft draft_of(const EcParameters::Parts& curve);
SpecifiedCurve numbers_of(const codec::NamedCurve& curve);

DsaParameters::Parts read_dsa_group(const Node& parameters);
Draft draft_of(const DsaParameters::Parts& group);

DhParameters::Parts read_dh_group(const Node& parameters);
Draft draft_of(const DhParameters::Parts& group);

Pkcs3Parameters::Parts read_pkcs3_group(const Node& parameters);
Draft draft_of(const Pkcs3Parameters::Parts& group);

/// Nothing if a module has added parameters that the parts cannot say. `numbers` is the public or the private key.
std::optional<RsaKey> read_rsa_key(const codec::Object& algorithm, const Node* parameters, const Node& numbers);
IdentifierDraft identifier_of(const RsaKey& key);

/// The three things in a SubjectPublicKeyInfo.
struct KeyNodes {
    explicit KeyNodes(const Node& info) noexcept
        : object(*codec::algorithm_of(info[member::algorithm])),
          parameters(info[member::algorithm].find(member::parameters)),
          key(info[member::subjectPublicKey]) {}

    const codec::Object& object;
    const Node* parameters;
    const Node& key;
};

/// The same in a PrivateKey. A traditional form has no parameters, and is its own key.
struct PrivateNodes {
    explicit PrivateNodes(const Value& private_key) noexcept;

    const codec::Object& object;
    const Node* parameters;
    /// The value inside PKCS #8, or the OCTET STRING itself if the algorithm gives that no type.
    const Node& key;
};

/// The public key of a private key, or of a public one in another form.
Result<PublicKey> derive_public_key(const Value& key, const Options& options) noexcept;
/// Nothing if derive_public_key() has a way to the public key.
std::optional<std::string> why_no_public_key(const Value& key);

/// A SubjectPublicKeyInfo.
Draft key_draft(IdentifierDraft algorithm, Draft key);
Draft draft_of(const EcKey& key);

}  // namespace pkixkey::values
