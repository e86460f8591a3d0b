// Orders, subgroups and secret scalars.
#include <malloc.h>
#include <openssl/err.h>

#include <atomic>
#include <cerrno>
#include <cstring>
#include <functional>
#include <set>
#include <thread>

#include "math/point_encoding.hpp"
#include "math/reference.hpp"

namespace pkixkey::math::reference {
namespace {

/// Stands between libcrypto and malloc, to fail one request and to search the blocks that are given back.
struct Heap {
    static void* allocate(std::size_t size, const char* /*file*/, int /*line*/) {
        return fails() ? nullptr : std::calloc(1, size);
    }
    static void* reallocate(void* block, std::size_t size, const char* /*file*/, int /*line*/) {
        search(block);
        return fails() ? nullptr : std::realloc(block, size);
    }
    static void release(void* block, const char* /*file*/, int /*line*/) {
        search(block);
        std::free(block);
    }
    static bool fails() {
        if (until_failure <= 0 || --until_failure != 0) return false;
        errno = ENOMEM;
        return true;
    }
    static void search(void* block) {
        for (const ByteView piece : pieces)
            if (block != nullptr && !piece.empty())
                found += memmem(block, malloc_usable_size(block), piece.data(), piece.size()) != nullptr;
    }

    static inline std::atomic<int> until_failure = 0, found = 0;
    static inline std::array<ByteView, 2> pieces;
};

const bool heap_is_watched = CRYPTO_set_mem_functions(Heap::allocate, Heap::reallocate, Heap::release) == 1;

/// Fails each of libcrypto's allocations in turn. `is_right` must then throw std::bad_alloc or still hold.
void fail_each_allocation(const std::function<bool()>& is_right) {
    BOOST_REQUIRE(heap_is_watched);
    BOOST_REQUIRE(is_right());
    int failures = 0;
    for (int position = 1, unspent = 0; unspent == 0; ++position) {
        Heap::until_failure = position;
        try {
            BOOST_REQUIRE(is_right());
        } catch (const std::bad_alloc&) {
            ++failures;
        }
        unspent = Heap::until_failure.exchange(0);
        BOOST_REQUIRE_MESSAGE(ERR_peek_error() == 0, "allocation " << position);
    }
    BOOST_CHECK(failures > 0);
}

Group group_of(const Peer& peer) {
    return {peer.our_curve(), peer.base(), peer.order(), peer.cofactor()};
}

std::vector<Bytes> all_points(const Curve& curve) {
    std::vector<Bytes> points;
    for (unsigned x = 0; std::is_lt(compare(number(x), curve.field_size())); ++x)
        for (const bool bit : {false, true}) {
            const Bytes point = compressed_point(padded(number(x), curve.element_octets()), bit);
            if (curve.check_point(point) == PointFault::none) points.push_back(point);
        }
    return points;
}

/// Counts the points of some curves, and tries all points and scalars of those that have a large subgroup.
void try_whole_groups(const FieldSpec& field) {
    unsigned groups = 0;
    for (unsigned index = 0; index < 400 && groups < 4; ++index) {
        const Bytes q = field.kind == Kind::prime ? Bytes(field.p.begin(), field.p.end()) : power_of_two(field.m);
        const Bytes a = remainder(random_number(32), q), b = remainder(random_number(32), q);
        const auto make = [&] { return Curve::make(field, a, b); };
        const auto curve = make();
        if (curve->is_singular()) continue;
        const std::vector<Bytes> points = all_points(*curve);
        const std::size_t size = points.size() + 1;
        std::size_t n = size;
        while (size % n != 0 || !is_prime(number(n))) --n;
        if (!order_is_large_enough(q, number(n))) continue;

        ++groups;
        const Bytes h = number(size / n);
        BOOST_CHECK(expected_cofactor(q, number(n)) == h);
        const auto base = std::find_if(points.begin(), points.end(),
                                       [&](const Bytes& point) { return !curve->multiply(number(n), point); });
        const Group group(make(), *base, number(n), h);
        const auto members =
            std::count_if(points.begin(), points.end(), [&](const Bytes& point) { return group.contains(point); });
        BOOST_CHECK(static_cast<std::size_t>(members) == n - 1);
        for (std::size_t k = 1; k < n; ++k)
            BOOST_REQUIRE(group.public_point(number(k)) == curve->multiply(number(k), *base));
    }
    BOOST_CHECK(groups > 0);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(groups)

BOOST_AUTO_TEST_CASE(bounds_on_the_order_are_exact) {
    BOOST_CHECK(!order_is_large_enough(number(64), number(32)));
    BOOST_CHECK(order_is_large_enough(number(64), number(33)));
    BOOST_CHECK(order_is_large_enough(number(64), power_of_two(100000)));
    BOOST_CHECK(expected_cofactor(number(64), number(81)) == number(1));
    BOOST_CHECK(expected_cofactor(number(64), number(82)).empty());
    BOOST_CHECK(expected_cofactor(number(23), number(11)) == number(3));
    BOOST_CHECK(expected_cofactor(number(23), number(17)) == number(1));
}

BOOST_AUTO_TEST_CASE(embedding_degrees_count_up_to_99) {
    BOOST_CHECK(small_embedding_degree(number(23), number(11)) == 1U);
    BOOST_CHECK(small_embedding_degree(number(2), number(199)) == 99U);
    BOOST_CHECK(!small_embedding_degree(number(2), number(101)));
}

BOOST_AUTO_TEST_CASE(halving_agrees_with_multiplying_on_every_coset) {
    unsigned curves = 0;
    for (const int name : Peer::built_in()) BOOST_TEST_CONTEXT("curve " << name) {
            const Peer peer(EC_GROUP_new_by_curve_name(name));
            if (peer.field().kind == Kind::prime || !libcrypto_says_prime(peer.order())) continue;
            const Group group = group_of(peer);
            const Curve& curve = group.curve();
            if (!curve.quick_subgroup_test(group.cofactor())) continue;
            ++curves;
            // The order times a point is the same for all points of one coset.
            std::set<std::optional<Bytes>> cosets;
            for (unsigned tries = 0; tries < 400 && (tries < 12 || cosets.size() < group.cofactor()[0]); ++tries) {
                const Bytes x = tries == 0 ? Bytes() : random_number(curve.field_bits() - 1);
                const Bytes point = compressed_point(padded(x, curve.element_octets()), tries % 2 != 0);
                if (curve.check_point(point) != PointFault::none) continue;
                const std::optional<Bytes> coset = *cosets.insert(curve.multiply(group.order(), point)).first;
                BOOST_CHECK(group.contains(point) == !coset);
                BOOST_CHECK(group.contains(curve.reencode(point, PointForm::uncompressed)) == !coset);
            }
            BOOST_CHECK(cosets.size() == group.cofactor()[0]);
        }
    BOOST_CHECK(curves >= 20);
}

BOOST_AUTO_TEST_CASE(every_group_of_libcrypto) {
    for (const int name : Peer::built_in()) BOOST_TEST_CONTEXT("curve " << name) {
            const Peer peer(EC_GROUP_new_by_curve_name(name));
            if (!libcrypto_says_prime(peer.order())) continue;  // the two Oakley groups
            const Group group = group_of(peer);
            const Bytes q = group.curve().field_size(), n = peer.order();
            BOOST_CHECK(peer.field().kind == Kind::prime ? is_prime(q) : is_irreducible(peer.field()));
            BOOST_CHECK(is_prime(n) && order_is_large_enough(q, n) && !small_embedding_degree(q, n));
            BOOST_CHECK(expected_cofactor(q, n) == peer.cofactor());
            BOOST_CHECK(!group.curve().multiply(n, group.base()));
            for (const Bytes& scalar :
                 {number(1), padded(subtract(n, number(1)), 100), remainder(random_number(700), n)})
                BOOST_CHECK(group.public_point(scalar) == group.curve().multiply(scalar, group.base()));
            BOOST_CHECK(ERR_peek_error() == 0);
        }
}

BOOST_AUTO_TEST_CASE(whole_groups_over_small_fields) {
    for (const unsigned p : {23U, 257U}) try_whole_groups({.p = number(p)});
    try_whole_groups({.kind = Kind::polynomial, .m = 7, .k = {6}});
    try_whole_groups({.kind = Kind::polynomial, .m = 8, .k = {1, 3, 4}});
    try_whole_groups({.kind = Kind::normal, .m = 7});
    try_whole_groups({.kind = Kind::normal, .m = 10});
}

BOOST_AUTO_TEST_CASE(another_base_point_does_not_get_the_built_in_table) {
    const Peer peer(EC_GROUP_new_by_curve_name(NID_X9_62_prime256v1));
    const Bytes base = peer.multiply(number(2), peer.base()).value_or(Bytes{});
    const Group group(peer.our_curve(), base, peer.order(), peer.cofactor());
    BOOST_CHECK(group.public_point(number(3)) == peer.multiply(number(6), peer.base()));
}

BOOST_AUTO_TEST_CASE(scalars_are_above_zero_and_below_the_order) {
    const Group group(Curve::make({.p = number(257)}, number(1), number(7)), {}, Bytes{0, 1, 25}, number(1));
    BOOST_CHECK(group.base().empty());
    for (unsigned k = 0; k < 600; ++k)
        for (const Bytes& scalar : {number(k), padded(number(k), 9)})
            BOOST_REQUIRE(group.is_scalar(scalar) == (k > 0 && k < 281));
    BOOST_CHECK(!group.is_scalar(Bytes{1, 0, 0, 1}));
}

BOOST_AUTO_TEST_CASE(threads_may_share_the_first_use) {
    const Peer peer(EC_GROUP_new_by_curve_name(NID_X9_62_prime256v1));
    const Group group = group_of(peer);
    std::array<Bytes, 8> points;
    std::array<std::thread, points.size()> threads;
    for (std::size_t i = 0; i < threads.size(); ++i)
        threads[i] = std::thread([&, i] { points[i] = group.public_point(number(i + 1)); });
    for (std::thread& thread : threads) thread.join();
    for (std::size_t i = 0; i < points.size(); ++i) BOOST_CHECK(points[i] == peer.multiply(number(i + 1), peer.base()));
}

BOOST_AUTO_TEST_CASE(libcrypto_frees_no_block_that_holds_the_scalar) {
    BOOST_REQUIRE(heap_is_watched);
    const Bytes scalar = random_number(104), reversed(scalar.rbegin(), scalar.rend());
    Heap::pieces = {ByteView(scalar).last(8), ByteView(reversed).first(8)};
    OPENSSL_free(OPENSSL_memdup(scalar.data(), scalar.size()));
    BOOST_CHECK(Heap::found.exchange(0) == 1);
    for (const int name : Peer::built_in()) {
        const Peer peer(EC_GROUP_new_by_curve_name(name));
        if (is_prime(peer.order())) group_of(peer).public_point(scalar);
        BOOST_CHECK_MESSAGE(Heap::found.exchange(0) == 0, name);
    }
    Heap::pieces = {};
}

BOOST_AUTO_TEST_CASE(a_failed_allocation_in_libcrypto_gives_no_wrong_answer) {
    for (const int name : {NID_X9_62_prime256v1, NID_secp224r1,
#ifndef OPENSSL_NO_EC2M
                           NID_sect113r1,
#endif
                           NID_secp112r2})
        BOOST_TEST_CONTEXT("curve " << name) {
            const Peer peer(EC_GROUP_new_by_curve_name(name));
            const Bytes scalar = random_number(100);
            const auto expected = peer.multiply(scalar, peer.base());
            const Bytes base = peer.base(), order = peer.order(), cofactor = peer.cofactor();
            fail_each_allocation(
                [&] { return Group(peer.our_curve(), base, order, cofactor).public_point(scalar) == expected; });
        }
    const Bytes prime = subtract(power_of_two(127), number(1)), composite = subtract(power_of_two(67), number(1));
    fail_each_allocation([&] { return is_prime(prime) && !is_prime(composite); });
    fail_each_allocation([&] { return small_embedding_degree(number(2), prime) == std::nullopt; });
    fail_each_allocation([&] { return digest(Hash::sha256, prime).size() == 32; });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pkixkey::math::reference
