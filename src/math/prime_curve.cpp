// y^2 = x^3 + a x + b over GF(p). Every value here is public.
#include "math/curve_kinds.hpp"
#include "math/multiples_walk.hpp"
#include "math/numbers.hpp"
#include "math/point_encoding.hpp"
#include "math/prime_field.hpp"
#include "math/secret_multiplier.hpp"
#include "math/seed.hpp"

namespace pkixkey::math {
namespace {

template <std::size_t N>
class PrimeCurve final : public Curve {
public:
    PrimeCurve(ByteView p, ByteView a, ByteView b)
        : Curve(static_cast<unsigned>(bit_length(p))),
          f_(p),
          plain_a_(to_limbs<N>(a)),
          plain_minus_b_(f_.negate(to_limbs<N>(b))),
          a_(f_.from_number(plain_a_)),
          b_(f_.from_number(to_limbs<N>(b))) {}

    Bytes field_size() const override { return to_octets(f_.modulus(), element_octets()); }

    bool is_singular() const override {
        if (f_.modulus() == Element{3}) return true;
        const Element b_term = f_.thrice(f_.square(f_.thrice(b_)));
        return is_zero(f_.add(f_.twice(f_.twice(a_cubed())), b_term));
    }

    PointFault check_point(ByteView point) const override {
        if (const PointFault fault = check_form(point, element_octets()); fault != PointFault::none) return fault;
        const PointParts parts(point, element_octets());
        const Element x = to_limbs<N>(parts.x), y = to_limbs<N>(parts.y);
        if (!f_.holds(x) || !f_.holds(y)) return PointFault::not_in_field;
        if (!parts.is_compressed()) return is_on_curve(x, y) ? PointFault::none : PointFault::off_curve;

        const Element square = y_squared(f_.from_number(x));
        return (is_zero(square) ? !parts.y_bit : f_.is_square(square)) ? PointFault::none : PointFault::no_y;
    }

    Bytes reencode(ByteView point, PointForm form) const override {
        const PointParts parts(point, element_octets());
        if (parts.is_compressed() == (form == PointForm::compressed)) return {point.begin(), point.end()};
        return parts.is_compressed() ? encode(decode(point)) : compressed_point(parts.x, is_odd(parts.y));
    }

    std::optional<Bytes> multiply(ByteView factor, ByteView point) const override {
        const Affine base = decode(point);
        Jacobian product{};
        for (const std::uint8_t octet : trimmed(factor)) {
            for (unsigned bit = 0x80; bit != 0; bit >>= 1) {
                product = doubled(product);
                if ((octet & bit) != 0) product = sum(product, base);
            }
        }
        if (is_zero(product.z)) return std::nullopt;
        const Element scale = f_.invert(product.z), scale_squared = f_.square(scale);
        return encode(
            {f_.multiply(product.x, scale_squared), f_.multiply(product.y, f_.multiply(scale, scale_squared))});
    }

    bool follows_from(ByteView seed, Hash hash) const override {
        const Element r = f_.from_number(to_limbs<N>(number_from_seed(seed, hash, field_bits(), field_bits() - 1)));
        return f_.multiply(r, f_.square(b_)) == a_cubed();
    }

    std::unique_ptr<const SecretMultiplier> secret_multiplier(ByteView base, ByteView order,
                                                              ByteView cofactor) const override {
        return libcrypto_multiplier(
            {FieldSpec::Kind::prime, field_size(), octets(a_), octets(b_), base, order, cofactor});
    }

    std::uint64_t mark_of(ByteView x) const override { return f_.from_number(to_limbs<N>(x))[0]; }

    std::vector<std::uint64_t> marks_of_multiples(ByteView point, std::size_t count) const override {
        constexpr std::size_t step_count = 256, stride = 2 * step_count + 1;
        std::vector<Affine> steps = first_multiples(decode(point), stride);
        const std::vector<Affine> centres = first_multiples(steps.back(), count / stride + 1);
        steps.resize(step_count);
        std::vector<std::uint64_t> marks = walk_multiples(f_, steps, centres);
        marks.resize(count);
        return marks;
    }

private:
    using Element = Limbs<N>;

    struct Affine {
        Element x, y;
    };
    /// (x / z^2, y / z^3), or infinity where z is zero.
    struct Jacobian {
        Element x, y, z;
    };

    Element a_cubed() const noexcept { return f_.multiply(f_.square(a_), a_); }
    Element y_squared(const Element& x) const noexcept { return f_.add(f_.multiply(f_.add(f_.square(x), a_), x), b_); }

    /// Takes plain numbers. Both sides are divided by the same power of R, which saves the way into Montgomery form.
    bool is_on_curve(const Element& x, const Element& y) const noexcept {
        const Element x_squared_plus_a = f_.multiply_add(x, x, plain_a_);
        const Element y_squared_minus_b = f_.multiply_add(y, y, plain_minus_b_);
        return is_zero(f_.multiply_add(x_squared_plus_a, x, f_.negate(y_squared_minus_b)));
    }

    Affine decode(ByteView point) const noexcept {
        const PointParts parts(point, element_octets());
        const Element x = f_.from_number(to_limbs<N>(parts.x));
        if (!parts.is_compressed()) return {x, f_.from_number(to_limbs<N>(parts.y))};
        const Element y = f_.square_root(y_squared(x));
        return {x, (f_.to_number(y)[0] % 2 != 0) == parts.y_bit ? y : f_.negate(y)};
    }

    Bytes octets(const Element& element) const { return to_octets(f_.to_number(element), element_octets()); }
    Bytes encode(const Affine& point) const { return uncompressed_point(octets(point.x), octets(point.y)); }

    /// Infinity and points of order 2 need no case of their own: both give z = 0.
    Jacobian doubled(const Jacobian& point) const noexcept {
        const Element slope = f_.add(f_.thrice(f_.square(point.x)), f_.multiply(a_, f_.square(f_.square(point.z))));
        const Element two_y = f_.twice(point.y), two_y_squared = f_.multiply(two_y, point.y);
        const Element s = f_.twice(f_.multiply(point.x, two_y_squared));
        const Element x = f_.subtract(f_.square(slope), f_.twice(s));
        const Element y = f_.subtract(f_.multiply(slope, f_.subtract(s, x)), f_.twice(f_.square(two_y_squared)));
        return {x, y, f_.multiply(two_y, point.z)};
    }

    /// A point and its inverse need no case of their own: they give z = 0.
    Jacobian sum(const Jacobian& left, const Affine& right) const noexcept {
        if (is_zero(left.z)) return {right.x, right.y, f_.one()};
        const Element z_squared = f_.square(left.z);
        const Element run = f_.subtract(f_.multiply(right.x, z_squared), left.x);
        const Element rise = f_.subtract(f_.multiply(right.y, f_.multiply(z_squared, left.z)), left.y);
        if (is_zero(run) && is_zero(rise)) return doubled(left);
        const Element run_squared = f_.square(run), run_cubed = f_.multiply(run_squared, run);
        const Element v = f_.multiply(left.x, run_squared);
        const Element x = f_.subtract(f_.subtract(f_.square(rise), run_cubed), f_.twice(v));
        const Element y = f_.subtract(f_.multiply(rise, f_.subtract(v, x)), f_.multiply(left.y, run_cubed));
        return {x, y, f_.multiply(left.z, run)};
    }

    /// None of them is infinity.
    std::vector<Affine> first_multiples(const Affine& point, std::size_t count) const {
        std::vector<Affine> multiples;
        std::vector<Element> scales;
        for (Jacobian multiple{}; multiples.size() < count;) {
            multiple = sum(multiple, point);
            multiples.push_back({multiple.x, multiple.y});
            scales.push_back(multiple.z);
        }
        invert_all(f_, scales);
        for (std::size_t i = 0; i < count; ++i) {
            const Element squared = f_.square(scales[i]);
            multiples[i] = {f_.multiply(multiples[i].x, squared),
                            f_.multiply(multiples[i].y, f_.multiply(squared, scales[i]))};
        }
        return multiples;
    }

    PrimeField<N> f_;
    Element plain_a_, plain_minus_b_, a_, b_;
};

}  // namespace

std::unique_ptr<const Curve> make_prime_curve(ByteView p, ByteView a, ByteView b) {
    // A field works in any size that holds it. P-256, P-384 and P-521 get exact ones, and few sizes keep the code
    // small.
    const std::size_t limbs = limbs_for(bit_length(p));
    if (limbs <= 4) return std::make_unique<PrimeCurve<4>>(p, a, b);
    if (limbs <= 6) return std::make_unique<PrimeCurve<6>>(p, a, b);
    if (limbs <= 9) return std::make_unique<PrimeCurve<9>>(p, a, b);
    return std::make_unique<PrimeCurve<limbs_for(largest_field_bits)>>(p, a, b);
}

}  // namespace pkixkey::math
