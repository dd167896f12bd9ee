#include "core/system/labels.h"

#include "core/system/step-condition.h"

char *orr_graph_dup_label(OrrGraph *self, OrrStateId from, OrrStateId to, OrrPrintFlags flags)
{
    OrrConditions *conditions = orr_graph_get_conditions(self);
    if (!conditions)
        return g_strdup("…");
    char *label = orr_cubes_dup_guard(orr_graph_get_system(self), conditions,
                                      orr_graph_find_condition(self, from, to), flags);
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
                             orr_graph_find_condition(self, from, to));
}

GArray *orr_graph_dup_local_arcs(OrrGraph *self, OrrStateId from, OrrStateId to)
{
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(OrrId));
    OrrConditions *conditions = orr_graph_get_conditions(self);
    if (!conditions)
        return ids;

    const OrrSystem *system = orr_graph_get_system(self);
    g_autofree guint *before = orr_graph_dup_slots(self, from),
                     *after = orr_graph_dup_slots(self, to);
    OrrStepEnds ends = {system, conditions, before, after};
    OrrCondition whole = orr_graph_find_condition(self, from, to);
    gboolean shares = orr_scope_get_drawn(system->scope)->variables->len > 0;

    for (guint a = 0; a < system->n_automata; a++) {
        const OrrLocal *local = &system->automata[a].locals[before[a]];
        for (guint i = 0; i < local->n_arcs; i++) {
            const OrrLocalArc *arc = &local->arcs[i];
            if (arc->id == ORR_NO_ID || !orr_step_fits(&ends, a, arc->target, arc->assignments))
                continue;
            OrrCondition enabled = orr_system_restrict(system, conditions, arc->condition, before);
            if (orr_conditions_and(conditions, whole, enabled) != ORR_NEVER &&
                (!shares || orr_step_find_condition(&ends, a, arc) != ORR_NEVER))
                g_array_append_val(ids, arc->id);
        }
    }
    return ids;
}
