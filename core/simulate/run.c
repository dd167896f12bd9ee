#include "core/simulate/run.h"

/* Steps that end alike are listed once, so more may have to be tried than are listed. */
#define TRIES_PER_STEP 16

typedef struct {
    guint *slots;
    gboolean *picked;
    guint turn;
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
    g_free(moment->slots);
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

static gsize get_slots_size(const OrrRun *self)
{
    return self->system->n_slots * sizeof(guint);
}

static void append_moment(OrrRun *self, const guint *slots)
{
    Moment moment = {g_memdup2(slots, get_slots_size(self)),
                     g_memdup2(self->switches, get_picked_size(self)), ORR_NOT_FOUND};
    g_array_append_val(self->moments, moment);
}

static void pick_turn(const OrrRun *self, gboolean *picked, guint turn)
{
    if (turn != ORR_NOT_FOUND)
        picked[orr_scope_get_turn(self->system->scope, turn)] = TRUE;
}

/* Sets the switches to what is picked, made whole. Returns the turn that is left out of them. */
static guint load_switches(OrrRun *self, const gboolean *picked)
{
    const GArray *turns = orr_scope_get_turns(self->system->scope);

    if (picked)
        memcpy(self->switches, picked, self->system->n_signals * sizeof *picked);
    orr_system_complete_picks(self->system, self->switches);
    for (guint i = 0; turns && i < turns->len; i++) {
        guint signal = g_array_index(turns, guint, i);
        if (self->switches[signal]) {
            self->switches[signal] = FALSE;
            return orr_scope_get_signal(self->system->scope, signal)->turn_of;
        }
    }
    return ORR_NOT_FOUND;
}

static void record_picks(OrrRun *self, guint moment, guint turn)
{
    memcpy(get_moment(self, moment)->picked, self->switches, get_picked_size(self));
    pick_turn(self, get_moment(self, moment)->picked, turn);
    get_moment(self, moment)->turn = turn;
}

OrrRun *orr_run_new(const OrrSystem *system)
{
    OrrRun *self = g_new0(OrrRun, 1);
    self->system = orr_system_ref(system);
    self->moments = g_array_new(FALSE, FALSE, sizeof(Moment));
    g_array_set_clear_func(self->moments, moment_clear);
    self->loop = -1;
    self->switches = g_malloc0(get_picked_size(self));
    load_switches(self, NULL);
    append_moment(self, system->initial);
    return self;
}

OrrRun *orr_run_new_along(const OrrTrace *trace)
{
    OrrRun *self = orr_run_new(trace->system);
    guint end = trace->n_steps - (trace->loop < 0);

    g_array_set_size(self->moments, 0);
    for (guint i = 0; i <= end; i++) {
        guint step = i < trace->n_steps ? i : (guint)trace->loop;
        guint turn = load_switches(self, orr_trace_get_picked(trace, step));
        append_moment(self, orr_trace_get_slots(trace, step));
        record_picks(self, i, i < end ? turn : ORR_NOT_FOUND);
    }
    self->loop = trace->loop;
    orr_run_go_to(self, 0);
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

const guint *orr_run_get_slots(const OrrRun *self, guint moment)
{
    return get_moment(self, moment)->slots;
}

guint orr_run_get_turn(const OrrRun *self, guint moment)
{
    return get_moment(self, moment)->turn;
}

const gboolean *orr_run_get_picked(const OrrRun *self, guint moment)
{
    return get_moment(self, moment)->picked;
}

gboolean orr_run_is_active(const OrrRun *self, guint moment, guint signal)
{
    return orr_run_get_picked(self, moment)[signal] ||
           orr_system_emits(self->system, orr_run_get_slots(self, moment), signal);
}

guint orr_run_get_now(const OrrRun *self)
{
    return self->now;
}

void orr_run_go_to(OrrRun *self, gint64 moment)
{
    self->now = CLAMP(moment, 0, orr_run_get_end(self));
    load_switches(self, orr_run_get_picked(self, self->now));
}

const gboolean *orr_run_get_switches(const OrrRun *self)
{
    return self->switches;
}

void orr_run_set_switch(OrrRun *self, guint input, gboolean on)
{
    const OrrSignal *signal = orr_scope_get_signal(self->system->scope, input);

    g_assert(signal->input && signal->turn_of == ORR_NOT_FOUND);
    if (signal->group != ORR_NOT_FOUND) {
        const GArray *group = orr_scope_get_group(self->system->scope, signal->group)->signals;
        if (!on)
            return;
        for (guint i = 0; i < group->len; i++)
            self->switches[g_array_index(group, guint, i)] = FALSE;
    }
    self->switches[input] = on != FALSE;
    /* No step rests on the last moment's inputs yet. */
    if (self->now == orr_run_get_end(self))
        record_picks(self, self->now, ORR_NOT_FOUND);
}

OrrStep *orr_step_new(const OrrSteps *steps, guint turn, const guint *choices)
{
    OrrStep *self = g_malloc(sizeof *self + steps->system->n_slots * sizeof(guint));

    self->turn = turn;
    orr_steps_apply(steps, choices, self->targets);
    return self;
}

guint orr_run_get_next_turn(const OrrRun *self, guint turn)
{
    for (guint a = turn == ORR_NOT_FOUND ? 0 : turn + 1; a < self->system->n_automata; a++) {
        if (orr_scope_get_turn(self->system->scope, a) != ORR_NOT_FOUND)
            return a;
    }
    return ORR_NOT_FOUND;
}

OrrSteps *orr_run_dup_steps(const OrrRun *self, guint turn)
{
    g_autofree gboolean *picked = g_memdup2(self->switches, get_picked_size(self));

    pick_turn(self, picked, turn);
    return orr_steps_new(self->system, orr_run_get_slots(self, self->now), picked);
}

static gboolean list_turn(const OrrRun *self, guint turn, guint max_listed, GPtrArray *listed)
{
    g_autoptr(OrrSteps) steps = orr_run_dup_steps(self, turn);
    g_autofree guint *choices = g_new0(guint, self->system->n_slots);
    guint first = listed->len, n_tried = 0;

    do {
        g_autofree OrrStep *step = orr_step_new(steps, turn, choices);
        gboolean known = FALSE;
        for (guint i = first; i < listed->len && !known; i++)
            known = memcmp(((const OrrStep *)listed->pdata[i])->targets, step->targets,
                           get_slots_size(self)) == 0;
        if (!known)
            g_ptr_array_add(listed, g_steal_pointer(&step));
        if (listed->len - first > max_listed || ++n_tried > TRIES_PER_STEP * max_listed)
            return FALSE;
    } while (orr_steps_advance(steps, choices));
    return TRUE;
}

GPtrArray *orr_run_list_steps(const OrrRun *self, guint max_in_turn, guint max_in_all)
{
    g_autoptr(GPtrArray) listed = g_ptr_array_new_with_free_func(g_free);
    const GArray *turns = orr_scope_get_turns(self->system->scope);
    guint turn = orr_run_get_next_turn(self, ORR_NOT_FOUND);

    if (turns && turns->len > max_in_all)
        return NULL;
    do {
        if (!list_turn(self, turn, max_in_turn, listed) || listed->len > max_in_all)
            return NULL;
    } while ((turn = orr_run_get_next_turn(self, turn)) != ORR_NOT_FOUND);
    return g_steal_pointer(&listed);
}

OrrSteps *orr_run_dup_taken(const OrrRun *self, guint moment, guint **choices)
{
    OrrSteps *steps = orr_steps_new(self->system, orr_run_get_slots(self, moment),
                                    orr_run_get_picked(self, moment));

    *choices = orr_steps_find(steps, orr_run_get_slots(self, moment + 1));
    g_assert(*choices);
    return steps;
}

static gboolean has_switches_of(const OrrRun *self, guint moment)
{
    g_autofree gboolean *picked = g_memdup2(self->switches, get_picked_size(self));

    pick_turn(self, picked, orr_run_get_turn(self, moment));
    return memcmp(picked, orr_run_get_picked(self, moment), get_picked_size(self)) == 0;
}

void orr_run_step(OrrRun *self, const OrrStep *step)
{
    guint next = self->now + 1;

    if (next > orr_run_get_end(self) || !has_switches_of(self, self->now) ||
        step->turn != orr_run_get_turn(self, self->now) ||
        memcmp(step->targets, orr_run_get_slots(self, next), get_slots_size(self)) != 0) {
        record_picks(self, self->now, step->turn);
        g_array_set_size(self->moments, next);
        append_moment(self, step->targets);
        self->loop = -1;
    }
    orr_run_go_to(self, next);
}

static guint pick_from(GRand *chance, const GArray *signals)
{
    return g_array_index(signals, guint, g_rand_int_range(chance, 0, (gint32)signals->len));
}

static void set_switches_randomly(OrrRun *self, GRand *chance)
{
    const OrrScope *scope = self->system->scope;

    memset(self->switches, 0, get_picked_size(self));
    for (guint i = 0; i < self->system->n_signals; i++) {
        const OrrSignal *signal = orr_scope_get_signal(scope, i);
        self->switches[i] =
            signal->input && signal->group == ORR_NOT_FOUND && g_rand_boolean(chance);
    }
    for (guint i = 0; i < orr_scope_get_n_groups(scope); i++) {
        if (orr_scope_get_group(scope, i)->name)
            self->switches[pick_from(chance, orr_scope_get_group(scope, i)->signals)] = TRUE;
    }
}

void orr_run_step_randomly(OrrRun *self, guint32 seed, gboolean with_inputs)
{
    const OrrSystem *system = self->system;
    const GArray *turns = orr_scope_get_turns(system->scope);
    g_autoptr(GRand) chance = g_rand_new_with_seed_array((guint32[]){seed, self->now}, 2);
    g_autofree guint *choices = g_new0(guint, system->n_slots);
    guint turn = turns ? orr_scope_get_signal(system->scope, pick_from(chance, turns))->turn_of
                       : ORR_NOT_FOUND;

    if (with_inputs)
        set_switches_randomly(self, chance);
    g_autoptr(OrrSteps) steps = orr_run_dup_steps(self, turn);
    for (guint a = 0; a < system->n_automata; a++)
        choices[a] = g_rand_int_range(chance, 0, (gint32)steps->options[a].n_moves);
    g_autofree guint *counts = orr_steps_count_choices(steps, choices);
    for (guint slot = system->n_automata; slot < system->n_slots; slot++)
        choices[slot] = g_rand_int_range(chance, 0, (gint32)counts[slot]);
    g_autofree OrrStep *step = orr_step_new(steps, turn, choices);
    orr_run_step(self, step);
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
