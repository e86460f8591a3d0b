// The only file that sees CLI11.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <array>
#include <charconv>
#include <csignal>

#include "command.hpp"
#include "output.hpp"

namespace pkixkey::cli {
namespace {

struct Subcommand {
    const char* name;
    const char* summary;
    std::unique_ptr<Command> (*make)();
};

constexpr std::array subcommands{
    Subcommand{"check", "Check keys, parameters, signature values, certificates, requests and CRLs", make_check},
    Subcommand{"show", "Print the decoded structure, by the schema's names", make_show},
    Subcommand{"convert", "Write a checked object in another form", make_convert},
    Subcommand{"corpus", "Write sound or broken test inputs, for any parser", make_corpus},
    Subcommand{"rules", "List the rules, with their severity and source", make_rules},
    Subcommand{"oids", "List the object identifiers, or look some up", make_oids},
};

constexpr const char* overview = R"(Examples:
  pkixkey check key.pem certs/
  pkixkey show cert.der
  pkixkey convert --outform der -o key.der key.pem
  pkixkey check --help

Exit status: 0 no error (warnings allowed), 1 an error finding, 2 a wrong call or an unreadable file.)";

std::string refuse_empty(const std::string& value) {
    // An unset shell variable must not switch an option off.
    return value.empty() ? "the value is empty" : "";
}

/// After a misspelt option, the parser quotes the arguments that it could not place.
std::string without_passwords(std::string message, const std::vector<std::string_view>& words) {
    for (const std::string_view word : words) {
        const std::string_view secret = word.substr(std::min(word.find("pass:"), word.size()));
        for (std::size_t at = 0; !secret.empty() && (at = message.find(secret, at)) != std::string::npos; ++at)
            message.replace(at, secret.size(), "pass:...");
    }
    return message;
}

/// The arguments as the parser wants them, last first. It would take some file names for its own syntax.
std::vector<std::string> arguments_of(int count, char** words) {
    std::vector<std::string> arguments;
    for (int index = count - 1; index > 0; --index) {
        const std::string word = words[index];
        arguments.push_back(word == "++" || (word.starts_with('[') && word.ends_with(']')) ? "./" + word : word);
    }
    return arguments;
}

Status run(int count, char** words) {
    CLI::App app("Reads, checks and writes PKIX keys, curve parameters and signature values.", "pkixkey");
    app.set_version_flag("--version", "pkixkey " PKIXKEY_VERSION);
    app.require_subcommand(0, 1);
    std::vector<std::pair<CLI::App*, std::unique_ptr<Command>>> commands;
    for (const Subcommand& subcommand : subcommands) {
        auto& [own, command] =
            commands.emplace_back(app.add_subcommand(subcommand.name, subcommand.summary), subcommand.make());
        Parser parser(*own);
        command->declare(parser);
    }
    app.footer(overview);
    try {
        app.parse(arguments_of(count, words));
    } catch (const CLI::CallForVersion& version) {
        standard_output().write(std::string(version.what()) + '\n');
        return Status::ok;
    } catch (const CLI::Success&) {
        standard_output().write(app.help());
        return Status::ok;
    } catch (const CLI::ParseError& error) {
        const auto chosen = app.get_subcommands();
        const bool is_misspelt = chosen.empty() && count > 1 && words[1][0] != '-';
        const std::string problem = is_misspelt ? fmt::format("\"{}\" is not a subcommand", words[1]) : error.what();
        throw Failure(fmt::format("{}; see `pkixkey {}--help`", without_passwords(problem, {words, words + count}),
                                  chosen.empty() ? "" : chosen[0]->get_name() + ' '));
    }
    for (const auto& [own, command] : commands)
        if (own->parsed()) return command->run();
    standard_error().write(app.help());
    return Status::cannot_run;
}

}  // namespace

void Parser::flag(const char* name, bool& value, const char* help) {
    app_.add_flag_callback(
        name, [&value] { value = true; }, help);
}

void Parser::text(const char* name, const char* placeholder, std::string& value, const char* help, bool required) {
    app_.add_option(name, value, help)->type_name(placeholder)->required(required)->check(refuse_empty);
}

void Parser::list(const char* name, const char* placeholder, std::vector<std::string>& values, const char* help) {
    // CLI11's own splitting drops empty parts, which would turn "$A,$B" into no list at all.
    const auto read = [&values](const CLI::results_t& given) {
        for (const std::string& word : given)
            for (std::string& part : CLI::detail::split(word + ',', ',')) values.push_back(std::move(part));
        return true;
    };
    app_.add_option(name, CLI::callback_t(read), help)->type_name(placeholder)->take_all()->check(refuse_empty);
}

void Parser::choice(const char* name, const std::vector<std::string>& choices, std::string& value, const char* help) {
    const std::string listed = CLI::detail::join(choices, "|");
    app_.add_option(name, value, help)->type_name(listed)->check([choices, listed](const std::string& given) {
        return std::ranges::find(choices, given) != choices.end() ? "" : '"' + given + "\" is not one of " + listed;
    });
}

void Parser::number(const char* name, std::uint64_t least, std::uint64_t most, std::uint64_t& value, const char* help) {
    const auto read = [name, least, most, &value](const CLI::results_t& given) {
        const std::string& digits = given.back();
        const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
        if (error != std::errc() || end != digits.data() + digits.size() || value < least || value > most)
            throw CLI::ValidationError(name, fmt::format("\"{}\" is not a number from {} to {}", digits, least, most));
        return true;
    };
    app_.add_option(name, CLI::callback_t(read), help)->type_name("N");
}

void Parser::words(const char* name, std::vector<std::string>& values, const char* help, bool required) {
    app_.add_option(name, values, help)->type_name("")->required(required);
}

void Parser::examples(const char* lines) {
    app_.footer(std::string("Examples:\n") + lines);
}

}  // namespace pkixkey::cli

int main(int count, char** words) {
    using namespace pkixkey::cli;
    // A closed pipe ends the run quietly, and a file past its quota is an error to report.
    std::signal(SIGPIPE, SIG_DFL);
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        const Status status = run(count, words);
        standard_output().flush();
        return static_cast<int>(status);
    } catch (const std::bad_alloc&) {
        complain("out of memory");
    } catch (const std::exception& failure) {
        complain(failure.what());
    }
    return static_cast<int>(Status::cannot_run);
}
