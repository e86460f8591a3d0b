// y^2 + x y = x^3 + a x^2 + b over GF(2^m). Elements are polynomials inside, whichever basis the octets are in.
#include "math/binary_field.hpp"
#include "math/curve_kinds.hpp"
#include "math/normal_basis.hpp"
#include "math/numbers.hpp"
#include "math/point_encoding.hpp"
#include "math/quadratic_solver.hpp"
#include "math/reveal.hpp"
#include "math/secret_multiplier.hpp"
#include "math/seed.hpp"

namespace pkixkey::math {
namespace {

struct Affine {
    Polynomial x, y;
};

/// The x coordinate as x / z, or infinity where z is zero.
struct Ratio {
    Polynomial x, z;
};

std::optional<NormalBasis> normal_basis_of(const FieldSpec& field) {
    if (field.kind != FieldSpec::Kind::normal) return std::nullopt;
    return NormalBasis(field.m);
}

class BinaryCurve final : public Curve {
public:
    BinaryCurve(const FieldSpec& field, ByteView a, ByteView b)
        : Curve(field.m),
          normal_(normal_basis_of(field)),
          f_(field.m, normal_ ? normal_->tail() : tail_of(field)),
          a_(element(a)),
          b_(element(b)),
          root_of_b_(f_.square_root(b_)) {}

    Bytes field_size() const override {
        Polynomial size{};
        flip_bit(size, f_.degree());
        return to_octets(size, f_.degree() / 8 + 1);
    }

    bool is_singular() const override { return is_zero(b_); }

    PointFault check_point(ByteView point) const override {
        if (const PointFault fault = check_form(point, element_octets()); fault != PointFault::none) return fault;
        const PointParts parts(point, element_octets());
        if (bit_length(parts.x) > f_.degree() || bit_length(parts.y) > f_.degree()) return PointFault::not_in_field;
        const Polynomial x = element(parts.x);
        if (parts.is_compressed()) return solve_for_y(x, parts.y_bit) ? PointFault::none : PointFault::no_y;

        const Polynomial y = element(parts.y);
        const bool holds = f_.multiply(y, x ^ y) == (f_.multiply(f_.square(x), x ^ a_) ^ b_);
        return holds ? PointFault::none : PointFault::off_curve;
    }

    Bytes reencode(ByteView point, PointForm form) const override {
        const PointParts parts(point, element_octets());
        if (parts.is_compressed() == (form == PointForm::compressed)) return {point.begin(), point.end()};
        const Affine affine = decode(point);
        if (parts.is_compressed()) return encode(affine);
        const bool y_bit = !is_zero(affine.x) && rightmost_bit(f_.multiply(affine.y, f_.invert(affine.x)));
        return compressed_point(parts.x, y_bit);
    }

    std::optional<Bytes> multiply(ByteView factor, ByteView point) const override {
        return ladder(trimmed(factor), point);
    }

    bool follows_from(ByteView seed, Hash hash) const override {
        return element(number_from_seed(seed, hash, f_.degree(), f_.degree())) == b_;
    }

    std::unique_ptr<const SecretMultiplier> secret_multiplier(ByteView base, ByteView order,
                                                              ByteView cofactor) const override;

    /// With the cofactor 2 or 4, the subgroup is the points that can be halved once or twice.
    SubgroupTest quick_subgroup_test(ByteView cofactor) const override {
        if (cofactor.size() != 1 || (cofactor[0] != 2 && cofactor[0] != 4)) return nullptr;
        return [this, solver = QuadraticSolver(f_), once = cofactor[0] == 2](ByteView point) {
            // The tangent at a half of (x, y) has a slope s with s^2 + s = x + a, which needs no y.
            const std::optional<Polynomial> slope = solver.solve(element(PointParts(point, element_octets()).x) ^ a_);
            if (!slope || once) return slope.has_value();
            // That half has the square root of y + s x for its x. A square root keeps the trace, which alone decides
            // whether it can be halved.
            const Affine affine = decode(point);
            return solver.solve(affine.y ^ f_.multiply(*slope, affine.x) ^ a_).has_value();
        };
    }

    /// Montgomery's ladder after López and Dahab: the same steps for every factor of one length, bar those whose
    /// product is infinity or the point's inverse.
    PKIXKEY_NOINLINE std::optional<Bytes> ladder(ByteView factor, ByteView point) const {
        const Affine base = decode(point);
        if (is_zero(base.x)) return is_odd(factor) ? std::optional(encode(base)) : std::nullopt;  // of order 2

        Ratio low{BinaryField::one, {}}, high{base.x, BinaryField::one};
        const auto exchange = [&](Limb bit) {
            swap_if(bit, low.x, high.x);
            swap_if(bit, low.z, high.z);
        };
        for (const Limb octet : factor) {
            for (unsigned place = 8; place-- > 0;) {
                exchange(octet >> place & 1);
                high = sum(low, high, base.x);
                low = doubled(low);
                exchange(octet >> place & 1);
            }
        }
        // The product tells as much.
        if (revealed(is_zero(low.z))) return std::nullopt;
        return encode(revealed(is_zero(high.z)) ? Affine{base.x, base.x ^ base.y} : recovered(low, high, base));
    }

private:
    Polynomial element(ByteView octets) const noexcept {
        const Polynomial bits = to_limbs<polynomial_limbs>(octets);
        return normal_ ? normal_->to_polynomial(bits) : bits;
    }
    Polynomial outer_form(const Polynomial& element) const noexcept {
        return normal_ ? normal_->to_normal(element) : element;
    }
    bool rightmost_bit(const Polynomial& element) const noexcept { return outer_form(element)[0] % 2 != 0; }
    Bytes octets(const Polynomial& element) const { return to_octets(outer_form(element), element_octets()); }
    Bytes encode(const Affine& point) const { return uncompressed_point(octets(point.x), octets(point.y)); }

    /// With z = y / x, the equation is z^2 + z = x + a + b / x^2.
    std::optional<Polynomial> solve_for_y(const Polynomial& x, bool y_bit) const noexcept {
        if (is_zero(x)) return y_bit ? std::nullopt : std::optional(root_of_b_);
        const auto z = f_.solve_quadratic(x ^ a_ ^ f_.multiply(b_, f_.square(f_.invert(x))));
        if (!z) return std::nullopt;
        return f_.multiply(x, rightmost_bit(*z) == y_bit ? *z : *z ^ BinaryField::one);
    }

    Affine decode(ByteView point) const noexcept {
        const PointParts parts(point, element_octets());
        const Polynomial x = element(parts.x);
        return {x, parts.is_compressed() ? solve_for_y(x, parts.y_bit).value_or(Polynomial{}) : element(parts.y)};
    }

    Ratio doubled(const Ratio& point) const noexcept {
        const Polynomial x_squared = f_.square(point.x), z_squared = f_.square(point.z);
        return {f_.square(x_squared ^ f_.multiply(root_of_b_, z_squared)), f_.multiply(x_squared, z_squared)};
    }

    Ratio sum(const Ratio& left, const Ratio& right, const Polynomial& x_of_difference) const noexcept {
        const Polynomial u = f_.multiply(left.x, right.z), v = f_.multiply(right.x, left.z), z = f_.square(u ^ v);
        return {f_.multiply(x_of_difference, z) ^ f_.multiply(u, v), z};
    }

    /// The whole of `point`, given that `next` is point + base and that neither is infinity.
    Affine recovered(const Ratio& point, const Ratio& next, const Affine& base) const noexcept {
        const Polynomial both_z = f_.multiply(point.z, next.z), next_z_x = f_.multiply(next.z, base.x);
        const Polynomial scale = f_.invert(f_.multiply(both_z, base.x));
        const Polynomial x = f_.multiply(f_.multiply(point.x, next_z_x), scale);
        const Polynomial slope = f_.multiply(point.x ^ f_.multiply(point.z, base.x), next.x ^ next_z_x) ^
                                 f_.multiply(f_.square(base.x) ^ base.y, both_z);
        return {x, f_.multiply(f_.multiply(x ^ base.x, slope), scale) ^ base.y};
    }

    std::optional<NormalBasis> normal_;
    BinaryField f_;
    Polynomial a_, b_, root_of_b_;
};

/// For the fields that libcrypto lacks. What depends on the scalar stays on the stack, and is wiped there.
class LadderMultiplier final : public SecretMultiplier {
public:
    LadderMultiplier(const BinaryCurve& curve, ByteView base) : curve_(curve), base_(base.begin(), base.end()) {}

    Bytes times_base(ByteView scalar) const override {
        const StackWiper wiper;
        return curve_.ladder(scalar, base_).value_or(Bytes{});
    }

private:
    struct StackWiper {
        PKIXKEY_NOINLINE ~StackWiper() {
            std::array<std::uint8_t, 16384> below_the_caller;
            wipe(below_the_caller);
        }
    };

    const BinaryCurve& curve_;
    Bytes base_;
};

std::unique_ptr<const SecretMultiplier> BinaryCurve::secret_multiplier(ByteView base, ByteView order,
                                                                       ByteView cofactor) const {
    if (normal_ || !libcrypto_has_binary_fields()) return std::make_unique<LadderMultiplier>(*this, base);
    const Bytes modulus = to_octets(f_.modulus(), f_.degree() / 8 + 1);
    return libcrypto_multiplier({FieldSpec::Kind::polynomial, modulus, octets(a_), octets(b_), base, order, cofactor});
}

}  // namespace

std::unique_ptr<const Curve> make_binary_curve(const FieldSpec& field, ByteView a, ByteView b) {
    return std::make_unique<BinaryCurve>(field, a, b);
}

}  // namespace pkixkey::math
