#include "core/check/checker.h"

#include <glib/gi18n.h>

#include "core/check/advice.h"

/* More errors in one formula help nobody, and each holds a copy of its text. */
#define MAX_UNREACHABLE 20

struct OrrChecker {
    OrrEngine *engine;
    OrrEngineKind asked;
    OrrStateId *bindings;
};

OrrChecker *orr_checker_new(OrrGraph *graph, const OrrQuery *query, OrrSemantics semantics,
                            OrrEngineKind engine)
{
    OrrChecker *self = g_new0(OrrChecker, 1);

    g_assert(query->linear == (semantics == ORR_SEMANTICS_LTL));
    if (engine == ORR_ENGINE_EXPLICIT)
        self->engine = orr_explicit_engine_new(graph, query, semantics);
    else if (engine == ORR_ENGINE_SYMBOLIC)
        self->engine = orr_symbolic_engine_new(graph, query, semantics);
    else
        self->engine = orr_shortcuts_new(graph, query, semantics, engine == ORR_ENGINE_SAT);
    self->asked = engine;
    self->bindings = g_new(OrrStateId, query->n_variables);
    for (guint v = 0; v < query->n_variables; v++)
        self->bindings[v] = ORR_NO_STATE;
    return self;
}

void orr_checker_free(OrrChecker *self)
{
    self->engine->class->free(self->engine);
    g_free(self->bindings);
    g_free(self);
}

OrrGraph *orr_checker_get_graph(const OrrChecker *self)
{
    return self->engine->graph;
}

const OrrQuery *orr_checker_get_query(const OrrChecker *self)
{
    return self->engine->query;
}

OrrSemantics orr_checker_get_semantics(const OrrChecker *self)
{
    return self->engine->semantics;
}

/* The written state that a node starts from, or NULL. */
static const OrrFormula *get_written_origin(const OrrFormula *node)
{
    gboolean starts = node->op == ORR_OP_AT || orr_formula_is(node, ORR_KIND_CHARACTERISTIC_SET);
    return starts && node->operands[0]->op == ORR_OP_GLOBAL ? node->operands[0] : NULL;
}

gboolean orr_checker_prepare(OrrChecker *self, GPtrArray *problems)
{
    const OrrQuery *query = self->engine->query;
    const OrrGraph *graph = self->engine->graph;
    guint n_unreachable = 0;

    for (guint i = 0; i < query->n_nodes && n_unreachable < MAX_UNREACHABLE; i++) {
        const OrrFormula *origin = get_written_origin(query->nodes[i]);
        if (!origin || orr_checker_find_state(self, origin) != ORR_NO_STATE)
            continue;
        if (orr_budget_get_stop(orr_graph_get_budget(graph)) != ORR_STOP_NONE)
            return FALSE;
        g_autofree char *name =
            orr_scope_dup_global_name(orr_graph_get_system(graph)->scope, origin->locals);
        OrrProblem *problem = orr_problems_add(
            problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_UNREACHABLE,
            _("The global state %s is unreachable, so nothing can be checked from it."), name);
        orr_query_locate(query, origin, problem);
        n_unreachable++;
    }
    return n_unreachable == 0;
}

void orr_checker_bind(OrrChecker *self, guint variable, OrrStateId state)
{
    self->bindings[variable] = state;
}

OrrStateId orr_checker_get_binding(const OrrChecker *self, guint variable)
{
    return self->bindings[variable];
}

/* An engine's own quantifiers rebind variables, so each question comes with those it needs. */
static OrrEngine *bind_for(const OrrChecker *self, OrrEngine *engine, const OrrFormula *node)
{
    for (guint i = 0; i < node->n_free; i++) {
        g_assert(self->bindings[node->free[i]] != ORR_NO_STATE);
        engine->class->bind(engine, node->free[i], self->bindings[node->free[i]]);
    }
    return engine;
}

OrrVerdict orr_checker_evaluate(OrrChecker *self, const OrrFormula *node, OrrStateId state)
{
    OrrVerdict verdict =
        self->engine->class->evaluate(bind_for(self, self->engine, node), node, state);

    if (verdict == ORR_VERDICT_UNKNOWN)
        orr_budget_blame(orr_graph_get_budget(self->engine->graph),
                         orr_advice_dup(self->engine, self->asked));
    return verdict;
}

OrrVerdict orr_checker_observe(OrrChecker *self, const OrrFormula *node, OrrStateId state,
                               OrrObserver observer, gpointer data)
{
    OrrEngine *engine =
        orr_explicit_engine_new(self->engine->graph, self->engine->query, self->engine->semantics);

    orr_explicit_engine_set_observer(engine, observer, data);
    OrrVerdict verdict = engine->class->evaluate(bind_for(self, engine, node), node, state);
    engine->class->free(engine);
    return verdict;
}

OrrSearch *orr_checker_search(OrrChecker *self, const OrrFormula *node, OrrStateId origin,
                              guint max_listed)
{
    return self->engine->class->search(bind_for(self, self->engine, node), node, origin,
                                       max_listed);
}

OrrStateId orr_checker_find_state(OrrChecker *self, const OrrFormula *node)
{
    return self->engine->class->find_state(bind_for(self, self->engine, node), node);
}

OrrStates *orr_checker_list_set(OrrChecker *self, const OrrFormula *node, guint max_listed)
{
    return self->engine->class->list_set(bind_for(self, self->engine, node), node, max_listed);
}

OrrStateId orr_checker_find_binding(OrrChecker *self, const OrrFormula *node, OrrStateId state)
{
    return self->engine->class->find_binding(bind_for(self, self->engine, node), node, state);
}

OrrStates *orr_checker_find_ending(OrrChecker *self, OrrStateId state, guint max_listed,
                                   GArray *approach)
{
    return self->engine->class->find_ending(self->engine, state, max_listed, approach);
}

OrrVerdict orr_checker_starts_fair_run(OrrChecker *self, OrrStateId state)
{
    g_assert(self->engine->semantics == ORR_SEMANTICS_CTL);
    if (orr_graph_get_system(self->engine->graph)->n_assumptions == 0)
        return ORR_VERDICT_TRUE;
    return self->engine->class->starts_fair_run(self->engine, state);
}

double orr_checker_get_explored(const OrrChecker *self)
{
    return self->engine->class->get_explored(self->engine);
}

OrrEngineKind orr_checker_get_engine(const OrrChecker *self)
{
    return self->engine->kind;
}
