// Tells options, their values and operands apart. CLI11 is too lenient for that: it takes "--output=" for "--output",
// any word for a value, and words after "--" for options.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace pkixkey::cli {

struct OptionSyntax {
    enum class Takes {
        nothing,
        truth,  ///< a flag, which may also be written "--flag=true" or "--flag=false"
        value,
        password,  ///< a value that may start with "pass:"
    };

    std::string name;  ///< such as "--output"
    char letter;       ///< of the short form, or 0
    Takes takes;
    std::string placeholder = {};  ///< stands for the value in the help
    std::string help = {};
};

struct Syntax {
    std::vector<OptionSyntax> options;
    /// The words after "--" are another program's command line, and no operands.
    bool has_command = false;
};

struct Arguments {
    struct Option {
        std::string name;   ///< the long one
        std::string value;  ///< never empty; "true" for a flag that has none
    };

    std::vector<Option> options;
    std::vector<std::string> operands;
    std::vector<std::string> command;
};

/// Throws Failure. No message repeats a value, and a password passes only as the value of an option that takes one.
Arguments split_arguments(std::span<const std::string_view> words, const Syntax& syntax);

/// Whether a word has the form of an option. "-" and "-5" do not.
bool is_option(std::string_view word) noexcept;

/// The letters, digits and dashes that a misplaced word starts with, and "..." for any rest, which may be a password.
std::string name_in(std::string_view word);

}  // namespace pkixkey::cli
