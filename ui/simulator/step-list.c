#include "ui/simulator/step-list.h"

#include "core/base/text.h"
#include "core/explain/phrase.h"
#include "core/simulate/run-text.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_LISTED 16
#define N_KEYS 9

typedef struct {
    GtkWidget *row;
    GtkLabel *key;
    GtkLabel *title;
    GtkLabel *detail;
    guint automaton; /* whose choice it is, while a step is being made up */
} Row;

struct _OrrStepList {
    GtkBox parent_instance;
    GtkLabel *count;
    GtkWidget *composing;
    GtkListBox *list;

    OrrSimulator *simulator;
    OrrSteps *steps; /* NULL while there is no run */
    guint *choices;  /* for each automaton, an index into its options */
    /* Rows are used again from step to step, so that the keyboard focus stays. */
    GArray *rows;
    guint n_shown;
    GtkListBoxRow *pointed; /* by the pointer or the keyboard */
};

G_DEFINE_FINAL_TYPE(OrrStepList, orr_step_list, GTK_TYPE_BOX)

static guint candidate_changed_signal;

static gboolean is_composing(OrrStepList *self)
{
    return self->steps->count > MAX_LISTED;
}

static GtkLabel *new_label(const char *style, PangoEllipsizeMode ellipsize)
{
    GtkLabel *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", ellipsize, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(label), style);
    return label;
}

static void point_at(OrrStepList *self, GtkListBoxRow *row)
{
    if (row == self->pointed)
        return;
    self->pointed = row;
    g_signal_emit(self, candidate_changed_signal, 0);
}

static void on_focus_entered(OrrStepList *self, GtkEventController *focus)
{
    point_at(self, GTK_LIST_BOX_ROW(gtk_event_controller_get_widget(focus)));
}

static void on_leave(OrrStepList *self)
{
    point_at(self, NULL);
}

static void add_row(OrrStepList *self)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 10, NULL);
    GtkEventController *focus = gtk_event_controller_focus_new();
    Row row = {gtk_list_box_row_new(), new_label("step-key", PANGO_ELLIPSIZE_NONE),
               new_label("heading", PANGO_ELLIPSIZE_MIDDLE),
               new_label("step-detail", PANGO_ELLIPSIZE_END)};

    g_object_set(row.key, "valign", GTK_ALIGN_CENTER, "xalign", 0.5, NULL);
    g_object_set(row.detail, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "lines", 3, "hexpand",
                 TRUE, NULL);
    gtk_grid_attach(grid, GTK_WIDGET(row.key), 0, 0, 1, 2);
    gtk_grid_attach(grid, GTK_WIDGET(row.title), 1, 0, 1, 1);
    gtk_grid_attach(grid, GTK_WIDGET(row.detail), 1, 1, 1, 1);
    gtk_list_box_row_set_child(GTK_LIST_BOX_ROW(row.row), GTK_WIDGET(grid));
    g_signal_connect_swapped(focus, "enter", G_CALLBACK(on_focus_entered), self);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(row.row, focus);
    gtk_list_box_append(self->list, row.row);
    g_array_append_val(self->rows, row);
}

static Row *show_next_row(OrrStepList *self, const char *title, const char *detail)
{
    if (self->n_shown == self->rows->len)
        add_row(self);
    Row *row = &g_array_index(self->rows, Row, self->n_shown++);
    char key[] = {self->n_shown <= N_KEYS ? '0' + self->n_shown : '\0', '\0'};

    gtk_label_set_text(row->key, key);
    gtk_widget_set_opacity(GTK_WIDGET(row->key), *key ? 1 : 0);
    gtk_label_set_text(row->title, title);
    gtk_label_set_text(row->detail, detail);
    gtk_accessible_update_property(GTK_ACCESSIBLE(row->row), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, detail, -1);
    gtk_widget_set_visible(row->row, TRUE);
    return row;
}

static void show_steps(OrrStepList *self, const OrrRun *run)
{
    g_autofree guint *targets = g_new(guint, self->steps->n_automata);

    for (guint i = 0; i < self->steps->count; i++) {
        orr_steps_get(self->steps, i, targets);
        g_autofree char *name = orr_phrase_dup_locals(orr_run_get_system(run), targets);
        g_autofree char *summary = orr_run_dup_step_summary(run, targets);
        show_next_row(self, name, summary);
    }
}

static void show_choices(OrrStepList *self, const OrrRun *run)
{
    for (guint a = 0; a < self->steps->n_automata; a++) {
        const OrrComponent *automaton = &orr_run_get_system(run)->automata[a];
        const OrrAlternatives *options = &self->steps->options[a];
        if (options->n_targets < 2)
            continue;
        guint target = options->targets[self->choices[a]];
        gboolean stays = target == orr_run_get_locals(run, orr_run_get_now(run))[a];
        /* Translators: what an automaton does: a state, and which of its choices that is. */
        g_autofree char *detail = g_strdup_printf(
            stays ? _("stays in %1$s (%2$u of %3$u)") : _("goes to %1$s (%2$u of %3$u)"),
            automaton->locals[target].name, self->choices[a] + 1, options->n_targets);
        show_next_row(self, automaton->name, detail)->automaton = a;
    }
}

static void show_rows(OrrStepList *self, const OrrRun *run)
{
    self->n_shown = 0;
    if (is_composing(self))
        show_choices(self, run);
    else
        show_steps(self, run);
    for (guint i = self->n_shown; i < self->rows->len; i++) {
        GtkWidget *spare = g_array_index(self->rows, Row, i).row;
        if (gtk_widget_is_focus(spare))
            gtk_widget_grab_focus(g_array_index(self->rows, Row, 0).row);
        gtk_widget_set_visible(spare, FALSE);
    }
    g_signal_emit(self, candidate_changed_signal, 0);
}

static void update(OrrStepList *self)
{
    const OrrRun *run = orr_simulator_get_run(self->simulator);

    g_clear_pointer(&self->steps, orr_steps_free);
    g_clear_pointer(&self->choices, g_free);
    if (!run)
        return;
    self->steps = orr_run_dup_steps(run);
    self->choices = g_new0(guint, self->steps->n_automata);

    g_autofree char *count = orr_text_dup_count(self->steps->count);
    gtk_label_set_text(self->count, isfinite(self->steps->count) ? count : "> 1e308");
    gtk_widget_set_visible(self->composing, is_composing(self));
    show_rows(self, run);
}

guint *orr_step_list_dup_candidate(OrrStepList *self)
{
    if (!self->steps)
        return NULL;

    g_autofree guint *targets = g_new(guint, self->steps->n_automata);
    GtkListBoxRow *row = self->pointed;
    if (is_composing(self)) {
        for (guint a = 0; a < self->steps->n_automata; a++)
            targets[a] = self->steps->options[a].targets[self->choices[a]];
    } else if (row && gtk_list_box_row_get_index(row) < self->steps->count) {
        orr_steps_get(self->steps, gtk_list_box_row_get_index(row), targets);
    } else {
        return NULL;
    }
    return g_steal_pointer(&targets);
}

static void take(OrrStepList *self, const guint *targets)
{
    orr_run_step(orr_simulator_get_run(self->simulator), targets);
    orr_simulator_steered(self->simulator);
}

void orr_step_list_activate(OrrStepList *self, guint index)
{
    if (!self->steps || index >= self->n_shown)
        return;
    if (is_composing(self)) {
        guint a = g_array_index(self->rows, Row, index).automaton;
        self->choices[a] = (self->choices[a] + 1) % self->steps->options[a].n_targets;
        show_rows(self, orr_simulator_get_run(self->simulator));
    } else {
        g_autofree guint *targets = g_new(guint, self->steps->n_automata);
        orr_steps_get(self->steps, index, targets);
        take(self, targets);
    }
}

void orr_step_list_take_with(OrrStepList *self, guint automaton, guint target)
{
    g_autofree guint *targets = orr_step_list_dup_candidate(self);

    if (!targets) {
        targets = g_new(guint, self->steps->n_automata);
        orr_steps_get(self->steps, 0, targets);
    }
    targets[automaton] = target;
    take(self, targets);
}

static void take_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    g_autofree guint *targets = orr_step_list_dup_candidate(ORR_STEP_LIST(widget));
    if (targets)
        take(ORR_STEP_LIST(widget), targets);
}

static void on_row_activated(OrrStepList *self, GtkListBoxRow *row)
{
    orr_step_list_activate(self, gtk_list_box_row_get_index(row));
}

static void on_motion(OrrStepList *self, double x, double y)
{
    point_at(self, gtk_list_box_get_row_at_y(self->list, y));
}

void orr_step_list_follow(OrrStepList *self, OrrSimulator *simulator)
{
    self->simulator = simulator;
    g_signal_connect_object(simulator, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
}

static void orr_step_list_finalize(GObject *object)
{
    OrrStepList *self = ORR_STEP_LIST(object);

    g_clear_pointer(&self->steps, orr_steps_free);
    g_free(self->choices);
    g_array_unref(self->rows);
    G_OBJECT_CLASS(orr_step_list_parent_class)->finalize(object);
}

static void orr_step_list_class_init(OrrStepListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = orr_step_list_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/simulator/step-list.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrStepList, count);
    gtk_widget_class_bind_template_child(widget_class, OrrStepList, composing);
    gtk_widget_class_bind_template_child(widget_class, OrrStepList, list);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, on_leave);
    gtk_widget_class_install_action(widget_class, "steps.take", NULL, take_action);
    candidate_changed_signal = g_signal_new("candidate-changed", ORR_TYPE_STEP_LIST,
                                            G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void orr_step_list_init(OrrStepList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->rows = g_array_new(FALSE, FALSE, sizeof(Row));
}
