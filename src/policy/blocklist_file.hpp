// A blocklist is a text with a hash in hex on each line, # comments and empty lines; or else the binary list of
// badkeys.
#pragma once

#include "core/policy_data.hpp"

namespace pkixkey::policy {

class BlocklistFiles {
public:
    /// Gives whether the file lists any key. A mistake() quotes nothing of it: the file may be a key.
    bool read(const std::string& path);
    std::unique_ptr<const detail::Blocklists> finish() &&;

private:
    DigestSet::List sha256_, debian_;
    std::vector<detail::NumberList> numbers_;
};

}  // namespace pkixkey::policy
