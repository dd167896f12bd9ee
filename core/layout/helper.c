/* Sends a layout to the helper, and takes its results. */
#include "core/layout/layout.h"

#include "core/base/helper.h"

#include <glib/gi18n.h>
#include <stdatomic.h>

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

    int status = EXIT_FAILURE;
    g_autoptr(GError) failure = NULL;
    g_autoptr(GBytes) request = orr_layout_to_bytes(self);
    g_autoptr(GBytes) reply =
        orr_helper_ask(NULL, request, timeout, cancellable, &status, &failure);
    if (g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
        return fail_as_missing(dup_no_helper_message(failure->message), error);
    if (failure) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return FALSE;
    }
    if (status == EXIT_SUCCESS && take_results(self, reply))
        return TRUE;
    if (status == ORR_LAYOUT_EXIT_NO_ENGINE)
        return fail_as_missing(dup_no_engine_message(reply), error);
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED,
                        _("Graphviz could not lay out this graph."));
    return FALSE;
}
