#include "grade/child.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

#include <algorithm>
#include <atomic>
#include <cstring>
#include <thread>

#include "command.hpp"
#include "output.hpp"
#include "system.hpp"

namespace pkixkey::cli::grading {
namespace {

std::atomic<int> caught_signal = 0;

void note_signal(int number) {
    caught_signal = number;
}

/// If we were started without a standard descriptor, one of ours may have its number, and be overwritten in the child.
int copy_above_standard(int descriptor) noexcept {
    return fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
}

}  // namespace

DeferredSignals::DeferredSignals() noexcept {
    // If it were ignored, the system would discard each exit status.
    std::signal(SIGCHLD, SIG_DFL);
    // A command may end before it has read its value.
    std::signal(SIGPIPE, SIG_IGN);
    struct sigaction action {};
    action.sa_handler = note_signal;
    action.sa_flags = SA_RESTART;
    for (std::size_t index = 0; index < ending_signals.size(); ++index) {
        sigaction(ending_signals[index], nullptr, &earlier_actions_[index]);
        if (earlier_actions_[index].sa_handler != SIG_IGN) sigaction(ending_signals[index], &action, nullptr);
    }
}

DeferredSignals::~DeferredSignals() {
    std::signal(SIGPIPE, SIG_DFL);
    for (std::size_t index = 0; index < ending_signals.size(); ++index)
        sigaction(ending_signals[index], &earlier_actions_[index], nullptr);
    if (caught_signal != 0) std::raise(caught_signal);
}

void stop_if_signalled() {
    if (caught_signal != 0) throw Failure("interrupted");
}

Pipe::Pipe() {
    std::array<int, 2> ends{};
    if (!open_pipe(ends)) throw Failure(system_problem("open a pipe to", "the command"));
    reading.emplace(ends[0]);
    writing.emplace(ends[1]);
}

Child::Child(std::vector<std::string> words, int input, int output) {
    std::vector<char*> arguments(words.size() + 1);
    std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
    sigset_t ignored_by_us;
    sigemptyset(&ignored_by_us);
    sigaddset(&ignored_by_us, SIGXFSZ);
    sigaddset(&ignored_by_us, SIGPIPE);

    const Descriptor in(copy_above_standard(input)), out(copy_above_standard(output)),
        errors(copy_above_standard(errors_.writing.value().get()));
    errors_.writing.reset();
    if (!in || !out || !errors) throw Failure(system_problem("start", words[0]));
    posix_spawn_file_actions_t files;
    posix_spawnattr_t attributes;
    if (posix_spawn_file_actions_init(&files) != 0 || posix_spawnattr_init(&attributes) != 0) throw std::bad_alloc();
    const bool is_prepared =
        posix_spawn_file_actions_adddup2(&files, in.get(), STDIN_FILENO) == 0 &&
        posix_spawn_file_actions_adddup2(&files, out.get(), STDOUT_FILENO) == 0 &&
        posix_spawn_file_actions_adddup2(&files, errors.get(), STDERR_FILENO) == 0 &&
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

Child::~Child() {
    // The command has not been collected yet, so no other process can have got its number.
    kill(-id_, SIGKILL);
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) continue;
}

std::optional<siginfo_t> Child::ending() const {
    siginfo_t found{};
    if (waitid(P_PID, static_cast<id_t>(id_), &found, WEXITED | WNOHANG | WNOWAIT) != 0)
        throw Failure(system_problem("wait for", "the command"));
    return found.si_pid != 0 ? std::optional(found) : std::nullopt;
}

std::optional<siginfo_t> Child::await_end(Clock::time_point deadline) {
    constexpr std::chrono::microseconds shortest_pause(50), longest_pause(10'000);
    for (auto pause = shortest_pause; !ending() && Clock::now() < deadline;
         pause = std::min(2 * pause, longest_pause)) {
        stop_if_signalled();
        if (errors() < 0)
            std::this_thread::sleep_for(pause);
        else if (is_ready(errors(), POLLIN,
                          static_cast<int>(std::chrono::ceil<std::chrono::milliseconds>(pause).count())))
            read_errors();
    }
    const std::optional<siginfo_t> found = ending();
    read_errors();
    return found;
}

bool Child::read_errors() {
    constexpr std::size_t most_octets = 1024;
    if (errors() < 0 || !is_ready(errors(), POLLIN, 0)) return false;
    std::array<char, 16384> chunk;
    const ssize_t size = read(errors(), chunk.data(), chunk.size());
    if (size == 0) errors_.reading.reset();
    if (size > 0)
        complaints_.append(chunk.data(), std::min(static_cast<std::size_t>(size), most_octets - complaints_.size()));
    return size > 0;
}

void Child::forget_complaints() {
    // A command that never stops complaining must not hold us here.
    constexpr unsigned most_reads = 8;
    for (unsigned reads = 0; reads < most_reads && read_errors();) ++reads;
    complaints_.clear();
}

/// The first line with a letter: sanitizers begin with a line of equals signs.
std::string Child::first_complaint() const {
    const auto letter = std::ranges::find_if(complaints_, [](unsigned char octet) { return std::isalpha(octet) != 0; });
    if (letter == complaints_.end()) return {};
    const auto at = static_cast<std::size_t>(letter - complaints_.begin());
    const std::size_t start = complaints_.rfind('\n', at) + 1;
    return complaints_.substr(start, complaints_.find_first_of("\r\n", at) - start);
}

std::string Child::remark(const std::optional<siginfo_t>& ending, std::string_view otherwise) const {
    std::string text(otherwise);
    if (ending && ending->si_code != CLD_EXITED)
        text = fmt::format("signal {} ({})", ending->si_status, strsignal(ending->si_status));
    else if (ending && ending->si_status != 0)
        text = fmt::format("exit status {}", ending->si_status);
    if (const std::string line = first_complaint(); !line.empty()) text += (text.empty() ? "" : ": ") + line;
    return text;
}

}  // namespace pkixkey::cli::grading
