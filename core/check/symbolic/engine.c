/* The symbolic engine as a checker sees it. */
#include "core/check/engine.h"

#include "core/check/symbolic/alternation.h"
#include "core/check/symbolic/decoding.h"
#include "core/check/symbolic/encoding.h"
#include "core/check/symbolic/tour.h"

typedef struct {
    OrrEngine parent;
    OrrStateId *bindings;
    OrrSpheres *last_search; /* evidence asks for the one whose spheres were just shown */
    OrrSpace *space;         /* these two are made when first needed */
    OrrSolver *solver;
    const OrrFormula *watched; /* under ltl, the node that the space is for */
    OrrTableau *tableau;
} Symbolic;

static void drop_space(Symbolic *self)
{
    g_clear_pointer(&self->solver, orr_solver_free);
    g_clear_pointer(&self->space, orr_space_free);
    g_clear_pointer(&self->tableau, orr_tableau_free);
    g_clear_pointer(&self->last_search, orr_spheres_free);
}

/* Prepares for a question about a node, if any. Unless it returns FALSE, leave() must follow. */
static gboolean enter(Symbolic *self, const OrrFormula *node)
{
    const OrrEngine *engine = &self->parent;

    if (engine->query->linear && node != self->watched) {
        drop_space(self);
        self->watched = node;
        self->tableau = orr_tableau_new(node);
    }
    if (!self->solver) {
        OrrPurpose purpose = {engine->query, self->tableau,
                              engine->semantics != ORR_SEMANTICS_QSCTL,
                              orr_solver_count_copies(engine->query)};
        if (!orr_space_prepare(&self->space, engine->graph, purpose))
            return FALSE;
        self->solver = orr_solver_new(self->space, engine->query, engine->semantics);
        self->last_search = orr_spheres_new();
    }
    orr_lease_enter(self->space->lease);
    for (guint i = 0; node && i < node->n_free; i++) {
        guint variable = node->free[i];
        self->solver->bindings[variable] = orr_space_encode(self->space, self->bindings[variable]);
    }
    return TRUE;
}

/* Returns whether the answer can be believed. */
static gboolean leave(const Symbolic *self)
{
    gboolean finished = !orr_bdd_is_halted();

    orr_lease_leave(self->space->lease);
    return finished;
}

/* A run breaks an LTL formula if, with the watcher, it ends in a fair cycle. */
static OrrErrand make_linear_errand(const Symbolic *self, OrrStateId origin)
{
    return (OrrErrand){orr_space_encode(self->space, origin), {ORR_BDD_FALSE, ORR_BDD_TRUE}, TRUE};
}

static gboolean find_fair_run(const Symbolic *self, OrrStateId state)
{
    OrrBdd origin = orr_space_encode(self->space, state);
    gboolean starts = FALSE;

    for (OrrAlternation alternation = {self->space}; orr_alternation_goes_on(&alternation);)
        starts = orr_bdd_meets(origin, orr_solver_find_fair(self->solver));
    return starts;
}

/* Working backward is mostly quicker. But it counts no states, and the universe has only the pairs
 * of a watcher that began in the initial state. */
static gboolean find_breaking_run(const Symbolic *self, OrrStateId state)
{
    gboolean found = FALSE;

    if (state != ORR_INITIAL_STATE || orr_space_is_limited(self->space))
        return orr_spheres_run(self->last_search, self->space, make_linear_errand(self, state));
    for (OrrAlternation alternation = {self->space}; orr_alternation_goes_on(&alternation);)
        found = orr_solver_finds_breaking_run(self->solver);
    return found;
}

static OrrVerdict evaluate(OrrEngine *engine, const OrrFormula *node, OrrStateId state)
{
    Symbolic *self = (Symbolic *)engine;
    gboolean holds = FALSE;

    if (!enter(self, node))
        return ORR_VERDICT_UNKNOWN;
    if (engine->query->linear) {
        holds = !find_breaking_run(self, state);
    } else {
        OrrBdd origin = orr_space_encode(self->space, state);
        for (OrrAlternation alternation = {self->space}; orr_alternation_goes_on(&alternation);)
            holds = orr_bdd_meets(origin, orr_solver_solve(self->solver, node, origin));
    }
    if (!leave(self))
        return ORR_VERDICT_UNKNOWN;
    return holds ? ORR_VERDICT_TRUE : ORR_VERDICT_FALSE;
}

static void record_sphere(const OrrSpace *space, OrrBdd sphere, double count, guint *n_listable,
                          OrrSearch *record)
{
    OrrStates *states = orr_states_new();

    states->count = count;
    orr_decode_list(space->levels, sphere, *n_listable, space->graph, states->states);
    *n_listable -= states->states->len;
    g_ptr_array_add(record->spheres, states);
}

/* For AX an ear makes the origin its own successor, to be tested like any other. */
static void search_successors(const Symbolic *self, OrrErrand errand, guint n_listable,
                              OrrSearch *record)
{
    OrrSpace *space = self->space;
    OrrBdd successors = orr_space_step(space, ORR_FORWARD, errand.origin, self->parent.semantics);
    OrrBdd others = orr_bdd_minus(successors, errand.origin);
    OrrBdd hits = orr_bdd_and(successors, errand.outcomes.hit);
    double n_others = orr_decode_count(space->levels, others, 1, space->budget);

    orr_space_cover(space, 1 + n_others);
    record_sphere(space, errand.origin, 1, &n_listable, record);
    if (others != ORR_BDD_FALSE)
        record_sphere(space, others, n_others, &n_listable, record);
    record->hit = hits != ORR_BDD_FALSE;
    if (record->hit) {
        orr_decode_list(space->levels, errand.origin, 1, space->graph, record->path);
        orr_decode_list(space->levels, hits, 1, space->graph, record->path);
    }
}

static void search_future(const Symbolic *self, OrrErrand errand, guint n_listable,
                          OrrSearch *record)
{
    OrrSpheres *spheres = self->last_search;

    record->hit = orr_spheres_run(spheres, self->space, errand);
    for (guint k = 0; k < spheres->sets->len && !orr_bdd_is_halted(); k++)
        record_sphere(self->space, n_listable > 0 ? orr_spheres_get(spheres, k) : ORR_BDD_FALSE,
                      g_array_index(spheres->counts, double, k), &n_listable, record);
    if (spheres->trapped != ORR_BDD_FALSE && (self->tableau || self->space->n_marks > 0))
        orr_spheres_trace_fairly(spheres, self->space, record);
    else if (record->hit)
        record->loop = orr_spheres_trace(spheres, self->space, record->path);
}

static OrrErrand make_errand(const Symbolic *self, const OrrFormula *node, const OrrRule *rule,
                             OrrStateId origin)
{
    OrrSpace *space = self->space;
    OrrErrand errand = {orr_space_encode(space, origin), .cycles = rule->cycles};

    for (OrrAlternation alternation = {space}; orr_alternation_goes_on(&alternation);)
        errand.outcomes = orr_solver_apply_rule(self->solver, rule);
    const OrrSolution *solution = orr_solver_recall(self->solver, node);
    errand.in_vain = orr_bdd_meets(errand.origin, solution->known) &&
                     orr_bdd_meets(errand.origin, solution->value) != rule->cond1res;
    if (rule->reach == ORR_REACH_MOVED) {
        guint local = orr_graph_get_local(space->graph, origin, node->index);
        errand.outcomes.go = orr_encode_local(space->levels, node->index, local);
        errand.outcomes.hit = orr_bdd_minus(errand.outcomes.hit, errand.outcomes.go);
    }
    return errand;
}

static OrrSearch *search(OrrEngine *engine, const OrrFormula *node, OrrStateId origin,
                         guint max_listed)
{
    Symbolic *self = (Symbolic *)engine;
    g_autoptr(OrrSearch) record = orr_search_new();
    OrrRule rule = {ORR_REACH_FUTURE};

    if (!engine->query->linear && !orr_rule_init(&rule, node, engine->semantics))
        g_assert_not_reached();
    if (!enter(self, node))
        return NULL;
    OrrErrand errand = engine->query->linear ? make_linear_errand(self, origin)
                                             : make_errand(self, node, &rule, origin);
    if (rule.reach == ORR_REACH_NEXT)
        search_successors(self, errand, max_listed, record);
    else
        search_future(self, errand, max_listed, record);
    record->holds = record->hit == rule.cond1res;
    if (!record->hit)
        g_array_append_val(record->path, origin);
    return leave(self) ? g_steal_pointer(&record) : NULL;
}

static OrrStateId find_state(OrrEngine *engine, const OrrFormula *node)
{
    Symbolic *self = (Symbolic *)engine;
    OrrBdd reachable = ORR_BDD_FALSE;

    if (node->op != ORR_OP_GLOBAL)
        return node->op == ORR_OP_VARIABLE ? self->bindings[node->index] : ORR_INITIAL_STATE;
    OrrStateId made = orr_graph_find(engine->graph, node->locals);
    if (made != ORR_NO_STATE || !enter(self, node))
        return made;

    OrrBdd state = orr_encode_state(self->space->levels, node->locals);
    for (OrrAlternation alternation = {self->space}; orr_alternation_goes_on(&alternation);)
        reachable = orr_solver_reaches(self->solver, orr_solver_recall(self->solver, node), state);
    if (!leave(self) || reachable == ORR_BDD_FALSE)
        return ORR_NO_STATE;
    return orr_graph_add(engine->graph, node->locals);
}

static OrrStates *list_set(OrrEngine *engine, const OrrFormula *node, guint max_listed)
{
    Symbolic *self = (Symbolic *)engine;

    if (!enter(self, node))
        return NULL;
    OrrBdd reachable = orr_space_explore_all(self->space);
    OrrBdd set = orr_bdd_and(reachable, orr_solver_solve(self->solver, node, reachable));
    g_autoptr(OrrStates) members =
        orr_decode_states(self->space->levels, set, max_listed, engine->graph);
    return leave(self) ? g_steal_pointer(&members) : NULL;
}

/* Of many witnesses, one near the initial state is the easiest to understand. */
static OrrStateId find_binding(OrrEngine *engine, const OrrFormula *node, OrrStateId state)
{
    Symbolic *self = (Symbolic *)engine;
    OrrBdd witnesses = ORR_BDD_FALSE;
    OrrStateId nearest = ORR_NO_STATE;

    if (!enter(self, node))
        return ORR_NO_STATE;
    OrrSpace *space = self->space;
    OrrBdd where = orr_space_encode(space, state);
    for (OrrAlternation alternation = {space}; orr_alternation_goes_on(&alternation);)
        witnesses = orr_solver_find_witnesses(self->solver, node, where);

    OrrSpheres *spheres = self->last_search;
    if (witnesses != ORR_BDD_FALSE &&
        orr_spheres_run(spheres, space, (OrrErrand){space->initial, {witnesses, ORR_BDD_TRUE}})) {
        OrrBdd last = orr_spheres_get(spheres, spheres->sets->len - 1);
        nearest = orr_decode_state(space->levels, orr_bdd_and(last, witnesses), engine->graph);
    }
    return leave(self) ? nearest : ORR_NO_STATE;
}

static OrrStates *find_ending(OrrEngine *engine, OrrStateId state, guint max_listed,
                              GArray *approach)
{
    Symbolic *self = (Symbolic *)engine;
    guint old_length = approach->len;

    if (!enter(self, NULL))
        return NULL;
    OrrBdd set = orr_space_find_ending(self->space, orr_space_encode(self->space, state), approach);
    g_autoptr(OrrStates) ending =
        orr_decode_states(self->space->levels, set, max_listed, engine->graph);
    orr_space_cover(self->space, ending->count);
    if (leave(self))
        return g_steal_pointer(&ending);
    g_array_set_size(approach, old_length);
    return NULL;
}

static OrrVerdict starts_fair_run(OrrEngine *engine, OrrStateId state)
{
    Symbolic *self = (Symbolic *)engine;

    if (!enter(self, NULL))
        return ORR_VERDICT_UNKNOWN;
    gboolean starts = find_fair_run(self, state);
    if (!leave(self))
        return ORR_VERDICT_UNKNOWN;
    return starts ? ORR_VERDICT_TRUE : ORR_VERDICT_FALSE;
}

static void bind_variable(OrrEngine *engine, guint variable, OrrStateId state)
{
    ((Symbolic *)engine)->bindings[variable] = state;
}

static double get_explored(const OrrEngine *engine)
{
    const Symbolic *self = (const Symbolic *)engine;
    return MAX(orr_graph_get_n_states(engine->graph), self->space ? self->space->explored : 0);
}

static void engine_free(OrrEngine *engine)
{
    Symbolic *self = (Symbolic *)engine;

    drop_space(self);
    g_free(self->bindings);
    g_free(self);
}

OrrEngine *orr_symbolic_engine_new(OrrGraph *graph, const OrrQuery *query, OrrSemantics semantics)
{
    static const OrrEngineClass class = {
        .evaluate = evaluate,
        .search = search,
        .find_state = find_state,
        .list_set = list_set,
        .find_binding = find_binding,
        .find_ending = find_ending,
        .starts_fair_run = starts_fair_run,
        .bind = bind_variable,
        .get_explored = get_explored,
        .free = engine_free,
    };
    Symbolic *self = g_new0(Symbolic, 1);

    self->parent = (OrrEngine){&class, ORR_ENGINE_SYMBOLIC, graph, query, semantics};
    self->bindings = g_new0(OrrStateId, query->n_variables);
    return &self->parent;
}
