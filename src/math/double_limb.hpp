// An unsigned number of two limbs, which holds the product of two limbs.
#pragma once

#include "math/limbs.hpp"

namespace pkixkey::math {

/// For 32-bit processors, where compilers have no such type. No branch depends on its value.
class LimbPair {
public:
    constexpr LimbPair(Limb low = 0, Limb high = 0) noexcept : low_(low), high_(high) {}
    constexpr explicit operator Limb() const noexcept { return low_; }

    constexpr LimbPair operator*(Limb factor) const noexcept {
        constexpr Limb half = 0xffffffff;
        const Limb lowest = (low_ & half) * (factor & half);
        const Limb first = (low_ >> 32) * (factor & half) + (lowest >> 32);
        const Limb second = (low_ & half) * (factor >> 32) + (first & half);
        const Limb highest = (low_ >> 32) * (factor >> 32) + (first >> 32) + (second >> 32);
        return {second << 32 | (lowest & half), highest + high_ * factor};
    }
    constexpr LimbPair operator<<(unsigned count) const noexcept {
        if (count >= limb_bits) return {0, low_ << (count - limb_bits)};
        return {low_ << count, high_ << count | low_ >> 1 >> (limb_bits - 1 - count)};
    }
    constexpr LimbPair operator>>(unsigned count) const noexcept {
        if (count >= limb_bits) return {high_ >> (count - limb_bits)};
        return {low_ >> count | high_ << 1 << (limb_bits - 1 - count), high_ >> count};
    }
    constexpr LimbPair operator&(LimbPair other) const noexcept { return {low_ & other.low_, high_ & other.high_}; }
    constexpr LimbPair operator|(LimbPair other) const noexcept { return {low_ | other.low_, high_ | other.high_}; }
    constexpr void operator^=(LimbPair other) noexcept { *this = {low_ ^ other.low_, high_ ^ other.high_}; }
    constexpr void operator>>=(unsigned count) noexcept { *this = *this >> count; }

private:
    Limb low_, high_;
};

#ifdef __SIZEOF_INT128__
__extension__ using DoubleLimb = unsigned __int128;
#else
using DoubleLimb = LimbPair;
#endif

}  // namespace pkixkey::math
