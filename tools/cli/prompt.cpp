#include "prompt.hpp"

#include <fcntl.h>
#include <termios.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>

#include "command.hpp"
#include "descriptor.hpp"
#include "output.hpp"
#include "system.hpp"

namespace pkixkey::cli {
namespace {

/// Puts off the signals that would end, stop or continue the process, so that the terminal can be seen to first. Any
/// thread may take a signal, so the handler only writes its number to a pipe.
class DeferredSignals {
public:
    DeferredSignals() {
        // The pipe is never closed, since a handler may still be running on another thread.
        if (pipe_[0] < 0 && !open_pipe(pipe_, O_NONBLOCK)) throw Failure(system_problem("ask for", "the password"));
        // These do nothing, or come from an instruction that cannot go on.
        constexpr std::array left_alone{SIGCHLD, SIGURG, SIGWINCH, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
        sigemptyset(&caught_);
        for (int signal = 1; signal < NSIG; ++signal) {
            struct sigaction action {};
            if (std::ranges::count(left_alone, signal) > 0 || sigaction(signal, nullptr, &action) != 0 ||
                action.sa_handler != SIG_DFL)
                continue;
            action.sa_handler = note;
            // A call that is made again from the background would only raise its signal again.
            action.sa_flags = signal == SIGTTIN || signal == SIGTTOU ? 0 : SA_RESTART;
            if (sigaction(signal, &action, nullptr) == 0) sigaddset(&caught_, signal);
        }
    }
    DeferredSignals(const DeferredSignals&) = delete;
    DeferredSignals& operator=(const DeferredSignals&) = delete;

    /// Lets the signals take effect.
    ~DeferredSignals() {
        for (int signal = 1; signal < NSIG; ++signal)
            if (sigismember(&caught_, signal) == 1) std::signal(signal, SIG_DFL);
        if (first_ != 0) std::raise(first_);
        while (const int signal = next()) std::raise(signal);
    }

    /// Waits until `descriptor` has something to read, and returns 0; or until a signal comes, and returns that.
    int wait_for(int descriptor) noexcept {
        std::array<pollfd, 2> wanted{{{descriptor, POLLIN, 0}, {pipe_[0], POLLIN, 0}}};
        while (poll(wanted.data(), wanted.size(), -1) < 0 && errno == EINTR) continue;
        return first_ = next();
    }

private:
    static void note(int signal) noexcept {
        const int error = errno;
        const auto number = static_cast<unsigned char>(signal);
        [[maybe_unused]] const ssize_t written = write(pipe_[1], &number, 1);
        errno = error;
    }

    static int next() noexcept {
        unsigned char number = 0;
        return read(pipe_[0], &number, 1) == 1 ? number : 0;
    }

    static inline std::array<int, 2> pipe_{-1, -1};
    sigset_t caught_{};
    int first_ = 0;
};

int open_terminal() noexcept {
    if (isatty(STDIN_FILENO) == 1) return dup(STDIN_FILENO);
    // Where the key comes through a pipe, a terminal on standard error shows that someone is there.
    return isatty(STDERR_FILENO) == 1 ? open("/dev/tty", O_RDWR | O_CLOEXEC) : -1;
}

/// Like every change to the terminal, tcdrain() stops a job in the background until `fg`.
void wait_for_foreground(int terminal) noexcept {
    while (tcdrain(terminal) != 0 && errno == EINTR) continue;
}

/// Then the terminal and its modes are the shell's.
bool is_in_background(int terminal) noexcept {
    const pid_t foreground = tcgetpgrp(terminal);
    return foreground > 0 && foreground != getpgrp();
}

}  // namespace

std::optional<SecretBytes> ask_without_echo(std::string_view question, std::size_t longest) {
    const Descriptor owner(open_terminal());
    if (!owner) return std::nullopt;
    const int terminal = owner.get(), screen = isatty(STDERR_FILENO) == 1 ? STDERR_FILENO : terminal;
    const std::unique_lock alone = hold_output();
    SecretBytes line(longest);

    wait_for_foreground(terminal);
    termios usual{};
    if (tcgetattr(terminal, &usual) != 0) return std::nullopt;
    termios silent = usual;
    silent.c_lflag = (silent.c_lflag | ICANON) & ~tcflag_t{ECHO | ECHONL};

    // A shell turns the echo on while we are stopped, so all starts again after each signal that we outlive.
    for (;; wait_for_foreground(terminal)) {
        DeferredSignals signals;
        if (tcsetattr(terminal, TCSANOW, &silent) != 0) {
            if (errno == EINTR) continue;
            return std::nullopt;
        }
        write_all(screen, question);
        const int signal = signals.wait_for(terminal);
        const ssize_t size = signal == 0 ? read(terminal, line.data(), line.size()) : -1;
        const bool is_interrupted = signal != 0 || (size < 0 && errno == EINTR);
        if (!is_in_background(terminal)) {
            // Half a password must not go to the shell. Ctrl-Z has dropped it already.
            if (signal != 0 && signal != SIGCONT && signal != SIGTSTP) tcflush(terminal, TCIFLUSH);
            if (signal != SIGCONT) tcsetattr(terminal, TCSANOW, &usual);
            write_all(screen, "\n");
        }
        if (is_interrupted) continue;
        if (size <= 0) return std::nullopt;
        line.resize(static_cast<std::size_t>(size));
        return line;
    }
}

}  // namespace pkixkey::cli
