#include "findings.hpp"

#include <algorithm>

#include "escape.hpp"

namespace pkixkey::cli {
namespace {

std::string_view name_of(Severity severity) noexcept {
    return severity == Severity::error ? "error" : "warning";
}

void append_json_finding(Buffer& out, const Finding& finding) {
    append(out, R"({{"rule":"{}","severity":"{}","offset":{},"path":)", finding.rule, name_of(finding.severity),
           finding.offset);
    append_json(out, finding.path);
    append_json(out += R"(,"message":)", finding.message);
    append_json(out += R"(,"source":)", finding.source);
    out += '}';
}

}  // namespace

Block unreadable_block(std::string_view rule, std::string message) {
    static const std::vector<RuleDescription> all = rules();
    const RuleDescription& found = *std::ranges::find(all, rule, &RuleDescription::id);
    return {.findings = {{found.id, found.severity, 0, {}, std::move(message), found.source}}};
}

std::vector<Finding> settled_warning(std::string_view rule, std::string message, const Options& options) {
    const Verdict settled = check(unreadable_block(rule, std::move(message)), {}, options);
    std::vector<Finding> findings;
    std::ranges::copy_if(settled.result.findings(), std::back_inserter(findings),
                         [&](const Finding& finding) { return finding.rule == rule; });
    return findings;
}

void append_coloured(Buffer& out, std::string_view text, Colour colour, bool has_colour) {
    if (has_colour) append(out, "\x1b[{}m", static_cast<int>(colour));
    append_printable(out, text);
    if (has_colour) out += "\x1b[0m";
}

void append_origin(Buffer& out, const Origin& origin, bool has_colour) {
    append_coloured(out, origin.file, Colour::bold, has_colour);
    if (origin.line > 0)
        append(out, ":{}", origin.line);
    else if (origin.index > 0)
        append(out, "[{}]", origin.index);
    out += ": ";
}

void append_findings(Buffer& out, const Origin& origin, std::span<const Finding> findings, bool has_colour) {
    for (const Finding& finding : findings) {
        append_origin(out, origin, has_colour);
        const std::string whole = to_text(finding);
        const std::string_view text = whole, line = text.substr(0, text.find('\n'));
        const std::size_t message = line.find(':'), rule = line.rfind(finding.rule);
        append_coloured(out, line.substr(0, message),
                        finding.severity == Severity::error ? Colour::red : Colour::magenta, has_colour);
        append_printable(out, line.substr(message, rule - message));
        append_coloured(out, finding.rule, Colour::cyan, has_colour);
        append_printable(out, line.substr(rule + finding.rule.size()));
        if (line != text) append_coloured(out += '\n', text.substr(line.size() + 1), Colour::faint, has_colour);
        out += '\n';
    }
}

void append_note(Buffer& out, const Origin& origin, const Note& note, bool has_colour) {
    append_origin(out, origin, has_colour);
    append_coloured(out, "note", Colour::cyan, has_colour);
    append_printable(out += ": ", note.message);
    if (!note.note.empty()) append_coloured(out += " [", note.note, Colour::cyan, has_colour);
    out += note.note.empty() ? "\n" : "]\n";
}

void append_outcome(Buffer& out, const Origin& origin, const Verdict& found, bool has_colour) {
    append_findings(out, origin, found.result.findings(), has_colour);
    for (const Note& note : found.notes) append_note(out, origin, note, has_colour);
    if (found.type.empty()) return;
    append_origin(out, origin, has_colour);
    append_coloured(out, found.result ? "ok" : "refused", found.result ? Colour::green : Colour::red, has_colour);
    append_printable(out += ": ", found.type);
    for (const std::string_view name : {found.algorithm, found.curve})
        if (!name.empty()) append_printable(out += ", ", name);
    if (found.result && found.form_only) out += " (only the form of the key is checked)";
    out += '\n';
}

void append_json_findings(Buffer& out, std::span<const Finding> findings) {
    out += R"("findings":[)";
    for (const Finding& finding : findings) append_json_finding(out += &finding != findings.data() ? "," : "", finding);
    out += ']';
}

void append_json_outcome(Buffer& out, const Origin& origin, const Verdict& found, bool is_ok) {
    append_json(out += R"("file":)", origin.file);
    append(out, R"(,"index":{},"line":{},"type":)", origin.index,
           origin.line > 0 ? std::to_string(origin.line) : "null");
    append_json_or_null(out, found.type);
    out += is_ok ? R"(,"ok":true)" : R"(,"ok":false)";
    append_json_or_null(out += R"(,"algorithm":)", found.algorithm);
    append_json_or_null(out += R"(,"curve":)", found.curve);
    append(out, R"(,"bits":{},"form_only":{})", found.bits ? std::to_string(*found.bits) : "null", found.form_only);
    append_json_findings(out += ',', found.result.findings());
    out += R"(,"notes":[)";
    for (const Note& note : found.notes) {
        append(out, R"({}{{"note":"{}","message":)", &note != found.notes.data() ? "," : "", note.note);
        append_json(out, note.message);
        out += '}';
    }
    out += ']';
}

}  // namespace pkixkey::cli
