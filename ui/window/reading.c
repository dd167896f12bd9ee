#include "ui/window/reading.h"

#include "core/diagram/tidy.h"
#include "core/import/open.h"
#include "core/import/spread.h"
#include "ui/session/job.h"
#include "ui/window/dialogs.h"
#include "ui/window/recent.h"

#include <glib/gi18n.h>

#define TOPIC "reading"
#define PIPE_SCHEME "stdin"

/* A reading that takes longer is announced, and can be cancelled. */
#define PATIENCE_MS 600

/* The main thread's side of a reading. */
typedef struct {
    OrrWindow *window;
    OrrReading *reading; /* the job's data */
    OrrReadingDone done;
    OrrJob *job;
    guint timer;
} Errand;

static void reading_free(gpointer data)
{
    OrrReading *self = data;

    g_object_unref(self->file);
    g_clear_pointer(&self->document, orr_document_free);
    g_ptr_array_unref(self->problems);
    g_free(self->stamp);
    if (self->launch) {
        g_free(self->launch->check);
        g_strfreev(self->launch->settings);
    }
    g_free(self->launch);
    g_clear_pointer(&self->replaces, orr_document_free);
    g_clear_pointer(&self->draft, orr_abandoned_free);
    g_free(self);
}

static void errand_free(gpointer data)
{
    Errand *errand = data;

    g_clear_handle_id(&errand->timer, g_source_remove);
    orr_job_free(errand->job);
    g_free(errand);
}

GFile *orr_reading_dup_file(const char *argument)
{
    return g_str_equal(argument, ORR_STANDARD_INPUT) ? g_file_new_for_uri(PIPE_SCHEME ":///stdin")
                                                     : g_file_new_for_commandline_arg(argument);
}

gboolean orr_reading_is_piped(const OrrReading *self)
{
    return g_file_has_uri_scheme(self->file, PIPE_SCHEME);
}

static void read_work(gpointer data, OrrBudget *budget, GCancellable *cancellable)
{
    OrrReading *self = data;

    self->document = orr_reading_is_piped(self)
                         ? orr_open_standard_input(&self->imported, self->problems)
                         : orr_open_file(self->file, &self->imported, &self->stamp, self->problems);
    if (self->document && self->imported)
        orr_spread_drop_rows(self->document, self->problems);
    if (self->document && orr_document_has_unplaced(self->document))
        orr_document_place(self->document, cancellable);
}

static void print_problems(const OrrReading *self)
{
    g_autofree char *path = orr_reading_is_piped(self) ? g_strdup(ORR_STANDARD_INPUT)
                                                       : g_file_get_parse_name(self->file);

    for (guint i = 0; i < self->problems->len; i++) {
        const OrrProblem *problem = g_ptr_array_index(self->problems, i);

        if (problem->line > 0)
            g_printerr("%s:%u: error: %s\n", path, problem->line, problem->message);
        else
            g_printerr("%s: error: %s\n", path, problem->message);
    }
}

static void tell_failure(OrrWindow *window, const OrrReading *self)
{
    g_autofree char *name = orr_file_dup_name(self->file);
    g_autofree char *heading = g_strdup_printf(_("Could Not Open “%s”"), name);

    if (self->launch)
        print_problems(self);
    if (!g_file_query_exists(self->file, NULL))
        orr_recent_remove(self->file);
    orr_dialog_show_problems(GTK_WINDOW(window), heading, self->problems);
}

static void update(OrrWindow *self)
{
    if (self->readings->len == 0)
        orr_notices_withdraw(self->notices, TOPIC);
    orr_window_update(self);
}

static void on_read(gpointer owner, gpointer data)
{
    Errand *errand = owner;
    OrrWindow *window = errand->window;
    OrrReadingDone done = errand->done;
    OrrReading *reading = data;

    g_ptr_array_remove(window->readings, errand);
    if (reading->document)
        done(window, reading);
    else
        tell_failure(window, reading);
    update(window);
}

static gboolean announce(gpointer data)
{
    Errand *errand = data;
    const OrrNoticeButton buttons[] = {{_("Cancel"), "win.stop-reading"}, {NULL}};
    g_autofree char *name = orr_file_dup_name(errand->reading->file);
    g_autofree char *text = g_strdup_printf(_("Opening “%s”…"), name);

    errand->timer = 0;
    orr_notices_show(errand->window->notices, TOPIC, text, buttons);
    return G_SOURCE_REMOVE;
}

OrrReading *orr_window_read(OrrWindow *self, GFile *file, OrrReadingDone done)
{
    OrrReading *reading = g_new(OrrReading, 1);
    Errand *errand = g_new(Errand, 1);

    *reading = (OrrReading){.file = g_object_ref(file), .problems = orr_problems_new()};
    *errand = (Errand){self, reading, done};
    errand->job = orr_job_start(NULL, read_work, reading, reading_free, on_read, errand);
    errand->timer = g_timeout_add(PATIENCE_MS, announce, errand);
    g_ptr_array_add(self->readings, errand);
    update(self);
    return reading;
}

static void activate_stop(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_ptr_array_set_size(ORR_WINDOW(self)->readings, 0);
    update(self);
}

void orr_window_init_reading(OrrWindow *self)
{
    static const GActionEntry actions[] = {{"stop-reading", activate_stop}};

    self->readings = g_ptr_array_new_with_free_func(errand_free);
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
}
