#include "ui/simulator/simulate-view.h"

#include "core/simulate/drawing.h"
#include "core/simulate/run-text.h"
#include "ui/canvas/zoom-bar.h"
#include "ui/preview/stage.h"
#include "ui/simulator/input-list.h"
#include "ui/simulator/step-list.h"
#include "ui/simulator/waveform.h"

#include <glib/gi18n.h>

/* The height that the automata keep before the waveform gets more than a few rows. */
#define STAGE_HEIGHT 380

/* For the entries of the speed menu, in order. */
static const double steps_per_second[] = {0.6, 1.2, 2.4, 6, 24};

struct _OrrSimulateView {
    AdwBin parent_instance;
    GtkStack *pages;
    AdwStatusPage *trouble;
    OrrInputList *inputs;
    OrrStepList *steps;
    GtkSpinButton *seed;
    GtkSpinButton *n_steps;
    GtkSwitch *random_inputs;
    GtkWidget *panes;
    OrrStage *stage;
    AdwBin *zoom;
    OrrWaveform *waveform;
    GtkLabel *headline;
    GtkLabel *story;
    GtkButton *play;
    GtkAdjustment *moment;
    GtkLabel *counter;
    GtkDropDown *speed;

    OrrSession *session;
    OrrSimulator *simulator;
    OrrLooks *looks;
    gboolean updating;
    guint share_source;
};

G_DEFINE_FINAL_TYPE(OrrSimulateView, orr_simulate_view, ADW_TYPE_BIN)

static void mark_state(OrrLooks *looks, const OrrSystem *system, guint automaton, guint local,
                       OrrLook look)
{
    orr_looks_add(
        looks, orr_scope_get_drawn_id(system->scope, system->automata[automaton].locals[local].id),
        look);
}

static void mark_candidate(OrrLooks *looks, const OrrRun *run, const OrrStep *candidate)
{
    g_autoptr(OrrSteps) steps = orr_run_dup_steps(run, candidate->turn);
    g_autofree guint *choices = orr_steps_find(steps, candidate->targets);
    g_autoptr(GArray) implied = g_array_new(FALSE, FALSE, sizeof(OrrId));
    g_autoptr(GArray) arcs = choices ? orr_steps_dup_arcs(steps, choices, implied) : NULL;

    if (arcs)
        orr_looks_add_all(looks, arcs, ORR_LOOK_SELECTED);
    for (guint a = 0; a < steps->system->n_automata; a++) {
        if (candidate->targets[a] != steps->slots[a])
            mark_state(looks, steps->system, a, candidate->targets[a], ORR_LOOK_SELECTED);
    }
}

static void mark_arrival(OrrLooks *looks, const OrrRun *run)
{
    g_autofree guint *choices = NULL;
    g_autoptr(OrrSteps) steps = orr_run_dup_taken(run, orr_run_get_now(run) - 1, &choices);
    g_autoptr(GArray) implied = g_array_new(FALSE, FALSE, sizeof(OrrId));
    g_autoptr(GArray) arcs = orr_steps_dup_arcs(steps, choices, implied);

    orr_looks_add_all(looks, arcs, ORR_LOOK_LIT);
    orr_looks_add_all(looks, implied, ORR_LOOK_EAR_LIT);
}

static void light_automata(OrrSimulateView *self)
{
    const OrrRun *run = orr_simulator_get_run(self->simulator);
    if (!run)
        return;

    const OrrSystem *system = orr_run_get_system(run);
    g_autofree OrrStep *candidate = orr_step_list_dup_candidate(self->steps);

    orr_looks_remove(self->looks, ORR_LOOK_LIT | ORR_LOOK_EAR_LIT | ORR_LOOK_SELECTED);
    if (candidate)
        mark_candidate(self->looks, run, candidate);
    if (orr_run_get_now(run) > 0)
        mark_arrival(self->looks, run);
    for (guint a = 0; a < system->n_automata; a++)
        mark_state(self->looks, system, a, orr_run_get_slots(run, orr_run_get_now(run))[a],
                   ORR_LOOK_LIT);
    orr_stage_set_looks(self->stage, self->looks, (OrrColor){0});
    orr_stage_take_tags(self->stage, orr_run_dup_tags(run));
}

static void show_drawing(OrrSimulateView *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        orr_stage_set_document(self->stage, orr_session_get_document(self->session),
                               orr_session_get_analysis(self->session)->problems);
}

static const OrrProblem *find_error(OrrSimulateView *self)
{
    return orr_problems_find_error(orr_session_get_analysis(self->session)->problems);
}

static void show_trouble(OrrSimulateView *self)
{
    const OrrProblem *error = find_error(self);
    g_autofree char *cause = error ? g_markup_escape_text(error->message, -1) : NULL;

    adw_status_page_set_description(self->trouble, cause);
    gtk_stack_set_visible_child_name(
        self->pages, orr_simulator_is_waiting(self->simulator) ? "waiting" : "trouble");
}

static void show_transport(OrrSimulateView *self, const OrrRun *run)
{
    guint now = orr_run_get_now(run), end = orr_run_get_end(run);
    gboolean playing = orr_simulator_get_playing(self->simulator);
    const char *verb = playing ? _("Pause") : _("Play");
    g_autofree char *counter = g_strdup_printf(_("step %1$u of %2$u"), now, end);

    gtk_button_set_icon_name(self->play, playing ? "media-playback-pause-symbolic"
                                                 : "media-playback-start-symbolic");
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->play), verb);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->play), GTK_ACCESSIBLE_PROPERTY_LABEL, verb,
                                   -1);
    gtk_label_set_text(self->counter, counter);
    self->updating = TRUE;
    gtk_adjustment_configure(self->moment, now, 0, MAX(end, 1), 1, 10, 0);
    self->updating = FALSE;
}

static void update(OrrSimulateView *self)
{
    const OrrRun *run = orr_simulator_get_run(self->simulator);
    if (!run) {
        show_trouble(self);
        return;
    }

    g_autofree char *name = orr_run_dup_place(run);
    /* Translators: %s is a global state. */
    g_autofree char *headline = g_strdup_printf(_("In %s"), name);
    g_autofree char *story = orr_run_dup_story(run);
    gtk_label_set_text(self->headline, headline);
    gtk_label_set_text(self->story, story);
    show_transport(self, run);
    gtk_stack_set_visible_child_name(self->pages, "run");
}

static void share_height(gpointer data)
{
    OrrSimulateView *self = data;

    self->share_source = 0;
    orr_waveform_set_room(self->waveform, gtk_widget_get_height(self->panes) - STAGE_HEIGHT);
}

/* It comes while sizes are being given out, when none may be asked for. */
static void on_panes_resized(OrrSimulateView *self)
{
    if (!self->share_source)
        self->share_source = g_idle_add_once(share_height, self);
}

static void on_pace_changed(OrrSimulateView *self)
{
    if (self->simulator)
        orr_simulator_set_pace(
            self->simulator, (OrrPace){gtk_spin_button_get_value(self->seed),
                                       gtk_switch_get_active(self->random_inputs),
                                       steps_per_second[gtk_drop_down_get_selected(self->speed)]});
}

static void on_moment_changed(OrrSimulateView *self)
{
    if (!self->updating)
        orr_simulator_go_to(self->simulator, llround(gtk_adjustment_get_value(self->moment)));
}

/* A click on a state that can be reached in one step, or on an arc to it, takes that step. */
static void on_element_clicked(OrrSimulateView *self, OrrId id)
{
    orr_step_list_take_through(self->steps, id);
}

static void travel_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    OrrSimulator *simulator = ORR_SIMULATE_VIEW(widget)->simulator;
    const OrrRun *run = orr_simulator_get_run(simulator);

    if (g_str_equal(name, "simulate.first"))
        orr_simulator_go_to(simulator, 0);
    else if (g_str_equal(name, "simulate.last"))
        orr_simulator_go_to(simulator, G_MAXINT64);
    else if (g_str_equal(name, "simulate.forward"))
        orr_simulator_go_forward(simulator);
    else if (run)
        orr_simulator_go_to(simulator, (gint64)orr_run_get_now(run) - 1);
}

static void play_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    OrrSimulator *simulator = ORR_SIMULATE_VIEW(widget)->simulator;
    orr_simulator_set_playing(simulator, !orr_simulator_get_playing(simulator));
}

static void restart_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    orr_simulator_restart(ORR_SIMULATE_VIEW(widget)->simulator);
}

static void run_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    OrrSimulateView *self = ORR_SIMULATE_VIEW(widget);

    gtk_spin_button_update(self->seed);
    gtk_spin_button_update(self->n_steps);
    orr_simulator_run_randomly(self->simulator, gtk_spin_button_get_value_as_int(self->n_steps));
}

static void choose_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    orr_step_list_activate(ORR_SIMULATE_VIEW(widget)->steps, g_variant_get_uint32(parameter));
}

static void mend_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    OrrSimulateView *self = ORR_SIMULATE_VIEW(widget);
    const OrrProblem *error = find_error(self);
    OrrId subject = error ? error->subject : ORR_NO_ID;

    orr_session_reveal(self->session, &subject, subject != ORR_NO_ID);
}

static void orr_simulate_view_map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(orr_simulate_view_parent_class)->map(widget);
    show_drawing(ORR_SIMULATE_VIEW(widget));
    orr_simulator_set_shown(ORR_SIMULATE_VIEW(widget)->simulator, TRUE);
}

static void orr_simulate_view_unmap(GtkWidget *widget)
{
    orr_simulator_set_shown(ORR_SIMULATE_VIEW(widget)->simulator, FALSE);
    GTK_WIDGET_CLASS(orr_simulate_view_parent_class)->unmap(widget);
}

static void orr_simulate_view_dispose(GObject *object)
{
    OrrSimulateView *self = ORR_SIMULATE_VIEW(object);

    if (self->steps) {
        g_signal_handlers_disconnect_by_data(self->steps, self);
        g_signal_handlers_disconnect_by_data(self->speed, self);
        g_signal_handlers_disconnect_by_data(self->panes, self);
    }
    g_clear_handle_id(&self->share_source, g_source_remove);
    G_OBJECT_CLASS(orr_simulate_view_parent_class)->dispose(object);
}

static void orr_simulate_view_finalize(GObject *object)
{
    OrrSimulateView *self = ORR_SIMULATE_VIEW(object);

    g_object_unref(self->simulator);
    g_object_unref(self->session);
    orr_looks_free(self->looks);
    G_OBJECT_CLASS(orr_simulate_view_parent_class)->finalize(object);
}

static void install_actions(GtkWidgetClass *widget_class)
{
    static const struct {
        const char *name;
        GtkWidgetActionActivateFunc activate;
        guint key;
        GdkModifierType modifiers;
    } actions[] = {
        {"simulate.first", travel_action, GDK_KEY_Home},
        {"simulate.back", travel_action, GDK_KEY_Left},
        {"simulate.forward", travel_action, GDK_KEY_Right},
        {"simulate.last", travel_action, GDK_KEY_End},
        {"simulate.play", play_action, GDK_KEY_space},
        {"simulate.run", run_action, GDK_KEY_r},
        {"simulate.restart", restart_action, GDK_KEY_r, GDK_CONTROL_MASK},
    };

    for (guint i = 0; i < G_N_ELEMENTS(actions); i++) {
        gtk_widget_class_install_action(widget_class, actions[i].name, NULL, actions[i].activate);
        gtk_widget_class_add_binding_action(widget_class, actions[i].key, actions[i].modifiers,
                                            actions[i].name, NULL);
    }
    gtk_widget_class_install_action(widget_class, "simulate.mend", NULL, mend_action);
    gtk_widget_class_install_action(widget_class, "simulate.choose", "u", choose_action);
    for (guint key = GDK_KEY_1; key <= GDK_KEY_9; key++)
        gtk_widget_class_add_binding_action(widget_class, key, 0, "simulate.choose", "u",
                                            key - GDK_KEY_1);
}

static void orr_simulate_view_class_init(OrrSimulateViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = orr_simulate_view_dispose;
    G_OBJECT_CLASS(class)->finalize = orr_simulate_view_finalize;
    widget_class->map = orr_simulate_view_map;
    widget_class->unmap = orr_simulate_view_unmap;
    install_actions(widget_class);

    g_type_ensure(ORR_TYPE_INPUT_LIST);
    g_type_ensure(ORR_TYPE_STAGE);
    g_type_ensure(ORR_TYPE_STEP_LIST);
    g_type_ensure(ORR_TYPE_WAVEFORM);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/simulator/simulate-view.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrSimulateView, pages);
    gtk_widget_class_bind_template_child(widget_class, OrrSimulateView, trouble);
    gtk_widget_class_bind_template_child(widget_class, OrrSimulateView, inputs);
    gtk_widget_class_bind_template_child(widget_class, OrrSimulateView, steps);
    gtk_widget_class_bind_template_child(widget_class, OrrSimulateView, seed);
    gtk_widget_class_bind_template_child(widget_class, OrrSimulateView, n_steps);
    gtk_widget_class_bind_template_child(widget_class, OrrSimulateView, random_inputs);
    gtk_widget_class_bind_template_child(widget_class, OrrSimulateView, panes);
    gtk_widget_class_bind_template_child(widget_class, OrrSimulateView, stage);
    gtk_widget_class_bind_template_child(widget_class, OrrSimulateView, zoom);
    gtk_widget_class_bind_template_child(widget_class, OrrSimulateView, waveform);
    gtk_widget_class_bind_template_child(widget_class, OrrSimulateView, headline);
    gtk_widget_class_bind_template_child(widget_class, OrrSimulateView, story);
    gtk_widget_class_bind_template_child(widget_class, OrrSimulateView, play);
    gtk_widget_class_bind_template_child(widget_class, OrrSimulateView, moment);
    gtk_widget_class_bind_template_child(widget_class, OrrSimulateView, counter);
    gtk_widget_class_bind_template_child(widget_class, OrrSimulateView, speed);
    gtk_widget_class_bind_template_callback(widget_class, light_automata);
    gtk_widget_class_bind_template_callback(widget_class, on_element_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_moment_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_pace_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_panes_resized);
}

static void orr_simulate_view_init(OrrSimulateView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->looks = orr_looks_new();
    orr_canvas_set_fit(ORR_CANVAS(self->stage), 1.2, 16);
    adw_bin_set_child(self->zoom, orr_zoom_bar_new(ORR_CANVAS(self->stage)));
}

GtkWidget *orr_simulate_view_new(OrrSession *session)
{
    OrrSimulateView *self = g_object_new(ORR_TYPE_SIMULATE_VIEW, NULL);

    self->session = g_object_ref(session);
    self->simulator = orr_simulator_new(session);
    orr_input_list_follow(self->inputs, self->simulator);
    orr_step_list_follow(self->steps, self->simulator);
    orr_waveform_follow(self->waveform, self->simulator);
    g_signal_connect_object(self->simulator, "changed", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "changed", G_CALLBACK(show_drawing), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "analysed", G_CALLBACK(show_drawing), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "replaced", G_CALLBACK(orr_canvas_fit), self->stage,
                            G_CONNECT_SWAPPED);
    on_pace_changed(self);
    return GTK_WIDGET(self);
}
