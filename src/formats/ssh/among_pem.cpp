#include "formats/ssh/among_pem.hpp"

#include "core/ascii.hpp"
#include "formats/file_finding.hpp"
#include "formats/format.hpp"
#include "formats/ssh/line.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

bool is_in_ssh_type(int c) noexcept {
    return is_alphanumeric(c) || c == '-' || c == '@' || c == '.';
}

bool has_ssh_digits_at(Text& text, std::size_t at) {
    constexpr std::size_t telling_digits = 12;
    return text.at(at) == 'A' && starts_like_ssh_digits(as_text(text.peek(at + telling_digits).subspan(at)));
}

/// `word` is what stands before the base64, from its first hyphen on.
bool ends_like_its_type(std::string_view word, ByteView blob) noexcept {
    const std::string_view type = ssh_type_in(blob);
    return type.ends_with(word) || (type == "ssh-rsa" && (word == "-sha2-256" || word == "-sha2-512"));
}

}  // namespace

void skip_rfc4716_headers(Text& text) {
    constexpr std::size_t longest_headers = 8192;
    bool starts_line = true, has_header = false;
    for (std::size_t at = 0; at < longest_headers && text.at(at) != Stream::end; ++at) {
        const int c = text.at(at);
        if (starts_line && has_header && has_ssh_digits_at(text, at)) return text.skip(at);
        if (starts_line && c == '-' && text.at(at + 1) == '-') return;
        has_header |= c == ':';
        starts_line = c == '\n' || c == Text::soft_line_end || (starts_line && is_space(c));
    }
}

std::optional<Block> take_ssh_key(Text& text, const Limits& limits) {
    constexpr std::size_t longest_type = 48, longest_key = 65536;
    std::size_t start = 1;
    if (!is_alphanumeric(text.at(start))) return std::nullopt;
    while (start < longest_type && is_in_ssh_type(text.at(start))) ++start;
    if (text.at(start) != ' ' || !has_ssh_digits_at(text, ++start)) return std::nullopt;
    std::size_t end = start;
    while (end < longest_key && (is_alphanumeric(text.at(end)) || text.at(end) == '+' || text.at(end) == '/')) ++end;
    const std::optional<SecretBytes> blob = decode_base64(as_text(text.peek(end)).substr(start, end - start));
    Block block = blob ? notation_block(openssh_notation, *blob, text.line(), limits)
                       : refusal(fault(ssh_rule, "the base64 of this SSH key is damaged; copy it again"), text.line());
    if (blob && !ends_like_its_type(as_text(text.peek(start)).substr(0, start - 1), *blob))
        block = refusal(fault(ssh_rule, "the word before the base64 is not the type of the key in it"), text.line());
    block.notation = openssh_notation.name;
    text.skip(end);
    return block;
}

}  // namespace pkixkey::io
