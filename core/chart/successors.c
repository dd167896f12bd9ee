/* The successors of a node in a partial chart. They are found while the user waits, and a state may
 * have 2^100 of them. */
#include "core/chart/chart-private.h"

#include "core/simulate/steps.h"

/* About how many arcs may be followed for one state. */
#define MAX_WORK ((guint64)100 * 1000)

enum {
    MAX_NEW_STATES = 500,
    N_SAMPLES = 60,
    MAX_INPUTS_TRIED = 100,
};

typedef struct {
    OrrGraph *graph;
    const guint *locals; /* of the state */
    guint *targets;
    GArray *found;
} Sample;

static void take(Sample *self)
{
    OrrStateId state = orr_graph_add(self->graph, self->targets);

    for (guint i = 0; i < self->found->len; i++)
        if (g_array_index(self->found, OrrStateId, i) == state)
            return;
    if (state != ORR_NO_STATE)
        g_array_append_val(self->found, state);
}

/* Takes the step in which all stay that can, and those in which one automaton does otherwise. */
static void take_calm_steps(Sample *self, const gboolean *picked)
{
    g_autoptr(OrrSteps) steps =
        orr_steps_new(orr_graph_get_system(self->graph), self->locals, picked);

    for (guint i = 0; i < steps->n_automata; i++) {
        self->targets[i] = steps->options[i].targets[0];
        for (guint j = 0; j < steps->options[i].n_targets; j++)
            if (steps->options[i].targets[j] == self->locals[i])
                self->targets[i] = self->locals[i];
    }
    take(self);
    for (guint i = 0; i < steps->n_automata; i++) {
        guint calm = self->targets[i];

        for (guint j = 0; j < steps->options[i].n_targets && self->found->len < N_SAMPLES; j++) {
            self->targets[i] = steps->options[i].targets[j];
            if (self->targets[i] != calm)
                take(self);
        }
        self->targets[i] = calm;
    }
}

/* Tries no input, and then each alone. */
static void sample_successors(OrrGraph *graph, OrrStateId state, GArray *found)
{
    const OrrSystem *system = orr_graph_get_system(graph);
    g_autofree guint *locals = g_new(guint, system->n_slots);
    g_autofree guint *targets = g_new(guint, system->n_slots);
    g_autofree gboolean *picked = g_new0(gboolean, system->n_signals + 1);
    Sample sample = {graph, locals, targets, found};
    guint n_tried = 0;

    orr_graph_get_slots(graph, state, locals);
    take_calm_steps(&sample, picked);
    for (guint signal = 0; signal < system->n_signals && found->len < N_SAMPLES; signal++) {
        if (orr_scope_get_signal(system->scope, signal)->input && n_tried++ < MAX_INPUTS_TRIED) {
            picked[signal] = TRUE;
            take_calm_steps(&sample, picked);
            picked[signal] = FALSE;
        }
    }
}

const GArray *orr_chart_list_successors(OrrChart *self, guint index)
{
    OrrBudget *budget = orr_graph_get_budget(self->graph);
    GArray *found = orr_chart_get_node(self, index)->successors;
    guint n_successors;

    if (found)
        return found;
    found = g_array_new(FALSE, FALSE, sizeof(guint));
    orr_budget_begin_slice(budget, self->nodes->len + MAX_NEW_STATES, MAX_WORK);

    const OrrStateId *all =
        orr_graph_get_successors(self->graph, index, ORR_SEMANTICS_QSCTL, &n_successors);
    orr_budget_end_slice(budget);
    if (all)
        g_array_append_vals(found, all, n_successors);
    else
        sample_successors(self->graph, index, found);
    orr_chart_add_nodes(self);
    orr_chart_get_node(self, index)->successors = found;
    orr_chart_get_node(self, index)->has_others = !all;
    return found;
}
