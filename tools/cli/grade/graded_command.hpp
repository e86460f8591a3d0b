// The command that `grade` tests, and the two ways of asking it about a value.
#pragma once

#include <set>

#include "grade/child.hpp"
#include "pkixkey/bytes.hpp"
#include "pkixkey/fuzz.hpp"

namespace pkixkey::cli::grading {

enum class Ending { accepted, refused, crashed, timed_out };

struct Answer {
    Ending ending = Ending::refused;
    std::string remark = {};  ///< its reason, or the signal or the status and the first line of standard error
    Bytes key = {};           ///< the SubjectPublicKeyInfo that it understood, if it says
};

class GradedCommand {
public:
    virtual ~GradedCommand() = default;

    /// Safe from any thread. Throws Failure if the command cannot be started or asked, or after a signal.
    virtual Answer ask(const fuzz::Input& input) = 0;
    /// After the last value. It throws Failure.
    virtual void finish() {}

private:
    /// It outlasts the processes and files of a derived class.
    DeferredSignals signals_;
};

/// Starts the command for each value, with a file. Both functions throw Failure.
std::unique_ptr<GradedCommand> start_for_each_value(std::vector<std::string> words, std::chrono::milliseconds timeout,
                                                    std::set<int> crash_statuses);

/// Starts the command once for each thread that asks, and again after it has ended or hung.
std::unique_ptr<GradedCommand> start_as_stream(std::vector<std::string> words, std::chrono::milliseconds timeout);

inline constexpr std::string_view file_placeholder = "{}";

}  // namespace pkixkey::cli::grading
