// Certificates, CRLs (RFC 5280) and requests (RFC 2986). Their frame, key, algorithms, signature value, keyUsage and
// basicConstraints are judged. The signature is verified only if a Policy asks for it. Names, dates and other
// extensions are only carried: Value::find() reaches them.
#pragma once

#include "pkixkey/public_key.hpp"

namespace pkixkey {

enum class KeyUsage {
    digital_signature,
    non_repudiation,
    key_encipherment,
    data_encipherment,
    key_agreement,
    key_cert_sign,
    crl_sign,
    encipher_only,
    decipher_only,
};

struct SignedParts {
    Bytes to_be_signed = {};  ///< DER
    SignatureAlgorithm::Parts algorithm = {};
    Bytes signature = {};  ///< the octets of the BIT STRING
    bool operator==(const SignedParts&) const = default;
};

class PKIXKEY_API Certificate : public Value {
public:
    static Result<Certificate> decode(ByteView der, const Options& options = {}) noexcept;
    static Result<Certificate> from_parts(const SignedParts& parts, const Options& options = {}) noexcept;
    static std::optional<Certificate> from(const Value& whole) noexcept;

    SignedParts parts() const;
    PublicKey public_key() const noexcept;
    SignatureAlgorithm signature_algorithm() const noexcept;
    /// The bits that are set; nothing if there is no keyUsage.
    std::optional<std::vector<KeyUsage>> key_usage() const;
    bool is_ca() const noexcept;

private:
    friend struct detail::Access;
    explicit Certificate(Value value) noexcept : Value(std::move(value)) {}
};

/// A long list of entries is checked without being decoded: its contents() are their DER, and it has no children().
class PKIXKEY_API Crl : public Value {
public:
    static Result<Crl> decode(ByteView der, const Options& options = {}) noexcept;
    static Result<Crl> from_parts(const SignedParts& parts, const Options& options = {}) noexcept;
    static std::optional<Crl> from(const Value& whole) noexcept;

    SignedParts parts() const;
    SignatureAlgorithm signature_algorithm() const noexcept;

private:
    friend struct detail::Access;
    explicit Crl(Value value) noexcept : Value(std::move(value)) {}
};

/// Its signature is judged against its own key.
class PKIXKEY_API CertificationRequest : public Value {
public:
    static Result<CertificationRequest> decode(ByteView der, const Options& options = {}) noexcept;
    static Result<CertificationRequest> from_parts(const SignedParts& parts, const Options& options = {}) noexcept;
    static std::optional<CertificationRequest> from(const Value& whole) noexcept;

    SignedParts parts() const;
    PublicKey public_key() const noexcept;
    SignatureAlgorithm signature_algorithm() const noexcept;

private:
    friend struct detail::Access;
    explicit CertificationRequest(Value value) noexcept : Value(std::move(value)) {}
};

}  // namespace pkixkey
