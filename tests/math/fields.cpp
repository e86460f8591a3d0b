// Numbers, primes and the three kinds of field.
#include <set>

#include "math/binary_field.hpp"
#include "math/normal_basis.hpp"
#include "math/prime_field.hpp"
#include "math/reference.hpp"

namespace pkixkey::math::reference {
namespace {

Bits bits_of(const Polynomial& polynomial) {
    Bits bits;
    for (std::size_t i = 0; i < bits.size(); ++i) bits[i] = bit_at(polynomial, i) != 0;
    return bits;
}

Polynomial random_polynomial(unsigned bits) {
    return to_limbs<polynomial_limbs>(random_number(bits));
}

template <std::size_t N, class Rows>
void compare_montgomery_products() {
    const Bytes r = power_of_two(N * limb_bits);
    Bytes random_modulus = random_number(N * limb_bits);
    random_modulus.back() |= 1;
    for (const Bytes& p :
         {subtract(r, number(1)), add(power_of_two(N * limb_bits - 1), number(1)), number(3), random_modulus}) {
        const Modulus<N> modulus(p);
        std::vector<Bytes> values{{}, number(1), subtract(p, number(1)), subtract(p, number(2))};
        for (int i = 0; i < 4; ++i) values.push_back(remainder(random_number(N * limb_bits), p));
        for (const Bytes& x : values)
            for (const Bytes& y : values)
                for (const Bytes& z : values) {
                    const auto result =
                        modulus.template multiply_add<Rows>(to_limbs<N>(x), to_limbs<N>(y), to_limbs<N>(z));
                    BOOST_REQUIRE(is_below(result, modulus.p));
                    BOOST_REQUIRE(remainder(multiply(to_octets(result, 8 * N), r), p) ==
                                  remainder(add(multiply(x, y), z), p));
                }
    }
}

bool has_no_small_factor(unsigned polynomial, unsigned m) {
    for (unsigned divisor = 2; divisor < 2U << m / 2; ++divisor) {
        unsigned rest = polynomial;
        while (std::bit_width(rest) >= std::bit_width(divisor))
            rest ^= divisor << (std::bit_width(rest) - std::bit_width(divisor));
        if (rest == 0) return false;
    }
    return true;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(numbers)

BOOST_AUTO_TEST_CASE(arithmetic_takes_leading_zeros_and_gives_none) {
    BOOST_CHECK(number(0).empty());
    BOOST_CHECK(number(0x1234) == Bytes({0x12, 0x34}));
    BOOST_CHECK(padded(Bytes{0, 0, 0, 7}, 2) == Bytes({0, 7}));
    BOOST_CHECK(add(Bytes{0, 0xff}, number(1)) == number(256));
    BOOST_CHECK(subtract(number(256), Bytes{0, 1, 0}).empty());
    BOOST_CHECK(multiply(number(1000), number(1001)) == number(1001000));
    BOOST_CHECK(quotient(number(1000), number(7)) == number(142));
    BOOST_CHECK(remainder(number(1000), number(7)) == number(6));
    BOOST_CHECK(power(number(1002), number(10), number(1000 + 1)) == number(1));
    BOOST_CHECK(power(number(2), number(10), number(1001)) == number(23));
    BOOST_CHECK(power(number(2), {}, number(1)).empty());
}

BOOST_AUTO_TEST_CASE(square_roots_round_down) {
    BOOST_CHECK(square_root(Bytes{0}).empty());
    for (std::size_t bits = 1; bits < 400; bits += 7) {
        const Bytes root = add(random_number(bits), number(1)), square = multiply(root, root);
        BOOST_CHECK(square_root(square) == root);
        BOOST_CHECK(square_root(subtract(square, number(1))) == subtract(root, number(1)));
    }
}

BOOST_AUTO_TEST_CASE(small_primes_are_those_of_the_sieve) {
    std::vector<bool> composite(100000);
    for (std::size_t n = 0; n < composite.size(); ++n) {
        const bool prime = n >= 2 && !composite[n];
        BOOST_REQUIRE_MESSAGE(is_prime(number(n)) == prime, n);
        for (std::size_t multiple = 2 * n; prime && multiple < composite.size(); multiple += n)
            composite[multiple] = true;
    }
}

BOOST_AUTO_TEST_CASE(composites_that_fool_miller_rabin_are_refused) {
    // The squares of the Wieferich primes, and the least strong pseudoprimes to the first 2, 3, 4, 5, 7 and 9 primes.
    for (const std::uint64_t n : {1093ULL * 1093, 3511ULL * 3511, 1373653ULL, 25326001ULL, 3215031751ULL,
                                  2152302898747ULL, 341550071728321ULL, 3825123056546413051ULL})
        BOOST_CHECK_MESSAGE(!is_prime(number(n)), n);
    // Composite Mersenne and Fermat numbers are strong pseudoprimes to base 2.
    for (const unsigned exponent : {67U, 257U, 523U, 659U})
        BOOST_CHECK(!is_prime(subtract(power_of_two(exponent), number(1))));
    for (const unsigned exponent : {128U, 256U, 512U, 2048U})
        BOOST_CHECK(!is_prime(add(power_of_two(exponent), number(1))));
}

BOOST_AUTO_TEST_CASE(large_primes_are_those_of_libcrypto) {
    for (const unsigned bits : {33U, 64U, 65U, 256U, 661U}) {
        Bytes candidate = random_number(bits);
        for (int primes = 0; primes < 2; candidate = add(candidate, number(1))) {
            const bool prime = libcrypto_says_prime(candidate);
            BOOST_REQUIRE(is_prime(candidate) == prime);
            primes += prime;
        }
    }
    BOOST_CHECK(is_prime(subtract(power_of_two(607), number(1))));
    BigNumber modp;
    required(BN_get_rfc3526_prime_3072(modp));
    BOOST_CHECK(is_prime(modp.octets()));
}

BOOST_AUTO_TEST_CASE(each_hash_is_the_one_named) {
    const auto matches = [](Hash hash, std::size_t size, std::uint32_t start) {
        const Bytes result = digest(hash, Bytes{'a', 'b', 'c'});
        return result.size() == size && std::is_eq(compare(ByteView(result).first(4), number(start)));
    };
    BOOST_CHECK(matches(Hash::sha1, 20, 0xa9993e36));
    BOOST_CHECK(matches(Hash::sha224, 28, 0x23097d22));
    BOOST_CHECK(matches(Hash::sha256, 32, 0xba7816bf));
    BOOST_CHECK(matches(Hash::sha384, 48, 0xcb00753f));
    BOOST_CHECK(matches(Hash::sha512, 64, 0xddaf35a1));
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(fields)

BOOST_AUTO_TEST_CASE(elements_are_below_the_field_size) {
    const Bytes p = number(257);
    BOOST_CHECK(is_element({.p = p}, Bytes{0, 1, 0}));
    BOOST_CHECK(!is_element({.p = p}, p));
    BOOST_CHECK(is_element({.kind = Kind::normal, .m = 9}, number(511)));
    BOOST_CHECK(!is_element({.kind = Kind::normal, .m = 9}, number(512)));
}

BOOST_AUTO_TEST_CASE(every_montgomery_kernel_agrees_with_libcrypto) {
    compare_montgomery_products<4, PortableRows>();
    compare_montgomery_products<6, PortableRows>();
    compare_montgomery_products<11, PortableRows>();
#ifdef __x86_64__
    if (!AdxRows::available()) return;
    compare_montgomery_products<4, AdxRows>();
    compare_montgomery_products<6, AdxRows>();
#endif
}

BOOST_AUTO_TEST_CASE(the_portable_carry_is_the_native_one) {
    constexpr Limbs<4> edges{0, 1, ~Limb{1}, ~Limb{0}};
    for (const Limb left : edges)
        for (const Limb right : edges)
            for (const Carry carry : {Carry{0}, Carry{1}}) {
                Limb native = left, portable = left;
                BOOST_CHECK(add_step(native, right, carry) == portable_add_step(portable, right, carry));
                BOOST_CHECK(native == portable);
            }
}

BOOST_AUTO_TEST_CASE(both_carryless_kernels_agree_with_long_multiplication) {
    for (std::size_t left_limbs = 1; left_limbs <= polynomial_limbs; ++left_limbs)
        for (std::size_t right_limbs = 1; right_limbs <= polynomial_limbs; right_limbs += 2) {
            const Polynomial x = random_polynomial(704), y = random_polynomial(704);
            const std::span left(x.data(), left_limbs), right(y.data(), right_limbs);
            WidePolynomial expected{};
            for (std::size_t i = 0; i < left_limbs * limb_bits; ++i)
                for (std::size_t j = 0; bit_at(left, i) != 0 && j < right_limbs * limb_bits; ++j)
                    if (bit_at(right, j) != 0) flip_bit(expected, i + j);
            BOOST_CHECK(carryless_product(left, right) == expected);
            BOOST_CHECK(portable_carryless_product(left, right) == expected);
            BOOST_CHECK(carryless_square(left) == carryless_product(left, left));
        }
}

BOOST_AUTO_TEST_CASE(irreducibility_agrees_with_trial_division) {
    for (unsigned m = 2; m <= 18; ++m)
        for (unsigned middle = 2; middle < 1U << m; middle += 2) {
            if (std::popcount(middle) != 1 && std::popcount(middle) != 3) continue;
            FieldSpec field{.kind = Kind::polynomial, .m = m};
            for (unsigned k = 1, terms = 0; k < m; ++k)
                if ((middle >> k & 1) != 0) field.k.at(terms++) = k;
            BOOST_REQUIRE(is_irreducible(field) == has_no_small_factor(1U << m | middle | 1, m));
        }
}

BOOST_AUTO_TEST_CASE(a_degree_has_only_its_known_trinomials) {
    const auto trinomials = [](unsigned m) {
        std::set<unsigned> found;
        for (unsigned k = 1; k < m; ++k)
            if (is_irreducible({.kind = Kind::polynomial, .m = m, .k = {k}})) found.insert(k);
        return found;
    };
    BOOST_CHECK(trinomials(233) == std::set({74U, 159U}));
    BOOST_CHECK(trinomials(163).empty());
    BOOST_CHECK(trinomials(128).empty());  // Swan: none where 8 divides the degree
}

BOOST_AUTO_TEST_CASE(gaussian_types_are_the_published_ones) {
    const std::vector<std::pair<unsigned, unsigned>> types{{2, 2},   {4, 1},   {18, 2},  {20, 3},  {162, 1}, {163, 4},
                                                           {191, 2}, {233, 2}, {239, 2}, {283, 6}, {409, 4}, {571, 10}};
    for (const auto& [m, type] : types) BOOST_CHECK_MESSAGE(gaussian_type(m) == type, m);
    for (unsigned m = 0; m <= largest_field_bits; ++m) BOOST_CHECK(gaussian_type(m).has_value() == (m % 8 != 0));
}

BOOST_AUTO_TEST_CASE(normal_bases_follow_their_definition_and_the_field_laws) {
    std::vector<unsigned> degrees{162, 163, 191, 233, 239, 477, 571, 636, 660, 661};
    for (unsigned m = 1; m < 70; ++m)
        if (m % 8 != 0) degrees.push_back(m);
    for (const unsigned m : degrees) BOOST_TEST_CONTEXT("m = " << m) {
            const GaussianProduct definition(m);
            const NormalBasis basis(m);
            const BinaryField field(m, basis.tail());
            const auto normal = [&](const Polynomial& element) { return bits_of(basis.to_normal(element)); };
            const Polynomial x = random_polynomial(m), y = random_polynomial(m), z = random_polynomial(m);

            BOOST_CHECK(basis.to_polynomial(basis.to_normal(x)) == x);
            BOOST_CHECK(normal(BinaryField::one) == definition.one());
            BOOST_CHECK(normal(field.multiply(x, y)) == definition(normal(x), normal(y)));
            BOOST_CHECK(normal(field.square(x)) == definition.rotated(normal(x), m - 1));
            BOOST_CHECK(field.multiply(field.multiply(x, y), z) == field.multiply(x, field.multiply(z, y)));
            BOOST_CHECK(field.multiply(x ^ y, z) == (field.multiply(x, z) ^ field.multiply(y, z)));
            BOOST_CHECK(is_zero(x) || field.multiply(x, field.invert(x)) == BinaryField::one);
            BOOST_CHECK(field.square(field.square_root(x)) == x);
            // The trace is the parity of the bits.
            BOOST_CHECK(field.solve_quadratic(x).has_value() == (normal(x).count() % 2 == 0));
        }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pkixkey::math::reference
