/* The window's Export command. */
#include "ui/window/window-private.h"

#include "ui/debugger/check-view.h"
#include "ui/export/export-dialog.h"

/* The dialog is made when it is first needed, and goes with the window. */
static OrrExportDialog *ensure_dialog(OrrWindow *self)
{
    OrrExportDialog *dialog = g_object_get_data(G_OBJECT(self), "export-dialog");

    if (!dialog) {
        dialog = orr_export_dialog_new(GTK_WINDOW(self), self->session);
        g_object_set_data(G_OBJECT(self), "export-dialog", dialog);
    }
    return dialog;
}

static void on_activate(OrrWindow *self)
{
    OrrCheckView *check = ORR_CHECK_VIEW(gtk_stack_get_child_by_name(self->views, "check"));
    g_autoptr(GFile) folder = orr_origin_dup_folder(&self->origin);
    g_autofree char *stem = orr_origin_dup_title(&self->origin);

    if (g_str_has_suffix(stem, ".csm"))
        *strrchr(stem, '.') = '\0';
    orr_session_flush(self->session);

    const OrrChartOptions *options = orr_check_view_get_chart_options(check);
    OrrExportProposal proposal = {folder,
                                  stem,
                                  orr_check_view_get_request(check),
                                  {ORR_VIEW_AUTOMATA, options->shape, options->ears}};

    if (GTK_WIDGET(check) == gtk_stack_get_visible_child(self->views)) {
        proposal.sight.view = orr_check_view_get_view(check);
        proposal.automata = orr_check_view_get_automata(check);
    }
    orr_export_dialog_present(ensure_dialog(self), &proposal);
}

void orr_window_init_exporting(OrrWindow *self)
{
    g_autoptr(GSimpleAction) action = g_simple_action_new("export", NULL);

    g_signal_connect_swapped(action, "activate", G_CALLBACK(on_activate), self);
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
}
