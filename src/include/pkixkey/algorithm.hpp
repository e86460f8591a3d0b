// Algorithm identifiers: signature algorithms, and the schemes of SEC 1 C.5.
// A `name` is that of an OID, as `pkixkey oids` lists it. To build a value it may also be an alias or the dotted form.
#pragma once

#include "pkixkey/value.hpp"

namespace pkixkey {

struct HashAlgorithm {
    std::string name = {};
    bool null_parameters = false;  ///< NULL and no parameters mean the same
    Bytes other_parameters = {};   ///< DER, for a type of parameters from a module of your own
    bool operator==(const HashAlgorithm&) const = default;
};

/// A key derivation function, cipher, MAC, key wrap or mask generation function.
struct Primitive {
    std::string name = {};
    std::optional<HashAlgorithm> hash = {};
    Bytes other_parameters = {};  ///< DER, for parameters that are not a hash
    bool operator==(const Primitive&) const = default;
};

/// RFC 4055 3.1. A member that has its default value is not written.
struct PssParameters {
    HashAlgorithm hash = {"id-sha1", true};
    Primitive mask = {"id-mgf1", HashAlgorithm{"id-sha1", true}};
    unsigned salt_octets = 20;
    bool operator==(const PssParameters&) const = default;
};

/// RFC 4055 4.1. A member that has its default value is not written.
struct OaepParameters {
    HashAlgorithm hash = {"id-sha1", true};
    Primitive mask = {"id-mgf1", HashAlgorithm{"id-sha1", true}};
    Bytes label = {};
    bool operator==(const OaepParameters&) const = default;
};

/// The algorithm of a signature. Options::issuer, if given, must be a key that can make it.
class PKIXKEY_API SignatureAlgorithm : public Value {
public:
    /// At most one member after `name` is set.
    struct Parts {
        std::string name = {};
        bool null_parameters = false;
        std::optional<HashAlgorithm> hash = {};  ///< of ecdsa-with-Specified
        std::optional<PssParameters> pss = {};
        Bytes other_parameters = {};  ///< DER, for any other type
        bool operator==(const Parts&) const = default;
    };

    static Result<SignatureAlgorithm> decode(ByteView der, const Options& options = {}) noexcept;
    static Result<SignatureAlgorithm> from_parts(const Parts& parts, const Options& options = {}) noexcept;
    static std::optional<SignatureAlgorithm> from(const Value& whole) noexcept;

    Parts parts() const;
    std::string_view name() const noexcept;

private:
    friend struct detail::Access;
    explicit SignatureAlgorithm(Value value) noexcept : Value(std::move(value)) {}
};

/// An ECDSA, ECDH, ECMQV, ECIES or ECWKT scheme: a member of SEC 1's ECCAlgorithmSet.
class PKIXKEY_API EccAlgorithm : public Value {
public:
    enum class Family { ecdsa, ecdh, ecmqv, ecies, ecwkt, other };

    /// A scheme takes only the members that its parameters have.
    struct Parts {
        std::string name = {};
        bool null_parameters = false;
        std::optional<HashAlgorithm> hash = {};  ///< of ecdsa-with-Specified
        std::optional<Primitive> kdf = {};
        std::optional<Primitive> cipher = {};    ///< of ECIES
        std::optional<Primitive> mac = {};       ///< of ECIES
        std::optional<Primitive> key_wrap = {};  ///< of ECWKT
        Bytes other_parameters = {};             ///< DER, for any other type
        bool operator==(const Parts&) const = default;
    };

    static Result<EccAlgorithm> decode(ByteView der, const Options& options = {}) noexcept;
    static Result<EccAlgorithm> from_parts(const Parts& parts, const Options& options = {}) noexcept;
    static std::optional<EccAlgorithm> from(const Value& whole) noexcept;

    Parts parts() const;
    std::string_view name() const noexcept;
    Family family() const noexcept;

private:
    friend struct detail::Access;
    explicit EccAlgorithm(Value value) noexcept : Value(std::move(value)) {}
};

}  // namespace pkixkey
