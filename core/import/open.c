#include "core/import/open.h"

#include "core/formats/csm.h"
#include "core/formats/decode.h"
#include "core/formats/save.h"
#include "core/import/dot-scan.h"
#include "core/import/dot.h"
#include "core/import/jflap.h"
#include "core/import/kiss2.h"

#include <gio/gunixinputstream.h>
#include <glib/gi18n.h>
#include <unistd.h>

static OrrDocument *open_text(const char *text, const char *file_name, gboolean *imported,
                              GPtrArray *problems)
{
    if (*orr_decode_skip_blanks(text) == '<') {
        g_autoptr(OrrXml) xml = orr_xml_parse(text, problems);
        if (!xml)
            return NULL;
        *imported = orr_jflap_recognize(xml);
        return *imported ? orr_jflap_read(xml, file_name, problems)
                         : orr_csm_read_xml(xml, problems);
    }
    *imported = orr_dot_recognize(text);
    if (*imported)
        return orr_dot_read(text, file_name, problems);
    *imported = orr_kiss2_recognize(text);
    if (*imported)
        return orr_kiss2_read(text, file_name, problems);
    orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                     _("The format is not known. Orrery opens .csm and JFLAP files, which start "
                       "with “<”; DOT, which starts with “digraph”; and KISS2 tables, alone or in "
                       "BLIF, which have a header such as “.i 2”."))
        ->line = 1;
    return NULL;
}

OrrDocument *orr_open_bytes(GBytes *bytes, const char *file_name, gboolean *imported,
                            GPtrArray *problems)
{
    gboolean foreign = FALSE;
    g_autofree char *text = orr_decode_text(bytes, problems);
    OrrDocument *document = text ? open_text(text, file_name, &foreign, problems) : NULL;
    if (imported)
        *imported = foreign;
    return document;
}

/* Stops once past the limit, as a pipe or a device may have no end. */
static GBytes *read_stream(GInputStream *stream, GError **error)
{
    g_autoptr(GByteArray) data = g_byte_array_new();
    guint8 buffer[1 << 14];
    gssize length = 0;
    while (data->len <= ORR_MAX_FILE_SIZE &&
           (length = g_input_stream_read(stream, buffer, sizeof buffer, NULL, error)) > 0)
        g_byte_array_append(data, buffer, length);
    return length < 0 ? NULL : g_byte_array_free_to_bytes(g_steal_pointer(&data));
}

static void report_unreadable(const GError *error, GPtrArray *problems)
{
    const char *message = error->message;
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_IS_DIRECTORY))
        message = _("This is a folder, not a file. Choose a .csm file within it.");
    else if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
        message = _("There is no such file.");
    orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE, "%s", message);
}

OrrDocument *orr_open_standard_input(gboolean *imported, GPtrArray *problems)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GInputStream) stream = g_unix_input_stream_new(STDIN_FILENO, FALSE);
    g_autoptr(GBytes) bytes = read_stream(stream, &error);
    if (bytes)
        return orr_open_bytes(bytes, NULL, imported, problems);
    report_unreadable(error, problems);
    return NULL;
}

OrrDocument *orr_open_file(GFile *file, gboolean *imported, char **stamp, GPtrArray *problems)
{
    if (imported)
        *imported = FALSE;
    g_autoptr(GFileInfo) info =
        g_file_query_info(file, G_FILE_ATTRIBUTE_STANDARD_SIZE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
    if (info && !orr_decode_admit_size(g_file_info_get_size(info), problems))
        return NULL;

    g_autoptr(GError) error = NULL;
    g_autoptr(GFileInputStream) stream = g_file_read(file, NULL, &error);
    g_autoptr(GBytes) bytes = stream ? read_stream(G_INPUT_STREAM(stream), &error) : NULL;
    if (!bytes) {
        report_unreadable(error, problems);
        return NULL;
    }
    g_autofree char *name = g_file_get_basename(file);
    OrrDocument *document = orr_open_bytes(bytes, name, imported, problems);
    if (document && stamp)
        *stamp = orr_save_dup_stamp(bytes);
    return document;
}
