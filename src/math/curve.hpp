// Elliptic curves over prime fields and over binary fields in a polynomial or a normal basis.
// Numbers are unsigned and big-endian, with or without leading zeros. Points are octet strings (SEC 1 2.3.3).
// Everything here is safe from any thread, and throws only std::bad_alloc and the Failure `limit.libcrypto`.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>

#include "math/hash.hpp"
#include "pkixkey/bytes.hpp"

namespace pkixkey::math {

inline constexpr unsigned largest_field_bits = 661;

struct FieldSpec {
    enum class Kind { prime, polynomial, normal };

    Kind kind = Kind::prime;
    ByteView p = {};
    unsigned m = 0;
    std::array<unsigned, 3> k = {};  ///< rising exponents of the middle terms; a trinomial has k[0] alone
};

/// Whether x^m + x^k[2] + x^k[1] + x^k[0] + 1, or the trinomial, is irreducible. The exponents rise and are below m.
bool is_irreducible(const FieldSpec& field);

/// The type T of the Gaussian normal basis of GF(2^m), if it has one. m is at most largest_field_bits.
std::optional<unsigned> gaussian_type(unsigned m);

/// Whether a number is below p, or has at most m bits.
bool is_element(const FieldSpec& field, ByteView number) noexcept;

enum class PointFault { none, empty, infinity, hybrid, unknown_form, wrong_length, not_in_field, no_y, off_curve };

using pkixkey::PointForm;

class SecretMultiplier;

/// Whether a point of the curve is in the subgroup.
using SubgroupTest = std::function<bool(ByteView point)>;

/// A curve's equation. A function that takes a point needs one for which check_point() found no fault.
class Curve {
public:
    /// The field is sound (an odd prime, an irreducible polynomial, a basis that exists) and holds a and b.
    static std::unique_ptr<const Curve> make(const FieldSpec& field, ByteView a, ByteView b);
    virtual ~Curve() = default;

    /// The bit length of p, or m.
    unsigned field_bits() const noexcept { return field_bits_; }
    std::size_t element_octets() const noexcept { return (field_bits() + 7) / 8; }
    /// q: p or 2^m.
    virtual Bytes field_size() const = 0;

    /// Nothing below may be asked of a singular curve. A short Weierstrass form over GF(3) counts as singular.
    virtual bool is_singular() const = 0;

    /// Form, length, range and equation; not the subgroup.
    virtual PointFault check_point(ByteView point) const = 0;
    virtual Bytes reencode(ByteView point, PointForm form) const = 0;
    /// The product, uncompressed, or nothing for infinity. The factor is public and has at most 1024 bits.
    virtual std::optional<Bytes> multiply(ByteView factor, ByteView point) const = 0;

    /// Whether the seed gives this curve (SEC 1 3.1.3.1).
    virtual bool follows_from(ByteView seed, Hash hash) const = 0;
    /// The base point that the seed gives (SEC 1 3.1.3.2), uncompressed; nothing if a bounded search finds none.
    std::optional<Bytes> base_point_from(ByteView seed, Hash hash, ByteView cofactor) const;

    /// For Group, which has a sound domain and an uncompressed base point. The curve must outlive the result.
    virtual std::unique_ptr<const SecretMultiplier> secret_multiplier(ByteView base, ByteView order,
                                                                      ByteView cofactor) const = 0;
    /// For Group too: a test that is quicker than multiplying by the order; none where the curve has no such test.
    virtual SubgroupTest quick_subgroup_test(ByteView /*cofactor*/) const { return nullptr; }
    /// For SmallMultiples, over a prime field alone: 64 bits that follow from an x, and those of the x of each of the
    /// first multiples of a point whose order is above 2 `count` + 1024.
    virtual std::uint64_t mark_of(ByteView /*x*/) const { return 0; }
    virtual std::vector<std::uint64_t> marks_of_multiples(ByteView /*point*/, std::size_t /*count*/) const {
        return {};
    }

protected:
    explicit Curve(unsigned field_bits) noexcept : field_bits_(field_bits) {}

private:
    unsigned field_bits_;
};

}  // namespace pkixkey::math
