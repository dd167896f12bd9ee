#include "core/formats/replace.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <linux/limits.h>
#include <linux/posix_acl.h>
#include <linux/posix_acl_xattr.h>
#include <sys/xattr.h>
#include <unistd.h>

#define ACCESS_LIST "system.posix_acl_access"

/* GIO would write in place where it cannot make a temporary file, and to a file with several
 * names. Hence these functions, each of which returns 0 or an errno. */

static int write_all(int fd, GBytes *bytes)
{
    gsize left = 0;
    const char *data = g_bytes_get_data(bytes, &left);
    while (left > 0) {
        gssize written = write(fd, data, left);
        if (written < 0 && errno != EINTR)
            return errno;
        data += MAX(written, 0);
        left -= MAX(written, 0);
    }
    return 0;
}

static int close_after(int fd, int failure)
{
    return close(fd) != 0 && !failure ? errno : failure;
}

/* A pipe or a device cannot be replaced. */
static int write_in_place(const char *path, GBytes *bytes)
{
    int fd = g_open(path, O_WRONLY | O_CLOEXEC, 0);
    return fd < 0 ? errno : close_after(fd, write_all(fd, bytes));
}

static int copy_attribute(int fd, const char *path, const char *name)
{
    g_autofree char *value = g_malloc(XATTR_SIZE_MAX);
    gssize size = getxattr(path, name, value, XATTR_SIZE_MAX);
    return size < 0 || fsetxattr(fd, name, value, size, 0) != 0 ? errno : 0;
}

/* Some attributes are not this user's to set, and three vouch for the old contents alone. */
static void copy_attributes(int fd, const char *path)
{
    static const char *const skipped[] = {ACCESS_LIST, "security.capability", "security.evm",
                                          "security.ima", NULL};
    g_autofree char *names = g_malloc(XATTR_LIST_MAX);
    gssize size = listxattr(path, names, XATTR_LIST_MAX);
    for (gssize i = 0; i < size; i += (gssize)strlen(names + i) + 1)
        if (!g_strv_contains(skipped, names + i) && copy_attribute(fd, path, names + i) != 0)
            g_debug("The saved file lacks the attribute %s", names + i);
}

static int copy_access_list(int fd, const char *path, guint group_cap)
{
    g_autofree struct posix_acl_xattr_header *list = g_malloc(XATTR_SIZE_MAX);
    gssize size = getxattr(path, ACCESS_LIST, list, XATTR_SIZE_MAX);
    if (size < 0)
        return errno;
    struct posix_acl_xattr_entry *entry = (gpointer)(list + 1);
    for (; (char *)(entry + 1) <= (char *)list + size; entry++)
        if (GUINT16_FROM_LE(entry->e_tag) == ACL_GROUP_OBJ)
            entry->e_perm &= GUINT16_TO_LE(group_cap);
    return fsetxattr(fd, ACCESS_LIST, list, size, 0) != 0 ? errno : 0;
}

/* Only root may give a file away, and some file systems have no owners. Returns whether the group
 * at least is the old one. */
static gboolean copy_owner(int fd, const GStatBuf *old)
{
    GStatBuf now;
    return fchown(fd, old->st_uid, old->st_gid) == 0 || fchown(fd, -1, old->st_gid) == 0 ||
           (fstat(fd, &now) == 0 && now.st_gid == old->st_gid);
}

/* A new group gets no more than everybody had. Under an access list the group's bits of the mode
 * are the most that anyone in the list may do, so they are never set without it. */
static int copy_access(int fd, const char *path, const GStatBuf *old)
{
    guint group_cap = copy_owner(fd, old) ? S_IRWXO : old->st_mode & S_IRWXO;
    copy_attributes(fd, path);
    if (getxattr(path, ACCESS_LIST, NULL, 0) > 0)
        return copy_access_list(fd, path, group_cap);
    /* The folder may have handed one down. */
    fremovexattr(fd, ACCESS_LIST);
    fchmod(fd, old->st_mode & (S_IRWXU | group_cap << 3 | S_IRWXO));
    return 0;
}

static void sync_folder(const char *folder)
{
    int fd = g_open(folder, O_RDONLY | O_CLOEXEC, 0);
    if (fd >= 0) {
        fsync(fd);
        close(fd);
    }
}

static int replace(const char *path, const GStatBuf *old, GBytes *bytes, GCancellable *cancellable)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_build_filename(folder, ".orrery-XXXXXX", NULL);
    int fd = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, old ? 0600 : 0666);
    if (fd < 0)
        return errno;
    int failure = old ? copy_access(fd, path, old) : 0;
    if (!failure)
        failure = write_all(fd, bytes);
    if (!failure && fsync(fd) != 0 && errno != EINVAL)
        failure = errno;
    failure = close_after(fd, failure);
    if (!failure && g_cancellable_is_cancelled(cancellable))
        failure = ECANCELED;
    if (!failure && g_rename(temporary, path) != 0)
        failure = errno;
    if (failure)
        g_unlink(temporary);
    else
        sync_folder(folder);
    return failure;
}

/* Unlike realpath(), it also follows a link to a file that does not exist yet. */
static char *dup_link_target(const char *link)
{
    char *path = g_strdup(link);
    for (guint i = 0; i < ORR_MAX_LINKS; i++) {
        g_autofree char *target = g_file_read_link(path, NULL);
        if (!target)
            break;
        g_autofree char *folder = g_path_get_dirname(path);
        g_free(path);
        path = g_build_filename(g_path_is_absolute(target) ? "/" : folder, target, NULL);
    }
    return path;
}

static int save_local(const char *path, GBytes *bytes, GCancellable *cancellable)
{
    GStatBuf old;
    gboolean exists = g_stat(path, &old) == 0;
    if (!exists && errno != ENOENT)
        return errno;
    if (exists && !S_ISREG(old.st_mode))
        return write_in_place(path, bytes);
    if (exists && g_access(path, W_OK) != 0)
        return errno;
    g_autofree char *target = dup_link_target(path);
    return replace(target, exists ? &old : NULL, bytes, cancellable);
}

gboolean orr_replace_local(const char *path, GBytes *bytes, GCancellable *cancellable,
                           GError **error)
{
    int failure = save_local(path, bytes, cancellable);
    if (failure)
        g_set_error_literal(error, G_IO_ERROR, g_io_error_from_errno(failure), g_strerror(failure));
    return !failure;
}
