/* The helper that holds Graphviz. It reads one layout from standard input and writes it back with
 * its results, or reads a DOT text and writes its graph. */
#include "app/layout/graphviz.h"
#include "app/layout/parse.h"
#include "core/import/dot-graph.h"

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

static gboolean write_reply(GBytes *reply)
{
    gsize size;
    gconstpointer data = g_bytes_get_data(reply, &size);

    return fwrite(data, 1, size, stdout) == size && fflush(stdout) == 0;
}

static int lay_out(GBytes *request)
{
    g_autoptr(OrrLayout) layout = orr_layout_new_from_bytes(request);

    if (layout && orr_graphviz_lay_out(layout)) {
        g_autoptr(GBytes) reply = orr_layout_to_bytes(layout);

        return write_reply(reply) ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    const char *missing = layout ? orr_graphviz_find_missing_engine(layout) : NULL;

    return missing && fputs(missing, stdout) >= 0 && fflush(stdout) == 0 ? ORR_LAYOUT_EXIT_NO_ENGINE
                                                                         : EXIT_FAILURE;
}

static int parse(GBytes *request)
{
    gsize size;
    const char *text = g_bytes_get_data(request, &size);
    GString *out = g_string_new(NULL);
    gboolean done = size > 0 && !text[size - 1] && orr_parse_dot(text, out);
    g_autoptr(GBytes) reply = g_string_free_to_bytes(out);

    return write_reply(reply) && done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, char **argv)
{
    /* A layout may run for hours, and must not outlive a program that has crashed. */
    prctl(PR_SET_PDEATHSIG, SIGKILL);

    g_autoptr(GBytes) request = read_request();

    /* Skips the handlers at exit, so that a leak checker does not count what Graphviz keeps. */
    _exit(argc > 1 && g_str_equal(argv[1], ORR_DOT_JOB) ? parse(request) : lay_out(request));
}
