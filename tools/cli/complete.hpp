// What the completions for bash and zsh ask of the command. They list no option themselves, so they never fall behind.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "arguments.hpp"

namespace pkixkey::cli {

/// Stands in place of a subcommand. It is for the scripts in completions/, and may change with them.
inline constexpr std::string_view completion_word = "__complete";

struct SubcommandSyntax {
    std::string name, summary;
    const Syntax* syntax;
};

/// One line for each word that may come next, with a tab before any help. Without `words` these are the subcommands;
/// after a subcommand, its options; after one of those, its values. The line ":files" asks for the names of files.
std::string completions(std::span<const SubcommandSyntax> subcommands, std::span<const std::string_view> words);

}  // namespace pkixkey::cli
