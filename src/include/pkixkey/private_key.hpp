// EC private keys: ECPrivateKey (RFC 5915, SEC 1 C.4), alone and in PKCS #8 (RFC 5208, RFC 5958).
#pragma once

#include "pkixkey/public_key.hpp"

namespace pkixkey {

/// A scalar in range, which any public key beside it matches. Without `parameters` it needs Options::curve.
class PKIXKEY_API EcPrivateKey : public Value {
public:
    struct Parts {
        SecretBytes scalar = {};  ///< as long as the order, so with any leading zeros
        std::optional<EcParameters::Parts> parameters = {};
        std::optional<Bytes> public_point = {};
    };

    static Result<EcPrivateKey> decode(ByteView der, const Options& options = {}) noexcept;
    static Result<EcPrivateKey> from_parts(const Parts& parts, const Options& options = {}) noexcept;
    static std::optional<EcPrivateKey> from(const Value& whole) noexcept;

    SecretBytes encode() const;
    Parts parts() const;
    /// The curve that applies, wherever it came from.
    EcParameters ec_parameters() const;
    /// The id-ecPublicKey key of this scalar, with the point as it is written or else computed.
    Result<PublicKey> public_key(const Options& options = {}) const noexcept;

private:
    friend struct detail::Access;
    explicit EcPrivateKey(Value value) noexcept : Value(std::move(value)) {}
};

struct Attribute {
    std::string type = {};           ///< a dotted OID; to build one, also a name
    std::vector<Bytes> values = {};  ///< DER
    bool operator==(const Attribute&) const = default;
};

/// A PrivateKeyInfo or OneAsymmetricKey that holds an EC key. It is not encrypted.
class PKIXKEY_API Pkcs8 : public Value {
public:
    struct Parts {
        std::string algorithm = "id-ecPublicKey";  ///< or id-ecDH or id-ecMQV
        EcParameters::Parts parameters = {};
        EcPrivateKey::Parts key = {};
        std::optional<std::vector<Attribute>> attributes = {};
        /// Makes it the second version.
        std::optional<Bytes> public_point = {};
    };

    static Result<Pkcs8> decode(ByteView der, const Options& options = {}) noexcept;
    static Result<Pkcs8> from_parts(const Parts& parts, const Options& options = {}) noexcept;
    static std::optional<Pkcs8> from(const Value& whole) noexcept;

    SecretBytes encode() const;
    Parts parts() const;
    /// The key inside, as it is written: often without `parameters`.
    EcPrivateKey key() const noexcept;
    /// The public key, under the same algorithm.
    Result<PublicKey> public_key(const Options& options = {}) const noexcept;

private:
    friend struct detail::Access;
    explicit Pkcs8(Value value) noexcept : Value(std::move(value)) {}
};

}  // namespace pkixkey
