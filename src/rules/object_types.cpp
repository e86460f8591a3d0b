#include "rules/object_types.hpp"

#include "core/nearest_name.hpp"
#include "rules/dlog/pkcs3_group.hpp"
#include "rules/dlog/prime_group.hpp"
#include "rules/dlog/private_key.hpp"
#include "rules/ec/curve.hpp"
#include "rules/ec/lone_point.hpp"
#include "rules/ec/private_key.hpp"
#include "rules/key_outlines.hpp"
#include "rules/pkcs8.hpp"
#include "rules/public_key.hpp"
#include "rules/rsa/private_key.hpp"
#include "rules/rsa/public_key.hpp"
#include "rules/signature.hpp"
#include "rules/type_outlines.hpp"
#include "rules/x509/signed_object.hpp"

namespace pkixkey {
namespace {

constexpr Rule unknown_type{"input.unknown-type", Severity::error, "the ASN.1 modules",
                            "The type that the caller names exists."};

// No document gives a label to the signature values, the algorithms or the ciphertext.
constexpr ObjectType type_entries[] = {
    {.name = "spki",
     .schema = &types::SubjectPublicKeyInfo,
     .labels = {"PUBLIC KEY"},
     .fit = fit_as_spki,
     .is_plain_key = is_plainly_spki,
     .check = check_public_key,
     .secrecy = Secrecy::public_only},
    {.name = "rsa-public-key",
     .schema = &types::RSAPublicKey,
     .labels = {"RSA PUBLIC KEY"},
     .fit = fit_as_rsa_public_key,
     .is_plain_key = is_plainly_rsa_public_key,
     .check = check_bare_rsa_key,
     .secrecy = Secrecy::public_only},
    {.name = "ec-parameters",
     .schema = &types::ECParameters,
     .labels = {"EC PARAMETERS", "SM2 PARAMETERS"},
     .fit = fit_as_ec_parameters,
     .check = check_ec_parameters,
     .secrecy = Secrecy::public_only},
    {.name = "dsa-parameters",
     .schema = &types::Dss_Parms,
     .labels = {"DSA PARAMETERS"},
     .fit = fit_as_dsa_parameters,
     .check = check_group,
     .secrecy = Secrecy::public_only},
    {.name = "dh-parameters",
     .schema = &types::DomainParameters,
     .labels = {"X9.42 DH PARAMETERS"},
     .fit = fit_as_dh_parameters,
     .check = check_group,
     .secrecy = Secrecy::public_only},
    {.name = "pkcs3-parameters",
     .schema = &types::DHParameter,
     .labels = {"DH PARAMETERS"},
     .fit = fit_as_pkcs3_parameters,
     .check = check_pkcs3_group,
     .secrecy = Secrecy::public_only},
    {.name = "rsa-private-key",
     .schema = &types::RSAPrivateKey,
     .labels = {"RSA PRIVATE KEY"},
     .fit = fit_as_rsa_private_key,
     .is_plain_key = is_plainly_rsa_private_key,
     .check = check_rsa_private_key,
     .secrecy = Secrecy::private_key},
    {.name = "dsa-private-key",
     .schema = &types::DSAPrivateKey,
     .labels = {"DSA PRIVATE KEY"},
     .fit = fit_as_dsa_private_key,
     .is_plain_key = is_plainly_dsa_private_key,
     .check = check_dsa_private_key,
     .secrecy = Secrecy::private_key},
    {.name = "ec-private-key",
     .schema = &types::ECPrivateKey,
     .labels = {"EC PRIVATE KEY", "SM2 PRIVATE KEY"},
     .fit = fit_as_ec_private_key,
     .is_plain_key = is_plainly_ec_private_key,
     .check = check_ec_private_key,
     .secrecy = Secrecy::private_key},
    {.name = "pkcs8",
     .schema = &types::OneAsymmetricKey,
     .labels = {"PRIVATE KEY"},
     .fit = fit_as_pkcs8,
     .is_plain_key = is_plainly_pkcs8,
     .check = check_pkcs8,
     .secrecy = Secrecy::private_key},
    // Almost any numbers pass as a signature value or a ciphertext, so passing says nothing about what they were.
    {.name = "ecdsa-signature",
     .schema = &types::ECDSA_Signature,
     .labels = {"ECDSA SIGNATURE"},
     .fit = fit_as_ecdsa_signature,
     .check = check_ecdsa_signature},
    {.name = "dsa-signature",
     .schema = &types::Dss_Sig_Value,
     .labels = {"DSA SIGNATURE"},
     .fit = fit_as_dsa_signature,
     .check = check_dsa_signature},
    {.name = "signature-algorithm",
     .schema = &types::SignatureAlgorithm,
     .labels = {"SIGNATURE ALGORITHM"},
     .fit = fit_as_signature_algorithm,
     .check = check_bare_signature_algorithm,
     .secrecy = Secrecy::public_only},
    {.name = "ecc-algorithm",
     .schema = &types::ECCAlgorithm,
     .labels = {"ECC ALGORITHM"},
     .fit = fit_as_ecc_algorithm,
     .check = check_scheme,
     .secrecy = Secrecy::public_only},
    {.name = "ecies-ciphertext",
     .schema = &types::ECIES_Ciphertext_Value,
     .labels = {"ECIES CIPHERTEXT"},
     .fit = fit_as_ecies_ciphertext,
     .check = check_ciphertext},
    {.name = "certificate",
     .schema = &types::Certificate,
     .labels = {"CERTIFICATE", "X509 CERTIFICATE", "X.509 CERTIFICATE", "TRUSTED CERTIFICATE"},
     .fit = fit_as_certificate,
     .is_plain_key = is_plainly_certificate,
     .check = check_certificate,
     .secrecy = Secrecy::public_only,
     .is_signed = true},
    {.name = "crl",
     .schema = &types::CertificateList,
     .labels = {"X509 CRL"},
     .fit = fit_as_crl,
     .check = check_crl,
     .secrecy = Secrecy::public_only,
     .is_signed = true,
     .size_limit = &Limits::crl_octets},
    {.name = "csr",
     .schema = &types::CertificationRequest,
     .labels = {"CERTIFICATE REQUEST", "NEW CERTIFICATE REQUEST"},
     .fit = fit_as_request,
     .is_plain_key = is_plainly_request,
     .check = check_request,
     .secrecy = Secrecy::public_only,
     .is_signed = true},
    // It has no short name, because it is decrypted on the way in.
    {.name = "EncryptedPrivateKeyInfo",
     .schema = &types::EncryptedPrivateKeyInfo,
     .labels = {"ENCRYPTED PRIVATE KEY"},
     .fit = fit_as_encrypted_pkcs8,
     .is_plain_key = is_plainly_encrypted_pkcs8,
     .secrecy = Secrecy::public_only},
    {.name = "TBSCertificate", .schema = &types::TBSCertificate, .secrecy = Secrecy::public_only, .is_signed = true},
    {.name = "TBSCertList",
     .schema = &types::TBSCertList,
     .secrecy = Secrecy::public_only,
     .is_signed = true,
     .size_limit = &Limits::crl_octets},
    {.name = "CertificationRequestInfo",
     .schema = &types::CertificationRequestInfo,
     .secrecy = Secrecy::public_only,
     .is_signed = true},
    {.name = "OtherPrimeInfo", .schema = &types::OtherPrimeInfo, .secrecy = Secrecy::private_key},
    {.name = "ECPoint", .schema = &types::ECPoint, .secrecy = Secrecy::public_only},
};

/// Every decode asks this, and a row of comparisons with constants takes half the time of a loop.
template <std::size_t... Index>
const ObjectType* own_entry(const codec::Type* type, std::index_sequence<Index...> /*indices*/) noexcept {
    const ObjectType* found = nullptr;
    std::ignore = ((type_entries[Index].schema == type && (found = &type_entries[Index]) != nullptr) || ...);
    return found;
}

/// Whether PKCS #8 holds a value of this type for some algorithm.
bool is_inner_private_key(const codec::Type& schema) noexcept {
    return std::ranges::any_of(sets::PublicKeyAlgorithms.objects, [&](std::uint16_t index) {
        const codec::Type* inner = codec::object_table[index].type(codec::Field::private_key);
        return inner != nullptr && schema.is(*inner);
    });
}

}  // namespace

extern const RuleList object_type_rules{&unknown_type};

std::span<const ObjectType> object_type_table() noexcept {
    return type_entries;
}

const ObjectType* entry_of(const codec::Type& schema) noexcept {
    for (const codec::Type* type = &schema; type != nullptr; type = type->base)
        if (const ObjectType* entry = own_entry(type, std::make_index_sequence<std::size(type_entries)>()))
            return entry;
    return nullptr;
}

const ObjectType& traits_of(const codec::Type& schema) noexcept {
    static constexpr ObjectType other{}, private_key{.secrecy = Secrecy::private_key};
    if (const ObjectType* entry = entry_of(schema)) return *entry;
    return is_inner_private_key(schema) ? private_key : other;
}

std::optional<ObjectType> object_type_named(std::string_view name) noexcept {
    const auto* entry = std::ranges::find(type_entries, name, &ObjectType::name);
    if (entry != std::end(type_entries)) return *entry;
    const codec::Type* schema = codec::type_named(name);
    if (schema == nullptr) return std::nullopt;
    ObjectType type = traits_of(*schema);
    type.name = name;
    type.schema = schema;
    return type;
}

Finding unknown_type_finding(std::string_view name) {
    NearestName nearest(name);
    for (const ObjectType& entry : type_entries) nearest.consider(entry.name);
    for (const codec::Type& type : codec::named_types) nearest.consider(type.name);
    return fault(unknown_type, "no type is called \"{}\", neither by a short name nor in the modules{}", name,
                 nearest.suggestion());
}

std::string_view usual_name_of(const codec::Type& schema) noexcept {
    const ObjectType* entry = entry_of(schema);
    return entry != nullptr && entry->has_short_name() ? entry->name : schema.name;
}

bool same_label(std::string_view one, std::string_view other) noexcept {
    const auto common = static_cast<std::size_t>(std::ranges::mismatch(one, other).in1 - one.begin());
    one.remove_prefix(common);
    other.remove_prefix(common);
    for (;; one.remove_prefix(1), other.remove_prefix(1)) {
        if (one.starts_with(' ')) one.remove_prefix(1);
        if (other.starts_with(' ')) other.remove_prefix(1);
        if (one.empty() || other.empty()) return one.empty() && other.empty();
        if (one[0] != other[0]) return false;
    }
}

const ObjectType* entry_with_label(std::string_view label) noexcept {
    if (label.empty()) return nullptr;
    // Nearly every block has the usual label of its type, which the size alone mostly tells from the others.
    for (const ObjectType& entry : type_entries)
        if (entry.labels[0] == label) return &entry;
    for (const ObjectType& entry : type_entries)
        for (const std::string_view known : entry.labels)
            if (!known.empty() && same_label(known, label)) return &entry;
    return nullptr;
}

}  // namespace pkixkey
