#include "core/check/symbolic/space.h"

#include "core/check/symbolic/decoding.h"
#include "core/check/symbolic/encoding.h"

/* Enough to explore a system of a few automata, and to see how a larger one begins. */
#define HEAD_START 30000
/* Diagrams of so many nodes for each level, so soon, suggest a poor order. */
#define SUSPECT_WIDTH 4
/* A search that strays outside the universe is checked against it this often. */
#define STEPS_BETWEEN_CHECKS 16

static gboolean build(OrrSpace *self)
{
    self->relation = orr_relation_new(self->levels);
    orr_bdd_hold(&self->now, orr_encode_variables(self->levels, ORR_COPY_NOW));
    orr_bdd_hold(&self->moved, orr_bdd_not(orr_encode_same_state(self->levels, ORR_COPY_NEXT)));
    orr_bdd_hold(&self->initial, orr_space_encode(self, ORR_INITIAL_STATE));
    orr_bdd_hold(&self->farthest, self->initial);
    orr_closure_add(&self->reached, self->initial);
    return !orr_bdd_is_halted();
}

/* A space that has had its head start, or NULL if halted before. Its work is not to pass a limit,
 * which is then set to that work. Also tells the size of the reached set. */
static OrrSpace *audition(OrrGraph *graph, guint n_copies, OrrLineupStyle style, guint64 *work,
                          guint *size)
{
    OrrBudget *budget = orr_graph_get_budget(graph);
    OrrLevels *levels = orr_levels_new(orr_graph_get_system(graph), n_copies, style, budget);

    if (!levels)
        return NULL;

    g_autoptr(OrrSpace) self = g_new(OrrSpace, 1);
    *self = (OrrSpace){graph,
                       budget,
                       levels,
                       orr_lease_new(budget, levels->n_levels),
                       .universe = ORR_BDD_TRUE,
                       .explored = 1};
    orr_lease_enter(self->lease);
    guint64 trial = orr_bdd_begin_trial(*work);
    gboolean built = build(self);
    orr_bdd_end_trial(trial);
    *work = orr_bdd_get_work();
    if (built && !orr_space_is_limited(self))
        orr_space_explore_for(self, HEAD_START);
    *size = orr_bdd_get_size(self->reached.set);
    orr_lease_leave(self->lease);
    return built ? g_steal_pointer(&self) : NULL;
}

OrrSpace *orr_space_new(OrrGraph *graph, guint n_copies)
{
    guint64 work = G_MAXUINT64;
    guint size, other_size;
    g_autoptr(OrrSpace) self = audition(graph, n_copies, ORR_LINEUP_NARROW, &work, &size);

    if (self && !orr_space_is_explored(self) &&
        size > SUSPECT_WIDTH * self->levels->n_levels / n_copies) {
        work = 4 * work + HEAD_START;
        g_autoptr(OrrSpace) other =
            audition(graph, n_copies, ORR_LINEUP_BY_DEPTH, &work, &other_size);
        if (other && other->reached.n_steps > self->reached.n_steps && other_size < size / 2)
            return g_steal_pointer(&other);
    }
    return self && orr_budget_poll(self->budget) ? g_steal_pointer(&self) : NULL;
}

void orr_space_free(OrrSpace *self)
{
    g_clear_pointer(&self->relation, orr_relation_free);
    orr_lease_free(self->lease);
    orr_levels_free(self->levels);
    g_free(self);
}

OrrBdd orr_space_encode(const OrrSpace *self, OrrStateId state)
{
    g_autofree guint *locals = g_new(guint, self->levels->system->n_automata);

    orr_graph_get_locals(self->graph, state, locals);
    return orr_encode_state(self->levels, locals);
}

/* The terminal states of a set. */
static OrrBdd select_terminal(const OrrSpace *self, OrrBdd set)
{
    OrrBdd leaving = orr_relation_step(self->relation, ORR_BACKWARD, ORR_BDD_TRUE,
                                       orr_bdd_and(self->moved, self->universe));
    return orr_bdd_minus(set, leaving);
}

OrrBdd orr_space_get_terminal(const OrrSpace *self)
{
    return select_terminal(self, self->universe);
}

OrrBdd orr_space_step(const OrrSpace *self, OrrDirection direction, OrrBdd set,
                      OrrSemantics semantics)
{
    if (semantics == ORR_SEMANTICS_CTL)
        return orr_relation_step(self->relation, direction, set, ORR_BDD_TRUE);

    guint mark = orr_bdd_mark();
    OrrBdd others = orr_relation_step(self->relation, direction, set, self->moved);
    return orr_bdd_sweep(mark, orr_bdd_or(others, select_terminal(self, set)));
}

static void closure_set(OrrClosure *self, OrrBdd set, OrrBdd frontier)
{
    orr_bdd_hold(&self->set, set);
    orr_bdd_hold(&self->frontier, frontier);
}

void orr_closure_add(OrrClosure *self, OrrBdd states)
{
    OrrBdd frontier = orr_bdd_or(self->frontier, orr_bdd_minus(states, self->set));
    closure_set(self, orr_bdd_or(self->set, states), frontier);
}

void orr_closure_reset(OrrClosure *self)
{
    closure_set(self, ORR_BDD_FALSE, ORR_BDD_FALSE);
    self->n_steps = 0;
}

OrrBdd orr_space_confine(const OrrSpace *self, OrrBdd set)
{
    if (self->universe == ORR_BDD_TRUE || orr_bdd_get_size(set) < self->universe_size / 2)
        return set;
    return orr_bdd_and(set, self->universe);
}

gboolean orr_space_grow(const OrrSpace *self, OrrClosure *closure, OrrDirection direction,
                        OrrBdd within, OrrBdd via)
{
    guint mark = orr_bdd_mark();
    OrrBdd neighbours = orr_relation_step(self->relation, direction, closure->frontier, via);
    OrrBdd set = orr_space_confine(self, orr_bdd_or(closure->set, orr_bdd_and(neighbours, within)));
    OrrBdd frontier = orr_bdd_minus(set, closure->set);

    if (++closure->n_steps % STEPS_BETWEEN_CHECKS == 0 && !orr_bdd_meets(frontier, self->universe))
        frontier = ORR_BDD_FALSE;
    /* The whole set serves as well, and much of its step is still in the caches. */
    if (frontier != ORR_BDD_FALSE && orr_bdd_get_size(set) <= 2 * orr_bdd_get_size(frontier))
        frontier = set;
    closure_set(closure, set, frontier);
    orr_bdd_sweep(mark, ORR_BDD_FALSE);
    return frontier != ORR_BDD_FALSE && !orr_bdd_is_halted();
}

OrrBdd orr_space_close(const OrrSpace *self, OrrDirection direction, OrrBdd set, OrrBdd within,
                       OrrBdd *farthest)
{
    guint mark = orr_bdd_mark();
    OrrBdd sphere = ORR_BDD_FALSE;

    for (OrrBdd next = set; next != ORR_BDD_FALSE;) {
        sphere = next;
        next = orr_relation_step(self->relation, direction, sphere, ORR_BDD_TRUE);
        next = orr_bdd_minus(orr_bdd_and(next, within), set);
        set = orr_bdd_or(set, next);
        orr_bdd_sweep_but(mark, (OrrBdd[]){set, sphere, next}, 3);
    }
    if (farthest)
        *farthest = sphere;
    return set;
}

gboolean orr_space_is_explored(const OrrSpace *self)
{
    return self->reached.frontier == ORR_BDD_FALSE;
}

gboolean orr_space_is_limited(const OrrSpace *self)
{
    return orr_budget_get_max_states(self->budget) < G_MAXUINT64;
}

void orr_space_cover(OrrSpace *self, double n_states)
{
    self->explored = MAX(self->explored, n_states);
    orr_budget_set_progress(self->budget, self->explored);
    orr_budget_admit_states(self->budget, n_states);
}

void orr_space_count_reached(OrrSpace *self)
{
    orr_space_cover(self, orr_decode_count(self->levels, self->reached.set, 1, self->budget));
    self->next_count = orr_bdd_get_work() + orr_bdd_get_work() / 4;
}

gboolean orr_space_explore(OrrSpace *self)
{
    if (orr_space_is_explored(self))
        return FALSE;
    gboolean more = orr_space_grow(self, &self->reached, ORR_FORWARD, ORR_BDD_TRUE, ORR_BDD_TRUE);
    if (more)
        orr_bdd_hold(&self->farthest, self->reached.frontier);
    if (orr_space_is_explored(self)) {
        orr_bdd_hold(&self->universe, self->reached.set);
        self->universe_size = orr_bdd_get_size(self->universe);
    }
    if (!more || orr_space_is_limited(self) || orr_bdd_get_work() >= self->next_count)
        orr_space_count_reached(self);
    return more && !orr_bdd_is_halted();
}

void orr_space_explore_for(OrrSpace *self, guint64 allowance)
{
    guint64 trial = orr_bdd_begin_trial(allowance);

    orr_space_explore_all(self);
    orr_bdd_end_trial(trial);
}

OrrBdd orr_space_explore_all(OrrSpace *self)
{
    while (orr_space_explore(self))
        continue;
    return self->reached.set;
}
