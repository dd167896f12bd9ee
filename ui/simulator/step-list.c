#include "ui/simulator/step-list.h"

#include "core/base/text.h"
#include "core/explain/phrase.h"
#include "core/simulate/drawing.h"
#include "core/simulate/run-text.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_IN_TURN 16
#define MAX_LISTED 100
#define N_KEYS 9

typedef struct {
    GtkWidget *row;
    GtkLabel *key;
    GtkLabel *title;
    GtkLabel *detail;
    guint slot; /* whose choice it is while a step is being made up; ORR_NOT_FOUND for the turn */
} Row;

struct _OrrStepList {
    GtkBox parent_instance;
    GtkLabel *count;
    GtkWidget *composing;
    GtkListBox *list;

    OrrSimulator *simulator;
    GPtrArray *listed; /* of OrrStep; or NULL if there are too many, or there is no run */
    /* The step that is being made up, or else the first. */
    guint turn;
    OrrSteps *steps; /* NULL while there is no run */
    guint *choices;
    /* Rows are used again from step to step, so that the keyboard focus stays. */
    GArray *rows;
    guint n_shown;
    GtkListBoxRow *pointed; /* by the pointer or the keyboard */
};

G_DEFINE_FINAL_TYPE(OrrStepList, orr_step_list, GTK_TYPE_BOX)

static guint candidate_changed_signal;

static gboolean is_composing(OrrStepList *self)
{
    return !self->listed;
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
    const OrrSystem *system = orr_run_get_system(run);

    for (guint i = 0; i < self->listed->len; i++) {
        const OrrStep *step = self->listed->pdata[i];
        /* Translators: %s is an automaton. */
        g_autofree char *title =
            step->turn != ORR_NOT_FOUND
                ? g_strdup_printf(_("Turn of %s"), system->automata[step->turn].name)
                : orr_phrase_dup_locals(system, step->targets);
        g_autofree char *summary = orr_run_dup_step_summary(run, step->targets);
        show_next_row(self, title, summary);
    }
}

static void show_choices(OrrStepList *self)
{
    const OrrSystem *system = self->steps->system;
    g_autofree guint *counts = orr_steps_count_choices(self->steps, self->choices);

    if (self->turn != ORR_NOT_FOUND)
        show_next_row(self, _("Turn"), system->automata[self->turn].name)->slot = ORR_NOT_FOUND;
    for (guint slot = 0; slot < system->n_slots; slot++) {
        if (counts[slot] < 2)
            continue;
        g_autofree char *detail =
            orr_steps_dup_choice_text(self->steps, self->choices, slot, counts[slot]);
        show_next_row(self,
                      slot < system->n_automata ? system->automata[slot].name
                                                : orr_scope_get_number(system->scope, slot)->name,
                      detail)
            ->slot = slot;
    }
}

static void show_rows(OrrStepList *self, const OrrRun *run)
{
    self->n_shown = 0;
    if (is_composing(self))
        show_choices(self);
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

static void compose_in_turn(OrrStepList *self, const OrrRun *run, guint turn)
{
    g_clear_pointer(&self->steps, orr_steps_free);
    g_clear_pointer(&self->choices, g_free);
    if (!run)
        return;
    self->turn = turn;
    self->steps = orr_run_dup_steps(run, turn);
    self->choices = g_new0(guint, orr_run_get_system(run)->n_slots);
}

/* With turns or numbers, steps that are not listed are not counted either. */
static char *dup_count(OrrStepList *self)
{
    if (self->listed)
        return orr_text_dup_count(self->listed->len);
    if (self->turn != ORR_NOT_FOUND || orr_system_has_numbers(self->steps->system))
        return g_strdup("");
    return isfinite(self->steps->count) ? orr_text_dup_count(self->steps->count)
                                        : g_strdup("> 1e308");
}

static void update(OrrStepList *self)
{
    const OrrRun *run = orr_simulator_get_run(self->simulator);

    g_clear_pointer(&self->listed, g_ptr_array_unref);
    compose_in_turn(self, run, run ? orr_run_get_next_turn(run, ORR_NOT_FOUND) : ORR_NOT_FOUND);
    if (!run)
        return;
    self->listed = orr_run_list_steps(run, MAX_IN_TURN, MAX_LISTED);

    g_autofree char *count = dup_count(self);
    gtk_label_set_text(self->count, count);
    gtk_widget_set_visible(self->composing, is_composing(self));
    show_rows(self, run);
}

static OrrStep *dup_listed(OrrStepList *self, guint index)
{
    return g_memdup2(self->listed->pdata[index],
                     sizeof(OrrStep) + self->steps->system->n_slots * sizeof(guint));
}

OrrStep *orr_step_list_dup_candidate(OrrStepList *self)
{
    guint index = self->pointed ? (guint)gtk_list_box_row_get_index(self->pointed) : G_MAXUINT;

    if (!self->steps)
        return NULL;
    if (is_composing(self))
        return orr_step_new(self->steps, self->turn, self->choices);
    return index < self->listed->len ? dup_listed(self, index) : NULL;
}

/* Takes a step that may be NULL, and frees it. */
static void take(OrrStepList *self, OrrStep *step)
{
    if (!step)
        return;
    orr_run_step(orr_simulator_get_run(self->simulator), step);
    g_free(step);
    orr_simulator_steered(self->simulator);
}

static void choose_next(OrrStepList *self, const OrrRun *run, guint slot)
{
    const OrrSystem *system = orr_run_get_system(run);

    if (slot == ORR_NOT_FOUND) {
        guint turn = orr_run_get_next_turn(run, self->turn);
        compose_in_turn(self, run, turn != ORR_NOT_FOUND ? turn : orr_run_get_next_turn(run, turn));
        return;
    }
    g_autofree guint *counts = orr_steps_count_choices(self->steps, self->choices);
    self->choices[slot] = (self->choices[slot] + 1) % counts[slot];
    if (slot < system->n_automata)
        memset(self->choices + system->n_automata, 0,
               (system->n_slots - system->n_automata) * sizeof(guint));
}

void orr_step_list_activate(OrrStepList *self, guint index)
{
    const OrrRun *run = orr_simulator_get_run(self->simulator);

    if (!run || !self->steps || index >= self->n_shown)
        return;
    if (is_composing(self)) {
        choose_next(self, run, g_array_index(self->rows, Row, index).slot);
        show_rows(self, run);
    } else {
        take(self, dup_listed(self, index));
    }
}

void orr_step_list_take_through(OrrStepList *self, OrrId id)
{
    g_autofree OrrStep *candidate = orr_step_list_dup_candidate(self);

    if (self->steps)
        take(self,
             orr_run_find_step_through(orr_simulator_get_run(self->simulator), id, candidate));
}

static void take_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    take(ORR_STEP_LIST(widget), orr_step_list_dup_candidate(ORR_STEP_LIST(widget)));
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
    g_clear_pointer(&self->listed, g_ptr_array_unref);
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
