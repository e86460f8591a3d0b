// keyUsage as a number whose bit n is the named bit n, as in codec::Object.
#pragma once

#include "fuzz/supplier.hpp"

namespace pkixkey::fuzz {

namespace usage {
inline constexpr unsigned digital_signature = 1, key_agreement = 1 << 4, key_cert_sign = 1 << 5, encipher_only = 1 << 7,
                          count = 9;
inline constexpr unsigned encrypting = 0b111 << 2, issuing = 0b11 << 5, only = 0b11 << 7, all = (1 << count) - 1;
}  // namespace usage

inline unsigned usage_bits(ByteView octets) noexcept {
    unsigned bits = 0;
    for (unsigned bit = 0; bit < usage::count && bit / 8 < octets.size(); ++bit)
        bits |= (octets[bit / 8] >> (7 - bit % 8) & 1U) << bit;
    return bits;
}

inline codec::Draft usage_string(unsigned bits) {
    std::vector<std::size_t> set;
    for (unsigned bit = 0; bits >> bit != 0; ++bit)
        if ((bits >> bit & 1) != 0) set.push_back(bit);
    return bit_string(set);
}

}  // namespace pkixkey::fuzz
