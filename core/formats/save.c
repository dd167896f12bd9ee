#include "core/formats/save.h"

#include "core/formats/csm.h"
#include "core/formats/decode.h"
#include "core/formats/replace.h"

#include <glib/gi18n.h>

static void explain(GFile *file, const GError *reason, GFile *aside, GError **error)
{
    g_autofree char *name = g_file_get_parse_name(file);
    g_autofree char *spare = aside ? g_file_get_parse_name(aside) : NULL;
    int length = (int)strlen(reason->message) - g_str_has_suffix(reason->message, ".");
    g_autofree char *cause = g_strndup(reason->message, length);
    if (aside)
        g_set_error(error, reason->domain, reason->code,
                    /* Translators: a file's path, the system's reason, and another path. */
                    _("“%s” could not be written: %s. The old file is whole, but is now “%s”."),
                    name, cause, spare);
    else
        g_set_error(error, reason->domain, reason->code,
                    /* Translators: a file's path, and the system's reason. */
                    _("“%s” could not be written: %s."), name, cause);
}

static gboolean save(GFile *file, GBytes *bytes, char **stamp, GCancellable *cancellable,
                     GError **error)
{
    g_autoptr(GError) reason = NULL;
    g_autoptr(GFile) aside = NULL;
    gboolean saved = g_file_is_native(file)
                         ? orr_replace_local(g_file_peek_path(file), bytes, cancellable, &reason)
                         : orr_replace_remote(file, bytes, &aside, cancellable, &reason);
    if (!saved)
        explain(file, reason, aside, error);
    else if (stamp)
        *stamp = orr_save_dup_stamp(bytes);
    return saved;
}

gboolean orr_save_bytes(GFile *file, GBytes *bytes, char **stamp, GError **error)
{
    return save(file, bytes, stamp, NULL, error);
}

gboolean orr_save_document(GFile *file, const OrrDocument *document, char **stamp, GError **error)
{
    return orr_save_document_full(file, document, stamp, NULL, error);
}

gboolean orr_save_document_full(GFile *file, const OrrDocument *document, char **stamp,
                                GCancellable *cancellable, GError **error)
{
    g_autoptr(GBytes) bytes = orr_csm_write(document);
    if (g_bytes_get_size(bytes) > ORR_MAX_FILE_SIZE) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NO_SPACE,
                    _("The file would be larger than the limit of %d MiB, and could not be opened "
                      "again."),
                    ORR_MAX_FILE_MIB);
        return FALSE;
    }
    return save(file, bytes, stamp, cancellable, error);
}

char *orr_save_dup_stamp(GBytes *bytes)
{
    return g_compute_checksum_for_bytes(G_CHECKSUM_MD5, bytes);
}

gboolean orr_save_is_stale(GFile *file, const char *stamp, GCancellable *cancellable)
{
    g_autoptr(GFileInfo) info =
        g_file_query_info(file, G_FILE_ATTRIBUTE_STANDARD_TYPE "," G_FILE_ATTRIBUTE_STANDARD_SIZE,
                          G_FILE_QUERY_INFO_NONE, cancellable, NULL);
    if (!info || g_file_info_get_file_type(info) != G_FILE_TYPE_REGULAR)
        return FALSE;
    if ((guint64)g_file_info_get_size(info) > ORR_MAX_FILE_SIZE)
        return TRUE;
    g_autoptr(GBytes) bytes = g_file_load_bytes(file, cancellable, NULL, NULL);
    g_autofree char *now = bytes ? orr_save_dup_stamp(bytes) : NULL;
    return g_strcmp0(now, stamp) != 0;
}
