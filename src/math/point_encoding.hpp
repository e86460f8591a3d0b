// Points as octet strings (SEC 1 2.3.3 and 2.3.4), whatever the field.
#pragma once

#include "math/curve.hpp"

namespace pkixkey::math {

inline constexpr std::uint8_t compressed_tag = 2, uncompressed_tag = 4, hybrid_tag = 6;

inline PointFault check_form(ByteView point, std::size_t element_octets) noexcept {
    if (point.empty()) return PointFault::empty;
    const auto length_fault = [&](std::size_t elements) {
        return point.size() == 1 + elements * element_octets ? PointFault::none : PointFault::wrong_length;
    };
    if (point[0] == uncompressed_tag) return length_fault(2);
    if ((point[0] & ~1) == compressed_tag) return length_fault(1);
    if ((point[0] & ~1) == hybrid_tag) return PointFault::hybrid;
    return point[0] == 0 && point.size() == 1 ? PointFault::infinity : PointFault::unknown_form;
}

/// The parts of a point that has passed check_form().
struct PointParts {
    PointParts(ByteView point, std::size_t element_octets) noexcept
        : x(point.subspan(1, element_octets)), y(point.subspan(1 + element_octets)), y_bit((point[0] & 1) != 0) {}

    bool is_compressed() const noexcept { return y.empty(); }

    ByteView x, y;
    bool y_bit;
};

Bytes compressed_point(ByteView x, bool y_bit);
Bytes uncompressed_point(ByteView x, ByteView y);

}  // namespace pkixkey::math
