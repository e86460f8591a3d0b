// A command that reads a line of hex for each value, and answers with a line.
#include <fcntl.h>

#include <algorithm>
#include <charconv>
#include <mutex>

#include "command.hpp"
#include "escape.hpp"
#include "grade/graded_command.hpp"
#include "output.hpp"

namespace pkixkey::cli::grading {
namespace {

constexpr std::size_t longest_answer = std::size_t{1} << 20, longest_remark = 1024;
/// For a command that has closed its output, or has got the end of its input.
constexpr std::chrono::seconds time_to_end(1);

[[noreturn]] void refuse_answer(std::string_view cause, std::string_view line) {
    constexpr std::size_t shown = 60;
    throw Failure(fmt::format(
        "--stream: {}: \"{}{}\"; the command must answer each line with one line of `no`, `ok`, or `ok` and hex, and "
        "print all else on standard error",
        cause, line.substr(0, shown), line.size() > shown ? "..." : ""));
}

std::string_view without_spaces(std::string_view text) noexcept {
    constexpr std::string_view spaces = " \t\r";
    text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
    return text.substr(0, text.find_last_not_of(spaces) + 1);
}

Answer answer_in(std::string_view line) {
    line = without_spaces(line);
    const std::string_view word = line.substr(0, line.find_first_of(" \t:")),
                           rest = without_spaces(line.substr(std::min(word.size() + 1, line.size())));
    if (word == "no") return {Ending::refused, std::string(rest.substr(0, longest_remark))};
    if (word != "ok") refuse_answer("this is no answer", line);
    Answer answer{Ending::accepted};
    for (std::size_t at = 0; at < rest.size(); at += 2) {
        const std::string_view pair = rest.substr(at, 2);
        const char* const end =
            std::from_chars(pair.data(), pair.data() + pair.size(), answer.key.emplace_back(), 16).ptr;
        if (end - pair.data() != 2) refuse_answer("what follows `ok` is not hex", line);
    }
    return answer;
}

/// One run of the command.
class Conversation {
public:
    explicit Conversation(const std::vector<std::string>& words)
        : child_(words, values_.reading.value().get(), answers_.writing.value().get()) {
        values_.reading.reset();
        answers_.writing.reset();
        // A command that does not read must not stop the clock.
        if (fcntl(values_.writing.value().get(), F_SETFL, O_NONBLOCK) != 0)
            throw Failure(system_problem("start", words[0]));
    }

    Answer ask(std::string_view question, std::chrono::milliseconds timeout) {
        const Clock::time_point deadline = Clock::now() + timeout;
        std::size_t end = 0;
        while ((end = heard_.find('\n')) == std::string::npos) {
            stop_if_signalled();
            // What the command has started may keep the pipe open after the command has ended.
            const bool has_ended = !answers_.reading || child_.await_end({}), is_late = Clock::now() >= deadline;
            if (exchange(question, has_ended || is_late ? 0 : longest_pause) && !is_late) continue;
            if (heard_.find('\n') != std::string::npos) continue;
            if (has_ended)
                return {Ending::crashed,
                        child_.remark(child_.await_end(Clock::now() + time_to_end), "it ended without an answer")};
            if (is_late)
                return {Ending::timed_out,
                        child_.remark(
                            {}, has_answered_ ? "" : "no answer; does the command flush its output after each line?")};
        }
        // Each later answer would be taken for that of another value.
        if (end + 1 != heard_.size()) refuse_answer("one value got several lines", heard_);
        const std::string line = std::exchange(heard_, {});
        has_answered_ = true;
        child_.forget_complaints();
        return answer_in(std::string_view(line).substr(0, end));
    }

    /// Lets the command end by itself, as it must if it writes a coverage file.
    void finish() {
        values_.writing.reset();
        child_.await_end(Clock::now() + time_to_end);
        std::string_view nothing;
        exchange(nothing, 0);
        if (heard_.starts_with("ok") || heard_.starts_with("no"))
            refuse_answer("there are more answers than values", heard_);
    }

private:
    static constexpr int longest_pause = 20;

    /// Writes what it can of the question, and reads what has come. True if that is more of an answer.
    bool exchange(std::string_view& question, int milliseconds) {
        const int values = question.empty() ? -1 : values_.writing.value().get(),
                  answers = answers_.reading ? answers_.reading->get() : -1;
        std::array<pollfd, 3> ends{{{values, POLLOUT, 0}, {answers, POLLIN, 0}, {child_.errors(), POLLIN, 0}}};
        if (poll(ends.data(), ends.size(), milliseconds) <= 0) return false;
        if (ends[0].revents != 0) {
            const ssize_t written = write(values, question.data(), question.size());
            if (written >= 0 || errno == EPIPE)
                question.remove_prefix(written >= 0 ? static_cast<std::size_t>(written) : question.size());
        }
        child_.read_errors();
        if (ends[1].revents == 0) return false;
        std::array<char, 16384> chunk;
        const ssize_t size = read(answers, chunk.data(), chunk.size());
        if (size == 0) answers_.reading.reset();
        if (size > 0) heard_.append(chunk.data(), static_cast<std::size_t>(size));
        if (heard_.size() > longest_answer) refuse_answer("this answer has over 1 MiB", heard_);
        return size > 0;
    }

    Pipe values_, answers_;
    Child child_;
    std::string heard_;
    bool has_answered_ = false;
};

class StreamingCommand final : public GradedCommand {
public:
    StreamingCommand(std::vector<std::string> words, std::chrono::milliseconds timeout) noexcept
        : words_(std::move(words)), timeout_(timeout) {}

    Answer ask(const fuzz::Input& input) override {
        stop_if_signalled();
        Buffer question;
        append_hex(question, input.bytes);
        std::unique_ptr<Conversation> conversation = take_idle();
        if (!conversation) conversation = std::make_unique<Conversation>(words_);
        Answer answer = conversation->ask(question += '\n', timeout_);
        if (answer.ending == Ending::crashed || answer.ending == Ending::timed_out) return answer;
        const std::lock_guard lock(mutex_);
        idle_.push_back(std::move(conversation));
        return answer;
    }

    void finish() override {
        while (const std::unique_ptr<Conversation> conversation = take_idle()) conversation->finish();
    }

private:
    std::unique_ptr<Conversation> take_idle() {
        const std::lock_guard lock(mutex_);
        if (idle_.empty()) return nullptr;
        std::unique_ptr<Conversation> last = std::move(idle_.back());
        idle_.pop_back();
        return last;
    }

    std::vector<std::string> words_;
    std::chrono::milliseconds timeout_;
    std::mutex mutex_;
    std::vector<std::unique_ptr<Conversation>> idle_;
};

}  // namespace

std::unique_ptr<GradedCommand> start_as_stream(std::vector<std::string> words, std::chrono::milliseconds timeout) {
    if (std::ranges::count(words, file_placeholder) > 0)
        throw Failure("--stream: the values come on standard input, so there is no file for {}");
    return std::make_unique<StreamingCommand>(std::move(words), timeout);
}

}  // namespace pkixkey::cli::grading
