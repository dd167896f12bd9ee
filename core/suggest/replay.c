#include "core/suggest/replay.h"

/* An edit may change how far ages count, so a loop is gone round until they repeat. */
#define MAX_ROUNDS 256

typedef struct {
    const OrrTrace *run;
    const OrrSystem *system;
    guint n_kept; /* the slots before the ages, which the two systems share */
    guint step;
    guint *slots;
    guint *signals;           /* for each of the system's, the run's; or ORR_NOT_FOUND */
    gboolean *picked;         /* by the system's signals */
    const OrrLocalArc **arcs; /* for each automaton, the one that it takes in this step */
} Player;

static void player_init(Player *self, const OrrTrace *run, const OrrSystem *system)
{
    *self = (Player){run, system, system->n_slots};
    for (guint a = 0; a < system->n_automata; a++)
        self->n_kept -= system->automata[a].age_slot != ORR_NOT_FOUND;
    self->slots = g_memdup2(system->initial, system->n_slots * sizeof(guint));
    self->signals = g_new(guint, system->n_signals + 1);
    self->picked = g_new0(gboolean, system->n_signals + 1);
    self->arcs = g_new0(const OrrLocalArc *, system->n_automata);
    for (guint s = 0; s < system->n_signals; s++)
        self->signals[s] =
            orr_scope_find_signal(run->system->scope, orr_scope_get_signal(system->scope, s)->name);
}

static void player_clear(Player *self)
{
    g_free(self->slots);
    g_free(self->signals);
    g_free(self->picked);
    g_free(self->arcs);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Player, player_clear)

/* Lends the slots that the step leads to, or NULL where the run ends. */
static const guint *begin_step(Player *self)
{
    const gboolean *picked = orr_trace_get_picked(self->run, self->step);
    guint next = orr_trace_get_next(self->run, self->step);

    for (guint s = 0; s < self->system->n_signals; s++)
        self->picked[s] = self->signals[s] != ORR_NOT_FOUND && picked[self->signals[s]] &&
                          orr_scope_get_signal(self->system->scope, s)->input;
    return next == ORR_NOT_FOUND ? NULL : orr_trace_get_slots(self->run, next);
}

static guint count_assignments(const OrrLocalArc *arc)
{
    return arc->assignments ? arc->assignments->len : 0;
}

static gboolean fits(const Player *self, const OrrLocalArc *arc, const guint *next)
{
    for (guint i = 0; i < count_assignments(arc); i++) {
        const OrrAssignment *assignment = &g_array_index(arc->assignments, OrrAssignment, i);
        guint slot = assignment->variable->slot;
        if (orr_assignment_evaluate(assignment, self->slots) != next[slot])
            return FALSE;
    }
    return TRUE;
}

static const OrrLocal *get_local(const Player *self, guint automaton)
{
    return &self->system->automata[automaton].locals[self->slots[automaton]];
}

static gboolean can_take(const Player *self, const OrrLocalArc *arc)
{
    return orr_system_is_enabled(self->system, arc, self->slots, self->picked);
}

/* Lends the arc that leads where the run goes and agrees with most of its numbers, or NULL. */
static const OrrLocalArc *choose_arc(const Player *self, guint automaton, const guint *next)
{
    const OrrLocal *local = get_local(self, automaton);
    const OrrLocalArc *best = NULL;
    guint most = 0;

    for (guint i = 0; i < local->n_arcs; i++) {
        const OrrLocalArc *arc = &local->arcs[i];
        if (arc->target != next[automaton] || !can_take(self, arc))
            continue;
        guint merit = fits(self, arc, next) ? 1 + count_assignments(arc) : 0;
        if (!best || merit > most) {
            best = arc;
            most = merit;
        }
    }
    return best;
}

/* Chooses the arcs of a step. Returns an automaton that has none to follow the run by, or else
 * ORR_NOT_FOUND. */
static guint choose_arcs(Player *self, const guint *next)
{
    for (guint a = 0; a < self->system->n_automata; a++)
        if (!(self->arcs[a] = choose_arc(self, a, next)))
            return a;
    return ORR_NOT_FOUND;
}

/* Whether the chosen arcs leave the variables as the run has them. */
static gboolean assigns_alike(Player *self, const guint *next)
{
    for (guint slot = self->system->n_automata; slot < self->n_kept; slot++) {
        gboolean assigned = FALSE, agreed = FALSE;
        for (guint a = 0; a < self->system->n_automata; a++) {
            const OrrAssignment *assignment =
                orr_assignments_find(self->arcs[a]->assignments, slot);
            assigned |= assignment != NULL;
            agreed |= assignment && orr_assignment_evaluate(assignment, self->slots) == next[slot];
        }
        if (assigned ? !agreed : self->slots[slot] != next[slot])
            return FALSE;
    }
    return TRUE;
}

static void end_step(Player *self, const guint *next)
{
    for (guint a = 0; a < self->system->n_automata; a++)
        if (self->system->automata[a].age_slot != ORR_NOT_FOUND)
            self->slots[self->system->automata[a].age_slot] =
                orr_system_get_next_age(self->system, a, self->slots, next[a]);
    memcpy(self->slots, next, self->n_kept * sizeof(guint));
    self->step = orr_trace_get_next(self->run, self->step);
}

static gboolean emits_alike(const Player *self)
{
    for (guint a = 0; a < self->system->n_automata; a++) {
        const OrrLocal *local = get_local(self, a);
        const OrrLocal *before = &self->run->system->automata[a].locals[self->slots[a]];
        if (local->n_emits != before->n_emits)
            return FALSE;
        for (guint i = 0; i < local->n_emits; i++)
            if (!orr_local_emits(before, self->signals[local->emits[i]]))
                return FALSE;
    }
    return TRUE;
}

gboolean orr_replay_is_run_of(const OrrTrace *run, const OrrSystem *edited)
{
    g_auto(Player) player = {NULL};
    gsize size = edited->n_slots * sizeof(guint);
    g_autofree guint *entry = g_malloc(size);

    player_init(&player, run, edited);
    for (guint round = 0; round < MAX_ROUNDS && emits_alike(&player);) {
        if ((int)player.step == run->loop) {
            if (round++ > 0 && memcmp(entry, player.slots, size) == 0)
                return TRUE;
            memcpy(entry, player.slots, size);
        }
        const guint *next = begin_step(&player);
        if (!next)
            return TRUE;
        if (choose_arcs(&player, next) != ORR_NOT_FOUND || !assigns_alike(&player, next))
            return FALSE;
        end_step(&player, next);
    }
    return FALSE;
}

static gboolean could_go(const OrrTrace *run, guint step, guint automaton, guint target)
{
    const guint *slots = orr_trace_get_slots(run, step);
    const OrrLocal *local = &run->system->automata[automaton].locals[slots[automaton]];

    for (guint i = 0; i < local->n_arcs; i++)
        if (local->arcs[i].target == target &&
            orr_system_is_enabled(run->system, &local->arcs[i], slots,
                                  orr_trace_get_picked(run, step)))
            return TRUE;
    return FALSE;
}

/* A local state that an automaton can go to in this step, or ORR_NOT_FOUND. */
static guint find_target(const Player *self, guint automaton, gboolean only_new)
{
    const OrrLocal *local = get_local(self, automaton);

    for (guint i = 0; i < local->n_arcs; i++)
        if (can_take(self, &local->arcs[i]) &&
            !(only_new && could_go(self->run, self->step, automaton, local->arcs[i].target)))
            return local->arcs[i].target;
    return ORR_NOT_FOUND;
}

OrrTurnOff orr_replay_find_turn_off(const OrrTrace *run, const OrrSystem *edited)
{
    g_auto(Player) player = {NULL};
    OrrTurnOff choice = {ORR_NOT_FOUND};

    player_init(&player, run, edited);
    for (guint step = 0; step < run->n_steps; step++) {
        const guint *next = begin_step(&player);
        if (!next)
            break;
        guint stuck = choose_arcs(&player, next);
        if (stuck != ORR_NOT_FOUND)
            return (OrrTurnOff){step, stuck, find_target(&player, stuck, FALSE), TRUE};
        if (!assigns_alike(&player, next))
            return (OrrTurnOff){step, ORR_NOT_FOUND, ORR_NOT_FOUND, TRUE};
        for (guint a = 0; choice.step == ORR_NOT_FOUND && a < edited->n_automata; a++)
            if (find_target(&player, a, TRUE) != ORR_NOT_FOUND)
                choice = (OrrTurnOff){step, a, find_target(&player, a, TRUE)};
        end_step(&player, next);
    }
    return choice;
}

GArray *orr_replay_dup_arcs(const OrrTrace *run)
{
    g_auto(Player) player = {NULL};
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    GArray *arcs = g_array_new(FALSE, FALSE, sizeof(OrrId));

    player_init(&player, run, run->system);
    for (guint step = 0; step < run->n_steps; step++) {
        const guint *next = begin_step(&player);
        if (!next || choose_arcs(&player, next) != ORR_NOT_FOUND)
            break;
        for (guint a = 0; a < run->system->n_automata; a++) {
            const OrrLocalArc *arc = player.arcs[a];
            if (arc->target == player.slots[a] && !arc->assignments)
                continue;
            OrrId id = orr_scope_get_drawn_id(run->system->scope, arc->id);
            if (g_hash_table_add(seen, GUINT_TO_POINTER(id)))
                g_array_append_val(arcs, id);
        }
        end_step(&player, next);
    }
    return arcs;
}
