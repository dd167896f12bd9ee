#include "ui/window/recent.h"

#include "ui/session/settings.h"
#include "ui/window/origin.h"

#include <glib/gi18n.h>

#define KEY "recent-files"
#define MAX_FILES 8
#define MAX_FOLDER_CHARS 32

static void rewrite(GFile *file, gboolean first)
{
    g_auto(GStrv) old = g_settings_get_strv(orr_settings_get(), KEY);
    g_autofree char *uri = g_file_get_uri(file);
    const char *uris[MAX_FILES + 1] = {NULL};
    guint n = 0;

    if (first)
        uris[n++] = uri;
    for (guint i = 0; old[i] && n < MAX_FILES; i++)
        if (!g_str_equal(old[i], uri))
            uris[n++] = old[i];
    g_settings_set_strv(orr_settings_get(), KEY, uris);
}

void orr_recent_add(GFile *file)
{
    g_autofree char *uri = g_file_get_uri(file);

    rewrite(file, TRUE);
    /* GTK warns if it has no folder for the desktop's list. */
    if (g_file_test(g_get_user_data_dir(), G_FILE_TEST_IS_DIR))
        gtk_recent_manager_add_item(gtk_recent_manager_get_default(), uri);
}

void orr_recent_remove(GFile *file)
{
    rewrite(file, FALSE);
}

static char *dup_label(GFile *file)
{
    g_autofree char *name = orr_file_dup_name(file);
    g_autofree char *folder = orr_file_dup_folder(file);
    glong excess = g_utf8_strlen(folder, -1) - MAX_FOLDER_CHARS;
    g_autofree char *end =
        excess > 0 ? g_strconcat("…", g_utf8_offset_to_pointer(folder, excess), NULL) : NULL;
    GString *label = g_string_new(NULL);

    /* Translators: a file's name, and the folder that it is in. */
    g_string_printf(label, _("%s — %s"), name, end ? end : folder);
    g_string_replace(label, "_", "__", 0);
    return g_string_free(label, FALSE);
}

void orr_recent_fill_menu(GMenu *menu)
{
    g_auto(GStrv) uris = g_settings_get_strv(orr_settings_get(), KEY);

    g_menu_remove_all(menu);
    for (guint i = 0; uris[i]; i++) {
        g_autoptr(GFile) file = g_file_new_for_uri(uris[i]);
        g_autofree char *label = dup_label(file);
        g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);

        g_menu_item_set_action_and_target(item, "win.open-uri", "s", uris[i]);
        g_menu_append_item(menu, item);
    }
}
