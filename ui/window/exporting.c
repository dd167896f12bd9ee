/* The window's Export command. */
#include "ui/window/window-private.h"

#include "ui/export/export-dialog.h"

typedef struct {
    OrrWindow *window;
    OrrExportDialog *dialog; /* made when it is first needed */
    OrrCheckRequest checked; /* the latest; it owns the formula, which is NULL if there is none */
} Exporter;

static void forget_check(Exporter *self)
{
    g_free((char *)self->checked.formula);
    self->checked.formula = NULL;
}

static void on_check_requested(Exporter *self, const OrrCheckRequest *request)
{
    forget_check(self);
    self->checked = *request;
    self->checked.formula = g_strdup(request->formula);
}

static void on_activate(Exporter *self)
{
    OrrWindow *window = self->window;
    g_autoptr(GFile) folder = orr_origin_dup_folder(&window->origin);
    g_autofree char *stem = orr_origin_dup_title(&window->origin);

    if (g_str_has_suffix(stem, ".csm"))
        *strrchr(stem, '.') = '\0';
    orr_session_flush(window->session);
    if (!self->dialog)
        self->dialog = orr_export_dialog_new(GTK_WINDOW(window), window->session);
    orr_export_dialog_present(self->dialog, folder, stem,
                              self->checked.formula ? &self->checked : NULL);
}

static void exporter_free(gpointer self, GClosure *closure)
{
    forget_check(self);
    g_free(self);
}

void orr_window_init_exporting(OrrWindow *self)
{
    g_autoptr(GSimpleAction) action = g_simple_action_new("export", NULL);
    Exporter *exporter = g_new0(Exporter, 1);

    exporter->window = self;
    /* The session outlives the window's actions, and takes the exporter with it. */
    g_signal_connect_data(self->session, "check-requested", G_CALLBACK(on_check_requested),
                          exporter, exporter_free, G_CONNECT_SWAPPED);
    g_signal_connect_swapped(self->session, "replaced", G_CALLBACK(forget_check), exporter);
    g_signal_connect_swapped(action, "activate", G_CALLBACK(on_activate), exporter);
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
}
