#include "formats/cose/cbor.hpp"

#include "core/octets.hpp"

namespace pkixkey::io {

std::optional<int> CborItem::integer() const noexcept {
    constexpr std::uint64_t largest = 1 << 24;
    if (kind > Kind::negative || argument > largest) return std::nullopt;
    return kind == Kind::integer ? static_cast<int>(argument) : -1 - static_cast<int>(argument);
}

bool CborItem::is_text(std::string_view word) const noexcept {
    return kind == Kind::text && as_text(contents) == word;
}

std::optional<CborItem> take_cbor_head(ByteView& rest) noexcept {
    constexpr std::uint64_t first_long_form = 24, last_long_form = 27;
    if (rest.empty()) return std::nullopt;
    CborItem item{static_cast<CborItem::Kind>(rest[0] >> 5), rest[0] & 0x1fU};
    if (item.argument > last_long_form) return std::nullopt;
    const std::size_t size = item.argument < first_long_form ? 0 : std::size_t{1} << (item.argument - first_long_form);
    if (size >= rest.size()) return std::nullopt;
    if (size > 0) item.argument = 0;
    for (const std::uint8_t octet : rest.subspan(1, size)) item.argument = item.argument << 8 | octet;
    item.head_size = 1 + size;
    rest = rest.subspan(item.head_size);
    return item;
}

std::optional<CborItem> take_cbor(ByteView& rest) noexcept {
    using Kind = CborItem::Kind;
    ByteView left = rest;
    std::optional<CborItem> outermost;
    // It counts the items that are still due, so that deep nesting needs no stack.
    for (std::uint64_t due = 1; due > 0; --due) {
        const std::optional<CborItem> item = take_cbor_head(left);
        if (!item) return std::nullopt;
        if (!outermost) (outermost = item)->contents = left;
        if (item->kind == Kind::tag) ++due;
        if (item->kind < Kind::bytes || item->kind > Kind::map) continue;
        if (item->argument > left.size()) return std::nullopt;
        if (item->kind <= Kind::text) left = left.subspan(static_cast<std::size_t>(item->argument));
        if (item->kind >= Kind::array) due += item->kind == Kind::map ? 2 * item->argument : item->argument;
    }
    if (outermost) outermost->contents = outermost->contents.first(outermost->contents.size() - left.size());
    rest = left;
    return outermost;
}

Bytes cbor_bytes_head(std::size_t size) {
    const auto low = static_cast<std::uint8_t>(size), high = static_cast<std::uint8_t>(size >> 8);
    return size < 24   ? Bytes{static_cast<std::uint8_t>(0x40 + low)}
           : high == 0 ? Bytes{0x58, low}
                       : Bytes{0x59, high, low};
}

}  // namespace pkixkey::io
