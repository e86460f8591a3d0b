#include "codec/schema.hpp"

#include <algorithm>
#include <charconv>

#include "codec/usual_names.hpp"
#include "core/ascii.hpp"

namespace pkixkey::codec {
namespace {

/// Digits of an arc, least significant first. Arcs have no upper bound: a UUID is one.
using Digits = std::vector<std::uint8_t>;

void multiply_add(Digits& digits, unsigned base, unsigned factor, unsigned carry) {
    for (std::uint8_t& digit : digits) {
        carry += digit * factor;
        digit = static_cast<std::uint8_t>(carry % base);
        carry /= base;
    }
    for (; carry != 0 || digits.empty(); carry /= base) digits.push_back(static_cast<std::uint8_t>(carry % base));
}

/// Conversion to decimal is quadratic, and no real arc comes near this size. A longer one is # and its octets in hex.
constexpr std::size_t longest_decimal_arc = 64;

std::string long_arc(ByteView groups) {
    constexpr std::string_view digits = "0123456789abcdef";
    std::string text = "#";
    for (const std::uint8_t group : groups) text.append({digits[group / 16], digits[group % 16]});
    return text;
}

std::string decimal_arc(ByteView groups, unsigned less) {
    Digits digits;
    for (const std::uint8_t group : groups) multiply_add(digits, 10, 128, group & 0x7fU);
    for (std::uint8_t& digit : digits) {
        const unsigned taken = less % 10;
        less = less / 10 + (digit < taken ? 1 : 0);
        digit = static_cast<std::uint8_t>((digit + 10 - taken) % 10);
    }
    while (digits.size() > 1 && digits.back() == 0) digits.pop_back();
    std::string text(digits.rbegin(), digits.rend());
    for (char& digit : text) digit = static_cast<char>(digit + '0');
    return text;
}

/// Appends the octets of a long arc, if the digits are those of one.
bool append_long_arc(Bytes& contents, std::string_view digits) {
    if (digits.size() % 2 != 0 || digits.size() <= 2 * longest_decimal_arc) return false;
    for (; !digits.empty(); digits.remove_prefix(2)) {
        std::uint8_t group = 0;
        const char* end = digits.data() + 2;
        if (std::from_chars(digits.data(), end, group, 16).ptr != end || (group < 0x80) != (digits.size() == 2))
            return false;
        contents.push_back(group);
    }
    return true;
}

template <class T>
const T* find_named(std::span<const T> table, std::string_view name) noexcept {
    const auto found = std::ranges::find(table, name, &T::name);
    return found == table.end() ? nullptr : &*found;
}

}  // namespace

bool Oid::is_called(std::string_view text) const noexcept {
    if (!is_curve) return is_spelled(text);
    const auto matches = [&](std::string_view own) { return std::ranges::equal(own, text, {}, to_upper, to_upper); };
    return dotted == text || matches(name) || std::ranges::any_of(aliases, matches);
}

const Oid* oid_named(std::string_view name) noexcept {
    // The exact spelling goes first, since two names in the modules may differ only in case.
    for (const Oid& oid : all_oids)
        if (oid.is_spelled(name)) return &oid;
    for (const Oid& oid : all_oids)
        if (oid.is_called(name)) return &oid;
    return algorithm_with_usual_name(name);
}

const Type* type_named(std::string_view name) noexcept {
    if (const Type* type = find_named(named_types, name)) return type;
    const std::size_t dot = name.find('.');
    const Type* type = dot != std::string_view::npos ? find_named(named_types, name.substr(dot + 1)) : nullptr;
    const bool is_there =
        type != nullptr && type_modules[static_cast<std::size_t>(type - type_table)] == name.substr(0, dot);
    return is_there ? type : nullptr;
}

const ObjectSet* set_named(std::string_view name) noexcept {
    return find_named(all_sets, name);
}

std::string dotted(ByteView contents) {
    std::string text;
    while (!contents.empty()) {
        const auto last = std::ranges::find_if(contents, [](std::uint8_t group) { return group < 0x80; });
        const ByteView arc(contents.begin(), last == contents.end() ? last : last + 1);
        const unsigned top = text.empty() ? std::min(arc[0] / 40U, 2U) : 0;
        if (text.empty()) text = std::to_string(top);
        text.append(".").append(arc.size() > longest_decimal_arc ? long_arc(arc) : decimal_arc(arc, 40 * top));
        contents = contents.subspan(arc.size());
    }
    return text;
}

Bytes oid_contents(std::string_view name) {
    if (const Oid* oid = oid_named(name)) return {oid->contents.begin(), oid->contents.end()};
    if (name.size() < 3 || name[0] < '0' || name[0] > '2' || name[1] != '.') return {};
    const auto top = static_cast<unsigned>(name[0] - '0');
    Bytes contents;
    for (name.remove_prefix(1); !name.empty();) {
        const std::string_view arc = name.substr(1, name.find('.', 1) - 1);
        name.remove_prefix(1 + arc.size());
        if (arc.starts_with('#') && (top == 2 || !contents.empty()) && append_long_arc(contents, arc.substr(1)))
            continue;
        if (arc.empty() || arc.find_first_not_of("0123456789") != std::string_view::npos) return {};
        Digits groups;
        for (const char digit : arc) multiply_add(groups, 128, 10, static_cast<unsigned>(digit - '0'));
        if (contents.empty()) {
            if (top < 2 && (groups.size() > 1 || groups[0] >= 40)) return {};
            multiply_add(groups, 128, 1, 40 * top);
        }
        for (auto group = groups.rbegin(); group != groups.rend(); ++group) contents.push_back(*group | 0x80);
        contents.back() &= 0x7f;
    }
    return contents;
}

}  // namespace pkixkey::codec
