#include "complete.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "pkixkey/pkixkey.hpp"

namespace pkixkey::cli {
namespace {

constexpr const char* file_names = ":files\n";

std::string names_of_oids(bool of_curves) {
    std::string lines;
    for (const OidDescription& oid : oids()) {
        const auto is_wanted = [&](std::string_view set) {
            return of_curves ? set == "KnownCurves" : set == "PublicKeyAlgorithms" || set == "SignatureAlgorithms";
        };
        if (std::ranges::none_of(oid.sets, is_wanted)) continue;
        lines += fmt::format("{}\n", oid.name);
        for (const std::string_view alias : oid.aliases) lines += fmt::format("{}\n", alias);
    }
    return lines;
}

/// The placeholder in the help says what an option takes.
std::string values_of(const OptionSyntax& option) {
    const std::string& placeholder = option.placeholder;
    if (placeholder.empty() || placeholder == "FILE" || placeholder == "FOLDER") return file_names;
    if (placeholder == "NAME") return names_of_oids(option.name.ends_with("curve"));
    std::string lines;
    if (placeholder == "P")
        for (const std::string_view name : profile_names()) lines += fmt::format("{}\n", name);
    if (placeholder == "T")
        for (const TypeDescription& type : object_types())
            if (!type.is_text || option.name == "--to") lines += fmt::format("{}\n", type.name);
    if (placeholder.starts_with("RULE"))
        for (const RuleDescription& rule : rules()) lines += fmt::format("{}\t{}\n", rule.id, rule.summary);
    if (placeholder.find('|') != std::string::npos) {
        lines = placeholder + '\n';
        std::ranges::replace(lines, '|', '\n');
    }
    return lines;
}

}  // namespace

std::string completions(std::span<const SubcommandSyntax> subcommands, std::span<const std::string_view> words) {
    std::string lines;
    if (words.empty()) {
        for (const SubcommandSyntax& each : subcommands) lines += fmt::format("{}\t{}\n", each.name, each.summary);
        return lines + "--help\tList the subcommands\n--version\tPrint the version\n";
    }
    const auto subcommand = std::ranges::find(subcommands, words[0], &SubcommandSyntax::name);
    if (subcommand == subcommands.end()) return lines;
    for (const OptionSyntax& option : subcommand->syntax->options) {
        if (words.size() > 1 && (words[1] == option.name || words[1] == std::string{'-', option.letter}))
            return values_of(option);
        lines += fmt::format("{}\t{}\n", option.name, option.help);
    }
    return words.size() > 1 ? file_names : lines;
}

}  // namespace pkixkey::cli
