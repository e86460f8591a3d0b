#include "file_rights.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstddef>

#include "pkixkey/bytes.hpp"
#include "system_features.h"

#if HAVE_LINUX_ACL
#include <linux/limits.h>
#include <linux/posix_acl.h>
#include <linux/posix_acl_xattr.h>
#include <sys/xattr.h>
#endif

namespace pkixkey::cli {
namespace {

#if HAVE_LINUX_ACL
constexpr const char* acl_attribute = "system.posix_acl_access";

bool failed_for_lack_of_acl() noexcept {
    return errno == ENODATA || errno == ENOTSUP;
}

/// A new file has the default ACL of its folder, which has to go.
bool set_plain_mode(int file, mode_t mode) noexcept {
    return (fremovexattr(file, acl_attribute) == 0 || failed_for_lack_of_acl()) && fchmod(file, mode) == 0;
}

void limit_owning_group(Bytes& acl, mode_t rights) noexcept {
    using Entry = posix_acl_xattr_entry;
    // The members are little-endian, and their values fit in the first octet.
    for (std::size_t at = sizeof(posix_acl_xattr_header); at + sizeof(Entry) <= acl.size(); at += sizeof(Entry))
        if (acl[at + offsetof(Entry, e_tag)] == ACL_GROUP_OBJ)
            acl[at + offsetof(Entry, e_perm)] &= static_cast<std::uint8_t>(rights);
}
#else
bool set_plain_mode(int file, mode_t mode) noexcept {
    return fchmod(file, mode) == 0;
}
#endif

}  // namespace

bool copy_owners(const struct stat& old, int file) noexcept {
    constexpr auto same_owner = static_cast<uid_t>(-1);
    return fchown(file, old.st_uid, old.st_gid) == 0 || fchown(file, same_owner, old.st_gid) == 0;
}

bool copy_rights([[maybe_unused]] const std::string& old_path, const struct stat& old, int file, bool has_group) {
    const mode_t most_for_group = has_group ? S_IRWXO : old.st_mode & S_IRWXO;
#if HAVE_LINUX_ACL
    Bytes acl(XATTR_SIZE_MAX);
    const ssize_t size = lgetxattr(old_path.c_str(), acl_attribute, acl.data(), acl.size());
    if (size >= 0) {
        acl.resize(static_cast<std::size_t>(size));
        limit_owning_group(acl, most_for_group);
        // This sets the mode too.
        return fsetxattr(file, acl_attribute, acl.data(), acl.size(), 0) == 0;
    }
    if (!failed_for_lack_of_acl()) return false;
#endif
    return set_plain_mode(file, static_cast<mode_t>(old.st_mode & (S_IRWXU | most_for_group << 3 | S_IRWXO)));
}

bool make_private(int file) noexcept {
    return set_plain_mode(file, S_IRUSR | S_IWUSR);
}

}  // namespace pkixkey::cli
