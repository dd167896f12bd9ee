#include "core/simulate/drawing.h"

GArray *orr_steps_dup_arcs(const OrrSteps *steps, const guint *choices, GArray *implied)
{
    const OrrSystem *system = steps->system;
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(OrrId));

    for (guint a = 0; a < system->n_automata; a++) {
        const OrrLocal *local = &system->automata[a].locals[steps->slots[a]];
        for (const OrrLocalArc *arc = local->arcs; arc < local->arcs + local->n_arcs; arc++) {
            if (arc->waits || !orr_move_has_arc(steps->options[a].moves[choices[a]], arc) ||
                !orr_system_is_enabled(system, arc, steps->slots, steps->picked))
                continue;
            OrrId id =
                orr_scope_get_drawn_id(system->scope, arc->id != ORR_NO_ID ? arc->id : local->id);
            g_array_append_val(arc->id != ORR_NO_ID ? ids : implied, id);
        }
    }
    return ids;
}

/* Lends an arc that is the drawn one or leads to the drawn state, and that an automaton can take.
 */
static const OrrLocalArc *find_arc(const OrrRun *self, guint automaton, OrrId id,
                                   const gboolean *picked)
{
    const OrrSystem *system = orr_run_get_system(self);
    const guint *slots = orr_run_get_slots(self, orr_run_get_now(self));
    const OrrLocal *locals = system->automata[automaton].locals, *local = &locals[slots[automaton]];

    for (const OrrLocalArc *arc = local->arcs; arc < local->arcs + local->n_arcs; arc++) {
        gboolean meant =
            (arc->id != ORR_NO_ID && orr_scope_get_drawn_id(system->scope, arc->id) == id) ||
            orr_scope_get_drawn_id(system->scope, locals[arc->target].id) == id;
        if (meant && !arc->waits && orr_system_is_enabled(system, arc, slots, picked))
            return arc;
    }
    return NULL;
}

typedef struct {
    const OrrLocalArc *arc;
    guint automaton;
    guint turn;
    guint merit;
} Option;

static OrrStep *step_new_with(const OrrRun *self, guint turn, guint automaton,
                              const OrrLocalArc *arc, const OrrStep *candidate)
{
    g_autoptr(OrrSteps) steps = orr_run_dup_steps(self, turn);
    g_autofree guint *choices = candidate && candidate->turn == turn
                                    ? orr_steps_find(steps, candidate->targets)
                                    : g_new0(guint, steps->system->n_slots);

    for (choices[automaton] = 0;
         !orr_move_has_arc(steps->options[automaton].moves[choices[automaton]], arc);)
        choices[automaton]++;
    return orr_step_new(steps, turn, choices);
}

OrrStep *orr_run_find_step_through(const OrrRun *self, OrrId id, const OrrStep *candidate)
{
    const OrrSystem *system = orr_run_get_system(self);
    g_autofree gboolean *picked =
        g_memdup2(orr_run_get_switches(self), (system->n_signals + 1) * sizeof(gboolean));
    guint usual = candidate ? candidate->turn : orr_run_get_next_turn(self, ORR_NOT_FOUND);
    Option best = {NULL};

    for (guint a = 0; a < system->n_automata; a++) {
        guint turn = orr_scope_get_turn(system->scope, a) != ORR_NOT_FOUND ? a : usual;
        /* The switches have one entry to spare, which serves where there are no turns. */
        guint signal =
            turn != ORR_NOT_FOUND ? orr_scope_get_turn(system->scope, turn) : system->n_signals;
        picked[signal] = TRUE;
        const OrrLocalArc *arc = find_arc(self, a, id, picked);
        picked[signal] = FALSE;
        if (!arc)
            continue;
        guint merit = 1 + (arc->target != orr_run_get_slots(self, orr_run_get_now(self))[a]) +
                      (candidate && candidate->turn == a ? 2 : 0);
        if (merit > best.merit)
            best = (Option){arc, a, turn, merit};
    }
    return best.arc ? step_new_with(self, best.turn, best.automaton, best.arc, candidate) : NULL;
}
