#include "formats/text/unicode.hpp"

#include <algorithm>
#include <array>

#include "core/ascii.hpp"

namespace pkixkey::io {
namespace {

constexpr std::size_t first_look = 24, long_look = 4096;
constexpr std::size_t longest_raw_value = 256;  // a point or a signature on the largest curve is shorter
constexpr char32_t byte_order_mark = 0xfeff;

// NUL ends a C string and pads a file, ^Z ends a DOS file, and shifts and escapes are parts of ISO 2022 code pages.
std::uint8_t one_if_foreign(std::uint8_t octet) noexcept {
    const auto within = [octet](std::uint8_t first, std::uint8_t count) {
        return static_cast<std::uint8_t>(static_cast<std::uint8_t>(octet - first) < count);
    };
    // A sum, since g++ makes a branch of `|`, and then uses no vector instructions.
    return static_cast<std::uint8_t>(within(0x01, 8) + within(0x10, 10) + within(0x1c, 4));
}

char32_t unit_at(ByteView bytes, std::size_t at, Encoding encoding) noexcept {
    char32_t unit = 0;
    for (std::size_t i = 0; i < encoding.unit; ++i)
        unit = unit << 8 | bytes[at + (encoding.big_endian ? i : encoding.unit - 1 - i)];
    return unit;
}

/// How well `head` reads as wide text: the number of its ASCII characters, or 0 if it is no such text.
std::size_t fit(ByteView head, Encoding encoding) noexcept {
    const std::size_t units = head.size() / encoding.unit;
    if (units == 0) return 0;
    std::size_t ascii = 0, dashes = 0;
    bool has_marker = false;
    for (std::size_t i = 0; i < units; ++i) {
        const char32_t unit = unit_at(head, i * encoding.unit, encoding);
        if (unit < 0x7f && (unit >= ' ' || is_space(static_cast<int>(unit)))) ++ascii;
        dashes = unit == '-' ? dashes + 1 : 0;
        has_marker |= dashes == 4;
    }
    const bool is_text = has_marker || (units > 1 && ascii * 2 > units);
    // One raw signature in 32768 starts with a byte-order mark.
    if (unit_at(head, 0, encoding) == byte_order_mark && (is_text || units == 1 || head.size() > longest_raw_value))
        return long_look;
    return is_text ? ascii : 0;
}

/// Random octets that happen to hold no control character: too many of them are neither ASCII nor UTF-8.
bool is_raw_value(ByteView file) noexcept {
    return file.size() <= longest_raw_value && count_stray_octets(file) * 12 > file.size();
}

/// A small little-endian number, such as the base point of X25519, and no text that is padded with NULs.
bool is_small_number(ByteView file) noexcept {
    constexpr std::size_t shortest_text = 8;
    const std::size_t first_nul = as_text(file).find('\0');
    return file.size() <= longest_raw_value && first_nul < shortest_text &&
           std::ranges::all_of(file.subspan(first_nul), [](std::uint8_t octet) { return octet == 0; });
}

/// Whether `cat` has joined a file here that is narrow, in the other byte order or at an odd offset. Its ASCII must not
/// pass for Chinese or Georgian letters. Read as narrow text, where NULs are dropped, all of these come out right.
bool is_out_of_step(Stream& file, Encoding encoding) {
    constexpr std::size_t telling_octets = 32;
    const char32_t first = unit_at(file.peek(), 0, encoding);
    if (first == 0x2d00 || first == 0x2d2d || first > 0x10ffff) return true;
    const ByteView ahead = at_most(file.peek(telling_octets), telling_octets);
    if (ahead.size() < telling_octets || count_foreign_octets(ahead) > 0) return false;
    for (std::size_t at = 0; at < telling_octets; at += encoding.unit)
        if (unit_at(ahead, at, encoding) <= 0xff) return false;
    return std::ranges::all_of(ahead, [](std::uint8_t octet) { return octet < 0x80; });
}

std::uint8_t* put_utf8(char32_t code, std::uint8_t* out) noexcept {
    // No character past the basic plane means anything to the reader, so one stands for them all.
    if (code > 0xffff) code = 0xfffd;
    const unsigned tail = code >= 0x800 ? 2 : code >= 0x80 ? 1 : 0;
    *out++ = static_cast<std::uint8_t>((tail == 2 ? 0xe0 : tail == 1 ? 0xc0 : 0) | code >> 6 * tail);
    for (unsigned i = tail; i-- > 0;) *out++ = static_cast<std::uint8_t>(0x80 | (code >> 6 * i & 0x3f));
    return out;
}

}  // namespace

bool starts_like_der(ByteView head) noexcept {
    if (head.size() < 2) return false;
    // 06 02 00 is no OID of a curve, but the start of a public key of Windows CryptoAPI.
    if (head[0] == 0x06) return head[1] != 0 && head[1] < 0x40 && !as_text(head).starts_with({"\6\2\0", 3});
    if (head[0] != 0x30 && head[0] != 0xa0) return false;
    // Text may start with "0" too, but a tag from BOOLEAN to OID comes early in every object. In UTF-16, whose second
    // octet would be 0, the same octets are parts of letters.
    const auto is_simple_tag = [](std::uint8_t octet) { return octet >= 1 && octet <= 6; };
    return head[1] == 0 ? head.size() == 2 : std::ranges::any_of(at_most(head, first_look), is_simple_tag);
}

ByteView head_of(Stream& file) {
    constexpr std::string_view marker = "--BEGIN";
    if (starts_like_der(file.peek(first_look))) return at_most(file.peek(), first_look);
    for (std::size_t seen = 0;;) {
        const ByteView head = at_most(file.peek(seen + 1), long_look);
        const std::size_t found = as_text(head).find(marker, seen - std::min(seen, marker.size()));
        if (found != std::string_view::npos) return head.first(found + marker.size());
        if (head.size() == seen || head.size() == long_look) return head;
        seen = head.size();
    }
}

bool is_mostly_text(ByteView head) noexcept {
    constexpr std::size_t always_allowed = 2, octets_for_each = 50;
    const std::size_t controls = count_foreign_octets(head) + static_cast<std::size_t>(std::ranges::count(head, 0));
    return controls <= std::max(always_allowed, head.size() / octets_for_each);
}

std::size_t count_foreign_octets(ByteView octets) noexcept {
    // In runs of a fixed size, for which the compiler uses vector instructions.
    constexpr std::size_t run = 64;
    std::size_t count = 0;
    for (; octets.size() >= run; octets = octets.subspan(run)) {
        std::uint8_t in_run = 0;
        for (std::size_t at = 0; at < run; ++at)
            in_run = static_cast<std::uint8_t>(in_run + one_if_foreign(octets[at]));
        count += in_run;
    }
    return count + static_cast<std::size_t>(std::ranges::count_if(octets, one_if_foreign));
}

std::size_t count_stray_octets(ByteView octets) noexcept {
    std::size_t stray = 0, expected = 0;
    for (const std::uint8_t octet : octets) {
        const bool continues = (octet & 0xc0) == 0x80;
        if (continues != (expected > 0) && octet != 0xa0) ++stray;
        if (continues)
            expected -= expected > 0 ? 1 : 0;
        else
            expected = octet >= 0xf0 ? 3 : octet >= 0xe0 ? 2 : octet >= 0xc0 ? 1 : 0;
    }
    return stray;
}

Encoding encoding_of(ByteView head) noexcept {
    constexpr Encoding binary{.unit = 0}, narrow{.unit = 1};
    if (head.empty()) return narrow;
    if (starts_like_der(head)) return binary;
    Encoding best = narrow;
    std::size_t best_fit = 0;
    // Wide text has NULs or a byte-order mark.
    if (head[0] >= 0xfe || as_text(head).find('\0') != std::string_view::npos)
        for (const Encoding wide : {Encoding{4, false}, Encoding{4, true}, Encoding{2, false}, Encoding{2, true}})
            if (const std::size_t wide_fit = fit(head, wide); wide_fit > best_fit) best = wide, best_fit = wide_fit;
    if (best_fit > 0) return best;
    return head[0] == 0 || count_foreign_octets(head) > 0 || is_raw_value(head) || is_small_number(head) ? binary
                                                                                                         : narrow;
}

std::size_t size_when_narrowed(ByteView unit, Encoding encoding, NulFilter& nuls) noexcept {
    if (encoding.unit <= 1) return nuls.keeps(unit[0]) ? 1 : 0;
    const char32_t code = unit_at(unit, 0, encoding);
    if (!nuls.keeps(code)) return 0;
    return code >= 0x800 ? 3 : code >= 0x80 ? 2 : 1;
}

SecretBytes widened(std::string_view text, Encoding encoding) {
    if (encoding.unit <= 1) return SecretBytes(as_bytes(text));
    SecretBytes wide;
    wide.reserve(text.size() * encoding.unit);
    for (ByteView rest = as_bytes(text); !rest.empty();) {
        const std::size_t size = std::min<std::size_t>(rest[0] >= 0xe0 ? 3 : rest[0] >= 0xc0 ? 2 : 1, rest.size());
        char32_t code = size == 1 ? rest[0] : rest[0] & (0x7fU >> size);
        for (const std::uint8_t octet : rest.subspan(1, size - 1)) code = code << 6 | (octet & 0x3fU);
        for (std::size_t index = 0; index < encoding.unit; ++index)
            wide.push_back(
                static_cast<std::uint8_t>(code >> 8 * (encoding.big_endian ? encoding.unit - 1 - index : index)));
        rest = rest.subspan(size);
    }
    return wide;
}

Reader::Source narrowed(Stream& file, Encoding encoding) {
    return [&file, encoding](std::span<std::uint8_t> room) mutable {
        constexpr std::size_t longest_character = 3;
        std::uint8_t* out = room.data();
        while (encoding.unit > 1 && out + longest_character <= room.data() + room.size()) {
            // It waits for the file only when it has nothing to give.
            const ByteView bytes = file.peek(out == room.data() ? encoding.unit : 0);
            if (bytes.size() < encoding.unit) break;
            const char32_t unit = unit_at(bytes, 0, encoding);
            if (unit > 0xff && is_out_of_step(file, encoding)) {
                encoding.unit = 1;
            } else {
                out = put_utf8(unit, out);
                file.skip(encoding.unit);
            }
        }
        return out == room.data() && encoding.unit <= 1 ? file.read(room) : static_cast<std::size_t>(out - room.data());
    };
}

}  // namespace pkixkey::io
