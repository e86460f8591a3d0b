// The faults of an earlier report, which no longer fail a run.
#pragma once

#include <set>

#include "pkixkey/fuzz.hpp"

namespace pkixkey::cli::grading {

class Baseline {
public:
    /// The name of a list, and the rule of a broken value in it or the kind of a sound one.
    using Fault = std::pair<std::string, std::string>;

    /// Reads what `grade --json` printed for this type. It throws Failure.
    Baseline(const std::string& path, std::string_view type);

    std::set<Fault> new_faults(const fuzz::Grade& grade) const;

private:
    std::set<Fault> known_;
};

}  // namespace pkixkey::cli::grading
