// The process of a graded command.
#pragma once

#include <array>
#include <chrono>
#include <csignal>
#include <optional>
#include <string>
#include <vector>

#include "descriptor.hpp"

namespace pkixkey::cli::grading {

using Clock = std::chrono::steady_clock;

/// While it exists, a signal that would end pkixkey waits, so that the commands can be ended and their files removed.
class DeferredSignals {
public:
    DeferredSignals() noexcept;
    DeferredSignals(const DeferredSignals&) = delete;
    DeferredSignals& operator=(const DeferredSignals&) = delete;
    ~DeferredSignals();

private:
    static constexpr std::array ending_signals{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    std::array<struct sigaction, ending_signals.size()> earlier_actions_{};
};

/// Throws Failure after such a signal.
void stop_if_signalled();

/// Both ends close when another program starts. It throws Failure.
class Pipe {
public:
    Pipe();

    std::optional<Descriptor> reading, writing;
};

/// A command in a session of its own, so that it has no terminal to ask on and all that it starts can be ended.
class Child {
public:
    /// It gets copies of the descriptors as standard input and output. It throws Failure.
    Child(std::vector<std::string> words, int input, int output);
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child();

    /// Nothing if it still runs at the deadline.
    std::optional<siginfo_t> await_end(Clock::time_point deadline);

    /// For poll(); negative once the command has closed its standard error.
    int errors() const noexcept { return errors_.reading ? errors_.reading->get() : -1; }
    /// Keeps the start of what waits on standard error, and drains the rest so that the command goes on. False if
    /// nothing waits.
    bool read_errors();
    /// The signal, a status other than 0, or else `otherwise`; and then the first line of standard error.
    std::string remark(const std::optional<siginfo_t>& ending, std::string_view otherwise = {}) const;
    /// Drains standard error, and drops what has been kept.
    void forget_complaints();

private:
    std::optional<siginfo_t> ending() const;
    std::string first_complaint() const;

    pid_t id_ = 0;
    Pipe errors_;
    std::string complaints_;
};

}  // namespace pkixkey::cli::grading
