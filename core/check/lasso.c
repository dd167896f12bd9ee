#include "core/check/lasso.h"

#include "core/system/cubes.h"

void orr_lasso_init(OrrLasso *self, OrrGraph *graph, guint n_eventualities, OrrSearch *record)
{
    guint n_marks = n_eventualities + orr_graph_get_system(graph)->n_assumptions;

    *self = (OrrLasso){graph, record, n_eventualities, n_marks, g_new0(gboolean, n_marks), n_marks};
    record->loop = -1;
}

void orr_lasso_clear(OrrLasso *self)
{
    g_clear_pointer(&self->met, g_free);
}

void orr_lasso_begin_loop(OrrLasso *self)
{
    self->record->loop = (int)self->record->path->len;
}

gboolean orr_lasso_is_satisfied(const OrrLasso *self)
{
    return self->n_unmet == 0 && self->record->path->len > (guint)self->record->loop;
}

gboolean orr_lasso_add_step(OrrLasso *self, OrrStateId from, OrrStateId to, OrrCondition allowed,
                            const OrrCondition *fulfils)
{
    const OrrSystem *system = orr_graph_get_system(self->graph);
    OrrBudget *budget = orr_graph_get_budget(self->graph);
    OrrConditions *store = orr_graph_get_conditions(self->graph);
    guint64 bytes =
        (self->record->path->len + (guint64)1) * (system->n_signals + 8) * sizeof(gboolean);

    /* The record outlives the budget, which can only tell whether there is room for it. */
    if (!store || !orr_budget_charge(budget, bytes))
        return FALSE;
    orr_budget_release(budget, bytes);

    OrrCondition inputs =
        orr_conditions_and(store, allowed, orr_graph_find_condition(self->graph, from, to));
    for (guint m = 0; self->record->loop >= 0 && m < self->n_marks; m++) {
        if (self->met[m])
            continue;
        OrrCondition meeting =
            m < self->n_eventualities
                ? fulfils[m]
                : orr_graph_restrict(
                      self->graph, system->assumptions[m - self->n_eventualities].condition, from);
        meeting = orr_conditions_and(store, inputs, meeting);
        if (meeting != ORR_NEVER) {
            inputs = meeting;
            self->met[m] = TRUE;
            self->n_unmet--;
        }
    }
    if (!orr_budget_spend(budget, system->n_slots))
        return FALSE;
    g_assert(inputs != ORR_NEVER);
    g_array_append_val(self->record->path, from);
    g_autoptr(GArray) literals = orr_cubes_dup_one(system, store, inputs);
    g_ptr_array_add(self->record->picks, orr_cubes_dup_picks(system, literals));
    return orr_budget_get_stop(budget) == ORR_STOP_NONE;
}

static gboolean are_alike(const OrrLasso *self, guint a, guint b)
{
    const OrrSearch *record = self->record;

    return g_array_index(record->path, OrrStateId, a) ==
               g_array_index(record->path, OrrStateId, b) &&
           memcmp(record->picks->pdata[a], record->picks->pdata[b],
                  orr_graph_get_system(self->graph)->n_signals * sizeof(gboolean)) == 0;
}

static gboolean has_period(const OrrLasso *self, guint period)
{
    guint loop = self->record->loop, end = self->record->path->len;

    if ((end - loop) % period != 0)
        return FALSE;
    for (guint i = loop + period; i < end; i++) {
        if (!are_alike(self, i - period, i))
            return FALSE;
    }
    return TRUE;
}

void orr_lasso_finish(OrrLasso *self)
{
    OrrSearch *record = self->record;
    guint period = 1;

    while (!has_period(self, period))
        period++;
    while (record->loop > 0 && are_alike(self, record->loop - 1, record->loop - 1 + period))
        record->loop--;
    g_array_set_size(record->path, record->loop + period);
    g_ptr_array_set_size(record->picks, record->loop + (int)period);
}
