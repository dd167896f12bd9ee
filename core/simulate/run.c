#include "core/simulate/run.h"

#include "core/simulate/renaming.h"

typedef struct {
    guint *locals;
    gboolean *picked;
} Moment;

struct OrrRun {
    OrrSystem *system;
    GArray *moments;
    guint now;
    int loop;
    gboolean *switches;
};

static void moment_clear(gpointer data)
{
    Moment *moment = data;
    g_free(moment->locals);
    g_free(moment->picked);
}

static Moment *get_moment(const OrrRun *self, guint moment)
{
    g_assert(moment < self->moments->len);
    return &g_array_index(self->moments, Moment, moment);
}

/* One more than is needed, so that a system with no signal needs no care. */
static gsize get_picked_size(const OrrRun *self)
{
    return (self->system->n_signals + 1) * sizeof(gboolean);
}

static gsize get_locals_size(const OrrRun *self)
{
    return self->system->n_slots * sizeof(guint);
}

static void append_moment(OrrRun *self, const guint *locals)
{
    Moment moment = {g_memdup2(locals, get_locals_size(self)),
                     g_memdup2(self->switches, get_picked_size(self))};
    g_array_append_val(self->moments, moment);
}

static OrrRun *run_new_from(const OrrSystem *system, const guint *locals)
{
    OrrRun *self = g_new0(OrrRun, 1);
    self->system = orr_system_ref(system);
    self->moments = g_array_new(FALSE, FALSE, sizeof(Moment));
    g_array_set_clear_func(self->moments, moment_clear);
    self->loop = -1;
    self->switches = g_malloc0(get_picked_size(self));
    append_moment(self, locals);
    return self;
}

OrrRun *orr_run_new(const OrrSystem *system)
{
    return run_new_from(system, system->initial);
}

OrrRun *orr_run_new_along(const OrrTrace *trace)
{
    OrrRun *self = run_new_from(trace->system, orr_trace_get_slots(trace, 0));

    g_array_set_size(self->moments, 0);
    for (guint i = 0; i < trace->n_steps + (trace->loop >= 0); i++) {
        guint step = i < trace->n_steps ? i : (guint)trace->loop;
        memcpy(self->switches, orr_trace_get_picked(trace, step),
               trace->system->n_signals * sizeof(gboolean));
        append_moment(self, orr_trace_get_slots(trace, step));
    }
    self->loop = trace->loop;
    orr_run_go_to(self, 0);
    return self;
}

/* Takes over the switches of a moment of another system's run. */
static void repeat_switches(OrrRun *self, const OrrRun *earlier, guint moment, const guint *origins)
{
    for (guint i = 0; i < self->system->n_signals; i++) {
        guint old = origins[i];
        if (orr_scope_get_signal(self->system->scope, i)->input)
            orr_run_set_switch(self, i,
                               old != ORR_NOT_FOUND && get_moment(earlier, moment)->picked[old]);
    }
}

typedef struct {
    guint automaton;
    guint local;
} Place;

/* Gives the Place of each local state by its id. */
static GHashTable *dup_places(const OrrSystem *system)
{
    GHashTable *places = g_hash_table_new_full(NULL, NULL, NULL, g_free);

    for (guint a = 0; a < system->n_automata; a++) {
        for (guint q = 0; q < system->automata[a].n_locals; q++)
            g_hash_table_insert(places, GUINT_TO_POINTER(system->automata[a].locals[q].id),
                                g_memdup2(&(Place){a, q}, sizeof(Place)));
    }
    return places;
}

static gboolean has_automaton(const OrrSystem *system, OrrId id)
{
    for (guint a = 0; a < system->n_automata; a++) {
        if (system->automata[a].id == id)
            return TRUE;
    }
    return FALSE;
}

/* Puts the local states of an earlier run's moment into locals. Returns FALSE if one is gone from
 * an automaton that is still there. */
static gboolean repeat_locals(const OrrRun *self, const OrrRun *earlier, guint moment,
                              GHashTable *places, guint *locals)
{
    for (guint a = 0; a < earlier->system->n_automata; a++) {
        const OrrComponent *automaton = &earlier->system->automata[a];
        OrrId id = automaton->locals[get_moment(earlier, moment)->locals[a]].id;
        const Place *place = g_hash_table_lookup(places, GUINT_TO_POINTER(id));
        if (place)
            locals[place->automaton] = place->local;
        else if (has_automaton(self->system, automaton->id))
            return FALSE;
    }
    return TRUE;
}

OrrRun *orr_run_new_repeating(const OrrSystem *system, const OrrRun *earlier)
{
    OrrRun *self = orr_run_new(system);
    g_autoptr(GHashTable) places = dup_places(system);
    g_autofree guint *origins = orr_renaming_dup_origins(system->scope, earlier->system->scope);
    g_autofree guint *targets = g_memdup2(orr_run_get_locals(self, 0), get_locals_size(self));

    if (!repeat_locals(self, earlier, 0, places, targets) ||
        memcmp(targets, orr_run_get_locals(self, 0), get_locals_size(self)) != 0)
        return self;
    repeat_switches(self, earlier, 0, origins);
    for (guint moment = 1; moment <= orr_run_get_end(earlier); moment++) {
        g_autoptr(OrrSteps) steps = orr_run_dup_steps(self);
        orr_steps_get(steps, 0, targets);
        if (!repeat_locals(self, earlier, moment, places, targets) ||
            !orr_steps_contain(steps, targets))
            break;
        orr_run_step(self, targets);
        repeat_switches(self, earlier, moment, origins);
    }
    orr_run_go_to(self, earlier->now);
    return self;
}

void orr_run_free(OrrRun *self)
{
    g_array_unref(self->moments);
    g_free(self->switches);
    orr_system_unref(self->system);
    g_free(self);
}

const OrrSystem *orr_run_get_system(const OrrRun *self)
{
    return self->system;
}

guint orr_run_get_end(const OrrRun *self)
{
    return self->moments->len - 1;
}

int orr_run_get_loop(const OrrRun *self)
{
    return self->loop;
}

const guint *orr_run_get_locals(const OrrRun *self, guint moment)
{
    return get_moment(self, moment)->locals;
}

const gboolean *orr_run_get_picked(const OrrRun *self, guint moment)
{
    return get_moment(self, moment)->picked;
}

gboolean orr_run_is_active(const OrrRun *self, guint moment, guint signal)
{
    return orr_run_get_picked(self, moment)[signal] ||
           orr_system_emits(self->system, orr_run_get_locals(self, moment), signal);
}

guint orr_run_get_now(const OrrRun *self)
{
    return self->now;
}

void orr_run_go_to(OrrRun *self, gint64 moment)
{
    self->now = CLAMP(moment, 0, orr_run_get_end(self));
    memcpy(self->switches, orr_run_get_picked(self, self->now), get_picked_size(self));
}

const gboolean *orr_run_get_switches(const OrrRun *self)
{
    return self->switches;
}

void orr_run_set_switch(OrrRun *self, guint input, gboolean on)
{
    g_assert(orr_scope_get_signal(self->system->scope, input)->input);
    self->switches[input] = on != FALSE;
    /* No step rests on the last moment's inputs yet. */
    if (self->now == orr_run_get_end(self))
        get_moment(self, self->now)->picked[input] = self->switches[input];
}

OrrSteps *orr_run_dup_steps(const OrrRun *self)
{
    return orr_steps_new(self->system, orr_run_get_locals(self, self->now), self->switches);
}

static gboolean has_switches_of(const OrrRun *self, guint moment)
{
    return memcmp(self->switches, orr_run_get_picked(self, moment), get_picked_size(self)) == 0;
}

void orr_run_step(OrrRun *self, const guint *targets)
{
    guint next = self->now + 1;

    if (next > orr_run_get_end(self) || !has_switches_of(self, self->now) ||
        memcmp(targets, orr_run_get_locals(self, next), get_locals_size(self)) != 0) {
        memcpy(get_moment(self, self->now)->picked, self->switches, get_picked_size(self));
        g_array_set_size(self->moments, next);
        append_moment(self, targets);
        self->loop = -1;
    }
    orr_run_go_to(self, next);
}

void orr_run_step_randomly(OrrRun *self, guint32 seed, gboolean with_inputs)
{
    g_autoptr(GRand) chance = g_rand_new_with_seed_array((guint32[]){seed, self->now}, 2);
    g_autofree guint *targets = g_malloc(get_locals_size(self));

    for (guint i = 0; with_inputs && i < self->system->n_signals; i++) {
        if (orr_scope_get_signal(self->system->scope, i)->input)
            orr_run_set_switch(self, i, g_rand_boolean(chance));
    }
    g_autoptr(OrrSteps) steps = orr_run_dup_steps(self);
    for (guint a = 0; a < steps->n_automata; a++) {
        const OrrAlternatives *options = &steps->options[a];
        targets[a] = options->targets[g_rand_int_range(chance, 0, options->n_targets)];
    }
    orr_run_step(self, targets);
}

void orr_run_go_forward(OrrRun *self, guint32 seed)
{
    gboolean at_end = self->now == orr_run_get_end(self);

    if (at_end && self->loop >= 0 && has_switches_of(self, self->loop))
        orr_run_go_to(self, self->loop + 1);
    else if (!at_end && has_switches_of(self, self->now))
        orr_run_go_to(self, self->now + 1);
    else
        orr_run_step_randomly(self, seed, FALSE);
}
