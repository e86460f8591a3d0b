#include "formats/foreign_keys.hpp"

#include <array>

#include "core/ascii.hpp"
#include "formats/text/verbatim.hpp"
#include "math/numbers.hpp"

namespace pkixkey::io {
namespace {

KeyNumbers foreign_rsa_key(ByteView modulus, ByteView exponent) {
    return key_type_named("RSA")
        ->blank()
        .add(Number::n, math::trimmed(modulus))
        .add(Number::e, math::trimmed(exponent));
}

std::optional<KeyNumbers> foreign_curve_key(std::string_view name, ByteView x, ByteView y) {
    const KeyType* type = key_type_named(name);
    if (type == nullptr || x.size() != type->octets || y.size() != (type->curve != nullptr ? x.size() : 0))
        return std::nullopt;
    return y.empty() ? type->blank().add(Number::public_key, x) : type->blank().add(Number::x, x).add(Number::y, y);
}

enum CborMajor : unsigned { cbor_unsigned, cbor_negative, cbor_bytes, cbor_text, cbor_array, cbor_map };

struct CborItem {
    unsigned major = cbor_unsigned;
    std::size_t argument = 0;
    ByteView contents = {};
};

/// Takes the head of an item, and the contents of a string. No key needs an argument of more than four octets.
std::optional<CborItem> take_cbor(ByteView& rest) noexcept {
    constexpr std::size_t first_long_form = 24, last_long_form = 26;
    if (rest.empty()) return std::nullopt;
    CborItem item{static_cast<unsigned>(rest[0] >> 5), rest[0] & 0x1fU};
    const std::size_t size = item.argument < first_long_form ? 0 : std::size_t{1} << (item.argument - first_long_form);
    if (item.argument > last_long_form || size >= rest.size()) return std::nullopt;
    if (size > 0) item.argument = 0;
    for (const std::uint8_t octet : rest.subspan(1, size)) item.argument = item.argument << 8 | octet;
    rest = rest.subspan(1 + size);
    if (item.major != cbor_bytes && item.major != cbor_text) return item;
    if (item.argument > rest.size()) return std::nullopt;
    item.contents = rest.first(item.argument);
    rest = rest.subspan(item.argument);
    return item;
}

struct CoseMembers {
    std::size_t type = 0;
    /// Those with the labels -1, -2 and -3: the curve, x and y; or n and e.
    std::array<CborItem, 3> parameters = {};
};

std::optional<CoseMembers> read_cose(ByteView rest) noexcept {
    const std::optional<CborItem> map = take_cbor(rest);
    if (!map || map->major != cbor_map) return std::nullopt;
    CoseMembers members;
    for (std::size_t left = map->argument; left > 0; --left) {
        const std::optional<CborItem> label = take_cbor(rest), value = take_cbor(rest);
        if (!label || !value || label->major > cbor_text || value->major == cbor_map) return std::nullopt;
        for (std::size_t items = value->major == cbor_array ? value->argument : 0; items > 0; --items)
            if (!take_cbor(rest)) return std::nullopt;
        if (label->major == cbor_unsigned && label->argument == 1) members.type = value->argument;
        if (label->major == cbor_negative && label->argument < members.parameters.size())
            members.parameters[label->argument] = *value;
    }
    if (!rest.empty() || members.type == 0 || members.parameters[1].major != cbor_bytes) return std::nullopt;
    return members;
}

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
    return foreign_rsa_key(blob.subspan(header_size + exponent_size, static_cast<std::size_t>(n)),
                           blob.subspan(header_size, exponent_size));
}

/// The octets in the only element of this name, with or without a prefix.
std::optional<SecretBytes> xml_number(std::string_view text, std::string_view name_and_bracket) {
    std::optional<SecretBytes> number;
    for (std::size_t at = text.find('<'); at != std::string_view::npos; at = text.find('<', at + 1)) {
        const std::string_view element = text.substr(at + 1, text.find('<', at + 1) - at - 1);
        const std::string_view tag = element.substr(0, element.find('>') + 1);
        if (tag.starts_with('/') || tag.substr(tag.find(':') + 1) != name_and_bracket) continue;
        if (number) return std::nullopt;
        WipedBytes digits;
        // Java writes a carriage return as a reference.
        for (std::string_view rest = element.substr(tag.size()); !rest.empty();) {
            const bool is_return = rest.starts_with("&#13;") || rest.starts_with("&#xD;");
            if (!is_return) digits.push_back(static_cast<std::uint8_t>(rest[0]));
            rest.remove_prefix(is_return ? 5 : 1);
        }
        if (number = decode_base64(as_text(digits)); !number) break;
    }
    return number;
}

}  // namespace

bool is_cose_key(ByteView octets) noexcept {
    return read_cose(octets).has_value();
}

bool is_cng_blob(ByteView octets) noexcept {
    constexpr std::string_view magics =
        "RSA1 RSA2 RSA3 ECS1 ECS2 ECS3 ECS4 ECS5 ECS6 ECK1 ECK2 ECK3 ECK4 ECK5 ECK6 ECDP ECDV ECKP ECKV";
    if (octets.size() < 8 || octets[6] != 0 || octets[7] != 0) return false;
    return magics.find(as_text(octets.first(4))) % 5 == 0 && has_part(magics, as_text(octets.first(4)));
}

bool is_xml_rsa_key(std::string_view text) noexcept {
    constexpr std::string_view tag_end = "Modulus>";
    if (!has_part(text, "<RSAKeyValue") && !has_part(text, ":RSAKeyValue") && !has_part(text, "<RSAParameters"))
        return false;
    // A program or a manual has a placeholder there.
    for (std::size_t at = text.find(tag_end); at != std::string_view::npos; at = text.find(tag_end, at + 1))
        if (const std::string_view digits = without_blanks(text.substr(at + tag_end.size(), 200));
            !digits.empty() && (is_alphanumeric(digits[0]) || digits[0] == '+' || digits[0] == '/'))
            return true;
    return false;
}

std::optional<KeyNumbers> public_key_in_cose(ByteView octets) {
    constexpr std::size_t rsa_type = 3;
    constexpr std::string_view curves[] = {"",     "P-256",   "P-384", "P-521",    "X25519",
                                           "X448", "Ed25519", "Ed448", "secp256k1"};
    const std::optional<CoseMembers> members = read_cose(octets);
    if (!members || members->type > rsa_type) return std::nullopt;
    const auto& [first, second, third] = members->parameters;
    if (members->type == rsa_type) return foreign_rsa_key(first.contents, second.contents);
    if (first.major != cbor_unsigned || first.argument >= std::size(curves)) return std::nullopt;
    return foreign_curve_key(curves[first.argument], second.contents, third.contents);
}

std::optional<KeyNumbers> public_key_in_cng(ByteView octets) {
    constexpr std::size_t header_size = 8;
    constexpr std::string_view curves[] = {"P-256", "P-384", "P-521"};
    if (!is_cng_blob(octets)) return std::nullopt;
    if (octets[0] == 'R') return rsa_key_in_cng(octets);
    // The digit counts public and private blobs of each curve. The other blobs do not say their curve.
    if (octets[3] > '6') return std::nullopt;
    const std::size_t index = octets[3] - std::size_t{'1'}, size = static_cast<std::size_t>(cng_word(octets, 1));
    if (octets.size() != header_size + (2 + index % 2) * size) return std::nullopt;
    return foreign_curve_key(curves[index / 2], octets.subspan(header_size, size),
                             octets.subspan(header_size + size, size));
}

std::optional<KeyNumbers> public_key_in_xml(ByteView text) {
    const auto modulus = xml_number(as_text(text), "Modulus>"), exponent = xml_number(as_text(text), "Exponent>");
    return modulus && exponent ? std::optional(foreign_rsa_key(*modulus, *exponent)) : std::nullopt;
}

}  // namespace pkixkey::io
