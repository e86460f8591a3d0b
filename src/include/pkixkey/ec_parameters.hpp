// Elliptic curve domain parameters: RFC 3279 2.3.5, and 2.1.1 of the PKIX ECC draft.
#pragma once

#include <variant>

#include "pkixkey/algorithm.hpp"

namespace pkixkey {

struct PrimeField {
    Bytes p = {};
    bool operator==(const PrimeField&) const = default;
};

struct BinaryField {
    unsigned m = 0;
    /// The middle terms: none for a normal basis, k for a trinomial, k1, k2 and k3 for a pentanomial.
    std::vector<unsigned> exponents = {};
    bool operator==(const BinaryField&) const = default;
};

struct NamedCurve {
    std::string name = {};  ///< to build one, also an alias such as "P-256", or the dotted OID
    bool operator==(const NamedCurve&) const = default;
};

struct SpecifiedCurve {
    unsigned version = 1;
    std::variant<PrimeField, BinaryField> field = {};
    Bytes a = {}, b = {};  ///< field elements, which keep their leading zeros
    std::optional<BitString> seed = {};
    Bytes base = {};  ///< a point
    Bytes order = {};
    std::optional<Bytes> cofactor = {};
    std::optional<HashAlgorithm> hash = {};
    std::vector<Bytes> unknown_members = {};  ///< the DER of each member after the extension marker
    bool operator==(const SpecifiedCurve&) const = default;
};

/// NULL in place of a curve. It stands for the curve of Options::issuer, or in a private key for Options::curve.
struct ImplicitCurve {
    bool operator==(const ImplicitCurve&) const = default;
};

/// A curve that has passed the whole domain test.
class PKIXKEY_API EcParameters : public Value {
public:
    using Parts = std::variant<NamedCurve, SpecifiedCurve, ImplicitCurve>;

    static Result<EcParameters> decode(ByteView der, const Options& options = {}) noexcept;
    static Result<EcParameters> from_parts(const Parts& parts, const Options& options = {}) noexcept;
    static std::optional<EcParameters> from(const Value& whole) noexcept;

    /// The parameters as they are written.
    Parts parts() const;

    /// The name of the curve, also where it is spelled out or inherited; empty if it has none.
    std::string_view name() const noexcept;
    /// The numbers of the curve, however it is written. For a named curve they are version 1, with its published seed
    /// and its cofactor; `base` is empty for c2onb239v5, whose base point is unknown.
    SpecifiedCurve numbers() const;
    /// The bit length of p, or m.
    unsigned field_bits() const noexcept;
    unsigned order_bits() const noexcept;

private:
    friend struct detail::Access;
    explicit EcParameters(Value value) noexcept : Value(std::move(value)) {}
};

}  // namespace pkixkey
