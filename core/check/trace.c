#include "core/check/trace.h"

#include "core/system/labels.h"

static guint count_slots(const OrrTrace *self)
{
    return self->system->n_slots;
}

/* One more than is needed, so that a system with no signal needs no care. */
static guint count_picks(const OrrTrace *self)
{
    return self->system->n_signals + 1;
}

OrrTrace *orr_trace_new(const OrrSystem *system)
{
    OrrTrace *self = g_atomic_rc_box_new0(OrrTrace);

    self->system = orr_system_ref(system);
    self->loop = -1;
    self->slots = g_array_new(FALSE, FALSE, count_slots(self) * sizeof(guint));
    self->picks = g_array_new(FALSE, TRUE, count_picks(self) * sizeof(gboolean));
    return self;
}

OrrTrace *orr_trace_ref(const OrrTrace *self)
{
    return g_atomic_rc_box_acquire((OrrTrace *)self);
}

static void trace_clear(gpointer data)
{
    OrrTrace *self = data;

    g_array_unref(self->slots);
    g_array_unref(self->picks);
    orr_system_unref(self->system);
}

void orr_trace_unref(OrrTrace *self)
{
    g_atomic_rc_box_release_full(self, trace_clear);
}

static gboolean *get_picks(const OrrTrace *self, guint step)
{
    g_assert(step < self->n_steps);
    return &g_array_index(self->picks, gboolean, (gsize)step * count_picks(self));
}

const guint *orr_trace_get_slots(const OrrTrace *self, guint step)
{
    g_assert(step < self->n_steps);
    return &g_array_index(self->slots, guint, (gsize)step * count_slots(self));
}

const gboolean *orr_trace_get_picked(const OrrTrace *self, guint step)
{
    return get_picks(self, step);
}

guint orr_trace_get_next(const OrrTrace *self, guint step)
{
    if (step + 1 < self->n_steps)
        return step + 1;
    return self->loop >= 0 ? (guint)self->loop : ORR_NOT_FOUND;
}

void orr_trace_set_picked(OrrTrace *self, guint step, const gboolean *picked)
{
    memcpy(get_picks(self, step), picked, self->system->n_signals * sizeof(gboolean));
}

void orr_trace_append(OrrTrace *self, const guint *slots, const gboolean *picked)
{
    g_array_append_vals(self->slots, slots, 1);
    g_array_set_size(self->picks, ++self->n_steps);
    if (picked)
        orr_trace_set_picked(self, self->n_steps - 1, picked);
}

/* Picks in the last step what leads to a state. */
static gboolean pick_for(OrrTrace *self, OrrGraph *graph, OrrStateId to)
{
    OrrStateId from = orr_graph_add(graph, orr_trace_get_slots(self, self->n_steps - 1));

    if (from == ORR_NO_STATE || to == ORR_NO_STATE)
        return FALSE;
    g_autoptr(GArray) literals = orr_graph_dup_inputs(graph, from, to);
    g_autofree gboolean *picked = orr_cubes_dup_picks(self->system, literals);
    orr_trace_set_picked(self, self->n_steps - 1, picked);
    return orr_budget_spend(orr_graph_get_budget(graph), count_slots(self));
}

gboolean orr_trace_extend(OrrTrace *self, OrrGraph *graph, const OrrStateId *states, guint n_states)
{
    OrrBudget *budget = orr_graph_get_budget(graph);
    guint64 bytes = (self->n_steps + (guint64)n_states) * (count_slots(self) + count_picks(self)) *
                    sizeof(guint);
    g_autofree guint *slots = g_new(guint, count_slots(self));

    /* The trace outlives the budget, which can only tell whether there is room for it. */
    if (!orr_budget_charge(budget, bytes))
        return FALSE;
    orr_budget_release(budget, bytes);
    for (guint i = 0; i < n_states; i++) {
        if (self->n_steps > 0 && !pick_for(self, graph, states[i]))
            return FALSE;
        orr_graph_get_slots(graph, states[i], slots);
        orr_trace_append(self, slots, NULL);
    }
    return TRUE;
}

gboolean orr_trace_close(OrrTrace *self, OrrGraph *graph, guint loop)
{
    self->loop = (int)loop;
    return pick_for(self, graph, orr_graph_add(graph, orr_trace_get_slots(self, loop)));
}
