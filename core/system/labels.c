#include "core/system/labels.h"

static const OrrLocal *get_local(const OrrGraph *graph, OrrStateId state, guint automaton)
{
    const OrrComponent *component = &orr_graph_get_system(graph)->automata[automaton];
    return &component->locals[orr_graph_get_local(graph, state, automaton)];
}

/* The condition on the inputs under which every automaton can make its part of the step. */
static OrrCondition find_condition(OrrGraph *self, OrrStateId from, OrrStateId to)
{
    guint n_automata = orr_graph_get_system(self)->n_automata;
    g_autofree OrrCondition *parts = g_new0(OrrCondition, n_automata);

    for (guint a = 0; a < n_automata; a++) {
        const OrrLocal *local = get_local(self, from, a);
        guint target = orr_graph_get_local(self, to, a);
        for (guint i = 0; i < local->n_moves; i++) {
            if (local->moves[i].target == target)
                parts[a] = orr_graph_restrict(self, local->moves[i].condition, from);
        }
    }
    return orr_conditions_join(orr_graph_get_conditions(self), TRUE, parts, n_automata);
}

char *orr_graph_dup_label(OrrGraph *self, OrrStateId from, OrrStateId to, OrrPrintFlags flags)
{
    OrrConditions *conditions = orr_graph_get_conditions(self);
    if (!conditions)
        return g_strdup("…");
    char *label = orr_cubes_dup_guard(orr_graph_get_system(self), conditions,
                                      find_condition(self, from, to), flags);
    if (orr_budget_get_stop(orr_graph_get_budget(self)) == ORR_STOP_NONE)
        return label;
    g_free(label);
    return g_strdup("…");
}

GArray *orr_graph_dup_inputs(OrrGraph *self, OrrStateId from, OrrStateId to)
{
    OrrConditions *conditions = orr_graph_get_conditions(self);
    if (!conditions)
        return g_array_new(FALSE, FALSE, sizeof(OrrLiteral));
    return orr_cubes_dup_one(orr_graph_get_system(self), conditions,
                             find_condition(self, from, to));
}

GArray *orr_graph_dup_local_arcs(OrrGraph *self, OrrStateId from, OrrStateId to)
{
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(OrrId));
    OrrConditions *conditions = orr_graph_get_conditions(self);
    if (!conditions)
        return ids;

    OrrCondition whole = find_condition(self, from, to);
    for (guint a = 0; a < orr_graph_get_system(self)->n_automata; a++) {
        const OrrLocal *local = get_local(self, from, a);
        for (guint i = 0; i < local->n_arcs; i++) {
            const OrrLocalArc *arc = &local->arcs[i];
            if (arc->id == ORR_NO_ID || arc->target != orr_graph_get_local(self, to, a))
                continue;
            OrrCondition enabled = orr_graph_restrict(self, arc->condition, from);
            if (orr_conditions_and(conditions, whole, enabled) != ORR_NEVER)
                g_array_append_val(ids, arc->id);
        }
    }
    return ids;
}
