// The only file that sees CLI11.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <csignal>

#include "command.hpp"
#include "complete.hpp"
#include "output.hpp"
#include "pkixkey/oids.hpp"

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
    Subcommand{"fingerprint", "Print the fingerprints of each key, whatever its form", make_fingerprint},
    Subcommand{"match", "Tell whether files hold the same key, such as a key and its certificate", make_match},
    Subcommand{"inventory", "List each distinct key once, with its places, and find shared primes", make_inventory},
    Subcommand{"corpus", "Write sound or broken test inputs, for any parser", make_corpus},
    Subcommand{"grade", "Run a parser on sound and broken inputs, and report what it gets wrong", make_grade},
    Subcommand{"rules", "List the rules, with their severity and source", make_rules},
    Subcommand{"oids", "List the object identifiers, or look some up", make_oids},
};

constexpr const char* overview = R"(Examples:
  pkixkey check key.pem certs/
  pkixkey show cert.der
  pkixkey convert --outform der -o key.der key.pem
  pkixkey match key.pem cert.pem
  pkixkey check --help

Exit status: 0 no error (warnings allowed), 1 an error finding, 2 a wrong call or an unreadable file.)";

using Takes = OptionSyntax::Takes;

/// Gives CLI11 options that are split already, so that it has no word left to read in its own way.
void take_options(CLI::App& app, const std::vector<Arguments::Option>& options) {
    for (const auto& [name, value] : options) {
        CLI::Option* option = app.get_option(name);
        if (option->count() > 0 && option->get_items_expected_max() > 0 &&
            option->get_multi_option_policy() == CLI::MultiOptionPolicy::Throw)
            throw Failure(fmt::format("{} is given twice", name));
        option->add_result(value);
    }
}

struct Declared {
    CLI::App* app;
    std::unique_ptr<Command> command;
    Parser parser;
};

/// The subcommand that the words call, with its arguments in place; null if they name none.
Command* parse(CLI::App& app, std::vector<Declared>& declared, std::span<const std::string_view> words) {
    const auto name = std::ranges::find_if_not(words, is_option);
    const auto chosen = std::ranges::find_if(
        declared, [&](const Declared& one) { return name != words.end() && one.app->get_name() == *name; });
    const auto wrong_call = [&](const char* problem) {
        return Failure(fmt::format("{}; see `pkixkey {}--help`", problem,
                                   chosen == declared.end() ? "" : chosen->app->get_name() + ' '));
    };
    try {
        const Syntax syntax{{{"--help", 'h', Takes::nothing}, {"--version", 0, Takes::nothing}}};
        const Arguments own = split_arguments({words.begin(), name}, syntax);
        take_options(app, own.options);
        if (!own.operands.empty() || (name != words.end() && chosen == declared.end() && own.options.empty()))
            throw Failure(
                fmt::format("\"{}\" is not a subcommand", name_in(own.operands.empty() ? *name : own.operands[0])));
        if (chosen == declared.end()) {
            app.parse(std::vector<std::string>{});
            return nullptr;
        }
        chosen->parser.take({name + 1, words.end()});
        app.parse(std::vector<std::string>{chosen->app->get_name()});
        return chosen->command.get();
    } catch (const CLI::Success&) {
        throw;
    } catch (const CLI::ParseError& error) {
        throw wrong_call(error.what());
    } catch (const Failure& failure) {
        throw wrong_call(failure.what());
    }
}

Status complete(const std::vector<Declared>& declared, std::span<const std::string_view> words) {
    std::vector<SubcommandSyntax> syntaxes;
    syntaxes.reserve(declared.size());
    for (const Declared& one : declared)
        syntaxes.push_back({one.app->get_name(), one.app->get_description(), &one.parser.syntax()});
    standard_output().write(completions(syntaxes, words));
    return Status::ok;
}

/// Newer versions of CLI11 would break the lines of the examples.
class FooterAsWritten final : public CLI::Formatter {
    std::string make_footer(const CLI::App* /*app*/) const override { return {}; }

    std::string make_help(const CLI::App* app, std::string name, CLI::AppFormatMode mode) const override {
        return Formatter::make_help(app, std::move(name), mode) + app->get_footer() + '\n';
    }
};

Status run(std::span<const std::string_view> words) {
    CLI::App app("Reads, checks and writes PKIX keys, curve parameters and signature values.", "pkixkey");
    app.formatter(std::make_shared<FooterAsWritten>());
    app.set_version_flag("--version", "pkixkey " PKIXKEY_VERSION);
    app.require_subcommand(0, 1);
    std::vector<Declared> declared;
    // To declare the options of all takes longer than to check a key.
    const bool is_one_called = !words.empty() && std::ranges::count(subcommands, words[0], &Subcommand::name) > 0;
    for (const Subcommand& subcommand : subcommands) {
        if (is_one_called && words[0] != subcommand.name) continue;
        CLI::App* own = app.add_subcommand(subcommand.name, subcommand.summary);
        declared.push_back({own, subcommand.make(), Parser(*own)});
        declared.back().command->declare(declared.back().parser);
    }
    if (!words.empty() && words[0] == completion_word) return complete(declared, words.subspan(1));
    app.footer(overview);
    try {
        if (Command* command = parse(app, declared, words)) return command->run();
    } catch (const CLI::CallForVersion& version) {
        standard_output().write(std::string(version.what()) + '\n');
        for (const std::string_view name : extra_modules()) standard_output().write(fmt::format("module {}\n", name));
        return Status::ok;
    } catch (const CLI::Success&) {
        standard_output().write(app.help());
        return Status::ok;
    }
    standard_error().write(app.help());
    return Status::cannot_run;
}

/// Prints the results so far, and then why there are no more.
void give_up(const char* cause) noexcept {
    try {
        standard_output().flush();
    } catch (const std::exception& failure) {
        complain(failure.what());
    }
    complain(cause);
}

}  // namespace

Parser::Parser(CLI::App& app) : app_(app) {
    add(app_.get_help_ptr(), Takes::nothing);
}

void Parser::add(const CLI::Option* option, Takes takes) {
    const char letter = option->get_snames().empty() ? '\0' : option->get_snames()[0][0];
    syntax_.options.push_back({"--" + option->get_lnames().at(0), letter, takes,
                               takes == Takes::nothing || takes == Takes::truth ? "" : option->get_type_name(),
                               option->get_description()});
}

CLI::Option* Parser::add_positional(const char* name, const char* help, bool required) {
    return app_.add_option(name, CLI::callback_t(), help)->type_name("")->required(required);
}

void Parser::flag(const char* name, bool& value, const char* help) {
    const auto set = [&value] { value = true; };
    add(app_.add_flag_callback(name, set, help), Takes::truth);
}

void Parser::flag(const char* name, std::optional<bool>& value, const char* help) {
    const auto set = [&value](std::int64_t truth) { value = truth > 0; };
    add(app_.add_flag_function(name, set, help)->take_last(), Takes::truth);
}

void Parser::text(const char* name, const char* placeholder, std::string& value, const char* help, bool required) {
    if (name[0] == '-')
        add(app_.add_option(name, value, help)->type_name(placeholder)->required(required), Takes::value);
    else
        operands_.push_back({add_positional(name, help, required), &value, nullptr});
}

void Parser::password(const char* name, std::string& source, const char* help) {
    add(app_.add_option(name, source, help)->type_name("SOURCE"), Takes::password);
}

void Parser::list(const char* name, const char* placeholder, std::vector<std::string>& values, const char* help) {
    // CLI11's own splitting drops empty parts, which would turn "$A,$B" into no list at all.
    const auto read = [name, &values](const CLI::results_t& given) {
        for (const std::string& word : given)
            for (std::string& part : CLI::detail::split(word + ',', ',')) {
                if (part.empty()) throw CLI::ValidationError(name, "an item of the list is empty");
                values.push_back(std::move(part));
            }
        return true;
    };
    add(app_.add_option(name, CLI::callback_t(read), help)->type_name(placeholder)->take_all(), Takes::value);
}

void Parser::files(const char* name, std::vector<std::string>& paths, const char* help, const char* placeholder) {
    const auto read = [&paths](const CLI::results_t& given) {
        paths = given;
        return true;
    };
    add(app_.add_option(name, CLI::callback_t(read), help)->type_name(placeholder)->take_all(), Takes::value);
}

void Parser::choice(const char* name, const std::vector<std::string>& choices, std::string& value, const char* help) {
    const std::string listed = CLI::detail::join(choices, "|");
    const auto check = [choices, listed](const std::string& given) {
        return std::ranges::find(choices, given) != choices.end() ? "" : '"' + given + "\" is not one of " + listed;
    };
    add(app_.add_option(name, value, help)->type_name(listed)->check(check), Takes::value);
}

void Parser::number(const char* name, std::uint64_t least, std::uint64_t most, std::uint64_t& value, const char* help) {
    const auto read = [name, least, most, &value](const CLI::results_t& given) {
        const std::string& digits = given.back();
        const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
        if (error != std::errc() || end != digits.data() + digits.size() || value < least || value > most)
            throw CLI::ValidationError(name, fmt::format("\"{}\" is not a number from {} to {}", digits, least, most));
        return true;
    };
    add(app_.add_option(name, CLI::callback_t(read), help)->type_name("N"), Takes::value);
}

void Parser::words(const char* name, std::vector<std::string>& values, const char* help, bool required) {
    operands_.push_back({add_positional(name, help, required)->expected(1, -1), nullptr, &values});
}

void Parser::command(const char* name, std::vector<std::string>& words, const char* help) {
    syntax_.has_command = true;
    command_ = {add_positional(name, help, true)->expected(1, -1), nullptr, &words};
}

void Parser::take(std::span<const std::string_view> words) {
    Arguments arguments = split_arguments(words, syntax_);
    take_options(app_, arguments.options);
    take_operands(arguments.operands);
    if (arguments.command.empty()) return;
    command_.option->add_result("given");
    *command_.all = std::move(arguments.command);
}

void Parser::take_operands(std::span<const std::string> words) {
    for (const auto& [option, one, all] : operands_) {
        if (words.empty()) return;
        // CLI11 learns only that there is a word, since it would split "[a,b]".
        option->add_result("given");
        if (one != nullptr)
            *one = words.front();
        else
            all->assign(words.begin(), words.end());
        words = words.subspan(one != nullptr ? 1 : words.size());
    }
    if (words.empty() || app_.get_help_ptr()->count() > 0) return;
    // The word is not repeated: it may be the rest of a password that has a space in it.
    if (syntax_.has_command) throw Failure(fmt::format("{} goes after --", command_.option->get_name()));
    if (operands_.empty()) throw Failure(fmt::format("{} takes only options", app_.get_name()));
    throw Failure(fmt::format("{} takes only one {}", app_.get_name(), operands_.back().option->get_name()));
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
        const Status status = run(std::vector<std::string_view>(words + std::min(count, 1), words + count));
        standard_output().flush();
        return static_cast<int>(status);
    } catch (const std::bad_alloc&) {
        give_up("out of memory");
    } catch (const std::exception& failure) {
        give_up(failure.what());
    }
    return static_cast<int>(Status::cannot_run);
}
