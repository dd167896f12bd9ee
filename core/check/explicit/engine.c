/* The explicit engine as a checker sees it. */
#include "core/check/explicit/ending.h"
#include "core/check/explicit/evaluator.h"
#include "core/check/explicit/runs.h"

static void memo_init(OrrMemo *memo, const OrrFormula *node, OrrEvaluator *evaluator)
{
    memo->node = node;
    memo->temporal = orr_rule_init(&memo->rule, node, evaluator->parent.semantics);
    memo->rule.fair &= orr_graph_get_system(evaluator->parent.graph)->n_assumptions > 0;
    memo->marks = ORR_VECTOR(guint8, evaluator->budget);
    memo->touched = ORR_VECTOR(OrrStateId, evaluator->budget);
    orr_queue_init(&memo->queue, evaluator->budget);
    memo->crossed = ORR_VECTOR(OrrStateId, evaluator->budget);
    orr_scc_init(&memo->components, evaluator->budget);
}

/* The memos of a vast formula may be more than the budget allows. FALSE on a stop. */
static gboolean prepare(OrrEvaluator *self)
{
    const OrrQuery *query = self->parent.query;

    if (self->memos)
        return TRUE;
    if (!orr_vector_extend(&self->memo_space, query->n_nodes))
        return FALSE;
    self->memos = self->memo_space.data;
    for (guint i = 0; i < query->n_nodes; i++) {
        memo_init(&self->memos[i], query->nodes[i], self);
        for (guint k = 0; k < query->nodes[i]->n_free; k++)
            g_ptr_array_add(self->dependents[query->nodes[i]->free[k]], &self->memos[i]);
    }
    return TRUE;
}

static OrrVerdict search_runs(OrrEvaluator *self, const OrrFormula *node, OrrStateId origin,
                              OrrSearch *record, guint max_listed)
{
    if (self->pairs && orr_pairs_get_node(self->pairs) != node)
        g_clear_pointer(&self->pairs, orr_pairs_free);
    if (!self->pairs)
        self->pairs = orr_pairs_new(self->parent.graph, self->parent.query, node);
    return self->pairs ? orr_runs_search(self->pairs, &self->fairness, origin, record, max_listed)
                       : ORR_VERDICT_UNKNOWN;
}

static OrrVerdict evaluate(OrrEngine *engine, const OrrFormula *node, OrrStateId state)
{
    OrrEvaluator *self = (OrrEvaluator *)engine;

    if (engine->query->linear)
        return search_runs(self, node, state, NULL, 0);
    return prepare(self) ? orr_evaluator_evaluate(self, node, state) : ORR_VERDICT_UNKNOWN;
}

static OrrSearch *search(OrrEngine *engine, const OrrFormula *node, OrrStateId origin,
                         guint max_listed)
{
    OrrEvaluator *self = (OrrEvaluator *)engine;
    g_autoptr(OrrSearch) record = orr_search_new();
    OrrVerdict verdict = ORR_VERDICT_UNKNOWN;

    if (engine->query->linear) {
        verdict = search_runs(self, node, origin, record, max_listed);
    } else if (prepare(self)) {
        g_assert(self->memos[node->id].temporal);
        verdict = orr_evaluator_search(self, &self->memos[node->id], origin, record, max_listed);
    }
    return verdict == ORR_VERDICT_UNKNOWN ? NULL : g_steal_pointer(&record);
}

static OrrStateId find_state(OrrEngine *engine, const OrrFormula *node)
{
    OrrEvaluator *self = (OrrEvaluator *)engine;
    return prepare(self) ? orr_evaluator_find_state(self, node) : ORR_NO_STATE;
}

static OrrStates *list_set(OrrEngine *engine, const OrrFormula *node, guint max_listed)
{
    OrrEvaluator *self = (OrrEvaluator *)engine;
    g_autoptr(OrrStates) members = orr_states_new();
    gsize cursor = 0;
    OrrStateId state;

    if (!prepare(self))
        return NULL;
    while ((state = orr_evaluator_next_member(self, node, &cursor)) != ORR_NO_STATE) {
        members->count++;
        if (members->states->len < max_listed)
            g_array_append_val(members->states, state);
    }
    return orr_evaluator_has_stopped(self) ? NULL : g_steal_pointer(&members);
}

static OrrStateId find_binding(OrrEngine *engine, const OrrFormula *node, OrrStateId state)
{
    OrrEvaluator *self = (OrrEvaluator *)engine;
    OrrStateId witness;

    if (!prepare(self) ||
        orr_evaluator_quantify(self, node, state, &witness) == ORR_VERDICT_UNKNOWN)
        return ORR_NO_STATE;
    return witness;
}

static OrrVerdict starts_fair_run(OrrEngine *engine, OrrStateId state)
{
    OrrEvaluator *self = (OrrEvaluator *)engine;
    gboolean starts = orr_fair_cycles_start_in(&self->fairness, state);

    return orr_evaluator_has_stopped(self) ? ORR_VERDICT_UNKNOWN : orr_verdict_of(starts);
}

static void bind_variable(OrrEngine *engine, guint variable, OrrStateId state)
{
    orr_evaluator_bind((OrrEvaluator *)engine, variable, state);
}

static double get_explored(const OrrEngine *engine)
{
    return orr_graph_get_n_states(engine->graph);
}

static void memo_clear(OrrMemo *memo)
{
    g_clear_pointer(&memo->program, orr_program_free);
    orr_vector_clear(&memo->marks);
    orr_vector_clear(&memo->touched);
    orr_queue_clear(&memo->queue);
    orr_vector_clear(&memo->crossed);
    orr_scc_clear(&memo->components);
}

static void engine_free(OrrEngine *engine)
{
    OrrEvaluator *self = (OrrEvaluator *)engine;

    for (guint i = 0; i < self->memo_space.length; i++)
        memo_clear(&self->memos[i]);
    for (guint v = 0; v < engine->query->n_variables; v++)
        g_ptr_array_unref(self->dependents[v]);
    g_clear_pointer(&self->pairs, orr_pairs_free);
    orr_fair_cycles_clear(&self->fairness);
    orr_vector_clear(&self->memo_space);
    g_free(self->bindings);
    g_free(self->dependents);
    g_free(self);
}

/* Only a formula with more than one search in it follows an arc twice. */
static gboolean needs_arcs(const OrrQuery *query)
{
    guint n_searches = query->n_variables;

    for (guint i = 0; i < query->n_nodes; i++)
        n_searches += orr_formula_is_temporal(query->nodes[i]) || query->nodes[i]->op == ORR_OP_FUT;
    return n_searches > 1;
}

OrrEngine *orr_explicit_engine_new(OrrGraph *graph, const OrrQuery *query, OrrSemantics semantics)
{
    static const OrrEngineClass class = {
        .evaluate = evaluate,
        .search = search,
        .find_state = find_state,
        .list_set = list_set,
        .find_binding = find_binding,
        .find_ending = orr_explicit_find_ending,
        .starts_fair_run = starts_fair_run,
        .bind = bind_variable,
        .get_explored = get_explored,
        .free = engine_free,
    };
    OrrEvaluator *self = g_new0(OrrEvaluator, 1);

    self->parent = (OrrEngine){&class, ORR_ENGINE_EXPLICIT, graph, query, semantics};
    self->budget = orr_graph_get_budget(graph);
    self->memo_space = ORR_VECTOR(OrrMemo, self->budget);
    self->bindings = g_new(OrrStateId, query->n_variables);
    self->dependents = g_new0(GPtrArray *, query->n_variables);
    for (guint v = 0; v < query->n_variables; v++) {
        self->bindings[v] = ORR_NO_STATE;
        self->dependents[v] = g_ptr_array_new();
    }
    orr_fair_cycles_init(&self->fairness, (OrrTerrain){graph, ORR_SEMANTICS_CTL});
    if (needs_arcs(query) || query->linear ||
        (semantics == ORR_SEMANTICS_CTL && self->fairness.n_marks > 0))
        orr_graph_keep_arcs(graph);
    return &self->parent;
}

void orr_explicit_engine_set_observer(OrrEngine *self, OrrObserver observer, gpointer data)
{
    ((OrrEvaluator *)self)->observer = observer;
    ((OrrEvaluator *)self)->observer_data = data;
}
