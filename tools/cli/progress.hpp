// When a long run shows its progress on a terminal.
#pragma once

#include <chrono>

#include "output.hpp"

namespace pkixkey::cli {

class Progress {
public:
    /// Whether half a second has passed, and standard error is a terminal.
    bool has_begun() const noexcept { return standard_error().is_terminal() && Clock::now() >= begin_; }

    /// From then on, true ten times in a second.
    bool is_due() noexcept {
        if (!standard_error().is_terminal() || Clock::now() < next_) return false;
        next_ = Clock::now() + std::chrono::milliseconds(100);
        return true;
    }

private:
    using Clock = std::chrono::steady_clock;

    Clock::time_point begin_ = Clock::now() + std::chrono::milliseconds(500), next_ = begin_;
};

}  // namespace pkixkey::cli
