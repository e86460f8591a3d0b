#include "formats/cng_blob.hpp"

#include "formats/text/verbatim.hpp"
#include "math/numbers.hpp"

namespace pkixkey::io {
namespace {

/// The little-endian word with this index, or 0 beyond the end.
std::uint64_t cng_word(ByteView blob, std::size_t index) noexcept {
    std::uint64_t value = 0;
    for (std::size_t at = 4 * index + 4; at <= blob.size() && at > 4 * index; --at) value = value << 8 | blob[at - 1];
    return value;
}

std::optional<KeyNumbers> rsa_key_in_cng(ByteView blob) {
    constexpr std::size_t header_size = 24;
    const std::uint64_t e = cng_word(blob, 2), n = cng_word(blob, 3), p = cng_word(blob, 4), q = cng_word(blob, 5);
    const std::uint64_t secrets = blob[3] == '1' ? 0 : blob[3] == '2' ? p + q : 3 * p + 2 * q + n;
    // With a wrong length, a prime could pass for a part of the modulus.
    if (blob.size() != header_size + e + n + secrets || n != (cng_word(blob, 1) + 7) / 8 || e > 8) return std::nullopt;
    const auto exponent_size = static_cast<std::size_t>(e);
    return key_type_named("RSA")
        ->blank()
        .add(Number::n, math::trimmed(blob.subspan(header_size + exponent_size, static_cast<std::size_t>(n))))
        .add(Number::e, math::trimmed(blob.subspan(header_size, exponent_size)));
}

}  // namespace

bool is_cng_blob(ByteView octets) noexcept {
    constexpr std::string_view magics =
        "RSA1 RSA2 RSA3 ECS1 ECS2 ECS3 ECS4 ECS5 ECS6 ECK1 ECK2 ECK3 ECK4 ECK5 ECK6 ECDP ECDV ECKP ECKV";
    if (octets.size() < 8 || octets[6] != 0 || octets[7] != 0) return false;
    return magics.find(as_text(octets.first(4))) % 5 == 0 && has_part(magics, as_text(octets.first(4)));
}

std::optional<KeyNumbers> public_key_in_cng(ByteView octets) {
    constexpr std::size_t header_size = 8;
    constexpr std::string_view curves[] = {"P-256", "P-384", "P-521"};
    if (!is_cng_blob(octets)) return std::nullopt;
    if (octets[0] == 'R') return rsa_key_in_cng(octets);
    // The digit counts public and private blobs of each curve. The other blobs do not say their curve.
    if (octets[3] > '6') return std::nullopt;
    const std::size_t index = octets[3] - std::size_t{'1'}, size = static_cast<std::size_t>(cng_word(octets, 1));
    const KeyType& type = *key_type_named(curves[index / 2]);
    if (size != type.octets || octets.size() != header_size + (2 + index % 2) * size) return std::nullopt;
    return type.blank()
        .add(Number::x, octets.subspan(header_size, size))
        .add(Number::y, octets.subspan(header_size + size, size));
}

}  // namespace pkixkey::io
