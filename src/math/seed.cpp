#include "math/seed.hpp"

#include <string_view>

#include "math/numbers.hpp"
#include "math/point_encoding.hpp"

namespace pkixkey::math {
namespace {

// Every second counter gives a point, so a search that outgrows one octet has a chance of 2^-255.
constexpr unsigned last_counter = 255;

void increment(Bytes& number) noexcept {
    for (auto octet = number.rbegin(); octet != number.rend(); ++octet)
        if (++*octet != 0) return;
}

}  // namespace

Bytes number_from_seed(ByteView seed, Hash hash, unsigned field_bits, unsigned bits) {
    Bytes digests;
    for (Bytes counter(seed.begin(), seed.end()); 8 * digests.size() < field_bits; increment(counter)) {
        const Bytes next = digest(hash, counter);
        digests.insert(digests.end(), next.begin(), next.end());
    }
    digests.erase(digests.begin(), digests.end() - (bits + 7) / 8);
    if (bits % 8 != 0) digests.front() &= static_cast<std::uint8_t>((1U << bits % 8) - 1);
    return digests;
}

std::optional<Bytes> Curve::base_point_from(ByteView seed, Hash hash, ByteView cofactor) const {
    constexpr std::string_view prefix = "Base point\x01";
    Bytes message(prefix.size() + 1 + seed.size());
    const auto counter_octet = std::copy(prefix.begin(), prefix.end(), message.begin());
    std::copy(seed.begin(), seed.end(), counter_octet + 1);

    const Bytes q = field_size();
    for (unsigned counter = 1; counter <= last_counter; ++counter) {
        *counter_octet = static_cast<std::uint8_t>(counter);
        const Bytes e = digest(hash, message);
        const Bytes point = compressed_point(padded(remainder(e, q), element_octets()), is_odd(quotient(e, q)));
        if (check_point(point) == PointFault::none) return multiply(cofactor, point);
    }
    return std::nullopt;
}

}  // namespace pkixkey::math
