#include "ui/simulator/input-list.h"

#include <glib/gi18n.h>

typedef struct {
    guint signal;
    GtkWidget *idle_mark; /* in a group, only the first input has one */
    GtkWidget *toggle;    /* a switch or a radio button, each with the property "active" */
} Row;

struct _OrrInputList {
    AdwBin parent_instance;
    OrrSimulator *simulator;
    OrrSystem *system; /* whose inputs the rows are */
    GArray *rows;
    gboolean updating;
};

G_DEFINE_FINAL_TYPE(OrrInputList, orr_input_list, ADW_TYPE_BIN)

static void on_switched(OrrInputList *self, GParamSpec *pspec, GObject *toggle)
{
    OrrRun *run = orr_simulator_get_run(self->simulator);
    gboolean active;

    g_object_get(toggle, "active", &active, NULL);
    if (self->updating || !run || (!active && GTK_IS_CHECK_BUTTON(toggle)))
        return;
    orr_run_set_switch(run, GPOINTER_TO_UINT(g_object_get_data(toggle, "signal")), active);
    orr_simulator_steered(self->simulator);
}

static void on_row_activated(OrrInputList *self, GtkListBoxRow *row)
{
    GtkSwitch *toggle = GTK_SWITCH(gtk_widget_get_last_child(gtk_list_box_row_get_child(row)));
    gtk_switch_set_active(toggle, !gtk_switch_get_active(toggle));
}

static void add_toggle(OrrInputList *self, Row row, GtkWidget *box)
{
    g_object_set_data(G_OBJECT(row.toggle), "signal", GUINT_TO_POINTER(row.signal));
    gtk_accessible_update_property(GTK_ACCESSIBLE(row.toggle), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   orr_scope_get_signal(self->system->scope, row.signal)->name, -1);
    g_signal_connect_swapped(row.toggle, "notify::active", G_CALLBACK(on_switched), self);
    gtk_box_append(GTK_BOX(box), row.toggle);
    g_array_append_val(self->rows, row);
}

/* A name, and after it the mark of having no effect. */
static GtkWidget *heading_new(const char *name)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "hexpand", TRUE,
                                    "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
    /* Translators: beside an input that makes no difference to the next step. Keep it short. */
    GtkWidget *idle_mark = gtk_label_new(_("no effect now"));

    gtk_widget_add_css_class(label, "monospace");
    gtk_widget_set_css_classes(idle_mark, (const char *[]){"caption", "dim-label", NULL});
    gtk_box_append(GTK_BOX(box), label);
    gtk_box_append(GTK_BOX(box), idle_mark);
    return box;
}

static void append_row(GtkListBox *list, GtkWidget *child, gboolean activatable)
{
    gtk_list_box_append(list, g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", child, "focusable",
                                           FALSE, "activatable", activatable, NULL));
}

static void add_switch(OrrInputList *self, GtkListBox *list, guint signal)
{
    GtkWidget *box = heading_new(orr_scope_get_signal(self->system->scope, signal)->name);

    add_toggle(self,
               (Row){signal, gtk_widget_get_last_child(box),
                     g_object_new(GTK_TYPE_SWITCH, "valign", GTK_ALIGN_CENTER, NULL)},
               box);
    append_row(list, box, TRUE);
}

static void add_group(OrrInputList *self, GtkListBox *list, const OrrGroup *group)
{
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                  "accessible-role", GTK_ACCESSIBLE_ROLE_RADIO_GROUP, NULL);
    GtkWidget *heading = heading_new(group->name), *first = NULL;

    gtk_accessible_update_property(GTK_ACCESSIBLE(box), GTK_ACCESSIBLE_PROPERTY_LABEL, group->name,
                                   -1);
    gtk_box_append(GTK_BOX(box), heading);
    for (guint i = 0; i < group->signals->len; i++) {
        guint signal = g_array_index(group->signals, guint, i);
        GtkWidget *button = gtk_check_button_new_with_label(
            orr_scope_get_signal(self->system->scope, signal)->name);
        g_object_set(gtk_widget_get_last_child(button), "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
        gtk_widget_add_css_class(button, "monospace");
        gtk_widget_set_sensitive(button, group->signals->len > 1);
        gtk_check_button_set_group(GTK_CHECK_BUTTON(button),
                                   first ? GTK_CHECK_BUTTON(first) : NULL);
        add_toggle(self, (Row){signal, first ? NULL : gtk_widget_get_last_child(heading), button},
                   box);
        first = first ? first : button;
    }
    append_row(list, box, FALSE);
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
        const OrrGroup *group = signal->group != ORR_NOT_FOUND
                                    ? orr_scope_get_group(system->scope, signal->group)
                                    : NULL;
        if (signal->input && !group)
            add_switch(self, list, i);
        else if (group && group->name && g_array_index(group->signals, guint, 0) == i)
            add_group(self, list, group);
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
    orr_steps_survey(self->system, orr_run_get_slots(run, orr_run_get_now(run)), read);
    self->updating = TRUE;
    for (guint i = 0; i < self->rows->len; i++) {
        const Row *row = &g_array_index(self->rows, Row, i);
        g_object_set(row->toggle, "active", orr_run_get_switches(run)[row->signal], NULL);
        if (row->idle_mark)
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
