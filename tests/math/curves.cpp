// Points: every case over tiny fields, and libcrypto's answers over large ones.
#include <openssl/err.h>

#include "math/point_encoding.hpp"
#include "math/reference.hpp"

namespace pkixkey::math::reference {
namespace {

/// A curve whose elements fit into an octet, with the chord and tangent rule as the textbooks give it.
class TinyCurve {
public:
    using Point = std::optional<std::pair<unsigned, unsigned>>;

    explicit TinyCurve(const FieldSpec& field)
        : binary_(field.kind != Kind::prime), q(binary_ ? 1U << field.m : field.p[0]) {
        const auto normal = field.kind == Kind::normal ? std::optional(GaussianProduct(field.m)) : std::nullopt;
        for (unsigned x = 0; x < q; ++x)
            for (unsigned y = 0; y < q; ++y)
                products_.push_back(normal    ? static_cast<unsigned>((*normal)(x, y).to_ulong())
                                    : binary_ ? polynomial_product(field, x, y)
                                              : x * y % q);
    }

    bool is_singular() const { return binary_ ? b == 0 : (4 * a * a * a + 27 * b * b) % q == 0; }

    bool has(unsigned x, unsigned y) const {
        if (binary_) return (times(y, y) ^ times(x, y)) == (times(times(x, x), x) ^ times(a, times(x, x)) ^ b);
        return y * y % q == (x * x * x + a * x + b) % q;
    }

    bool y_bit(unsigned x, unsigned y) const { return (!binary_ ? y : x == 0 ? 0 : over(y, x)) % 2 != 0; }

    Point sum(const Point& left, unsigned x2, unsigned y2) const {
        if (!left) return std::pair(x2, y2);
        const auto [x1, y1] = *left;
        if (x1 == x2 && y1 == (binary_ ? x2 ^ y2 : minus(0, y2))) return std::nullopt;
        const unsigned slope = x1 != x2  ? over(minus(y2, y1), minus(x2, x1))
                               : binary_ ? x1 ^ over(y1, x1)
                                         : over((3 * x1 * x1 + a) % q, 2 * y1 % q);
        const unsigned x = minus(minus(times(slope, slope), x1), x2) ^ (binary_ ? slope ^ a : 0);
        return std::pair(x, minus(times(slope, minus(x1, x)), y1) ^ (binary_ ? x : 0));
    }

private:
    static unsigned polynomial_product(const FieldSpec& field, unsigned x, unsigned y) {
        const unsigned modulus = 1U << field.m | 1U << field.k[0] | 1U << field.k[1] | 1U << field.k[2] | 1;
        unsigned product = 0;
        for (; y != 0; y >>= 1, x = std::min(2 * x, 2 * x ^ modulus)) product ^= y % 2 * x;
        return product;
    }
    unsigned times(unsigned x, unsigned y) const { return products_[x * q + y]; }
    unsigned minus(unsigned x, unsigned y) const { return binary_ ? x ^ y : (x + q - y) % q; }
    unsigned over(unsigned x, unsigned y) const {
        unsigned ratio = 0;
        while (times(ratio, y) != x) ++ratio;
        return ratio;
    }

    bool binary_;
    std::vector<unsigned> products_;

public:
    unsigned q, a = 0, b = 0;
};

Bytes octet(unsigned value) {
    return {static_cast<std::uint8_t>(value)};
}

void compare_multiples(const Curve& curve, const TinyCurve& tiny, unsigned x, unsigned y) {
    const Bytes point = uncompressed_point(octet(x), octet(y));
    TinyCurve::Point multiple;
    for (unsigned factor = 0; factor < 2 * tiny.q + 9; ++factor, multiple = tiny.sum(multiple, x, y)) {
        const auto product = curve.multiply(number(factor), point);
        BOOST_REQUIRE(multiple ? product == uncompressed_point(octet(multiple->first), octet(multiple->second))
                               : !product);
    }
}

void compare_every_point(const Curve& curve, const TinyCurve& tiny) {
    for (unsigned x = 0; x < tiny.q; ++x) {
        std::array<PointFault, 2> by_bit{PointFault::no_y, PointFault::no_y};
        for (unsigned y = 0; y < tiny.q; ++y) {
            const Bytes point = uncompressed_point(octet(x), octet(y));
            BOOST_REQUIRE(curve.check_point(point) == (tiny.has(x, y) ? PointFault::none : PointFault::off_curve));
            if (!tiny.has(x, y)) continue;
            const Bytes compressed = compressed_point(octet(x), tiny.y_bit(x, y));
            by_bit[tiny.y_bit(x, y)] = PointFault::none;
            BOOST_REQUIRE(curve.reencode(point, PointForm::compressed) == compressed);
            BOOST_REQUIRE(curve.reencode(compressed, PointForm::uncompressed) == point);
            if (x < 4 || (x + y) % 5 == 0) compare_multiples(curve, tiny, x, y);
        }
        for (const bool bit : {false, true})
            BOOST_REQUIRE(curve.check_point(compressed_point(octet(x), bit)) == by_bit[bit]);
    }
}

/// About `count` curves of the field, or all that it has.
void compare_tiny_curves(const FieldSpec& field, unsigned count) {
    TinyCurve tiny(field);
    for (unsigned index = 0; index < tiny.q * tiny.q; index += tiny.q * tiny.q / count + 1) {
        tiny.a = index / tiny.q;
        tiny.b = index % tiny.q;
        BOOST_TEST_CONTEXT("q = " << tiny.q << ", a = " << tiny.a << ", b = " << tiny.b) {
            const auto curve = Curve::make(field, number(tiny.a), number(tiny.b));
            BOOST_REQUIRE(curve->field_size() == number(tiny.q));
            BOOST_REQUIRE(curve->is_singular() == tiny.is_singular());
            if (!tiny.is_singular()) compare_every_point(*curve, tiny);
        }
    }
}

/// Random compressed points, until one that exists has been taken through every function.
void compare_with_peer(const Peer& peer) {
    const auto curve = peer.our_curve();
    BOOST_REQUIRE(!curve->is_singular());
    for (bool bit = false;; bit = !bit) {
        const Bytes x = padded(remainder(random_number(700), curve->field_size()), curve->element_octets());
        const Bytes compressed = compressed_point(x, bit);
        const auto expected = peer.reencode(compressed, PointForm::uncompressed);
        ERR_clear_error();
        BOOST_REQUIRE(curve->check_point(compressed) == (expected ? PointFault::none : PointFault::no_y));
        if (!expected) continue;

        Bytes point = *expected;
        BOOST_CHECK(curve->check_point(point) == PointFault::none);
        BOOST_CHECK(curve->reencode(compressed, PointForm::uncompressed) == point);
        BOOST_CHECK(curve->reencode(point, PointForm::compressed) == compressed);
        BOOST_CHECK(curve->reencode(point, PointForm::uncompressed) == point);
        const Bytes factor = random_number(curve->field_bits() / 2);
        BOOST_CHECK(curve->multiply(factor, compressed) == peer.multiply(factor, point));
        point.back() ^= 1;
        BOOST_CHECK(curve->check_point(point) == PointFault::off_curve);
        return;
    }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(curves)

BOOST_AUTO_TEST_CASE(tiny_prime_fields) {
    for (const unsigned p : {5U, 7U, 11U, 13U, 17U}) compare_tiny_curves({.p = number(p)}, 60);
    for (const unsigned p : {41U, 97U, 193U}) compare_tiny_curves({.p = number(p)}, 3);
    BOOST_CHECK(Curve::make({.p = number(3)}, number(1), number(1))->is_singular());
}

BOOST_AUTO_TEST_CASE(tiny_polynomial_bases) {
    const std::vector<std::pair<unsigned, std::array<unsigned, 3>>> polynomials{
        {2, {1}}, {3, {2}}, {4, {1}}, {4, {1, 2, 3}}, {5, {2, 3, 4}}, {6, {3}}};
    for (const auto& [m, k] : polynomials)
        compare_tiny_curves({.kind = Kind::polynomial, .m = m, .k = k}, m < 5 ? 20 : 3);
}

BOOST_AUTO_TEST_CASE(tiny_normal_bases) {
    for (unsigned m = 1; m < 7; ++m) compare_tiny_curves({.kind = Kind::normal, .m = m}, m < 5 ? 20 : 3);
}

BOOST_AUTO_TEST_CASE(every_curve_of_libcrypto) {
    for (const int name : Peer::built_in()) BOOST_TEST_CONTEXT("curve " << name) {
            compare_with_peer(Peer(EC_GROUP_new_by_curve_name(name)));
        }
}

BOOST_AUTO_TEST_CASE(random_prime_fields_with_any_power_of_two_in_p_minus_1) {
    for (const unsigned bits : {63U, 64U, 65U, 255U, 256U, 257U, 384U, 385U, 640U, 661U})
        for (const unsigned twos : {1U, 2U, std::min(bits - 20, 300U)})
            BOOST_TEST_CONTEXT(bits << " bits, 2^" << twos) {
                Bytes p = add(subtract(power_of_two(bits), power_of_two(twos)), number(1));
                while (!is_prime(p)) p = subtract(p, power_of_two(twos + 1));
                const BigNumber a(random_number(bits - 1)), b(random_number(bits - 1));
                compare_with_peer(Peer(EC_GROUP_new_curve_GFp(BigNumber(p), a, b, nullptr)));
            }
}

#ifndef OPENSSL_NO_EC2M
BOOST_AUTO_TEST_CASE(random_polynomial_bases_with_low_and_high_terms) {
    for (const unsigned m : {63U, 64U, 65U, 128U, 190U, 320U, 661U}) {
        FieldSpec low{.kind = Kind::polynomial, .m = m, .k = {1, 2, 3}};
        while (!is_irreducible(low))
            if (++low.k[1] == low.k[2]) low.k = {1, 2, low.k[2] + 1};
        for (const auto& exponents : {low.k, std::array{m - low.k[2], m - low.k[1], m - 1}})
            BOOST_TEST_CONTEXT("m = " << m) {
                Bytes modulus = add(power_of_two(m), number(1));
                for (const unsigned k : exponents) modulus = add(modulus, power_of_two(k));
                const BigNumber a(random_number(m)), b(random_number(m));
                compare_with_peer(Peer(EC_GROUP_new_curve_GF2m(BigNumber(modulus), a, b, nullptr)));
            }
    }
}
#endif

BOOST_AUTO_TEST_CASE(each_malformed_point_gets_its_fault) {
    const Bytes p = number(23);
    for (const FieldSpec& field : {FieldSpec{.p = p}, FieldSpec{.kind = Kind::normal, .m = 5}}) {
        const auto curve = Curve::make(field, number(1), number(1));
        const std::uint8_t q = curve->field_size()[0];
        const std::vector<std::pair<Bytes, PointFault>> cases{
            {{}, PointFault::empty},
            {{0}, PointFault::infinity},
            {{0, 0, 0}, PointFault::unknown_form},
            {{1, 1}, PointFault::unknown_form},
            {{5, 0, 1}, PointFault::unknown_form},
            {{6, 0, 1}, PointFault::hybrid},
            {{7, 0, 1}, PointFault::hybrid},
            {{2}, PointFault::wrong_length},
            {{3, 0, 1}, PointFault::wrong_length},
            {{4, 0}, PointFault::wrong_length},
            {{4, 0, 0, 1}, PointFault::wrong_length},
            {{2, q}, PointFault::not_in_field},
            {{4, q, 1}, PointFault::not_in_field},
            {{4, 0, q}, PointFault::not_in_field},
        };
        for (const auto& [point, fault] : cases) BOOST_CHECK(curve->check_point(point) == fault);
    }
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(seeds)

BOOST_AUTO_TEST_CASE(published_seeds_give_their_curves) {
    for (const int name : {NID_X9_62_prime192v1, NID_secp224r1, NID_X9_62_prime256v1, NID_secp384r1, NID_secp521r1,
#ifndef OPENSSL_NO_EC2M
                           NID_sect113r1, NID_sect193r1, NID_X9_62_c2tnb239v1,
#endif
                           NID_secp112r1, NID_secp160r1}) {
        const Peer peer(EC_GROUP_new_by_curve_name(name));
        Bytes seed(EC_GROUP_get0_seed(peer.get()), EC_GROUP_get0_seed(peer.get()) + EC_GROUP_get_seed_len(peer.get()));
        const auto curve = peer.our_curve();
        BOOST_CHECK_MESSAGE(curve->follows_from(seed, Hash::sha1), name);
        BOOST_CHECK(!curve->follows_from(seed, Hash::sha256));
        seed.back() ^= 1;
        BOOST_CHECK(!curve->follows_from(seed, Hash::sha1));
    }
}

BOOST_AUTO_TEST_CASE(the_seed_wraps_and_b_is_read_in_the_basis_of_the_field) {
    const Bytes seed{0xff, 0xff};
    const Bytes digests =
        add(multiply(digest(Hash::sha224, seed), power_of_two(224)), digest(Hash::sha224, Bytes{0, 0}));
    const Bytes b = remainder(digests, power_of_two(233));
    BOOST_CHECK(Curve::make({.kind = Kind::normal, .m = 233}, {}, b)->follows_from(seed, Hash::sha224));
}

BOOST_AUTO_TEST_CASE(a_base_point_comes_from_the_first_counter_that_gives_a_point) {
    std::uint8_t largest_counter = 0;
    for (const int name : Peer::built_in()) {
        const Peer peer(EC_GROUP_new_by_curve_name(name));
        const auto curve = peer.our_curve();
        if (curve->field_bits() > 200) continue;
        const Bytes q = curve->field_size(), seed = random_number(24);
        std::optional<Bytes> point;
        for (std::uint8_t counter = 1; !point; ++counter) {
            const Bytes message{'B', 'a', 's', 'e',     ' ',     'p',     'o',    'i',
                                'n', 't', 1,   counter, seed[0], seed[1], seed[2]};
            const Bytes t = remainder(digest(Hash::sha256, message), add(q, q));
            const Bytes x = padded(remainder(t, q), curve->element_octets());
            point = peer.reencode(compressed_point(x, is_odd(quotient(t, q))), PointForm::uncompressed);
            largest_counter = std::max(largest_counter, counter);
        }
        ERR_clear_error();
        BOOST_CHECK(curve->base_point_from(seed, Hash::sha256, peer.cofactor()) ==
                    peer.multiply(peer.cofactor(), *point));
    }
    BOOST_CHECK(largest_counter > 1);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pkixkey::math::reference
