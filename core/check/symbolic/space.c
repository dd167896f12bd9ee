#include "core/check/symbolic/space.h"

#include "core/check/symbolic/decoding.h"
#include "core/check/symbolic/promises.h"

/* Enough to explore a system of a few automata, and to see how a larger one begins. */
#define HEAD_START 30000
/* Diagrams of so many nodes for each level, so soon, suggest a poor order. */
#define SUSPECT_WIDTH 4
/* The work on a closure, after which it is worth the while to try zones too. */
#define PATIENCE 200000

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
        OrrBdd waiting = orr_encode_waiting(self->levels, ORR_COPY_NEXT);
        orr_bdd_hold(&self->exploring, waiting != ORR_BDD_FALSE ? waiting : ORR_BDD_TRUE);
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

/* Returns NULL if the allowance is not enough, or on a stop. */
static OrrSpace *space_new(OrrGraph *graph, OrrPurpose purpose, OrrOrderingStyle style,
                           guint64 allowance)
{
    OrrBudget *budget = orr_graph_get_budget(graph);
    OrrLevels *levels = orr_levels_new(orr_graph_get_system(graph), purpose, style, budget);

    if (!levels)
        return NULL;

    g_autoptr(OrrSpace) self = g_new(OrrSpace, 1);
    *self = (OrrSpace){
        .graph = graph,
        .budget = budget,
        .levels = levels,
        .lease = orr_lease_new(budget, levels->n_levels),
        .rules = ORR_BDD_TRUE,
        .exploring = ORR_BDD_TRUE,
        .universe = ORR_BDD_TRUE,
        .explored = 1,
        .patience = PATIENCE,
    };
    orr_lease_enter(self->lease);
    guint64 trial = orr_bdd_begin_trial(allowance);
    build(self, purpose);
    gboolean built = orr_bdd_end_trial(trial);
    self->build_work = orr_bdd_get_work();
    orr_lease_leave(self->lease);
    return built ? g_steal_pointer(&self) : NULL;
}

/* Explores for what is left of the head start, and gives the size of the reached set in nodes. */
static guint audition(OrrSpace *self)
{
    orr_lease_enter(self->lease);
    guint64 spent = orr_bdd_get_work() - self->build_work;
    if (spent < HEAD_START && !orr_space_is_limited(self))
        orr_space_explore_for(self, HEAD_START - spent);
    guint size = orr_bdd_get_size(self->reached.set);
    orr_lease_leave(self->lease);
    return size;
}

/* The same space in an order that has fared clearly better, or NULL. */
static OrrSpace *find_better(OrrSpace *self, OrrPurpose purpose)
{
    guint size = audition(self);

    if (orr_space_is_explored(self) ||
        size <= SUSPECT_WIDTH * self->levels->n_levels / purpose.n_copies)
        return NULL;

    g_autoptr(OrrSpace) other =
        space_new(self->graph, purpose, ORR_ORDERING_BY_DEPTH, 4 * self->build_work + HEAD_START);
    return other && audition(other) < size / 2 && other->reached.n_steps > self->reached.n_steps
               ? g_steal_pointer(&other)
               : NULL;
}

gboolean orr_space_prepare(OrrSpace **space, OrrGraph *graph, OrrPurpose purpose)
{
    if (!*space)
        *space = space_new(graph, purpose, ORR_ORDERING_NARROW, G_MAXUINT64);
    if (!*space || (*space)->is_chosen)
        return *space != NULL;

    g_autoptr(OrrSpace) better = find_better(*space, purpose);
    if (orr_budget_get_stop(orr_graph_get_budget(graph)) != ORR_STOP_NONE)
        return FALSE;
    if (better) {
        orr_space_free(*space);
        *space = g_steal_pointer(&better);
    }
    (*space)->is_chosen = TRUE;
    return TRUE;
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

OrrBdd orr_space_confine(const OrrSpace *self, OrrBdd set)
{
    if (self->universe == ORR_BDD_TRUE || orr_bdd_get_size(set) < self->universe_size / 2)
        return set;
    return orr_bdd_and(set, self->universe);
}

OrrBdd orr_space_close(const OrrSpace *self, OrrDirection direction, OrrBdd set, OrrBdd within,
                       OrrBdd *farthest)
{
    guint mark = orr_bdd_mark();
    OrrBdd sphere = ORR_BDD_FALSE;

    for (OrrBdd next = set; next != ORR_BDD_FALSE;) {
        sphere = next;
        if (set == within)
            break;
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
    return self->is_explored;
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

/* Beside a watcher that only waited, the system's states have been explored and not the pairs. */
static void settle_universe(OrrSpace *self)
{
    OrrBdd set = self->reached.set;

    if (self->exploring != ORR_BDD_TRUE)
        set = orr_bdd_exists(orr_encode_promise_variables(self->levels), set, ORR_BDD_TRUE);
    orr_bdd_hold(&self->universe, set);
    self->universe_size = orr_bdd_get_size(self->universe);
    self->is_explored = !orr_bdd_is_halted();
}

gboolean orr_space_explore(OrrSpace *self)
{
    if (orr_space_is_explored(self))
        return FALSE;

    guint mark = orr_bdd_mark();
    OrrBdd before = orr_bdd_sweep(mark, self->reached.set);
    gboolean more =
        orr_space_grow(self, &self->reached, ORR_FORWARD, ORR_BDD_TRUE, self->exploring);
    if (more)
        orr_bdd_hold(&self->all_but_farthest, before);
    if (self->reached.frontier == ORR_BDD_FALSE)
        settle_universe(self);
    orr_bdd_sweep(mark, ORR_BDD_FALSE);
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
