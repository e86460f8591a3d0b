#include "rules/x509/names.hpp"

#include <bit>

#include "codec/draft.hpp"
#include "core/ascii.hpp"
#include "pkixkey/public_key.hpp"
#include "rules/key_family.hpp"

namespace pkixkey {
namespace {

using codec::Node;
using der::Outline;

constexpr Rule other_issuer{
    "signature.issuer-name", Severity::warning, "RFC 5280 6.1.3, 6.3.3",
    "The certificate that is given as the issuer has the name that the object gives its issuer."};

// Above every character, so that none can pass for the end of a part.
constexpr char32_t end_of_value = 0xffffffff, end_of_set = 0xfffffffe, other_type = 0xfffffffd;
constexpr char32_t highest_character = 0x10ffff;

template <class Visit>
void for_each_member(const Outline& outer, Visit visit) {
    for (ByteView rest = outer.contents(); Outline(rest).letter() != '\0';
         rest = rest.subspan(Outline(rest).encoding().size()))
        visit(Outline(rest));
}

std::optional<std::u32string> from_units(ByteView octets, std::size_t width) {
    if (octets.size() % width != 0) return std::nullopt;
    std::u32string characters(octets.size() / width, 0);
    for (std::size_t at = 0; at < octets.size(); ++at)
        characters[at / width] = characters[at / width] << 8 | octets[at];
    const auto is_character = [](char32_t unit) { return unit <= highest_character; };
    return std::ranges::all_of(characters, is_character) ? std::optional(characters) : std::nullopt;
}

std::optional<std::u32string> from_utf8(ByteView octets) {
    constexpr std::array<char32_t, 4> lowest{0, 0x80, 0x800, 0x10000};
    std::u32string characters;
    for (std::size_t at = 0; at < octets.size();) {
        const auto ones = static_cast<std::size_t>(std::countl_one(octets[at]));
        const std::size_t tail = ones == 0 ? 0 : ones - 1;
        if (ones == 1 || ones > 4 || tail >= octets.size() - at) return std::nullopt;
        char32_t character = octets[at++] & (0x7fU >> ones);
        for (const std::size_t end = at + tail; at < end; ++at) {
            if ((octets[at] & 0xc0) != 0x80) return std::nullopt;
            character = character << 6 | (octets[at] & 0x3fU);
        }
        if (character < lowest[tail]) return std::nullopt;
        characters += character;
    }
    return characters;
}

/// Nothing for a value that is no sound string.
std::optional<std::u32string> characters_of(const Outline& value) {
    enum : std::uint8_t {
        utf8 = 12,
        numeric = 18,
        printable,
        teletex,
        ia5 = 22,
        visible = 26,
        universal = 28,
        bmp = 30
    };
    switch (value.encoding().empty() ? 0 : value.encoding()[0]) {
        case utf8:
            return from_utf8(value.contents());
        case numeric:
        case printable:
        case teletex:
        case ia5:
        case visible:
            return from_units(value.contents(), 1);
        case bmp:
            return from_units(value.contents(), 2);
        case universal:
            return from_units(value.contents(), 4);
        default:
            return std::nullopt;
    }
}

std::u32string comparable_attribute(const Outline& attribute) {
    const ByteView type = attribute[0].encoding(), value = attribute[1].encoding();
    std::u32string text(type.begin(), type.end());
    const std::optional<std::u32string> characters = characters_of(attribute[1]);
    if (!characters) return text + other_type + std::u32string(value.begin(), value.end()) + end_of_value;
    bool has_space = false;
    for (const char32_t character : *characters) {
        if (character != ' ' && has_space && text.size() > type.size()) text += ' ';
        has_space = character == ' ';
        if (!has_space) text += static_cast<char32_t>(to_upper(static_cast<int>(character)));
    }
    return text + end_of_value;
}

std::u32string comparable(const Node& name) {
    return comparable_name(Outline(codec::encode(name)));
}

}  // namespace

extern const RuleList name_rules{&other_issuer};

std::u32string comparable_name(const Outline& name) {
    std::u32string text(1, end_of_set);
    for_each_member(name, [&text](const Outline& set) {
        std::vector<std::u32string> attributes;
        for_each_member(set, [&](const Outline& attribute) { attributes.push_back(comparable_attribute(attribute)); });
        std::ranges::sort(attributes);
        for (const std::u32string& attribute : attributes) text += attribute;
        text += end_of_set;
    });
    return text;
}

std::u32string subject_of(const Node& key) {
    if (key.parent == nullptr || !key.parent->is(types::TBSCertificate)) return {};
    return comparable((*key.parent)[member::subject]);
}

void check_issuer_name(const Node& tbs, Report& report) {
    const Node* signer =
        report.options.issuer != nullptr ? detail::Access::node(*report.options.issuer).parent : nullptr;
    if (signer == nullptr || !signer->is(types::TBSCertificate)) return;
    const Node &subject = (*signer)[member::subject], &issuer = tbs[member::issuer];
    if (!issuer.faulty && !(subject == issuer) && comparable(subject) != comparable(issuer))
        report(other_issuer, issuer,
               "the certificate that was given as the issuer has another subject than this name; give the certificate "
               "that issued the object");
}

void check_inherits_from_issuer(const Node& tbs, const Facts& facts, Report& report) {
    const KeyFamily& family = family_of(*facts.algorithm);
    if (family.not_inherited == nullptr) return;
    if (const codec::Object* signature = codec::algorithm_of(tbs[member::signature]))
        family.check_inheritance(*signature, *facts.key->child(), report);
    const std::u32string subject = subject_of(detail::Access::node(*report.options.issuer));
    if (!subject.empty() && subject != comparable(tbs[member::issuer]))
        report(*family.not_inherited, tbs[member::issuer],
               "the key inherits its parameters, but the certificate that was given as the issuer has another name "
               "than this one; give the certificate that issued it");
}

}  // namespace pkixkey
