/* Watches the window's file for changes by other programs. */
#include "ui/window/window-private.h"

#include "core/formats/save.h"
#include "ui/window/recent.h"

#include <glib/gi18n.h>

#define TOPIC "disk"

/* Another program's save is several events, between which the file may be empty or gone. */
#define SETTLE_MS 250

typedef struct {
    OrrOrigin origin;
    gboolean is_stale;
    gboolean exists;
} Inspection;

static void inspection_free(gpointer data)
{
    orr_origin_clear(&((Inspection *)data)->origin);
    g_free(data);
}

static void inspect(gpointer data, OrrBudget *budget, GCancellable *cancellable)
{
    Inspection *inspection = data;
    const OrrOrigin *origin = &inspection->origin;

    inspection->is_stale = orr_save_is_stale(origin->file, origin->stamp, cancellable);
    inspection->exists = g_file_query_exists(origin->file, cancellable);
}

static void on_inspected(gpointer owner, gpointer data)
{
    OrrWindow *self = owner;
    const Inspection *inspection = data;
    const OrrNoticeButton reload[] = {{_("Reload"), "win.reload"}, {NULL}};
    g_autofree char *name = orr_origin_dup_title(&self->origin);
    g_autofree char *text = NULL;

    g_clear_pointer(&self->inspection, orr_job_free);
    if (inspection->is_stale) {
        text = g_strdup_printf(_("“%s” has been changed by another program."), name);
        orr_notices_show(self->notices, TOPIC, text, reload);
    } else if (!inspection->exists) {
        text = g_strdup_printf(_("“%s” has been moved or deleted. Save to keep this work."), name);
        orr_notices_show(self->notices, TOPIC, text, NULL);
        orr_session_set_saved(self->session, NULL);
    } else {
        orr_notices_withdraw(self->notices, TOPIC);
    }
}

/* During a save the file changes by this program's own doing. */
static gboolean on_settled(gpointer data)
{
    OrrWindow *self = data;

    if (self->saving || self->inspection)
        return G_SOURCE_CONTINUE;

    Inspection *inspection = g_new0(Inspection, 1);

    self->monitor_timer = 0;
    orr_origin_set(&inspection->origin, &self->origin);
    self->inspection =
        orr_job_start(NULL, inspect, inspection, inspection_free, on_inspected, self);
    return G_SOURCE_REMOVE;
}

static void inspect_disk_soon(OrrWindow *self)
{
    g_clear_handle_id(&self->monitor_timer, g_source_remove);
    if (self->monitor)
        self->monitor_timer = g_timeout_add(SETTLE_MS, on_settled, self);
}

void orr_window_inspect_disk(OrrWindow *self)
{
    g_clear_pointer(&self->inspection, orr_job_free);
    inspect_disk_soon(self);
}

/* A monitor misses changes behind a symbolic link or on a network drive. */
static void on_active_changed(OrrWindow *self)
{
    if (gtk_window_is_active(GTK_WINDOW(self)))
        inspect_disk_soon(self);
}

void orr_window_stop_watching(OrrWindow *self)
{
    g_clear_handle_id(&self->monitor_timer, g_source_remove);
    g_clear_pointer(&self->inspection, orr_job_free);
    if (self->monitor)
        g_file_monitor_cancel(self->monitor);
    g_clear_object(&self->monitor);
}

void orr_window_set_origin(OrrWindow *self, const OrrOrigin *origin)
{
    orr_origin_set(&self->origin, origin);
    orr_window_stop_watching(self);
    orr_notices_withdraw(self->notices, TOPIC);
    if (self->origin.file) {
        self->monitor = g_file_monitor_file(self->origin.file, G_FILE_MONITOR_NONE, NULL, NULL);
        orr_recent_add(self->origin.file);
    }
    if (self->monitor)
        g_signal_connect_object(self->monitor, "changed", G_CALLBACK(inspect_disk_soon), self,
                                G_CONNECT_SWAPPED);
    inspect_disk_soon(self);
    orr_window_update(self);
}

void orr_window_init_watching(OrrWindow *self)
{
    g_signal_connect(self, "notify::is-active", G_CALLBACK(on_active_changed), NULL);
}
