// A policy as a TOML file, whose keys are the command's options.
#pragma once

#include "pkixkey/policy.hpp"

namespace pkixkey::policy {

/// A word whose mistake can only show later, and where it stands: "FILE:LINE: KEY".
struct Located {
    std::string word, where;
};

struct PolicyFile {
    /// Every name in them is known. `ignore` and `blocklist` are below, and not here.
    Policy::Parts parts;
    std::vector<Located> ignore, blocklist;
    std::optional<Located> issuer;
    bool is_empty = false;
};

/// Throws a mistake(). The paths that it gives start where `path` starts.
PolicyFile read_policy_file(const std::string& path);

}  // namespace pkixkey::policy
