// Walks a folder, and accounts for what it leaves out.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "input.hpp"

namespace pkixkey::cli {

struct FolderOptions {
    bool enters_hidden = false;
    /// A glob without a slash is for a name at any depth. Any other is for the path below the folder, or the whole
    /// path.
    std::vector<std::string> excluded;
};

class FolderVisitor {
public:
    virtual ~FolderVisitor() = default;

    virtual void file(const std::string& path) = 0;
    /// For something that may hold keys and is not searched. The reason is a whole message.
    virtual void skipped(const std::string& path, std::string reason) = 0;
    virtual void excluded() = 0;
    /// For a folder that cannot be listed, and for a name of which it cannot be told what it is.
    virtual void unreadable(const std::string& path, const Unreadable& problem) = 0;
};

/// Visits what is under a folder, in the order of the names.
void walk_folder(const std::string& folder, const FolderOptions& options, FolderVisitor& visitor);

bool is_folder(const std::string& path) noexcept;

}  // namespace pkixkey::cli
