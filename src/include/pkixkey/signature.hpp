// Signature values (RFC 3279 2.2, SEC 1 C.5). Their form and range are checked; nothing here verifies a signature.
#pragma once

#include <variant>

#include "pkixkey/value.hpp"

namespace pkixkey {

/// r and s are above zero, and below the order if Options::curve or Options::issuer gives the curve.
class PKIXKEY_API EcdsaSignature : public Value {
public:
    /// Only the sec1 profile takes more than r and s.
    struct Parts {
        Bytes r = {}, s = {};
        std::optional<Bytes> a = {};                      ///< the x of R is r + an
        std::optional<std::variant<bool, Bytes>> y = {};  ///< of R: its compression bit, or the field element
        std::optional<Bytes> full_r = {};                 ///< the point R, in place of r, a and y
        bool operator==(const Parts&) const = default;
    };

    static Result<EcdsaSignature> decode(ByteView der, const Options& options = {}) noexcept;
    static Result<EcdsaSignature> from_parts(const Parts& parts, const Options& options = {}) noexcept;
    /// From r and s side by side, each as long as the order, as WebCrypto, JOSE and PKCS #11 write them.
    static Result<EcdsaSignature> from_fixed_width(ByteView r_and_s, const Options& options = {}) noexcept;
    static std::optional<EcdsaSignature> from(const Value& whole) noexcept;

    Parts parts() const;
    /// r and s side by side; nothing if the value was checked without a curve.
    std::optional<Bytes> fixed_width() const;

private:
    friend struct detail::Access;
    explicit EcdsaSignature(Value value) noexcept : Value(std::move(value)) {}
};

/// r and s are above zero, and below q if there is an Options::issuer.
class PKIXKEY_API DsaSignature : public Value {
public:
    struct Parts {
        Bytes r = {}, s = {};
        bool operator==(const Parts&) const = default;
    };

    static Result<DsaSignature> decode(ByteView der, const Options& options = {}) noexcept;
    static Result<DsaSignature> from_parts(const Parts& parts, const Options& options = {}) noexcept;
    static std::optional<DsaSignature> from(const Value& whole) noexcept;

    Parts parts() const;

private:
    friend struct detail::Access;
    explicit DsaSignature(Value value) noexcept : Value(std::move(value)) {}
};

}  // namespace pkixkey
