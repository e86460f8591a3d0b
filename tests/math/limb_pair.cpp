// The two-limb number of 32-bit processors, against values worked out by hand and against the compiler's own type.
#include <boost/test/unit_test.hpp>
#include <random>

#include "math/double_limb.hpp"

using namespace pkixkey::math;

namespace {

template <class Wide>
Limbs<2> halves_of(Wide number) {
    return {static_cast<Limb>(number), static_cast<Limb>(number >> limb_bits)};
}

template <class Wide>
Limbs<2> mixed(Limb left, Limb right, unsigned count) {
    Wide number = Wide{left} * right;
    number ^= (Wide{right} << count | left) & (number >> count) * left;
    return halves_of(number);
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_pair_of_limbs_computes_as_one_number) {
    BOOST_TEST(halves_of(LimbPair{UINT64_MAX} * UINT64_MAX) == (Limbs<2>{1, UINT64_MAX - 1}));
    BOOST_TEST(halves_of(LimbPair{0x8000000000000001} << 1) == (Limbs<2>{2, 1}));
    std::mt19937_64 random(1);
    for (unsigned count = 0; count < 2 * limb_bits; ++count) {
        const Limb left = random(), right = random();
        BOOST_TEST(mixed<LimbPair>(left, right, count) == mixed<DoubleLimb>(left, right, count));
    }
}
