#include "inventory/certificate_text.hpp"

#include <algorithm>
#include <bit>
#include <chrono>

#include "command.hpp"
#include "escape.hpp"

namespace pkixkey::cli::inventory {
namespace {

/// The names of RFC 4514 3, and those of LDAP and X.520 that certificates often have.
constexpr std::pair<std::string_view, std::string_view> attribute_names[] = {{"2.5.4.3", "CN"},
                                                                             {"2.5.4.7", "L"},
                                                                             {"2.5.4.8", "ST"},
                                                                             {"2.5.4.10", "O"},
                                                                             {"2.5.4.11", "OU"},
                                                                             {"2.5.4.6", "C"},
                                                                             {"2.5.4.9", "STREET"},
                                                                             {"0.9.2342.19200300.100.1.25", "DC"},
                                                                             {"0.9.2342.19200300.100.1.1", "UID"},
                                                                             {"1.2.840.113549.1.9.1", "emailAddress"},
                                                                             {"2.5.4.5", "serialNumber"},
                                                                             {"2.5.4.4", "SN"},
                                                                             {"2.5.4.42", "givenName"},
                                                                             {"2.5.4.12", "title"},
                                                                             {"2.5.4.15", "businessCategory"},
                                                                             {"2.5.4.17", "postalCode"},
                                                                             {"2.5.4.97", "organizationIdentifier"}};

Tree signed_member(const Tree& certificate, std::string_view name) {
    for (const Tree& member : certificate.children().at(0).children())
        if (member.member_name() == name) return member;
    throw Failure(fmt::format("a certificate lacks its {}", name));
}

bool is_character(char32_t unit) noexcept {
    return unit <= 0x10ffff && (unit < 0xd800 || unit > 0xdfff);
}

std::string in_utf8(char32_t character) {
    const int tail = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    std::string octets(1, static_cast<char>((tail == 0 ? 0 : 0xff80U >> tail) | character >> 6 * tail));
    for (int rest = tail - 1; rest >= 0; --rest) octets += static_cast<char>(0x80 | (character >> 6 * rest & 0x3f));
    return octets;
}

/// Takes one character of `width` octets, or of UTF-8 if that is 0. It gives nothing for a damaged one.
std::optional<char32_t> take_character(ByteView& octets, std::size_t width) {
    const auto ones = static_cast<std::size_t>(std::countl_one(octets[0]));
    const std::size_t size = width != 0 ? width : std::max<std::size_t>(ones, 1);
    if (size > std::min<std::size_t>(octets.size(), 4)) return std::nullopt;
    const ByteView taken = std::exchange(octets, octets.subspan(size)).first(size);
    char32_t character = width != 0 ? taken[0] : taken[0] & 0x7fU >> ones;
    for (const std::uint8_t octet : taken.subspan(1))
        character = width != 0 ? character << 8 | octet : character << 6 | (octet & 0x3fU);
    if (!is_character(character) || (width == 0 && in_utf8(character) != as_text(taken))) return std::nullopt;
    return character;
}

/// Nothing for a value that is no sound string.
std::optional<std::string> escaped_string(ByteView der) {
    // By its tag, the octets in a character of each type of string. A TeletexString is taken for Latin-1.
    constexpr std::pair<std::uint8_t, std::size_t> widths[] = {{12, 0}, {18, 1}, {19, 1}, {20, 1},
                                                               {22, 1}, {26, 1}, {28, 4}, {30, 2}};
    if (der.size() < 2) return std::nullopt;
    const auto* type = std::ranges::find_if(widths, [&](const auto& each) { return each.first == der[0]; });
    const std::size_t header = der[1] < 0x80 ? 2 : 2 + (der[1] & 0x7fU);
    if (type == std::end(widths) || header > der.size()) return std::nullopt;
    std::string text;
    for (ByteView rest = der.subspan(header); !rest.empty();) {
        const std::optional<char32_t> character = take_character(rest, type->second);
        if (!character) return std::nullopt;
        const std::string octets = in_utf8(*character);
        if (*character < ' ' || (*character >= 0x7f && *character < 0xa0)) {
            for (const std::uint8_t octet : as_bytes(octets)) text += fmt::format("\\{:02X}", octet);
            continue;
        }
        const bool is_special = std::string_view("\"+,;<>\\").find(octets) != std::string_view::npos ||
                                (octets == "#" && text.empty()) || (octets == " " && (text.empty() || rest.empty()));
        (text += is_special ? "\\" : "") += octets;
    }
    return text;
}

std::string attribute_text(const Tree& attribute) {
    const std::vector<Tree> members = attribute.children();
    const std::string dotted = members.at(0).dotted();
    const auto* known = std::ranges::find_if(attribute_names, [&](const auto& each) { return each.first == dotted; });
    const bool has_name = known != std::end(attribute_names);
    const std::string_view name = has_name ? known->second : dotted;
    const Tree& value = members.at(1);
    if (value.is_secret()) return fmt::format("{}=hidden", name);
    if (const std::optional<std::string> text = has_name ? escaped_string(value.contents()) : std::nullopt)
        return fmt::format("{}={}", name, *text);
    Buffer digits;
    append_hex(digits, value.contents());
    return fmt::format("{}=#{}", name, std::string_view(digits));
}

}  // namespace

std::string subject_text(const Tree& certificate) {
    std::vector<Tree> parts = signed_member(certificate, "subject").children();
    std::ranges::reverse(parts);
    std::string text;
    for (const Tree& part : parts) {
        std::string_view separator = text.empty() ? "" : ",";
        for (const Tree& attribute : part.children())
            (text += std::exchange(separator, "+")) += attribute_text(attribute);
    }
    return text;
}

std::string not_after_text(const Tree& certificate) {
    constexpr std::size_t full_size = 15;
    const Tree time = signed_member(certificate, "validity").children().at(1).children().at(0);
    std::string text(as_text(time.contents()));
    // RFC 5280 4.1.2.5.1 has the years of a UTCTime run from 1950.
    if (time.member_name() == "utcTime") text.insert(0, text < "50" ? "20" : "19");
    if (text.size() != full_size || text.find_first_not_of("0123456789") != full_size - 1 || text.back() != 'Z')
        return {};
    const auto number = [&](std::size_t at, std::size_t digits) {
        return static_cast<unsigned>(std::stoi(text.substr(at, digits)));
    };
    const std::chrono::year_month_day date(std::chrono::year(static_cast<int>(number(0, 4))),
                                           std::chrono::month(number(4, 2)), std::chrono::day(number(6, 2)));
    if (!date.ok() || number(8, 2) > 23 || number(10, 2) > 59 || number(12, 2) > 59) return {};
    return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}Z", number(0, 4), number(4, 2), number(6, 2), number(8, 2),
                       number(10, 2), number(12, 2));
}

}  // namespace pkixkey::cli::inventory
