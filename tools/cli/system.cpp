#include "system.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <unistd.h>

#include <string>

#include "system_features.h"

namespace pkixkey::cli {
namespace {

constexpr const char* own_descriptors = "/proc/self/fd/";

}  // namespace

bool open_pipe(std::array<int, 2>& ends, int flags) noexcept {
#if HAVE_PIPE2
    return pipe2(ends.data(), O_CLOEXEC | flags) == 0;
#else
    if (pipe(ends.data()) != 0) return false;
    // Neither call can fail on a pipe that was just opened.
    for (const int end : ends) {
        fcntl(end, F_SETFD, FD_CLOEXEC);
        fcntl(end, F_SETFL, fcntl(end, F_GETFL) | flags);
    }
    return true;
#endif
}

int open_nameless([[maybe_unused]] const char* folder, [[maybe_unused]] mode_t mode) noexcept {
#if HAVE_O_TMPFILE
    // Such a file can get a name only through /proc.
    if (access(own_descriptors, X_OK) == 0) return open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
#endif
    return -1;
}

bool give_name(int nameless, const char* path) {
    const std::string link = own_descriptors + std::to_string(nameless);
    return linkat(AT_FDCWD, link.c_str(), AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

short spawn_as_leader() noexcept {
#if HAVE_POSIX_SPAWN_SETSID
    return POSIX_SPAWN_SETSID;
#else
    return POSIX_SPAWN_SETPGROUP;
#endif
}

}  // namespace pkixkey::cli
