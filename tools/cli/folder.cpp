#include "folder.hpp"

#include <fnmatch.h>
#include <sys/stat.h>

#include <algorithm>
#include <filesystem>

#include "output.hpp"

namespace pkixkey::cli {
namespace {

namespace fs = std::filesystem;

bool is_for_version_control(std::string_view name) noexcept {
    constexpr std::string_view names[] = {".git", ".hg", ".svn", ".bzr", ".jj", ".pijul", ".sl"};
    return std::ranges::count(names, name) > 0;
}

/// A "*" stays within one name, unless the glob has "**", which also stands for no folder at all.
bool matches_path(std::string glob, const std::string& path) {
    const std::size_t any_folders = glob.find("**/");
    if (fnmatch(glob.c_str(), path.c_str(), glob.find("**") == std::string::npos ? FNM_PATHNAME : 0) == 0) return true;
    return any_folders != std::string::npos && matches_path(glob.erase(any_folders, 3), path);
}

class FolderWalk {
public:
    FolderWalk(const std::string& root, const FolderOptions& options, FolderVisitor& visitor)
        : root_(root), options_(options), visitor_(visitor) {}

    void enter(const std::string& folder, const std::string& below_root) {
        std::error_code error;
        std::vector<fs::directory_entry> entries;
        for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
             entry.increment(error))
            entries.push_back(*entry);
        if (error) report(folder, error);
        std::ranges::sort(entries, {},
                          [](const fs::directory_entry& entry) -> const std::string& { return entry.path().native(); });
        for (const fs::directory_entry& entry : entries) visit(entry, below_root);
    }

private:
    void report(const std::string& path, const std::error_code& error) {
        visitor_.unreadable(path, Unreadable(fmt::format("cannot read {}: {}", path, error.message())));
    }

    void visit(const fs::directory_entry& entry, const std::string& parent) {
        const std::string& path = entry.path().native();
        const std::string name = path.substr(path.rfind('/') + 1), below_root = parent + name;
        std::error_code error;
        const bool is_directory = entry.is_directory(error);
        const auto excludes = [&](const std::string& glob) {
            return is_excluded(glob, path, below_root, name, is_directory);
        };
        if (std::ranges::any_of(options_.excluded, excludes)) return visitor_.excluded();
        if (error) return report(path, error);
        if (entry.is_regular_file(error)) return visitor_.file(path);
        if (entry.is_fifo(error)) return visitor_.skipped(path, "this pipe is not read; name it to read it");
        if (!is_directory) return;
        if (name.starts_with('.') && !options_.enters_hidden) {
            if (!is_for_version_control(name))
                visitor_.skipped(path, "this hidden folder is not searched; --hidden enters it");
        } else if (!entry.is_symlink(error)) {
            enter(path, below_root + '/');
        } else if (!leads_into_root(entry.path())) {
            visitor_.skipped(path, "this link to a folder elsewhere is not followed; name it to search it");
        }
    }

    static bool is_excluded(std::string glob, const std::string& path, const std::string& below_root,
                            const std::string& name, bool is_directory) {
        if (glob.size() > 1 && glob.ends_with('/')) {
            if (!is_directory) return false;
            glob.pop_back();
        }
        if (glob.find('/') == std::string::npos) return matches_path(glob, name);
        const std::size_t anchor = glob.starts_with("./") ? 2 : glob.starts_with('/') ? 1 : 0;
        return matches_path(glob, path) || matches_path(glob.substr(anchor), below_root);
    }

    /// The walk comes to such a folder under its own name.
    bool leads_into_root(const fs::path& link) const {
        std::error_code error, root_error;
        const fs::path target = fs::canonical(link, error), root = fs::canonical(root_, root_error);
        return !error && !root_error && std::ranges::mismatch(root, target).in1 == root.end();
    }

    const std::string& root_;
    const FolderOptions& options_;
    FolderVisitor& visitor_;
};

}  // namespace

void walk_folder(const std::string& folder, const FolderOptions& options, FolderVisitor& visitor) {
    FolderWalk(folder, options, visitor).enter(folder, "");
}

bool is_folder(const std::string& path) noexcept {
    struct stat status {};
    return path != "-" && stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

}  // namespace pkixkey::cli
