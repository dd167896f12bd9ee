/* The layout helper: reads one layout from standard input, and writes it back with its results. */
#include "app/layout/graphviz.h"

#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <unistd.h>

static GBytes *read_request(void)
{
    GByteArray *request = g_byte_array_new();
    guint8 block[BUFSIZ];
    gsize size;

    while ((size = fread(block, 1, sizeof block, stdin)) > 0)
        g_byte_array_append(request, block, size);
    return g_byte_array_free_to_bytes(request);
}

static gboolean write_reply(const OrrLayout *layout)
{
    g_autoptr(GBytes) reply = orr_layout_to_bytes(layout);
    gsize size;
    gconstpointer data = g_bytes_get_data(reply, &size);

    return fwrite(data, 1, size, stdout) == size && fflush(stdout) == 0;
}

int main(void)
{
    /* A layout may run for hours, and must not outlive a program that has crashed. */
    prctl(PR_SET_PDEATHSIG, SIGKILL);

    g_autoptr(GBytes) request = read_request();
    g_autoptr(OrrLayout) layout = orr_layout_new_from_bytes(request);
    gboolean done = layout && orr_graphviz_lay_out(layout) && write_reply(layout);
    const char *missing = layout && !done ? orr_graphviz_find_missing_engine(layout) : NULL;

    if (missing && fputs(missing, stdout) >= 0 && fflush(stdout) == 0)
        _exit(ORR_LAYOUT_EXIT_NO_ENGINE);
    /* Skips the handlers at exit, so that a leak checker does not count what Graphviz keeps. */
    _exit(done ? EXIT_SUCCESS : EXIT_FAILURE);
}
