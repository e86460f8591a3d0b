// The subcommand `grade`.
#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <sstream>
#include <utility>

#include "corpus_options.hpp"
#include "escape.hpp"
#include "grade/baseline.hpp"
#include "grade/graded_command.hpp"
#include "grade/lists.hpp"
#include "output.hpp"
#include "pkixkey/finding.hpp"
#include "workers.hpp"

namespace pkixkey::cli {
namespace grading {
namespace {

InputList list_for(Ending ending, bool is_sound) noexcept {
    if (ending == Ending::refused) return is_sound ? &fuzz::Grade::refused_sound : &fuzz::Grade::refused_broken;
    return ending == Ending::crashed ? &fuzz::Grade::crashed : &fuzz::Grade::timed_out;
}

std::set<int> statuses_option(std::span<const std::string> words) {
    constexpr int highest = 255;
    std::set<int> statuses;
    for (const std::string& word : words) {
        int status = 0;
        const char* const end = std::from_chars(word.data(), word.data() + word.size(), status).ptr;
        if (end != word.data() + word.size() || status < 1 || status > highest)
            throw Failure(fmt::format("--crash-status: \"{}\" is not a number from 1 to {}", word, highest));
        statuses.insert(status);
    }
    return statuses;
}

void check_ignored_rules(std::span<const std::string> ids) {
    const std::vector<RuleDescription> all = rules();
    for (const std::string& id : ids)
        if (std::ranges::count(all, id, &RuleDescription::id) == 0)
            throw Failure(fmt::format("--ignore: \"{}\" is not the id of a rule; `pkixkey rules` lists them", id));
}

std::chrono::milliseconds timeout_option(const std::string& text) {
    constexpr double least = 0.001, most = 86400;
    // libc++ has no from_chars() for fractions.
    char* end = nullptr;
    const double seconds = std::strtod(text.c_str(), &end);
    if (text.find_first_not_of("0123456789.") != std::string::npos || *end != '\0' || seconds < least || seconds > most)
        throw Failure(fmt::format("--timeout: \"{}\" is not a number of seconds from {} to {}", text, least, most));
    return std::chrono::milliseconds(std::llround(1000 * seconds));
}

/// Collects the answers, and on a terminal keeps one line that says how far they have got.
class Scoresheet {
public:
    Scoresheet(std::string_view type, std::size_t total) : type_(type), total_(total) { show_progress(); }
    Scoresheet(const Scoresheet&) = delete;
    Scoresheet& operator=(const Scoresheet&) = delete;
    ~Scoresheet() {
        try {
            overwrite_line("");
        } catch (const std::exception&) {
            // The line stays, and whatever ended the run is reported after it.
        }
    }

    void add(fuzz::Input input, Answer answer) {
        input.remark = std::move(answer.remark);
        if (answer.ending == Ending::accepted) {
            grade.add_accepted(type_, std::move(input), answer.key);
        } else {
            const InputList list = list_for(answer.ending, input.rule.empty());
            (grade.*list).push_back(std::move(input));
        }
        ++done_;
        show_progress();
    }

    std::size_t done() const noexcept { return done_; }

    fuzz::Grade grade;

private:
    void show_progress() {
        overwrite_line(fmt::format("{} of {} values, {} to report", done_, total_, count_faults(grade)));
    }

    void overwrite_line(const std::string& line) {
        if (!standard_error().is_terminal()) return;
        standard_error().write(fmt::format("\r{:{}}{}", line, width_, line.empty() ? "\r" : ""));
        standard_error().flush();
        width_ = std::max(width_, line.size());
    }

    std::string_view type_;
    std::size_t total_, done_ = 0, width_ = 1;
};

class Trial final : public Workers::Task {
public:
    Trial(GradedCommand& command, fuzz::Input input, Scoresheet& sheet)
        : command_(command), input_(std::move(input)), sheet_(sheet) {}

    void work() override { answer_ = command_.ask(input_); }
    void finish() override { sheet_.add(std::move(input_), std::move(answer_)); }

private:
    GradedCommand& command_;
    fuzz::Input input_;
    Scoresheet& sheet_;
    Answer answer_;
};

class GradeCommand final : public Command {
    void declare(Parser& parser) override {
        constexpr std::uint64_t most_values = 100'000, most_jobs = 256;
        values_.declare(parser);
        parser.number("--count", 1, most_values, count_,
                      "How many sound values, and how many broken ones (default 300)");
        parser.text("--timeout", "S", timeout_, "The seconds that the command may take for one value (default 10)");
        parser.flag(
            "--stream", is_stream_,
            "Start the command once; it answers each line of hex with `no`, `ok`, or `ok` and the key that it read");
        parser.list("--crash-status", "N", crash_statuses_, "Count these exit statuses as crashes");
        parser.list("--ignore", "RULE", ignored_, "Do not count the accepted values that break these rules");
        parser.text("--baseline", "FILE", baseline_,
                    "Fail only for a rule or a kind of key that this earlier --json report lacks");
        parser.text("--keep", "FOLDER", keep_, "Save the values that the report counts; made if it is missing");
        parser.number("-j,--jobs", 1, most_jobs, jobs_, "Run this many commands at once; the report stays the same");
        parser.flag("--json", json_, "Print one JSON object, with an item for each value that the report counts");
        parser.command("COMMAND", words_, "The parser, with {} for the file; without {} the file is standard input");
        parser.examples(
            "  pkixkey grade --type spki --keep found/ -- ./my-parser {}\n"
            "  pkixkey grade --type spki --allow-algorithm rsaEncryption -- openssl pkey -pubin -inform DER -noout\n"
            "  pkixkey grade --type spki --stream --baseline known.json -- python3 parser.py spki\n\n"
            "With no --stream the command accepts a value with exit status 0, and refuses it with any other. A signal "
            "is a crash.\n"
            "Exit status: 0 if it accepted each sound value and refused each broken one, 1 if not, 2 for a wrong "
            "call.");
    }

    Status run() override {
        check_ignored_rules(ignored_);
        const std::optional<Baseline> baseline =
            baseline_.empty() ? std::nullopt : std::optional(Baseline(baseline_, values_.type));
        fuzz::Grade grade = ask_command();
        const std::size_t ignored = std::erase_if(grade.accepted_broken, [&](const fuzz::Input& input) {
            return std::ranges::count(ignored_, input.rule) > 0;
        });
        const std::set<Baseline::Fault> news = baseline ? baseline->new_faults(grade) : std::set<Baseline::Fault>();
        standard_output().write(json_ ? as_json(grade) : as_report(grade, ignored));
        if (baseline) report_news(news);
        standard_output().flush();
        if (!keep_.empty()) keep_files(grade);
        return (baseline ? news.empty() : grade.passed()) ? Status::ok : Status::error_found;
    }

    fuzz::Grade ask_command() const {
        const std::chrono::milliseconds timeout = timeout_option(timeout_);
        const std::unique_ptr<fuzz::Corpus> corpus = values_.open();
        std::set<int> crash_statuses = statuses_option(crash_statuses_);
        const std::unique_ptr<GradedCommand> command =
            is_stream_ ? start_as_stream(words_, timeout)
                       : start_for_each_value(words_, timeout, std::move(crash_statuses));
        Scoresheet sheet(values_.type, static_cast<std::size_t>(2 * count_));
        Workers workers(static_cast<std::size_t>(jobs_));
        // A command that cannot be started leaves no folder behind, and a folder that cannot be made shows early.
        bool needs_folder = !keep_.empty();
        for (std::uint64_t left = count_; left > 0; --left) {
            if (sheet.done() > 0 && std::exchange(needs_folder, false)) make_folder(keep_);
            workers.add(std::make_unique<Trial>(*command, corpus->next_sound(), sheet));
            workers.add(std::make_unique<Trial>(*command, corpus->next_broken_for_grade(), sheet));
        }
        workers.finish_all();
        command->finish();
        if (needs_folder) make_folder(keep_);
        return std::move(sheet.grade);
    }

    void keep_files(const fuzz::Grade& grade) const {
        std::size_t left = count_faults(grade);
        for (const auto& [name, list] : fault_lists)
            for (const fuzz::Input& input : grade.*list) values_.save(keep_, input, --left == 0);
    }

    /// Beside JSON it goes to standard error.
    void report_news(const std::set<Baseline::Fault>& news) const {
        Buffer out;
        for (const auto& [list, cause] : news) {
            append_printable(out, fmt::format("new since {}: {}: {}", baseline_, list, cause));
            out += '\n';
        }
        if (news.empty() && !json_) out += "Nothing is new since the baseline.\n";
        (json_ ? standard_error() : standard_output()).write(out);
    }

    Buffer as_report(const fuzz::Grade& grade, std::size_t ignored) const {
        Buffer out;
        std::istringstream report(grade.report(keep_));
        for (std::string line; std::getline(report, line); out += '\n') append_printable(out, line);
        if (ignored > 0) append(out, "not counted:   {} more were accepted, for rules that --ignore names\n", ignored);
        if (!grade.refused_sound.empty() && !grade.accepted_sound.empty())
            out +=
                "To leave out what the parser does not support, use --profile, --allow-curve and --allow-algorithm.\n";
        if (!grade.passed() && keep_.empty()) out += "To save these files, run it again with --keep FOLDER.\n";
        return out;
    }

    Buffer as_json(const fuzz::Grade& grade) const {
        Buffer out;
        append_json(out += R"({"type":)", values_.type);
        append_json(out += R"(,"profile":)", values_.scope.profile);
        append(out, R"(,"seed":{},"count":{},"compared":{})", values_.seed, count_, grade.compared);
        append_json_lists(out, grade);
        return out += "}\n";
    }

    CorpusOptions values_;
    std::vector<std::string> words_, crash_statuses_, ignored_;
    std::string timeout_ = "10", keep_, baseline_;
    std::uint64_t count_ = fuzz::Grade::default_count, jobs_ = 1;
    bool json_ = false, is_stream_ = false;
};

}  // namespace
}  // namespace grading

std::unique_ptr<Command> make_grade() {
    return std::make_unique<grading::GradeCommand>();
}

}  // namespace pkixkey::cli
