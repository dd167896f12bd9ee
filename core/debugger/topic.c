#include "core/debugger/topic.h"

/* Enough for any graph that is stepped through, but not for a state with endless successors. */
#define MAX_EXPLORING_WORK 20000000

OrrTopic *orr_topic_new(const OrrSystem *system, const OrrQuery *query, OrrSemantics semantics)
{
    OrrTopic *self = g_new0(OrrTopic, 1);

    self->system = orr_system_ref(system);
    self->query = orr_query_ref(query);
    self->semantics = semantics;
    self->node = query->root;
    self->bindings = g_new0(guint *, query->n_variables);
    self->samples = g_ptr_array_new_with_free_func(g_free);
    return self;
}

OrrTopic *orr_topic_copy(const OrrTopic *self)
{
    OrrTopic *copy = orr_topic_new(self->system, self->query, self->semantics);
    gsize size = self->system->n_slots * sizeof(guint);

    copy->node = self->node;
    copy->watched = self->watched ? orr_topic_copy(self->watched) : NULL;
    copy->origin = g_memdup2(self->origin, size);
    for (guint i = 0; i < self->query->n_variables; i++)
        copy->bindings[i] = g_memdup2(self->bindings[i], size);
    for (guint i = 0; i < self->samples->len; i++)
        g_ptr_array_add(copy->samples, g_memdup2(self->samples->pdata[i], size));
    return copy;
}

void orr_topic_free(OrrTopic *self)
{
    for (guint i = 0; i < self->query->n_variables; i++)
        g_free(self->bindings[i]);
    g_free(self->bindings);
    g_free(self->origin);
    g_clear_pointer(&self->watched, orr_topic_free);
    g_ptr_array_unref(self->samples);
    orr_query_unref(self->query);
    orr_system_unref(self->system);
    g_free(self);
}

static void set_locals(guint **locals, const OrrGraph *graph, OrrStateId state)
{
    *locals = g_renew(guint, *locals, orr_graph_get_system(graph)->n_slots);
    orr_graph_get_slots(graph, state, *locals);
}

void orr_topic_set_origin(OrrTopic *self, const OrrGraph *graph, OrrStateId state)
{
    if (state == ORR_INITIAL_STATE)
        g_clear_pointer(&self->origin, g_free);
    else
        set_locals(&self->origin, graph, state);
}

void orr_topic_bind(OrrTopic *self, const OrrGraph *graph, OrrBinding binding)
{
    set_locals(&self->bindings[binding.variable], graph, binding.state);
}

void orr_topic_add_sample(OrrTopic *self, const OrrGraph *graph, OrrStateId state)
{
    guint *locals = NULL;

    set_locals(&locals, graph, state);
    g_ptr_array_add(self->samples, locals);
}

gboolean orr_topic_is_whole(const OrrTopic *self)
{
    return self->node == self->query->root && !self->origin;
}

const char *orr_topic_find_unbound(const OrrTopic *self)
{
    for (guint i = 0; i < self->node->n_free; i++) {
        if (!self->bindings[self->node->free[i]])
            return self->query->variable_names[self->node->free[i]];
    }
    return NULL;
}

OrrGraph *orr_topic_dup_graph(const OrrTopic *self, OrrBudget *budget, gboolean *whole)
{
    g_autoptr(OrrGraph) graph = orr_graph_new(self->system, budget);

    orr_budget_begin_slice(budget, ORR_MAX_STEPPED_STATES, MAX_EXPLORING_WORK);
    *whole = orr_graph_explore(graph, ORR_MAX_STEPPED_STATES + 1);
    orr_budget_end_slice(budget);
    return *whole ? g_steal_pointer(&graph) : orr_graph_new(self->system, budget);
}

OrrChecker *orr_topic_dup_checker(const OrrTopic *self, OrrGraph *graph, OrrEngineKind engine,
                                  OrrStateId *origin, GPtrArray *problems)
{
    g_autoptr(OrrChecker) checker = orr_checker_new(graph, self->query, self->semantics, engine);

    if (!orr_checker_prepare(checker, problems))
        return NULL;
    for (guint i = 0; i < self->node->n_free; i++) {
        OrrStateId state = orr_graph_add(graph, self->bindings[self->node->free[i]]);

        if (state == ORR_NO_STATE)
            return NULL;
        orr_checker_bind(checker, self->node->free[i], state);
    }
    *origin = self->origin ? orr_graph_add(graph, self->origin) : ORR_INITIAL_STATE;
    return *origin == ORR_NO_STATE ? NULL : g_steal_pointer(&checker);
}

char *orr_topic_dup_failure(const GPtrArray *problems, const OrrBudget *budget)
{
    if (problems->len > 0)
        return g_strdup(((const OrrProblem *)problems->pdata[0])->message);
    return orr_budget_dup_stop_message(budget);
}
