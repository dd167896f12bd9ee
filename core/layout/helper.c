/* Runs the layout helper, and kills it when its answer is no longer wanted. */
#include "core/layout/layout.h"

#include "core/base/paths.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdatomic.h>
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

static _Atomic OrrLayoutWarn pending_warn;

void orr_layout_set_warn(OrrLayoutWarn warn)
{
    pending_warn = warn;
}

/* Takes over the message, and returns FALSE. */
static gboolean fail_as_missing(char *message, GError **error)
{
    OrrLayoutWarn warn = atomic_exchange(&pending_warn, NULL);

    if (warn)
        warn(message);
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, message);
    g_free(message);
    return FALSE;
}

static char *dup_no_engine_message(GBytes *reply)
{
    g_autofree char *engine = g_strndup(g_bytes_get_data(reply, NULL), g_bytes_get_size(reply));

    /* Translators: %s is a name such as "neato". */
    return g_strdup_printf(_("Graphviz lacks its “%s” engine, so some layouts are plainer. Install "
                             "the Graphviz plugin that has it."),
                           engine);
}

static char *dup_no_helper_message(const char *reason)
{
    /* Translators: %s is the system's reason. */
    return g_strdup_printf(_("Graphviz could not be started, so layouts are plainer: %s"), reason);
}

static gboolean has_exited_with(GSubprocess *helper, int status)
{
    return g_subprocess_get_if_exited(helper) && g_subprocess_get_exit_status(helper) == status;
}

/* Gives a file in memory. Writing to a pipe would raise SIGPIPE here if the helper died early. */
static int open_request(const OrrLayout *layout, GError **error)
{
    g_autoptr(GBytes) request = orr_layout_to_bytes(layout);
    gsize size;
    gconstpointer data = g_bytes_get_data(request, &size);
    int fd = memfd_create("layout", MFD_CLOEXEC);

    if (fd >= 0 && pwrite(fd, data, size, 0) == (gssize)size)
        return fd;
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED, g_strerror(errno));
    if (fd >= 0)
        close(fd);
    return -1;
}

static GSubprocess *start_helper(const OrrLayout *layout, GError **error)
{
    g_autofree char *folder = orr_paths_dup(ORR_PLACE_HELPERS);
    g_autofree char *program = g_build_filename(folder, "orrery-layout", NULL);
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
        G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
    int request = open_request(layout, error);

    if (request < 0)
        return NULL;
    g_subprocess_launcher_take_stdin_fd(launcher, request);
    return g_subprocess_launcher_spawn(launcher, error, program, NULL);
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

static gboolean take_results(OrrLayout *self, GBytes *reply)
{
    g_autoptr(OrrLayout) results = orr_layout_new_from_bytes(reply);
    OrrLayout request = *self;

    if (!results || results->nodes->len != self->nodes->len ||
        results->edges->len != self->edges->len)
        return FALSE;
    *self = *results;
    *results = request;
    return TRUE;
}

gboolean orr_layout_run(OrrLayout *self, double timeout, GCancellable *cancellable, GError **error)
{
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return FALSE;
    if (self->nodes->len == 0)
        return TRUE;

    g_autoptr(GError) unstarted = NULL;
    g_autoptr(GSubprocess) helper = start_helper(self, &unstarted);
    if (!helper)
        return fail_as_missing(dup_no_helper_message(unstarted->message), error);

    Exchange exchange = {helper};
    wait_for_helper(&exchange, timeout, cancellable);
    g_autoptr(GBytes) reply = exchange.reply;
    g_autoptr(GError) broken = exchange.error;

    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return FALSE;
    if (!broken && g_subprocess_get_successful(helper) && take_results(self, reply))
        return TRUE;
    if (!broken && has_exited_with(helper, ORR_LAYOUT_EXIT_NO_ENGINE))
        return fail_as_missing(dup_no_engine_message(reply), error);
    if (!broken && has_exited_with(helper, EXIT_NO_LIBRARY))
        return fail_as_missing(dup_no_helper_message(g_strerror(ELIBACC)), error);
    if (exchange.timed_out)
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT, _("Graphviz took too long."));
    else
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED,
                            _("Graphviz could not lay out this graph."));
    return FALSE;
}
