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
    const guint *slots; /* of the state */
    guint *targets;
    GArray *found;
} Sample;

static void take(Sample *self, const OrrSteps *steps, const guint *choices)
{
    orr_steps_apply(steps, choices, self->targets);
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
    const OrrSystem *system = orr_graph_get_system(self->graph);
    g_autoptr(OrrSteps) steps = orr_steps_new(system, self->slots, picked);
    g_autofree guint *choices = g_new0(guint, system->n_slots);

    for (guint a = 0; a < system->n_automata; a++)
        for (guint i = steps->options[a].n_moves; i-- > 0;)
            if (steps->options[a].moves[i]->target == self->slots[a])
                choices[a] = i;
    take(self, steps, choices);
    for (guint a = 0; a < system->n_automata; a++) {
        guint calm = choices[a];

        for (choices[a] = 0; choices[a] < steps->options[a].n_moves && self->found->len < N_SAMPLES;
             choices[a]++)
            if (choices[a] != calm)
                take(self, steps, choices);
        choices[a] = calm;
    }
}

/* Tries no input, and then each input or turn alone. Of a group with none, the first counts. */
static void sample_successors(OrrGraph *graph, OrrStateId state, GArray *found)
{
    const OrrSystem *system = orr_graph_get_system(graph);
    g_autofree guint *slots = orr_graph_dup_slots(graph, state);
    g_autofree guint *targets = g_new(guint, system->n_slots);
    g_autofree gboolean *picked = g_new0(gboolean, system->n_signals + 1);
    Sample sample = {graph, slots, targets, found};
    guint n_tried = 0;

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
