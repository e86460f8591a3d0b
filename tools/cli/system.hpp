// What only some systems have. Meson probes for each, and each has a way with POSIX alone.
#pragma once

#include <sys/types.h>

#include <array>

// POSIX has this variable, but no header has to declare it.
extern "C" char** environ;

namespace pkixkey::cli {

/// Both ends close when another program starts. `flags` is 0 or O_NONBLOCK. False, with errno set, if it fails.
bool open_pipe(std::array<int, 2>& ends, int flags = 0) noexcept;

/// Opens a file for writing that has no name yet in its folder. Negative if the system or the file system cannot.
int open_nameless(const char* folder, mode_t mode) noexcept;
/// False, with errno set, if it fails.
bool give_name(int nameless, const char* path);

/// The flag of posix_spawn() that makes the child lead a session, or failing that a process group.
short spawn_as_leader() noexcept;

}  // namespace pkixkey::cli
