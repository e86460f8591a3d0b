// The subcommand `grade`.
#include <charconv>
#include <cmath>
#include <sstream>
#include <utility>

#include "corpus_options.hpp"
#include "escape.hpp"
#include "grade_process.hpp"
#include "output.hpp"
#include "pkixkey/finding.hpp"
#include "workers.hpp"

namespace pkixkey::cli {
namespace {

using InputList = std::vector<fuzz::Input> fuzz::Grade::*;

constexpr std::array<std::pair<std::string_view, InputList>, 4> fault_lists{{
    {"refused_sound", &fuzz::Grade::refused_sound},
    {"accepted_broken", &fuzz::Grade::accepted_broken},
    {"crashed", &fuzz::Grade::crashed},
    {"timed_out", &fuzz::Grade::timed_out},
}};

InputList list_for(Ending ending, bool is_sound) noexcept {
    if (ending == Ending::accepted) return is_sound ? &fuzz::Grade::accepted_sound : &fuzz::Grade::accepted_broken;
    if (ending == Ending::refused) return is_sound ? &fuzz::Grade::refused_sound : &fuzz::Grade::refused_broken;
    return ending == Ending::crashed ? &fuzz::Grade::crashed : &fuzz::Grade::timed_out;
}

std::size_t count_faults(const fuzz::Grade& grade) noexcept {
    std::size_t count = 0;
    for (const auto& [name, list] : fault_lists) count += (grade.*list).size();
    return count;
}

std::chrono::milliseconds timeout_option(const std::string& text) {
    constexpr double least = 0.001, most = 86400;
    double seconds = 0;
    const auto [end, error] =
        std::from_chars(text.data(), text.data() + text.size(), seconds, std::chars_format::fixed);
    if (error != std::errc() || end != text.data() + text.size() || !(seconds >= least && seconds <= most))
        throw Failure(fmt::format("--timeout: \"{}\" is not a number of seconds from {} to {}", text, least, most));
    return std::chrono::milliseconds(std::llround(1000 * seconds));
}

/// Collects the answers, and on a terminal keeps one line that says how far they have got.
class Scoresheet {
public:
    explicit Scoresheet(std::size_t total) : total_(total) { show_progress(); }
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
        const InputList list = list_for(answer.ending, input.rule.empty());
        input.remark = std::move(answer.remark);
        (grade.*list).push_back(std::move(input));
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

    std::size_t total_, done_ = 0, width_ = 1;
};

class Trial final : public Workers::Task {
public:
    Trial(const GradedCommand& command, fuzz::Input input, Scoresheet& sheet)
        : command_(command), input_(std::move(input)), sheet_(sheet) {}

    void work() override { answer_ = command_.ask(input_); }
    void finish() override { sheet_.add(std::move(input_), std::move(answer_)); }

private:
    const GradedCommand& command_;
    fuzz::Input input_;
    Scoresheet& sheet_;
    Answer answer_;
};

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

class GradeCommand final : public Command {
    void declare(Parser& parser) override {
        constexpr std::uint64_t most_values = 100'000, most_jobs = 256;
        values_.declare(parser);
        parser.number("--count", 1, most_values, count_,
                      "How many sound values, and how many broken ones (default 300)");
        parser.text("--timeout", "S", timeout_, "The seconds that the command may take for one value (default 10)");
        parser.text("--keep", "FOLDER", keep_, "Save the values that the report counts; made if it is missing");
        parser.number("-j,--jobs", 1, most_jobs, jobs_, "Run this many commands at once; the report stays the same");
        parser.flag("--json", json_, "Print one JSON object, with an item for each value that the report counts");
        parser.command("COMMAND", words_, "The parser, with {} for the file; without {} the file is standard input");
        parser.examples(
            "  pkixkey grade --type spki --keep found/ -- ./my-parser {}\n"
            "  pkixkey grade --type spki --allow-algorithm rsaEncryption -- openssl pkey -pubin -inform DER -noout\n\n"
            "The command accepts a value with exit status 0, and refuses it with any other. A signal is a crash.\n"
            "Exit status: 0 if it accepted each sound value and refused each broken one, 1 if not, 2 for a wrong "
            "call.");
    }

    Status run() override {
        const fuzz::Grade grade = ask_command();
        standard_output().write(json_ ? as_json(grade) : as_report(grade));
        standard_output().flush();
        if (!keep_.empty()) keep_files(grade);
        return grade.passed() ? Status::ok : Status::error_found;
    }

    fuzz::Grade ask_command() const {
        const std::chrono::milliseconds timeout = timeout_option(timeout_);
        const std::unique_ptr<fuzz::Corpus> corpus = values_.open();
        const GradedCommand command(words_, timeout);
        Scoresheet sheet(static_cast<std::size_t>(2 * count_));
        Workers workers(static_cast<std::size_t>(jobs_));
        // A command that cannot be started leaves no folder behind, and a folder that cannot be made shows early.
        bool needs_folder = !keep_.empty();
        for (std::uint64_t left = count_; left > 0; --left) {
            if (sheet.done() > 0 && std::exchange(needs_folder, false)) make_folder(keep_);
            workers.add(std::make_unique<Trial>(command, corpus->next_sound(), sheet));
            workers.add(std::make_unique<Trial>(command, corpus->next_broken(), sheet));
        }
        workers.finish_all();
        if (needs_folder) make_folder(keep_);
        return std::move(sheet.grade);
    }

    void keep_files(const fuzz::Grade& grade) const {
        std::size_t left = count_faults(grade);
        for (const auto& [name, list] : fault_lists)
            for (const fuzz::Input& input : grade.*list) values_.save(keep_, input, --left == 0);
    }

    Buffer as_report(const fuzz::Grade& grade) const {
        Buffer out;
        std::istringstream report(grade.report(keep_));
        for (std::string line; std::getline(report, line); out += '\n') append_printable(out, line);
        if (!grade.refused_sound.empty() && !grade.accepted_sound.empty())
            out +=
                "To leave out what the parser does not support, use --profile, --allow-curve and --allow-algorithm.\n";
        if (!grade.passed() && keep_.empty()) out += "To save these files, run it again with --keep FOLDER.\n";
        return out;
    }

    Buffer as_json(const fuzz::Grade& grade) const {
        const std::vector<RuleDescription> described = rules();
        Buffer out;
        append_json(out += R"({"type":)", values_.type);
        append_json(out += R"(,"profile":)", values_.scope.profile);
        append(out, R"(,"seed":{},"count":{})", values_.seed, count_);
        for (const auto& [name, list] : fault_lists) {
            append(out, R"(,"{}":[)", name);
            for (const fuzz::Input& input : grade.*list)
                append_json_input(out += out.back() == '[' ? "" : ",", input, described);
            out += ']';
        }
        return out += "}\n";
    }

    CorpusOptions values_;
    std::vector<std::string> words_;
    std::string timeout_ = "10", keep_;
    std::uint64_t count_ = fuzz::Grade::default_count, jobs_ = 1;
    bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_grade() {
    return std::make_unique<GradeCommand>();
}

}  // namespace pkixkey::cli
