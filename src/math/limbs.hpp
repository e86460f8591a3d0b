// Numbers and polynomials of a fixed size, in 64-bit limbs with the lowest first.
#pragma once

#include <array>
#include <bit>
#include <cstring>

#include "core/attributes.h"
#include "pkixkey/bytes.hpp"

namespace pkixkey::math {

using Limb = std::uint64_t;
inline constexpr unsigned limb_bits = 64;

template <std::size_t N>
using Limbs = std::array<Limb, N>;

constexpr std::size_t limbs_for(std::size_t bits) noexcept {
    return (bits + limb_bits - 1) / limb_bits;
}

/// The low N limbs of a big-endian number. Only its length decides the path taken.
template <std::size_t N>
PKIXKEY_ALWAYS_INLINE inline Limbs<N> to_limbs(ByteView number) noexcept {
    Limbs<N> limbs;
    std::size_t left = number.size();
#pragma GCC unroll 6
    for (std::size_t i = 0; i < N; ++i) {
        Limb limb = 0;
        if (left >= sizeof limb) {
            left -= sizeof limb;
            std::memcpy(&limb, number.data() + left, sizeof limb);
            if constexpr (std::endian::native == std::endian::little) limb = __builtin_bswap64(limb);
        } else {
            for (const std::uint8_t octet : number.first(left)) limb = limb << 8 | octet;
            left = 0;
        }
        limbs[i] = limb;
    }
    return limbs;
}

/// The low `size` octets, big-endian.
inline Bytes to_octets(std::span<const Limb> limbs, std::size_t size) {
    Bytes octets(size);
    for (std::size_t i = 0; i < size; ++i) octets[size - 1 - i] = static_cast<std::uint8_t>(limbs[i / 8] >> i % 8 * 8);
    return octets;
}

inline Limb bit_at(std::span<const Limb> limbs, std::size_t index) noexcept {
    return limbs[index / limb_bits] >> index % limb_bits & 1;
}

inline void flip_bit(std::span<Limb> limbs, std::size_t index) noexcept {
    limbs[index / limb_bits] ^= Limb{1} << index % limb_bits;
}

inline std::size_t significant_bits(std::span<const Limb> limbs) noexcept {
    while (!limbs.empty() && limbs.back() == 0) limbs = limbs.first(limbs.size() - 1);
    return limbs.empty() ? 0 : limb_bits * limbs.size() - static_cast<std::size_t>(std::countl_zero(limbs.back()));
}

template <std::size_t N>
inline bool is_zero(const Limbs<N>& limbs) noexcept {
    Limb any = 0;
#pragma GCC unroll 11
    for (std::size_t i = 0; i < N; ++i) any |= limbs[i];
    return any == 0;
}

/// Hides a value from the optimiser, which then makes neither a branch of it nor a slow vector.
inline Limb opaque(Limb limb) noexcept {
    asm("" : "+r"(limb));
    return limb;
}

/// All ones for the bit 1, and zero for 0.
inline Limb mask_of(Limb bit) noexcept {
    return opaque(0 - bit);
}

template <std::size_t N>
inline void swap_if(Limb bit, Limbs<N>& left, Limbs<N>& right) noexcept {
    const Limb mask = mask_of(bit);
    for (std::size_t i = 0; i < N; ++i) {
        const Limb difference = (left[i] ^ right[i]) & mask;
        left[i] ^= difference;
        right[i] ^= difference;
    }
}

}  // namespace pkixkey::math
