#include "write_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>
#include <csignal>
#include <filesystem>
#include <optional>
#include <random>

#include "command.hpp"
#include "descriptor.hpp"
#include "file_rights.hpp"
#include "output.hpp"
#include "system.hpp"

namespace pkixkey::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot_write(const std::string& path) {
    throw Failure(system_problem("write", path));
}

fs::path folder_of(const fs::path& path) {
    return path.has_parent_path() ? path.parent_path() : ".";
}

bool names_descriptor(const fs::path& path) {
    std::error_code unknown;
    return fs::equivalent(path.parent_path(), "/dev/fd", unknown);
}

/// What is at a path, without following a link there.
std::optional<struct stat> entry_at(const fs::path& path) noexcept {
    struct stat entry {};
    return lstat(path.c_str(), &entry) == 0 ? std::optional(entry) : std::nullopt;
}

/// Whether another user may have put `entry` at `path` to get hold of what we write there.
bool may_be_planted(const fs::path& path, const std::optional<struct stat>& entry) {
    if (entry && (entry->st_uid == geteuid() || entry->st_uid == 0)) return false;
    struct stat folder {};
    return stat(folder_of(path).c_str(), &folder) != 0 || (folder.st_mode & (S_IWGRP | S_IWOTH)) != 0;
}

struct Target {
    /// The end of any symbolic links, which need not exist yet; or a descriptor's name, as for /dev/stdout.
    fs::path path;
    std::optional<struct stat> entry = {};
    bool has_planted_link = false;
};

Target behind_links(const fs::path& path) {
    constexpr int most_links = 40;
    Target target{path, entry_at(path)};
    for (int links = 0; links < most_links && !names_descriptor(target.path); ++links) {
        if (!target.entry || !S_ISLNK(target.entry->st_mode)) break;
        target.has_planted_link |= may_be_planted(target.path, target.entry);
        target.path = target.path.parent_path() / fs::read_symlink(target.path);
        target.entry = entry_at(target.path);
    }
    return target;
}

/// Root may write to any file, but one that nobody has the right to write is meant to stay.
bool is_write_protected(const fs::path& path, const struct stat& entry) noexcept {
    return (entry.st_mode & 0222) == 0 || (faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0 && errno == EACCES);
}

/// Signals wait until this ends.
class HeldSignals {
public:
    HeldSignals() noexcept {
        sigset_t all;
        sigfillset(&all);
        pthread_sigmask(SIG_BLOCK, &all, &before_);
    }
    HeldSignals(const HeldSignals&) = delete;
    HeldSignals& operator=(const HeldSignals&) = delete;
    ~HeldSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

private:
    sigset_t before_{};
};

/// A new file that is gone unless it is published. Where the file system allows, it has no name until then, so that
/// even SIGKILL leaves nothing behind. While it has a name, signals wait.
class Draft {
public:
    Draft(const fs::path& folder, mode_t mode) : name_(folder / random_name()), file_(create(folder, mode)) {}
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() {
        if (has_name_) unlink(name_.c_str());
    }

    const Descriptor& file() const noexcept { return file_; }

    bool publish_as(const fs::path& target) {
        if (fsync(file_.get()) != 0) return false;
        if (!has_name_) {
            held_.emplace();
            has_name_ = give_name(file_.get(), name_.c_str());
        }
        if (!has_name_ || rename(name_.c_str(), target.c_str()) != 0) return false;
        has_name_ = false;
        return true;
    }

private:
    static std::string random_name() {
        static std::random_device random;
        return fmt::format(".pkixkey-{:08x}{:08x}", random(), random());
    }

    int create(const fs::path& folder, mode_t mode) {
        if (const int file = open_nameless(folder.c_str(), mode); file >= 0) return file;
        held_.emplace();
        const int file = open(name_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
        has_name_ = file >= 0;
        return file;
    }

    std::optional<HeldSignals> held_;
    bool has_name_ = false;
    fs::path name_;
    Descriptor file_;
};

/// Makes a change of name last through a loss of power.
bool sync_folder(const fs::path& path) noexcept {
    const Descriptor folder(open(path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    // A folder that takes files but cannot be listed cannot be opened, and some file systems sync no folder.
    return folder ? fsync(folder.get()) == 0 || errno == EINVAL : errno == EACCES;
}

void replace(const std::string& path, const Target& target, ByteView contents, const Writing& writing) {
    const std::optional<struct stat>& old = target.entry;
    const bool is_taken_over = writing.is_private && !writing.is_in_place && old && may_be_planted(target.path, old);
    // A new public file gets its rights from the umask or the folder's default ACL, like any other.
    Draft draft(folder_of(target.path), writing.is_private || old ? 0600 : 0666);
    const int file = draft.file().get();
    if (file < 0 || !write_all(file, as_text(contents))) cannot_write(path);
    const bool has_group = old && !is_taken_over && copy_owners(*old, file);
    if (writing.is_private ? !make_private(file) : old && !copy_rights(target.path, *old, file, has_group))
        cannot_write(path);
    if (!draft.publish_as(target.path)) cannot_write(path);

    if (is_taken_over)
        complain(fmt::format("warning: {} was another user's file in a shared folder, and is now yours", path));
    if (old && !has_group && !writing.is_private && (old->st_mode >> 3 & ~old->st_mode & 07) != 0)
        complain(fmt::format("warning: {} has lost its group, which you are not in, and that group's rights", path));
}

}  // namespace

Written write_file(const std::string& path, ByteView contents, const Writing& writing) {
    struct stat found {};
    const bool exists = stat(path.c_str(), &found) == 0;
    if (!exists && errno != ENOENT) cannot_write(path);
    const Target target = behind_links(path);
    // The shell has opened this file, and may have written to it.
    if (exists && names_descriptor(target.path) && !S_ISDIR(found.st_mode)) {
        if (!write_all(std::stoi(target.path.filename()), as_text(contents))) cannot_write(path);
        return {};
    }

    const bool is_device = exists && !S_ISREG(found.st_mode);
    const bool is_planted_device = is_device && !S_ISDIR(found.st_mode) && may_be_planted(target.path, target.entry);
    if (writing.is_private && !writing.is_in_place && (target.has_planted_link || is_planted_device))
        throw Failure(fmt::format(
            "cannot write a private key to {}: it is another user's link or pipe in a shared folder", path));
    if (is_device) {
        const Descriptor device(open(path.c_str(), O_WRONLY | O_NOCTTY | O_CLOEXEC));
        if (!device || !write_all(device.get(), as_text(contents))) cannot_write(path);
        return {};
    }

    if (target.entry && !writing.is_in_place && is_write_protected(target.path, *target.entry))
        throw Failure(fmt::format("cannot write {}: the file is write-protected", path));
    replace(path, target, contents, writing);
    if (writing.syncs_folder && !sync_folder(folder_of(target.path)))
        throw Failure(system_problem("sync the folder of", path) + "; the file is written, but may not be on the disk");
    return {.leaves_hard_links = target.entry && target.entry->st_nlink > 1};
}

}  // namespace pkixkey::cli
