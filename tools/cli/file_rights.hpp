// The owner, group, mode and ACL of a file that replaces another. `file` is the new file's descriptor.
// Only Linux's ACLs are known here. On other systems the functions see to the mode alone.
#pragma once

#include <sys/stat.h>

#include <string>

namespace pkixkey::cli {

/// Only root can keep another user's file theirs, and others can keep only a group that they are in. It returns
/// whether the group was kept.
bool copy_owners(const struct stat& old, int file) noexcept;

/// Copies the mode and the ACL. Unless `has_group`, the file's new group gets no more than all other users. False,
/// with errno set, if that fails.
bool copy_rights(const std::string& old_path, const struct stat& old, int file, bool has_group);

/// Mode 0600, and no ACL. False, with errno set, if that fails.
bool make_private(int file) noexcept;

}  // namespace pkixkey::cli
