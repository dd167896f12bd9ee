#include "core/base/memory.h"

#include <unistd.h>

/* A file that is absent, or says "max", sets no limit. */
static guint64 read_number(const char *path)
{
    g_autofree char *text = NULL;
    guint64 number;

    if (g_file_get_contents(path, &text, NULL, NULL) &&
        g_ascii_string_to_unsigned(g_strstrip(text), 10, 1, G_MAXUINT64, &number, NULL))
        return number;
    return G_MAXUINT64;
}

/* A container may be told its group's path on the host, and have that group mounted at the top.
 * Going up through folders that do not exist finds it there. */
static guint64 read_upward(const char *root, const char *mount, const char *group, const char *name)
{
    g_autofree char *folder = g_strdup(group);
    guint64 least = G_MAXUINT64;

    for (char *end = folder + strlen(folder); end; end = strrchr(folder, '/')) {
        *end = '\0';
        g_autofree char *path = g_build_filename(root, mount, folder, name, NULL);
        guint64 limit = read_number(path);

        least = MIN(least, limit);
    }
    return least;
}

/* The line is "ID:CONTROLLERS:GROUP", with no controllers in version 2. */
static guint64 read_hierarchy(const char *root, const char *line)
{
    g_auto(GStrv) fields = g_strsplit(line, ":", 3);

    if (g_strv_length(fields) != 3)
        return G_MAXUINT64;
    if (!*fields[1])
        return read_upward(root, "sys/fs/cgroup", fields[2], "memory.max");

    g_auto(GStrv) controllers = g_strsplit(fields[1], ",", 0);

    if (!g_strv_contains((const char *const *)controllers, "memory"))
        return G_MAXUINT64;
    return read_upward(root, "sys/fs/cgroup/memory", fields[2], "memory.limit_in_bytes");
}

guint64 orr_memory_read_limit(const char *root)
{
    g_autofree char *path = g_build_filename(root, "proc/self/cgroup", NULL);
    g_autofree char *text = NULL;
    guint64 least = G_MAXUINT64;

    if (!g_file_get_contents(path, &text, NULL, NULL))
        return least;

    g_auto(GStrv) lines = g_strsplit(text, "\n", 0);

    for (char **line = lines; *line; line++) {
        guint64 limit = read_hierarchy(root, *line);

        least = MIN(least, limit);
    }
    return least;
}

guint64 orr_memory_get_size(void)
{
    static gsize is_known;
    static guint64 size;

    if (g_once_init_enter(&is_known)) {
        guint64 machine = (guint64)sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
        guint64 limit = orr_memory_read_limit("/");

        size = MIN(machine, limit);
        g_once_init_leave(&is_known, TRUE);
    }
    return size;
}
