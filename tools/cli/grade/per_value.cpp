// A command that is started for each value, and answers with its exit status.
#include <fcntl.h>

#include <filesystem>

#include "command.hpp"
#include "grade/graded_command.hpp"
#include "output.hpp"

namespace pkixkey::cli::grading {
namespace {

std::string with_replaced(std::string text, std::string_view old, std::string_view replacement) {
    for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += replacement.size())
        text.replace(at, old.size(), replacement);
    return text;
}

void write_new_file(const std::string& path, ByteView contents) {
    const Descriptor file(open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
    if (!file || !write_all(file.get(), as_text(contents))) throw Failure(system_problem("write", path));
}

class CommandForEachValue final : public GradedCommand {
public:
    CommandForEachValue(std::vector<std::string> words, std::chrono::milliseconds timeout, std::set<int> crash_statuses)
        : words_(std::move(words)), timeout_(timeout), crash_statuses_(std::move(crash_statuses)) {
        const char* given = std::getenv("TMPDIR");
        const std::filesystem::path parent =
            std::filesystem::absolute(given != nullptr && *given != '\0' ? given : "/tmp");
        folder_ = parent / "pkixkey-grade-XXXXXX";
        if (mkdtemp(folder_.data()) == nullptr) throw Failure(system_problem("make a folder in", parent.string()));
    }
    CommandForEachValue(const CommandForEachValue&) = delete;
    CommandForEachValue& operator=(const CommandForEachValue&) = delete;
    ~CommandForEachValue() override {
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }

    Answer ask(const fuzz::Input& input) override {
        stop_if_signalled();
        const std::string path = folder_ + '/' + input.file;
        write_new_file(path, input.bytes);
        std::vector<std::string> words = words_;
        for (std::string& word : words) word = with_replaced(word, file_placeholder, path);
        Answer answer = run(words, words == words_ ? path : "/dev/null");
        unlink(path.c_str());
        answer.remark = with_replaced(answer.remark, folder_ + '/', "");
        return answer;
    }

private:
    Answer run(const std::vector<std::string>& words, const std::string& input) const {
        const Descriptor in(open(input.c_str(), O_RDONLY | O_CLOEXEC)), out(open("/dev/null", O_WRONLY | O_CLOEXEC));
        if (!in || !out) throw Failure(system_problem("start", words[0]));
        Child child(words, in.get(), out.get());
        const std::optional<siginfo_t> ending = child.await_end(Clock::now() + timeout_);
        return {ending ? meaning_of(*ending) : Ending::timed_out, child.remark(ending)};
    }

    Ending meaning_of(const siginfo_t& ending) const noexcept {
        if (ending.si_code != CLD_EXITED || crash_statuses_.contains(ending.si_status)) return Ending::crashed;
        return ending.si_status == 0 ? Ending::accepted : Ending::refused;
    }

    std::vector<std::string> words_;
    std::chrono::milliseconds timeout_;
    std::set<int> crash_statuses_;
    std::string folder_;
};

}  // namespace

std::unique_ptr<GradedCommand> start_for_each_value(std::vector<std::string> words, std::chrono::milliseconds timeout,
                                                    std::set<int> crash_statuses) {
    return std::make_unique<CommandForEachValue>(std::move(words), timeout, std::move(crash_statuses));
}

}  // namespace pkixkey::cli::grading
