#include "ui/simulator/input-list.h"

#include <glib/gi18n.h>

typedef struct {
    guint signal;
    GtkWidget *idle_mark;
    GtkSwitch *toggle;
} Row;

struct _OrrInputList {
    AdwBin parent_instance;
    OrrSimulator *simulator;
    OrrSystem *system; /* whose inputs the rows are */
    GArray *rows;
    gboolean updating;
};

G_DEFINE_FINAL_TYPE(OrrInputList, orr_input_list, ADW_TYPE_BIN)

static Row *get_row(OrrInputList *self, GtkWidget *within)
{
    GtkWidget *row = gtk_widget_get_ancestor(within, GTK_TYPE_LIST_BOX_ROW);
    return &g_array_index(self->rows, Row, gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row)));
}

static void on_switched(OrrInputList *self, GParamSpec *pspec, GtkWidget *toggle)
{
    OrrRun *run = orr_simulator_get_run(self->simulator);
    if (self->updating || !run)
        return;
    orr_run_set_switch(run, get_row(self, toggle)->signal,
                       gtk_switch_get_active(GTK_SWITCH(toggle)));
    orr_simulator_steered(self->simulator);
}

static void on_row_activated(OrrInputList *self, GtkWidget *row)
{
    GtkSwitch *toggle = get_row(self, row)->toggle;
    gtk_switch_set_active(toggle, !gtk_switch_get_active(toggle));
}

static void add_row(OrrInputList *self, GtkListBox *list, guint signal, const char *name)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "hexpand", TRUE,
                                    "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
    /* Translators: beside an input that makes no difference to the next step. Keep it short. */
    Row row = {signal, gtk_label_new(_("no effect now")),
               g_object_new(GTK_TYPE_SWITCH, "valign", GTK_ALIGN_CENTER, NULL)};

    gtk_widget_add_css_class(label, "monospace");
    gtk_widget_set_css_classes(row.idle_mark, (const char *[]){"caption", "dim-label", NULL});
    gtk_accessible_update_property(GTK_ACCESSIBLE(row.toggle), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                   -1);
    g_signal_connect_swapped(row.toggle, "notify::active", G_CALLBACK(on_switched), self);
    gtk_box_append(GTK_BOX(box), label);
    gtk_box_append(GTK_BOX(box), row.idle_mark);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(row.toggle));
    gtk_list_box_append(list, box);
    gtk_widget_set_focusable(gtk_widget_get_parent(box), FALSE);
    g_array_append_val(self->rows, row);
}

static void make_rows(OrrInputList *self, const OrrSystem *system)
{
    GtkListBox *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE,
                                    "valign", GTK_ALIGN_START, NULL);

    g_clear_pointer(&self->system, orr_system_unref);
    self->system = orr_system_ref(system);
    g_array_set_size(self->rows, 0);
    for (guint i = 0; i < system->n_signals; i++) {
        const OrrSignal *signal = orr_scope_get_signal(system->scope, i);
        if (signal->input)
            add_row(self, list, i, signal->name);
    }
    gtk_widget_add_css_class(GTK_WIDGET(list), "boxed-list");
    g_signal_connect_swapped(list, "row-activated", G_CALLBACK(on_row_activated), self);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(list));
    gtk_widget_set_visible(GTK_WIDGET(self), self->rows->len > 0);
}

static void update(OrrInputList *self)
{
    const OrrRun *run = orr_simulator_get_run(self->simulator);
    if (!run)
        return;
    if (orr_run_get_system(run) != self->system)
        make_rows(self, orr_run_get_system(run));

    g_autofree gboolean *read = g_new0(gboolean, self->system->n_signals);
    orr_steps_survey(self->system, orr_run_get_locals(run, orr_run_get_now(run)), read);
    self->updating = TRUE;
    for (guint i = 0; i < self->rows->len; i++) {
        const Row *row = &g_array_index(self->rows, Row, i);
        gtk_switch_set_active(row->toggle, orr_run_get_switches(run)[row->signal]);
        gtk_widget_set_visible(row->idle_mark, !read[row->signal]);
    }
    self->updating = FALSE;
}

void orr_input_list_follow(OrrInputList *self, OrrSimulator *simulator)
{
    self->simulator = simulator;
    g_signal_connect_object(simulator, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
}

static void orr_input_list_finalize(GObject *object)
{
    OrrInputList *self = ORR_INPUT_LIST(object);

    g_clear_pointer(&self->system, orr_system_unref);
    g_array_unref(self->rows);
    G_OBJECT_CLASS(orr_input_list_parent_class)->finalize(object);
}

static void orr_input_list_class_init(OrrInputListClass *class)
{
    G_OBJECT_CLASS(class)->finalize = orr_input_list_finalize;
}

static void orr_input_list_init(OrrInputList *self)
{
    self->rows = g_array_new(FALSE, FALSE, sizeof(Row));
}
