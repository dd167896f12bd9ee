#include "core/base/paths.h"

#include <glib/gi18n.h>
#include <locale.h>

#include "config.h"

static const struct {
    const char *built;
    const char *installed;
} places[] = {
    [ORR_PLACE_HELPERS] = {"app/layout", ORR_LIBEXECDIR},
    [ORR_PLACE_LOCALES] = {"po", ORR_LOCALEDIR},
    [ORR_PLACE_SCHEMAS] = {"data", ORR_DATADIR "/glib-2.0/schemas"},
};

/* Programs and tests lie at most this many folders deep in a build folder. */
#define MAX_BUILD_DEPTH 3

static char *dup_build_root(const char *folder)
{
    g_autofree char *root = g_strdup(folder);

    for (int depth = 0; depth <= MAX_BUILD_DEPTH; depth++) {
        g_autofree char *mark = g_build_filename(root, ORR_BUILD_MARK, NULL);
        if (g_file_test(mark, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&root);
        g_autofree char *child = root;
        root = g_path_get_dirname(child);
    }
    return NULL;
}

char *orr_paths_dup(OrrPlace place)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = program ? g_path_get_dirname(program) : NULL;
    g_autofree char *build_root = folder ? dup_build_root(folder) : NULL;

    if (build_root)
        return g_build_filename(build_root, places[place].built, NULL);
    if (!folder || !g_str_has_suffix(folder, "/" ORR_BINDIR))
        return g_canonicalize_filename(places[place].installed, ORR_PREFIX);
    folder[strlen(folder) - strlen(ORR_BINDIR)] = '\0';
    return g_canonicalize_filename(places[place].installed, folder);
}

void orr_paths_set_up_locale(void)
{
    g_autofree char *locales = orr_paths_dup(ORR_PLACE_LOCALES);

    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, locales);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
