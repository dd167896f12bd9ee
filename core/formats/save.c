#include "core/formats/save.h"

#include "core/formats/csm.h"
#include "core/formats/decode.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define MAX_LINKS 40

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

/* Only root may give a file away, and some file systems have no owners: the save goes on. */
static void copy_access(int fd, const GStatBuf *old)
{
    if (fchown(fd, old->st_uid, old->st_gid) != 0 && fchown(fd, -1, old->st_gid) != 0)
        g_debug("The saved file has a new group: %s", g_strerror(errno));
    fchmod(fd, old->st_mode & 0777);
}

static void sync_folder(const char *folder)
{
    int fd = g_open(folder, O_RDONLY | O_CLOEXEC, 0);
    if (fd >= 0) {
        fsync(fd);
        close(fd);
    }
}

static int replace(const char *path, const GStatBuf *old, GBytes *bytes)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_build_filename(folder, ".orrery-XXXXXX", NULL);
    int fd = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, old ? 0600 : 0666);
    if (fd < 0)
        return errno;
    if (old)
        copy_access(fd, old);
    int failure = write_all(fd, bytes);
    if (!failure && fsync(fd) != 0 && errno != EINVAL)
        failure = errno;
    failure = close_after(fd, failure);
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
    for (guint i = 0; i < MAX_LINKS; i++) {
        g_autofree char *target = g_file_read_link(path, NULL);
        if (!target)
            break;
        g_autofree char *folder = g_path_get_dirname(path);
        g_free(path);
        path = g_build_filename(g_path_is_absolute(target) ? "/" : folder, target, NULL);
    }
    return path;
}

static int save_local(const char *path, GBytes *bytes)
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
    return replace(target, exists ? &old : NULL, bytes);
}

static gboolean save(GFile *file, GBytes *bytes, GError **error)
{
    if (!g_file_is_native(file)) {
        gsize size = 0;
        const char *data = g_bytes_get_data(bytes, &size);
        return g_file_replace_contents(file, data ? data : "", size, NULL, FALSE,
                                       G_FILE_CREATE_NONE, NULL, NULL, error);
    }
    const char *path = g_file_peek_path(file);
    int failure = save_local(path, bytes);
    if (failure) {
        g_autofree char *name = g_filename_display_name(path);
        g_set_error(error, G_IO_ERROR, g_io_error_from_errno(failure),
                    /* Translators: a file's path, and the system's reason. */
                    _("“%s” could not be written: %s."), name, g_strerror(failure));
    }
    return !failure;
}

gboolean orr_save_bytes(GFile *file, GBytes *bytes, char **stamp, GError **error)
{
    if (!save(file, bytes, error))
        return FALSE;
    if (stamp)
        *stamp = orr_save_dup_stamp(bytes);
    return TRUE;
}

gboolean orr_save_document(GFile *file, const OrrDocument *document, char **stamp, GError **error)
{
    g_autoptr(GBytes) bytes = orr_csm_write(document);
    if (g_bytes_get_size(bytes) > ORR_MAX_FILE_SIZE) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NO_SPACE,
                    _("The file would be larger than the limit of %d MiB, and could not be opened "
                      "again."),
                    ORR_MAX_FILE_MIB);
        return FALSE;
    }
    return orr_save_bytes(file, bytes, stamp, error);
}

char *orr_save_dup_stamp(GBytes *bytes)
{
    return g_compute_checksum_for_bytes(G_CHECKSUM_MD5, bytes);
}

gboolean orr_save_is_stale(GFile *file, const char *stamp)
{
    g_autoptr(GFileInfo) info =
        g_file_query_info(file, G_FILE_ATTRIBUTE_STANDARD_TYPE "," G_FILE_ATTRIBUTE_STANDARD_SIZE,
                          G_FILE_QUERY_INFO_NONE, NULL, NULL);
    if (!info || g_file_info_get_file_type(info) != G_FILE_TYPE_REGULAR)
        return FALSE;
    if ((guint64)g_file_info_get_size(info) > ORR_MAX_FILE_SIZE)
        return TRUE;
    g_autoptr(GBytes) bytes = g_file_load_bytes(file, NULL, NULL, NULL);
    g_autofree char *now = bytes ? orr_save_dup_stamp(bytes) : NULL;
    return g_strcmp0(now, stamp) != 0;
}
