// Finds the keys of XML Signature and .NET, also where the XML is escaped. Only those for RSA are read.
#include "formats/file_finding.hpp"
#include "formats/not_covered.hpp"
#include "formats/scan/scanner.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/verbatim.hpp"
#include "formats/xml/elements.hpp"

namespace pkixkey::io {
namespace {

// The "AKey" of RSAKeyValue and DSAKeyValue, the "CKey" of ECKeyValue, and the "APar" of RSAParameters.
constexpr Lead xml_leads[] = {{{"AC", "KP", "ea", "yr"}}};

struct XmlKeyKind {
    std::string_view name;
    /// The element that has its public key.
    std::string_view number;
    bool is_read;
};

constexpr XmlKeyKind xml_key_kinds[] = {
    {"RSAKeyValue", "Modulus", true}, {"RSAKeyPair", "Modulus", true},    {"RSAParameters", "Modulus", true},
    {"DSAKeyValue", "Y", false},      {"ECKeyValue", "PublicKey", false},
};

constexpr NotCovered other_xml_key{"a DSA or EC key in XML",
                                   "export it as PEM or as a JWK with the software that made it"};

class XmlFinder final : public Finder {
public:
    using Finder::Finder;

    void look(Offset at) override {
        for (const XmlKeyKind& kind : xml_key_kinds) {
            const std::size_t lead = kind.name.starts_with("EC") ? 1 : 2;
            if (at < lead || !text.has_at(at - lead, kind.name)) continue;
            if (const std::optional<Offset> start = opening_bracket(at - lead)) read_element(*start, kind);
        }
    }

private:
    /// Before a name and any prefix, perhaps escaped.
    std::optional<Offset> opening_bracket(Offset name) {
        constexpr std::size_t longest = 32;
        for (Offset start = name; start > 0 && name - start < longest;) {
            Cursor cursor(text, --start, Cursor::Tags::line_breaks);
            if (!cursor.take('<')) continue;
            while (cursor.offset() < name && is_alphanumeric(cursor.here())) cursor.advance();
            const bool has_prefix = cursor.take(':');
            const bool is_opening =
                cursor.offset() == name &&
                (has_prefix || Cursor(text, start, Cursor::Tags::line_breaks).after() == text.at(name));
            return is_opening ? std::optional(start) : std::nullopt;
        }
        return std::nullopt;
    }

    /// Up to the next tag with the same name, which closes it unless the key is cut off.
    void read_element(Offset start, const XmlKeyKind& kind) {
        constexpr std::size_t longest_key = 32768, telling_digits = 16;
        WipedBytes xml;
        Cursor cursor(text, start, Cursor::Tags::line_breaks);
        for (int names = 0; cursor.here() != Text::end && cursor.offset() - start < longest_key;) {
            xml.push_back(static_cast<std::uint8_t>(cursor.here()));
            cursor.advance();
            names += as_text(xml).ends_with(kind.name) ? 1 : 0;
            if (names == 2 && xml.back() == '>') break;
        }
        scanner.spend(xml.size());
        const std::vector<std::string_view> numbers = xml_texts(as_text(xml), kind.number);
        const auto is_number = [](std::string_view digits) {
            const bool is_long =
                count_base64_digits(without_blanks(digits)) >= telling_digits || has_key_digits(digits);
            return is_long && !has_part(digits, "..");
        };
        const std::size_t line = text.line_of(start);
        const Range range{start, cursor.offset()};
        Find find{kind.is_read ? notation_block(xml_notation, xml, line, scanner.reading().limits)
                               : refusal(not_covered(other_xml_key), line),
                  {Wrapping::verbatim, range, range}};
        // A program or a manual has a placeholder there.
        if (std::ranges::none_of(numbers, is_number))
            return numbers.empty() ? void() : scanner.hold_back(std::move(find));
        scanner.give(std::move(find));
    }
};

}  // namespace

extern constexpr FinderEntry xml_finder{xml_leads, make_finder<XmlFinder>};

}  // namespace pkixkey::io
