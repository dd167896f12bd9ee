#include "core/base/helper.h"

#include "core/base/paths.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <sys/mman.h>
#include <unistd.h>

/* The exit status of a program whose shared libraries are not found. */
#define EXIT_NO_LIBRARY 127

typedef struct {
    GSubprocess *helper;
    gboolean finished;
    gboolean timed_out;
    GBytes *reply;
    GError *error;
} Exchange;

int orr_helper_open_memory(GBytes *request, GError **error)
{
    gsize size;
    gconstpointer data = g_bytes_get_data(request, &size);
    int fd = memfd_create("request", MFD_CLOEXEC);

    if (fd >= 0 && pwrite(fd, data, size, 0) == (gssize)size)
        return fd;
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED, g_strerror(errno));
    if (fd >= 0)
        close(fd);
    return -1;
}

static GSubprocess *start_helper(const char *job, GBytes *bytes, GError **error)
{
    g_autofree char *folder = orr_paths_dup(ORR_PLACE_HELPERS);
    g_autofree char *program = g_build_filename(folder, "orrery-layout", NULL);
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
        G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
    int request = orr_helper_open_memory(bytes, error);

    if (request < 0)
        return NULL;
    g_subprocess_launcher_take_stdin_fd(launcher, request);
    return g_subprocess_launcher_spawn(launcher, error, program, job, NULL);
}

static void on_finished(GObject *helper, GAsyncResult *result, gpointer data)
{
    Exchange *exchange = data;

    g_subprocess_communicate_finish(exchange->helper, result, &exchange->reply, NULL,
                                    &exchange->error);
    exchange->finished = TRUE;
}

static gboolean on_timeout(gpointer data)
{
    Exchange *exchange = data;

    exchange->timed_out = TRUE;
    g_subprocess_force_exit(exchange->helper);
    return G_SOURCE_REMOVE;
}

static void on_cancelled(GCancellable *cancellable, gpointer helper)
{
    g_subprocess_force_exit(helper);
}

/* Returns once the helper is gone, for whatever reason. */
static void wait_for_helper(Exchange *exchange, double timeout, GCancellable *cancellable)
{
    g_autoptr(GMainContext) context = g_main_context_new();
    g_autoptr(GSource) clock = g_timeout_source_new((guint)(timeout * 1000));
    gulong handler = 0;

    g_main_context_push_thread_default(context);
    g_source_set_callback(clock, on_timeout, exchange, NULL);
    g_source_attach(clock, context);
    if (cancellable)
        handler =
            g_cancellable_connect(cancellable, G_CALLBACK(on_cancelled), exchange->helper, NULL);
    g_subprocess_communicate_async(exchange->helper, NULL, NULL, on_finished, exchange);
    while (!exchange->finished)
        g_main_context_iteration(context, TRUE);
    g_cancellable_disconnect(cancellable, handler);
    g_source_destroy(clock);
    g_main_context_pop_thread_default(context);
}

GBytes *orr_helper_ask(const char *job, GBytes *request, double timeout, GCancellable *cancellable,
                       int *status, GError **error)
{
    g_autoptr(GError) unstarted = NULL;
    g_autoptr(GSubprocess) helper = start_helper(job, request, &unstarted);
    if (!helper) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, unstarted->message);
        return NULL;
    }
    Exchange exchange = {helper};
    wait_for_helper(&exchange, timeout, cancellable);
    g_autoptr(GBytes) reply = exchange.reply;
    g_autoptr(GError) broken = exchange.error;

    *status = !broken && g_subprocess_get_if_exited(helper) ? g_subprocess_get_exit_status(helper)
                                                            : EXIT_FAILURE;
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    if (*status == EXIT_NO_LIBRARY)
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, g_strerror(ELIBACC));
    else if (*status != EXIT_SUCCESS && exchange.timed_out)
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT, _("Graphviz took too long."));
    else
        return reply ? g_steal_pointer(&reply) : g_bytes_new(NULL, 0);
    return NULL;
}
