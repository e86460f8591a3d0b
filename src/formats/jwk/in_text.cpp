// Finds a JWK in text that is not read as JSON, such as that between PEM blocks.
#include "formats/file_finding.hpp"
#include "formats/json/search.hpp"
#include "formats/jwk/read.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

/// From an opening brace to the closing one, or to a PEM block or the end of the text. Empty if it is nested more
/// deeply than a JWK with "oth", so that no character is looked at more than a few times.
std::string_view peek_flat_object(Text& text) {
    constexpr std::size_t longest_jwk = 65536;
    constexpr std::string_view marker = "--BEGIN";
    std::size_t size = 1;
    for (unsigned depth = 1; depth > 0 && size < longest_jwk && text.at(size) != Stream::end; ++size) {
        const int c = text.at(size);
        if (c == '-' && as_text(text.peek(size + marker.size())).substr(size).starts_with(marker)) break;
        if (c == '}') --depth;
        if (c == '{' && ++depth > 2) return {};
    }
    const std::string_view object = as_text(text.peek(size).first(size));
    // The dashes belong to the block.
    return object.substr(0, object.find_last_not_of('-') + 1);
}

}  // namespace

std::optional<Block> take_jwk(Text& text, const Limits& limits) {
    const std::string_view object = peek_flat_object(text);
    if (!speaks_of_jwk(object) || !has_key_digits(object)) return std::nullopt;
    std::size_t allowance = most_json_values;
    const ParsedJson parsed = parse_json(object, allowance);
    if (!is_jwk(parsed.root, false)) return std::nullopt;
    const std::size_t line = text.line();
    Block block =
        parsed.fault
            ? refusal(json_finding(*parsed.fault, LineCounter(object, line).line_of(parsed.fault->place)), line)
            : notation_block(jwk_notation, as_bytes(parsed.root.text), line, limits);
    block.notation = jwk_notation.name;
    text.skip(parsed.root.text.size());
    return block;
}

}  // namespace pkixkey::io
