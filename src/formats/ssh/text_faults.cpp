#include "formats/ssh/text_faults.hpp"

#include "core/report.hpp"
#include "formats/notation.hpp"
#include "formats/ssh/private_file.hpp"
#include "formats/text/verbatim.hpp"

namespace pkixkey::io {
namespace {

constexpr std::string_view utf8_mark = "\xef\xbb\xbf";

void warn(Find& find, std::string_view fault_in_text, Mend mend, const Rule& rule = ssh_text_rule) {
    find.block.findings.push_back(fault(rule, "{}; {}", fault_in_text, in_place_hint));
    find.mends.push_back(std::move(mend));
}

Edit replaced(Range range, std::string_view text) {
    return {range, SecretBytes(as_bytes(text))};
}

void check_encoding(Find& find, const Reading& reading) {
    if (reading.is_wide)
        warn(find, "the file is in UTF-16 or UTF-32, which OpenSSH does not read", {"made the file UTF-8"});
}

/// The first fault of a private key's text; empty if it has none.
std::string_view fault_in_private_text(std::string_view text) noexcept {
    constexpr std::string_view begin = "-----BEGIN OPENSSH PRIVATE KEY-----", end = "-----END OPENSSH PRIVATE KEY-----";
    if (text.starts_with(utf8_mark)) return "the file starts with a byte-order mark";
    if (!text.starts_with(begin)) return "the file does not start with exactly its BEGIN line";
    const std::size_t end_at = text.find(end);
    if (end_at == std::string_view::npos) return "the END line is not spelt exactly";
    const std::string_view body = text.substr(begin.size(), end_at - begin.size()),
                           after = text.substr(end_at + end.size());
    if (body.starts_with('\r') || after.starts_with('\r')) return "the lines end in CRLF or CR";
    if (!body.starts_with('\n') || !body.ends_with('\n')) return "the BEGIN or END line is joined to other text";
    if (!after.starts_with('\n')) return "the END line has no line end directly after it";
    if (has_part(body, "\xa0")) return "the base64 has a no-break space";
    const auto is_digit_or_padding = [](char c) { return is_alphanumeric(c) || is_one_of(c, "+/="); };
    if (!std::ranges::all_of(body, [&](char c) { return is_digit_or_padding(c) || is_space(c); }))
        return "the base64 has escapes or marks";
    return std::ranges::count_if(body, is_digit_or_padding) % 4 != 0 ? "the base64 has lost its padding" : "";
}

}  // namespace

void check_ssh_line_text(Find& find, Text& text, const Reading& reading, bool is_joined) {
    const Range whole = find.site.whole, digits = find.site.body;
    const bool ends_in_return =
        text.at(whole.end) == '\r' && !is_one_of(text.at(whole.end + 1), "\r\n") && text.at(whole.end + 1) != Text::end;
    const std::string_view line = text.part(whole);
    const SshLine parts = split_ssh_line(without_blanks(line));
    if (!parts.has_key()) return;
    check_encoding(find, reading);

    // From the end of each field to the start of the next.
    const auto offset_of = [&](const char* place) { return whole.begin + static_cast<Offset>(place - line.data()); };
    const auto check_blanks = [&](std::string_view field) {
        const char *const start = field.data() + field.size(), *end = start;
        while (const std::size_t size = blank_size({end, line.data() + line.size()})) end += size;
        const std::string_view blanks(start, end);
        if (blanks.find_first_not_of(" \t") == std::string_view::npos) return;
        const Edit edit =
            replaced({offset_of(start), offset_of(end)}, field.empty() || end == line.data() + line.size() ? "" : " ");
        if (blanks.starts_with(utf8_mark))
            warn(find, "the line has a byte-order mark, so OpenSSH does not take its key",
                 {"removed the byte-order mark", edit});
        else
            warn(find, "the line has a no-break space or the like between its fields, so OpenSSH does not take its key",
                 {"put a plain space between the fields", edit});
    };
    check_blanks(line.substr(0, 0));
    if (!parts.before.empty()) {
        std::string_view before = parts.before;
        while (before.ends_with('\xa0') || before.ends_with('\xc2') || before.ends_with(' ')) before.remove_suffix(1);
        check_blanks(before);
    }
    check_blanks(parts.type);
    check_blanks(parts.digits);

    if (const std::size_t rest = parts.digits.size() % 4; rest > 1)
        warn(find, "the base64 has lost its padding, so OpenSSH does not take the key",
             {"added the padding of the base64",
              replaced({digits.end, digits.end}, std::string_view("==").substr(rest - 2))});
    if (is_joined)
        warn(find, "another key follows on the same line, where OpenSSH does not see it",
             {"put a line end before the next key", replaced({whole.end, whole.end}, "\n")}, ssh_unread_rule);
    if (ends_in_return)
        warn(find, "the line ends in CR alone, so OpenSSH does not see what follows",
             {"ended the line with LF", replaced({whole.end, whole.end + 1}, "\n")});
}

void check_ssh_private_text(Find& find, Text& text, const Reading& reading, Range with_blanks) {
    if (find.block.label != ssh_private_label) return;
    check_encoding(find, reading);
    if (const std::string_view cause = fault_in_private_text(text.part(with_blanks)); !cause.empty())
        warn(find, fmt::format("{}, so OpenSSH does not load the key", cause),
             {"wrote the text of the key as OpenSSH does", Edit{with_blanks, ssh_private_text(find.block.bytes)}});
}

}  // namespace pkixkey::io
