#include "hex_rows.hpp"

#include <algorithm>

#include "escape.hpp"
#include "findings.hpp"

namespace pkixkey::cli {
namespace {

constexpr std::size_t octets_per_line = 16, column_width = 3 * octets_per_line;

/// Up to the column of names.
void append_octets(Buffer& out, std::size_t offset, ByteView octets, const OctetRow& row, bool is_padded) {
    Buffer digits;
    for (std::size_t at = 0; at < octets.size(); ++at) append_hex(digits += at > 0 ? " " : "", octets.subspan(at, 1));
    append(out, "{}{:6}  ", row.is_faulty ? '!' : ' ', offset);
    append_coloured(out, digits, Colour::red, row.is_faulty && standard_output().has_colour());
    if (is_padded) out.append(column_width + 1 - digits.size(), ' ');
}

void append_row(Buffer& out, const OctetRow& row, bool is_hidden) {
    // Short contents stand beside their header, and long ones on lines of their own.
    ByteView rest = is_hidden ? ByteView() : ByteView(row.contents);
    SecretBytes first;
    first.reserve(row.header.size() + octets_per_line);
    first.assign(row.header.begin(), row.header.end());
    if (first.empty() || first.size() + rest.size() <= octets_per_line) {
        const ByteView part = rest.first(std::min(rest.size(), octets_per_line));
        first.insert(first.end(), part.begin(), part.end());
        rest = rest.subspan(part.size());
    }
    ByteView line = ByteView(first).first(std::min(first.size(), octets_per_line));
    append_octets(out, row.offset, line, row, true);
    append_coloured(out.append(std::size_t{2} * row.depth, ' '), row.name, Colour::cyan,
                    standard_output().has_colour());
    if (!row.meaning.empty()) append_printable(out += ": ", row.meaning);
    if (is_hidden) append(out, " ({} octets hidden; --secrets shows them)", row.contents.size());
    std::size_t offset = row.offset + line.size();
    for (ByteView more : {ByteView(first).subspan(line.size()), rest})
        for (; !more.empty(); more = more.subspan(line.size()), offset += line.size())
            append_octets(out += '\n', offset, line = more.first(std::min(more.size(), octets_per_line)), row, false);
    out += '\n';
}

}  // namespace

void append_hex_rows(Buffer& out, std::span<const OctetRow> rows, bool shows_secrets) {
    for (const OctetRow& row : rows) append_row(out, row, row.is_secret && !shows_secrets);
}

void append_json_hex_rows(Buffer& out, std::span<const OctetRow> rows, bool shows_secrets) {
    out += R"("octets":[)";
    for (const OctetRow& row : rows) {
        append(out, R"({}{{"offset":{},"depth":{},"name":)", &row != rows.data() ? "," : "", row.offset, row.depth);
        append_json(out, row.name);
        append_json_or_null(out += R"(,"meaning":)", row.meaning);
        append_hex(out += R"(,"header":")", row.header);
        out += R"(","contents":")";
        row.is_secret && !shows_secrets ? void(out += "hidden") : append_hex(out, row.contents);
        append(out, R"(","faulty":{}}})", row.is_faulty);
    }
    out += ']';
}

}  // namespace pkixkey::cli
