#include "math/curve.hpp"

#include "math/curve_kinds.hpp"
#include "math/numbers.hpp"
#include "math/point_encoding.hpp"

namespace pkixkey::math {
namespace {

Bytes joined(std::uint8_t tag, ByteView x, ByteView y) {
    Bytes point(1 + x.size() + y.size(), tag);
    std::copy(y.begin(), y.end(), std::copy(x.begin(), x.end(), point.begin() + 1));
    return point;
}

}  // namespace

bool is_element(const FieldSpec& field, ByteView number) noexcept {
    return field.kind == FieldSpec::Kind::prime ? std::is_lt(compare(number, field.p)) : bit_length(number) <= field.m;
}

Bytes compressed_point(ByteView x, bool y_bit) {
    return joined(y_bit ? compressed_tag + 1 : compressed_tag, x, {});
}

Bytes uncompressed_point(ByteView x, ByteView y) {
    return joined(uncompressed_tag, x, y);
}

std::unique_ptr<const Curve> Curve::make(const FieldSpec& field, ByteView a, ByteView b) {
    return field.kind == FieldSpec::Kind::prime ? make_prime_curve(field.p, a, b) : make_binary_curve(field, a, b);
}

}  // namespace pkixkey::math
