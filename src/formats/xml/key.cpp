// An RSA key in XML: the RSAKeyValue of XML Signature, with the private numbers that .NET adds.
#include "core/failure.hpp"
#include "formats/key_numbers.hpp"
#include "formats/text/verbatim.hpp"
#include "formats/xml/elements.hpp"
#include "math/numbers.hpp"

namespace pkixkey::io {
namespace {

constexpr Rule xml_rule{
    "input.xml", Severity::error, "RFC 3275 4.4.2.2",
    "An RSAKeyValue has a Modulus, an Exponent, and all or none of the private numbers, each once and in base64."};

Translation translate_xml(ByteView octets, const Options& options) {
    const std::string_view xml = as_text(octets);
    if (!xml.ends_with('>') || xml.rfind("</") != xml.rfind('<') || !has_part(xml.substr(xml.rfind('<')), "RSA"))
        throw Failure(xml_rule, "the RSA key in XML is cut off: it has no closing tag");
    const auto is_present = [&](const XmlNumber& each) { return !xml_texts(xml, each.name).empty(); };
    const std::span<const XmlNumber> all = xml_rsa_numbers;
    KeyNumbers key = key_type_named("RSA")->blank();
    for (const auto& [name, number] : std::ranges::any_of(all.subspan(2), is_present) ? all : all.first(2)) {
        const std::vector<std::string_view> texts = xml_texts(xml, name);
        if (texts.size() != 1)
            throw Failure(xml_rule,
                          fmt::format("the RSA key in XML needs one element {}, but has {}", name, texts.size()));
        const std::optional<SecretBytes> value = decode_base64(texts[0]);
        if (!value || value->empty())
            throw Failure(xml_rule,
                          fmt::format("the element {} is not base64: a character is wrong, lost or added", name));
        // .NET pads its numbers, and Java puts a 00 in front of them.
        key.add(number, at_width(math::trimmed(*value), 1));
    }
    return translate_numbers(key, {}, options);
}

}  // namespace

std::vector<std::string_view> xml_texts(std::string_view xml, std::string_view name) {
    std::vector<std::string_view> texts;
    for (std::size_t at = xml.find('<'); at != std::string_view::npos; at = xml.find('<', at + 1)) {
        const std::string_view element = xml.substr(at + 1, xml.find('<', at + 1) - at - 1);
        const std::string_view tag = element.substr(0, element.find_first_of("> \t\r\n\v"));
        const std::size_t text = element.find('>') + 1;
        const bool is_empty = text < 2 || element[text - 2] == '/';
        if (!is_empty && !tag.starts_with('/') && tag.substr(tag.find(':') + 1) == name)
            texts.push_back(element.substr(text));
    }
    return texts;
}

extern const RuleList xml_rules{&xml_rule};
extern constexpr Notation xml_notation{.name = "xml", .translate = translate_xml, .is_text = true};

}  // namespace pkixkey::io
