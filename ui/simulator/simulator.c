#include "ui/simulator/simulator.h"

#include <glib/gi18n.h>

struct _OrrSimulator {
    GObject parent_instance;
    OrrSession *session;
    OrrRun *run;
    gboolean due; /* a trace has come, and is to play once it is on show */
    OrrPace pace;
    gboolean shown;
    guint timer;
    gboolean replaying; /* playing is to stop at the end of the run */
};

G_DEFINE_FINAL_TYPE(OrrSimulator, orr_simulator, G_TYPE_OBJECT)

static guint changed_signal;

static void set_run(OrrSimulator *self, OrrRun *run)
{
    g_clear_pointer(&self->run, orr_run_free);
    self->run = run;
    orr_simulator_steered(self);
}

static gboolean is_at_end(OrrSimulator *self)
{
    return orr_run_get_now(self->run) == orr_run_get_end(self->run);
}

static gboolean is_terminal(OrrSimulator *self)
{
    return !orr_steps_survey(orr_run_get_system(self->run),
                             orr_run_get_slots(self->run, orr_run_get_now(self->run)), NULL);
}

static void repeat_run(OrrSimulator *self, const OrrSystem *system)
{
    OrrRun *run = orr_run_new_repeating(system, self->run);
    guint kept = orr_run_get_end(run);

    if (kept < orr_run_get_end(self->run))
        orr_session_toast(self->session,
                          _("The automata have changed, and the run now ends at step %u."), kept);
    set_run(self, run);
}

static void follow_system(OrrSimulator *self)
{
    const OrrAnalysis *analysis = orr_session_get_analysis(self->session);

    if (!self->shown)
        return;
    if (analysis->stale || !analysis->system)
        orr_simulator_steered(self);
    else if (!self->run)
        set_run(self, orr_run_new(analysis->system));
    else if (orr_run_get_system(self->run) != analysis->system)
        repeat_run(self, analysis->system);
    else
        g_signal_emit(self, changed_signal, 0);
    if (self->due && orr_simulator_get_run(self)) {
        self->due = FALSE;
        orr_simulator_set_playing(self, !is_at_end(self));
    }
}

static void on_replaced(OrrSimulator *self)
{
    self->due = FALSE;
    set_run(self, NULL);
}

static void on_simulate_requested(OrrSimulator *self, const OrrTrace *trace)
{
    self->due = TRUE;
    set_run(self, orr_run_new_along(trace));
    follow_system(self);
}

OrrSimulator *orr_simulator_new(OrrSession *session)
{
    OrrSimulator *self = g_object_new(ORR_TYPE_SIMULATOR, NULL);

    self->session = g_object_ref(session);
    g_signal_connect_object(session, "analysed", G_CALLBACK(follow_system), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "replaced", G_CALLBACK(on_replaced), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "simulate-requested", G_CALLBACK(on_simulate_requested), self,
                            G_CONNECT_SWAPPED);
    return self;
}

void orr_simulator_set_shown(OrrSimulator *self, gboolean shown)
{
    self->shown = shown;
    g_clear_handle_id(&self->timer, g_source_remove);
    follow_system(self);
}

gboolean orr_simulator_is_waiting(OrrSimulator *self)
{
    return orr_session_get_analysis(self->session)->stale;
}

OrrRun *orr_simulator_get_run(OrrSimulator *self)
{
    /* The run outlasts a spell in which the automata have errors, but is not to be seen. */
    gboolean current =
        self->run && !orr_simulator_is_waiting(self) &&
        orr_run_get_system(self->run) == orr_session_get_analysis(self->session)->system;
    return current && self->shown ? self->run : NULL;
}

void orr_simulator_steered(OrrSimulator *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    g_signal_emit(self, changed_signal, 0);
}

void orr_simulator_restart(OrrSimulator *self)
{
    if (orr_simulator_get_run(self))
        set_run(self, orr_run_new(orr_run_get_system(self->run)));
}

void orr_simulator_go_to(OrrSimulator *self, gint64 moment)
{
    if (!orr_simulator_get_run(self))
        return;
    orr_run_go_to(self->run, moment);
    orr_simulator_steered(self);
}

void orr_simulator_go_forward(OrrSimulator *self)
{
    if (!orr_simulator_get_run(self))
        return;
    orr_run_go_forward(self->run, self->pace.seed);
    orr_simulator_steered(self);
}

void orr_simulator_run_randomly(OrrSimulator *self, guint n_steps)
{
    if (!orr_simulator_get_run(self))
        return;
    for (guint i = 0; i < n_steps && !is_terminal(self); i++)
        orr_run_step_randomly(self->run, self->pace.seed, self->pace.random_inputs);
    orr_simulator_steered(self);
}

static gboolean on_tick(gpointer data)
{
    OrrSimulator *self = data;

    if (self->replaying || orr_run_get_loop(self->run) >= 0)
        orr_run_go_forward(self->run, self->pace.seed);
    else
        orr_run_step_randomly(self->run, self->pace.seed, self->pace.random_inputs);
    if (self->replaying ? is_at_end(self) : is_terminal(self))
        g_clear_handle_id(&self->timer, g_source_remove);
    g_signal_emit(self, changed_signal, 0);
    return G_SOURCE_CONTINUE;
}

/* Below the priority of drawing, so that every step is seen however slow the frames are. */
static void start_timer(OrrSimulator *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    self->timer = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, 1000 / self->pace.steps_per_second,
                                     on_tick, self, NULL);
}

void orr_simulator_set_pace(OrrSimulator *self, OrrPace pace)
{
    self->pace = pace;
    if (self->timer)
        start_timer(self);
}

void orr_simulator_set_playing(OrrSimulator *self, gboolean playing)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    if (playing && orr_simulator_get_run(self)) {
        self->replaying = !is_at_end(self);
        if (self->replaying)
            orr_run_go_to(self->run, orr_run_get_now(self->run));
        start_timer(self);
    }
    g_signal_emit(self, changed_signal, 0);
}

gboolean orr_simulator_get_playing(OrrSimulator *self)
{
    return self->timer != 0;
}

static void orr_simulator_finalize(GObject *object)
{
    OrrSimulator *self = ORR_SIMULATOR(object);

    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->run, orr_run_free);
    g_object_unref(self->session);
    G_OBJECT_CLASS(orr_simulator_parent_class)->finalize(object);
}

static void orr_simulator_class_init(OrrSimulatorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = orr_simulator_finalize;
    changed_signal = g_signal_new("changed", ORR_TYPE_SIMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void orr_simulator_init(OrrSimulator *self)
{
    self->pace = (OrrPace){1, TRUE, 1};
}
