#include "key_reports.hpp"

#include <algorithm>

namespace pkixkey::cli {
namespace {

constexpr std::string_view no_key_rule = "input.no-key";

}  // namespace

bool says_no_key(std::span<const Finding> findings) noexcept {
    return std::ranges::count(findings, no_key_rule, &Finding::rule) > 0;
}

void report_findings(const Origin& origin, std::span<const Finding> findings) {
    if (findings.empty()) return;
    Buffer text;
    append_findings(text, origin, findings, standard_error().has_colour());
    standard_output().flush();
    standard_error().write(text);
}

void report_assumptions(const Origin& origin, std::span<const Note> notes) {
    for (const Note& note : notes) {
        if (note.note != "input.assumed") continue;
        Buffer text;
        append_note(text, origin, note, standard_error().has_colour());
        standard_output().flush();
        standard_error().write(text);
    }
}

void report_no_key(const std::string& file) {
    report_findings({file}, unreadable_block(no_key_rule, "there is no key, certificate or request in it").findings);
}

}  // namespace pkixkey::cli
