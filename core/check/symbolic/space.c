#include "core/check/symbolic/space.h"

#include "core/check/symbolic/decoding.h"
#include "core/check/symbolic/promises.h"

/* Enough to explore a system of a few automata, and to see how a larger one begins. */
#define HEAD_START 30000
/* Diagrams of so many nodes for each level, so soon, suggest a poor order. */
#define SUSPECT_WIDTH 4
/* A search that strays outside the universe is checked against it this often. */
#define STEPS_BETWEEN_CHECKS 16

static void build_marks(OrrSpace *self, OrrPurpose purpose)
{
    const OrrSystem *system = self->levels->system;
    OrrBdd terminal = ORR_BDD_FALSE;

    for (guint id = 0; purpose.tableau && id < purpose.query->n_nodes; id++) {
        if (purpose.query->nodes[id]->op == ORR_OP_TERMINAL) {
            terminal = orr_space_get_terminal(self);
            break;
        }
    }
    g_autoptr(OrrTranslator) translator = orr_translator_new(self->levels, TRUE);
    g_autofree OrrBdd *fulfils = g_new0(OrrBdd, self->n_eventualities + 1);
    if (purpose.tableau) {
        orr_bdd_hold(&self->rules,
                     orr_encode_rules(self->levels, purpose.query, translator, terminal, fulfils));
        orr_relation_set_rules(self->relation, self->rules);
    }
    for (guint m = 0; m < self->n_marks; m++)
        orr_bdd_hold(
            &self->marks[m],
            m < self->n_eventualities
                ? fulfils[m]
                : orr_translator_translate(
                      translator, system->assumptions[m - self->n_eventualities].condition));
}

static void encode_turns(OrrSpace *self)
{
    const OrrSystem *system = self->levels->system;
    g_autoptr(OrrTranslator) translator = orr_translator_new(self->levels, TRUE);

    self->turns = g_new0(OrrBdd, system->n_automata);
    for (guint i = 0; self->levels->n_turn_levels > 1 && i < system->n_slots; i++) {
        guint slot = self->levels->order[i];
        guint turn =
            slot < system->n_automata ? orr_scope_get_turn(system->scope, slot) : ORR_NOT_FOUND;
        if (turn != ORR_NOT_FOUND)
            orr_bdd_hold(&self->turns[self->n_turns++],
                         orr_translator_translate(translator, system->picks[turn]));
    }
}

static void build(OrrSpace *self, OrrPurpose purpose)
{
    self->relation = orr_relation_new(self->levels);
    orr_bdd_hold(&self->now, orr_encode_variables(self->levels, ORR_COPY_NOW));
    orr_bdd_hold(&self->moved, orr_bdd_not(orr_encode_same_state(self->levels, ORR_COPY_NEXT)));
    encode_turns(self);
    orr_bdd_hold(&self->initial, orr_space_encode(self, ORR_INITIAL_STATE));
    orr_closure_add(&self->reached, self->initial);
    self->n_eventualities = purpose.tableau ? purpose.tableau->eventualities->len : 0;
    self->n_marks =
        self->n_eventualities + (purpose.fair ? self->levels->system->n_assumptions : 0);
    self->marks = g_new0(OrrBdd, self->n_marks);
    if (self->relation && (purpose.tableau || self->n_marks > 0))
        build_marks(self, purpose);
}

/* A space in one order, and how it fared. */
typedef struct {
    OrrSpace *space; /* NULL if it could not be built */
    guint64 build_work;
    guint reached_size; /* in nodes, after the head start */
} Audition;

static void audition_clear(Audition *self)
{
    g_clear_pointer(&self->space, orr_space_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Audition, audition_clear)

static Audition audition(OrrGraph *graph, OrrPurpose purpose, OrrOrderingStyle style,
                         guint64 allowance)
{
    OrrBudget *budget = orr_graph_get_budget(graph);
    OrrLevels *levels = orr_levels_new(orr_graph_get_system(graph), purpose, style, budget);

    if (!levels)
        return (Audition){0};

    g_autoptr(OrrSpace) space = g_new(OrrSpace, 1);
    *space = (OrrSpace){
        .graph = graph,
        .budget = budget,
        .levels = levels,
        .lease = orr_lease_new(budget, levels->n_levels),
        .rules = ORR_BDD_TRUE,
        .universe = ORR_BDD_TRUE,
        .explored = 1,
    };
    orr_lease_enter(space->lease);
    guint64 trial = orr_bdd_begin_trial(allowance);
    build(space, purpose);
    gboolean built = orr_bdd_end_trial(trial);
    Audition result = {.build_work = orr_bdd_get_work()};
    if (built && !orr_space_is_limited(space))
        orr_space_explore_for(space, HEAD_START);
    result.reached_size = orr_bdd_get_size(space->reached.set);
    built = built && !orr_bdd_is_halted();
    orr_lease_leave(space->lease);
    result.space = built ? g_steal_pointer(&space) : NULL;
    return result;
}

OrrSpace *orr_space_new(OrrGraph *graph, OrrPurpose purpose)
{
    g_auto(Audition) first = audition(graph, purpose, ORR_ORDERING_NARROW, G_MAXUINT64);

    if (!first.space || orr_space_is_explored(first.space) ||
        first.reached_size <= SUSPECT_WIDTH * first.space->levels->n_levels / purpose.n_copies)
        return g_steal_pointer(&first.space);

    g_auto(Audition) second =
        audition(graph, purpose, ORR_ORDERING_BY_DEPTH, 4 * first.build_work + HEAD_START);
    if (orr_budget_get_stop(first.space->budget) != ORR_STOP_NONE)
        return NULL;
    if (second.space && second.space->reached.n_steps > first.space->reached.n_steps &&
        second.reached_size < first.reached_size / 2)
        return g_steal_pointer(&second.space);
    return g_steal_pointer(&first.space);
}

void orr_space_free(OrrSpace *self)
{
    g_clear_pointer(&self->relation, orr_relation_free);
    orr_lease_free(self->lease);
    orr_levels_free(self->levels);
    g_free(self->turns);
    g_free(self->marks);
    g_free(self);
}

OrrBdd orr_space_encode(const OrrSpace *self, OrrStateId state)
{
    g_autofree guint *slots = g_new0(guint, self->levels->n_slots);

    orr_graph_get_slots(self->graph, state, slots);
    if (self->levels->tableau)
        slots[self->levels->system->n_slots] = 1;
    return orr_encode_state(self->levels, slots);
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

/* A sphere of interleaved automata has to count how many steps they have taken between them, which
 * makes its diagram large. A set to which each adds its own steps in turn counts nothing. */
static gboolean grow_by_turns(const OrrSpace *self, OrrClosure *closure, OrrDirection direction,
                              OrrBdd within, OrrBdd via)
{
    guint mark = orr_bdd_mark();
    gboolean grew = FALSE;

    for (guint i = 0; i < self->n_turns && closure->frontier != ORR_BDD_FALSE; i++) {
        OrrBdd neighbours = orr_relation_step(self->relation, direction, closure->set,
                                              orr_bdd_and(via, self->turns[i]));
        OrrBdd fresh = orr_bdd_minus(orr_bdd_and(neighbours, within), closure->set);
        OrrBdd set = orr_space_confine(self, orr_bdd_or(closure->set, fresh));
        grew |= orr_bdd_meets(fresh, self->universe);
        closure_set(closure, set, set);
        orr_bdd_sweep(mark, ORR_BDD_FALSE);
    }
    closure->n_steps++;
    if (!grew)
        orr_bdd_hold(&closure->frontier, ORR_BDD_FALSE);
    return grew && !orr_bdd_is_halted();
}

gboolean orr_space_grow(const OrrSpace *self, OrrClosure *closure, OrrDirection direction,
                        OrrBdd within, OrrBdd via)
{
    if (self->n_turns > 0 && !orr_space_is_limited(self))
        return grow_by_turns(self, closure, direction, within, via);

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

OrrBdd orr_space_leap(OrrSpace *self, OrrDirection direction, OrrBdd set)
{
    if (!orr_space_is_explored(self))
        return set;

    OrrBdd pivot =
        orr_decode_pick(self->levels, orr_bdd_minus(self->universe, self->all_but_farthest));
    for (OrrDirection way = ORR_FORWARD; way <= ORR_BACKWARD; way++) {
        orr_closure_add(&self->by_pivot[way], pivot);
        while (orr_space_grow(self, &self->by_pivot[way], way, self->universe, ORR_BDD_TRUE))
            continue;
    }
    OrrBdd touches = orr_bdd_exists(self->now, set, self->by_pivot[!direction].set);
    return orr_bdd_or(set, orr_bdd_and(touches, self->by_pivot[direction].set));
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

    guint mark = orr_bdd_mark();
    OrrBdd before = orr_bdd_sweep(mark, self->reached.set);
    gboolean more = orr_space_grow(self, &self->reached, ORR_FORWARD, ORR_BDD_TRUE, ORR_BDD_TRUE);
    if (more)
        orr_bdd_hold(&self->all_but_farthest, before);
    orr_bdd_sweep(mark, ORR_BDD_FALSE);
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
