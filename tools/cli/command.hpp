// A subcommand is one file that makes a Command, and one row of the table in main.cpp.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "arguments.hpp"

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace pkixkey::cli {

enum class Status { ok = 0, error_found = 1, cannot_run = 2 };

/// A wrong call, or a file that cannot be read or written. main() prints it, and exits with Status::cannot_run.
struct Failure : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Declares the arguments of a subcommand. It hides CLI11, which is slow to compile. A name with no dash is
/// positional, and a `placeholder` stands for the value in the help. No value is empty, or an option in disguise.
class Parser {
public:
    explicit Parser(CLI::App& app);

    void flag(const char* name, bool& value, const char* help);
    /// It stays empty unless the flag is given, which may be as "--flag=false".
    void flag(const char* name, std::optional<bool>& value, const char* help);
    void text(const char* name, const char* placeholder, std::string& value, const char* help, bool required = false);
    /// Takes what password_from() does. No other argument may start with "pass:".
    void password(const char* name, std::string& source, const char* help);
    /// May be given several times, or with commas.
    void list(const char* name, const char* placeholder, std::vector<std::string>& values, const char* help);
    /// May be given several times. A comma is part of the name.
    void files(const char* name, std::vector<std::string>& paths, const char* help, const char* placeholder = "FILE");
    void choice(const char* name, const std::vector<std::string>& choices, std::string& value, const char* help);
    void number(const char* name, std::uint64_t least, std::uint64_t most, std::uint64_t& value, const char* help);
    /// All the positional arguments.
    void words(const char* name, std::vector<std::string>& values, const char* help, bool required);
    /// All the words after "--", as they are. At least one is required.
    void command(const char* name, std::vector<std::string>& words, const char* help);
    void examples(const char* lines);

    /// For main(): hands the words after the subcommand to CLI11, whose parse() then checks them. It throws Failure.
    void take(std::span<const std::string_view> words);
    const Syntax& syntax() const noexcept { return syntax_; }

private:
    /// A positional argument, with the place for either one word or all that remain.
    struct Operand {
        CLI::Option* option;
        std::string* one;
        std::vector<std::string>* all;
    };

    void add(const CLI::Option* option, OptionSyntax::Takes takes);
    CLI::Option* add_positional(const char* name, const char* help, bool required);
    void take_operands(std::span<const std::string> words);

    CLI::App& app_;
    Syntax syntax_;
    std::vector<Operand> operands_;
    Operand command_{};
};

class Command {
public:
    virtual ~Command() = default;
    virtual void declare(Parser& parser) = 0;
    virtual Status run() = 0;
};

std::unique_ptr<Command> make_check();
std::unique_ptr<Command> make_show();
std::unique_ptr<Command> make_convert();
std::unique_ptr<Command> make_fingerprint();
std::unique_ptr<Command> make_match();
std::unique_ptr<Command> make_inventory();
std::unique_ptr<Command> make_corpus();
std::unique_ptr<Command> make_grade();
std::unique_ptr<Command> make_rules();
std::unique_ptr<Command> make_oids();

}  // namespace pkixkey::cli
