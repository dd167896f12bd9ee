/* g_file_replace() may write in place, and commits even what a failed write has left. A move over
 * a file deletes it first on most servers. So the new file is written beside the old one, and the
 * old one steps aside by a rename until the new one has its name. */
#include "core/formats/replace.h"

#include <errno.h>

#define LOOKED_AT "standard::type,standard::symlink-target,access::can-write"
#define KEPT "unix::gid,unix::mode,xattr::*"

static gboolean fail(int number, GError **error)
{
    g_set_error_literal(error, G_IO_ERROR, g_io_error_from_errno(number), g_strerror(number));
    return FALSE;
}

static gboolean check_replaceable(GFileInfo *info, GError **error)
{
    if (g_file_info_get_attribute_uint32(info, G_FILE_ATTRIBUTE_STANDARD_TYPE) ==
        G_FILE_TYPE_DIRECTORY)
        return fail(EISDIR, error);
    if (g_file_info_has_attribute(info, G_FILE_ATTRIBUTE_ACCESS_CAN_WRITE) &&
        !g_file_info_get_attribute_boolean(info, G_FILE_ATTRIBUTE_ACCESS_CAN_WRITE))
        return fail(EACCES, error);
    return TRUE;
}

/* Gives the file behind any symbolic links, or NULL if it may not be replaced. */
static GFile *dup_target(GFile *link, gboolean *exists, GCancellable *cancellable, GError **error)
{
    g_autoptr(GFile) file = g_object_ref(link);
    for (guint i = 0; i < ORR_MAX_LINKS; i++) {
        g_autoptr(GError) failure = NULL;
        g_autoptr(GFileInfo) info = g_file_query_info(
            file, LOOKED_AT, G_FILE_QUERY_INFO_NOFOLLOW_SYMLINKS, cancellable, &failure);
        *exists = info != NULL;
        if (g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
            return g_steal_pointer(&file);
        if (!info) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return NULL;
        }
        const char *target =
            g_file_info_get_attribute_byte_string(info, G_FILE_ATTRIBUTE_STANDARD_SYMLINK_TARGET);
        g_autoptr(GFile) folder = g_file_get_parent(file);
        if (!target || !folder)
            return check_replaceable(info, error) ? g_steal_pointer(&file) : NULL;
        g_object_unref(file);
        file = g_file_resolve_relative_path(folder, target);
    }
    fail(ELOOP, error);
    return NULL;
}

/* The name is not hidden: a share may keep that mark through a rename, and after a broken
 * connection the user must be able to find the file. */
static GFile *dup_spare(GFile *folder, const char *role)
{
    g_autofree char *name = g_strdup_printf("orrery-%s-%08x", role, g_random_int());
    return g_file_get_child(folder, name);
}

/* Few servers offer all of these. */
static void copy_access(GFile *old, GFile *file, GCancellable *cancellable)
{
    g_autoptr(GFileInfo) info = g_file_query_info(old, KEPT, 0, cancellable, NULL);
    if (info)
        g_file_set_attributes_from_info(file, info, 0, cancellable, NULL);
}

static gboolean fill(GOutputStream *stream, GBytes *bytes, GCancellable *cancellable,
                     GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    if (g_output_stream_write_all(stream, data ? data : "", size, NULL, cancellable, error))
        return g_output_stream_close(stream, cancellable, error);
    g_output_stream_close(stream, NULL, NULL);
    return FALSE;
}

/* Once begun it is not cancelled, which could only leave it half done. */
static gboolean swap(GFile *file, GFile *fresh, GFile *spare, GFile **aside, GError **error)
{
    if (!g_file_move(file, spare, G_FILE_COPY_NONE, NULL, NULL, NULL, error))
        return FALSE;
    if (g_file_move(fresh, file, G_FILE_COPY_NONE, NULL, NULL, NULL, error)) {
        g_file_delete(spare, NULL, NULL);
        return TRUE;
    }
    if (!g_file_move(spare, file, G_FILE_COPY_OVERWRITE, NULL, NULL, NULL, NULL))
        *aside = g_object_ref(spare);
    return FALSE;
}

gboolean orr_replace_remote(GFile *file, GBytes *bytes, GFile **aside, GCancellable *cancellable,
                            GError **error)
{
    gboolean exists = FALSE;
    g_autoptr(GFile) target = dup_target(file, &exists, cancellable, error);
    if (!target)
        return FALSE;
    g_autoptr(GFile) folder = g_file_get_parent(target);
    if (!folder)
        return fail(EISDIR, error);
    g_autoptr(GFile) fresh = dup_spare(folder, "new");
    g_autoptr(GFile) spare = dup_spare(folder, "old");
    g_autoptr(GFileOutputStream) stream =
        g_file_create(fresh, G_FILE_CREATE_NONE, cancellable, error);
    if (!stream)
        return FALSE;

    gboolean done = fill(G_OUTPUT_STREAM(stream), bytes, cancellable, error);
    if (done && exists)
        copy_access(target, fresh, cancellable);
    done = done && !g_cancellable_set_error_if_cancelled(cancellable, error) &&
           (exists ? swap(target, fresh, spare, aside, error)
                   : g_file_move(fresh, target, G_FILE_COPY_NONE, NULL, NULL, NULL, error));
    if (!done)
        g_file_delete(fresh, NULL, NULL);
    return done;
}
