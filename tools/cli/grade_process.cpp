#include "grade_process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

#include <algorithm>
#include <atomic>
#include <cstring>
#include <filesystem>
#include <optional>
#include <thread>

#include "command.hpp"
#include "descriptor.hpp"
#include "output.hpp"
#include "system.hpp"

namespace pkixkey::cli {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::string_view file_placeholder = "{}";

std::atomic<int> caught_signal = 0;

void note_signal(int number) {
    caught_signal = number;
}

void stop_if_signalled() {
    if (caught_signal != 0) throw Failure("interrupted");
}

std::string with_replaced(std::string text, std::string_view old, std::string_view replacement) {
    for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += replacement.size())
        text.replace(at, old.size(), replacement);
    return text;
}

void write_new_file(const std::string& path, ByteView contents) {
    const Descriptor file(open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
    while (!contents.empty() || !file) {
        const ssize_t written = file ? write(file.get(), contents.data(), contents.size()) : -1;
        if (written < 0) throw Failure(system_problem("write", path));
        contents = contents.subspan(static_cast<std::size_t>(written));
    }
}

/// A command in a session of its own, so that it has no terminal to ask on and all that it starts can be ended.
class Child {
public:
    Child(std::vector<std::string> words, const std::string& input, int errors) {
        std::vector<char*> arguments(words.size() + 1);
        std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
        sigset_t ignored_by_us;
        sigemptyset(&ignored_by_us);
        sigaddset(&ignored_by_us, SIGXFSZ);

        posix_spawn_file_actions_t files;
        posix_spawnattr_t attributes;
        if (posix_spawn_file_actions_init(&files) != 0 || posix_spawnattr_init(&attributes) != 0)
            throw std::bad_alloc();
        // Standard error goes first, since `errors` may be descriptor 0 or 1 if we were started without those.
        const bool is_prepared =
            posix_spawn_file_actions_adddup2(&files, errors, STDERR_FILENO) == 0 &&
            posix_spawn_file_actions_addopen(&files, STDIN_FILENO, input.c_str(), O_RDONLY, 0) == 0 &&
            posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0) == 0 &&
            posix_spawnattr_setsigdefault(&attributes, &ignored_by_us) == 0 &&
            posix_spawnattr_setflags(&attributes, static_cast<short>(spawn_as_leader() | POSIX_SPAWN_SETSIGDEF)) == 0;
        const int error =
            is_prepared ? posix_spawnp(&id_, arguments[0], &files, &attributes, arguments.data(), environ) : ENOMEM;
        posix_spawnattr_destroy(&attributes);
        posix_spawn_file_actions_destroy(&files);
        if (error == 0) return;
        const bool wanted_shell = error == ENOENT && words[0].find(' ') != std::string::npos;
        errno = error;
        throw Failure(system_problem("start", words[0]) +
                      (wanted_shell ? "; no shell is used, so give each word of the command as an argument" : ""));
    }
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child() {
        // The command has not been collected yet, so no other process can have got its number.
        kill(-id_, SIGKILL);
        while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) continue;
    }

    /// Nothing while it runs.
    std::optional<siginfo_t> ending() const {
        siginfo_t found{};
        if (waitid(P_PID, static_cast<id_t>(id_), &found, WEXITED | WNOHANG | WNOWAIT) != 0)
            throw Failure(system_problem("wait for", "the command"));
        return found.si_pid != 0 ? std::optional(found) : std::nullopt;
    }

private:
    pid_t id_ = 0;
};

/// Keeps the start of what a command writes to standard error, and drains the rest so that the command goes on.
class Complaints {
public:
    explicit Complaints(int descriptor) noexcept : pipe_(descriptor) {}

    /// Returns after `longest`, or earlier if the command writes or closes its end.
    void listen(std::chrono::microseconds longest) {
        constexpr std::size_t most_octets = 1024;
        if (!is_open_) return std::this_thread::sleep_for(longest);
        const auto milliseconds = std::chrono::ceil<std::chrono::milliseconds>(longest).count();
        if (!is_ready(pipe_.get(), POLLIN, static_cast<int>(milliseconds))) return;
        std::array<char, 16384> chunk;
        const ssize_t size = read(pipe_.get(), chunk.data(), chunk.size());
        is_open_ = size != 0;
        if (size > 0) text_.append(chunk.data(), std::min(static_cast<std::size_t>(size), most_octets - text_.size()));
    }

    /// The first line with a letter: sanitizers begin with a line of equals signs.
    std::string first_line() const {
        const auto letter = std::ranges::find_if(text_, [](unsigned char octet) { return std::isalpha(octet) != 0; });
        if (letter == text_.end()) return {};
        const auto at = static_cast<std::size_t>(letter - text_.begin());
        const std::size_t start = text_.rfind('\n', at) + 1;
        return text_.substr(start, text_.find_first_of("\r\n", at) - start);
    }

private:
    Descriptor pipe_;
    bool is_open_ = true;
    std::string text_;
};

Answer answer_of(const siginfo_t& ending) {
    if (ending.si_code != CLD_EXITED)
        return {Ending::crashed, fmt::format("signal {} ({})", ending.si_status, strsignal(ending.si_status))};
    if (ending.si_status == 0) return {Ending::accepted};
    return {Ending::refused, fmt::format("exit status {}", ending.si_status)};
}

Answer run_until(const std::vector<std::string>& words, const std::string& input, std::chrono::milliseconds timeout) {
    constexpr std::chrono::microseconds shortest_pause(50), longest_pause(10'000);
    std::array<int, 2> ends{};
    if (!open_pipe(ends)) throw Failure(system_problem("start", words[0]));
    Complaints complaints(ends[0]);
    std::optional<Descriptor> write_end(std::in_place, ends[1]);
    const Child child(words, input, ends[1]);
    write_end.reset();

    const Clock::time_point deadline = Clock::now() + timeout;
    std::optional<siginfo_t> ending;
    for (auto pause = shortest_pause; !ending && Clock::now() < deadline; pause = std::min(2 * pause, longest_pause)) {
        stop_if_signalled();
        complaints.listen(pause);
        ending = child.ending();
    }
    // We may have been kept from running ourselves since the last look.
    if (!ending) ending = child.ending();
    complaints.listen({});
    Answer answer = ending ? answer_of(*ending) : Answer{Ending::timed_out};
    if (const std::string line = complaints.first_line(); !line.empty())
        answer.remark += (answer.remark.empty() ? "" : ": ") + line;
    return answer;
}

}  // namespace

GradedCommand::GradedCommand(std::vector<std::string> words, std::chrono::milliseconds timeout)
    : words_(std::move(words)), timeout_(timeout) {
    const char* given = std::getenv("TMPDIR");
    const std::filesystem::path parent = std::filesystem::absolute(given != nullptr && *given != '\0' ? given : "/tmp");
    folder_ = parent / "pkixkey-grade-XXXXXX";
    if (mkdtemp(folder_.data()) == nullptr) throw Failure(system_problem("make a folder in", parent.string()));
    // If it were ignored, the system would discard each exit status.
    std::signal(SIGCHLD, SIG_DFL);
    struct sigaction action {};
    action.sa_handler = note_signal;
    action.sa_flags = SA_RESTART;
    for (std::size_t index = 0; index < ending_signals.size(); ++index) {
        sigaction(ending_signals[index], nullptr, &earlier_actions_[index]);
        if (earlier_actions_[index].sa_handler != SIG_IGN) sigaction(ending_signals[index], &action, nullptr);
    }
}

GradedCommand::~GradedCommand() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
    for (std::size_t index = 0; index < ending_signals.size(); ++index)
        sigaction(ending_signals[index], &earlier_actions_[index], nullptr);
    if (caught_signal != 0) std::raise(caught_signal);
}

Answer GradedCommand::ask(const fuzz::Input& input) const {
    stop_if_signalled();
    const std::string path = folder_ + '/' + input.file;
    write_new_file(path, input.bytes);
    std::vector<std::string> words = words_;
    for (std::string& word : words) word = with_replaced(word, file_placeholder, path);
    Answer answer = run_until(words, words == words_ ? path : "/dev/null", timeout_);
    unlink(path.c_str());
    answer.remark = with_replaced(answer.remark, folder_ + '/', "");
    return answer;
}

}  // namespace pkixkey::cli
