#include "grade/lists.hpp"

#include <algorithm>

#include "corpus_options.hpp"
#include "escape.hpp"
#include "pkixkey/finding.hpp"

namespace pkixkey::cli::grading {
namespace {

void append_json_input(Buffer& out, const fuzz::Input& input, const std::vector<RuleDescription>& described) {
    append_json(out += R"({"file":)", input.file);
    append(out, R"(,"ok":{},"octets":{})", input.rule.empty(), input.bytes.size());
    append_json(out += R"(,"kind":)", input.kind);
    if (!input.rule.empty()) {
        const auto rule = std::ranges::find(described, input.rule, &RuleDescription::id);
        append(out, R"(,"level":"{}")", level_name(input.level));
        append_json(out += R"(,"path":)", input.path);
        append_json(out += R"(,"change":)", input.change);
        append_json(out += R"(,"rule":)", input.rule);
        append_json_or_null(out += R"(,"source":)", rule != described.end() ? rule->source : "");
    }
    append_json_or_null(out += R"(,"remark":)", input.remark);
    out += '}';
}

}  // namespace

std::size_t count_faults(const fuzz::Grade& grade) noexcept {
    std::size_t count = 0;
    for (const auto& [name, list] : fault_lists) count += (grade.*list).size();
    return count;
}

void append_json_lists(Buffer& out, const fuzz::Grade& grade) {
    const std::vector<RuleDescription> described = rules();
    for (const auto& [name, list] : fault_lists) {
        append(out, R"(,"{}":[)", name);
        for (const fuzz::Input& input : grade.*list)
            append_json_input(out += out.back() == '[' ? "" : ",", input, described);
        out += ']';
    }
}

}  // namespace pkixkey::cli::grading
