/* Counts the reachability graph state by state. */
#include "core/check/engine.h"

/* For one local state: whether it is reached, and its drawn arcs that are not yet known to be
 * taken. The list shrinks quickly, so that most global states cost a glance for each automaton. */
typedef struct {
    gboolean reached;
    guint n_untaken;
    const OrrLocalArc **untaken;
} Coverage;

static void reach(Coverage *self, const OrrLocal *local)
{
    self->reached = TRUE;
    self->untaken = g_new(const OrrLocalArc *, local->n_arcs);
    for (guint i = 0; i < local->n_arcs; i++) {
        if (local->arcs[i].id != ORR_NO_ID && local->arcs[i].condition != ORR_NEVER)
            self->untaken[self->n_untaken++] = &local->arcs[i];
    }
}

/* The other automata can always move, so an arc is taken wherever some inputs enable it. */
static void cover_state(OrrGraph *graph, OrrStateId state, Coverage **coverage, GHashTable *used)
{
    const OrrSystem *system = orr_graph_get_system(graph);

    for (guint a = 0; a < system->n_automata; a++) {
        guint q = orr_graph_get_local(graph, state, a);
        g_assert(coverage[a]);
        Coverage *self = &coverage[a][q];
        if (!self->reached) {
            reach(self, &system->automata[a].locals[q]);
            g_hash_table_add(used, GUINT_TO_POINTER(system->automata[a].locals[q].id));
        }
        for (guint i = self->n_untaken; i-- > 0;) {
            if (orr_graph_restrict(graph, self->untaken[i]->condition, state) == ORR_NEVER)
                continue;
            g_hash_table_add(used, GUINT_TO_POINTER(self->untaken[i]->id));
            self->untaken[i] = self->untaken[--self->n_untaken];
        }
    }
}

static gboolean find_coverage(OrrGraph *graph, GHashTable *used)
{
    const OrrSystem *system = orr_graph_get_system(graph);
    g_autofree Coverage **coverage = g_new0(Coverage *, system->n_automata);
    gboolean going = TRUE;

    for (guint a = 0; a < system->n_automata; a++)
        coverage[a] = g_new0(Coverage, system->automata[a].n_locals);
    for (OrrStateId state = 0; going && state < orr_graph_get_n_states(graph); state++) {
        cover_state(graph, state, coverage, used);
        going = orr_budget_spend(orr_graph_get_budget(graph), 1);
    }
    for (guint a = 0; a < system->n_automata; a++) {
        for (guint q = 0; q < system->automata[a].n_locals; q++)
            g_free(coverage[a][q].untaken);
        g_free(coverage[a]);
    }
    return going;
}

void orr_explicit_take_census(OrrGraph *graph, GHashTable *used, OrrCensus *census)
{
    OrrStateId state = 0;

    for (; state < orr_graph_get_n_states(graph); state++) {
        guint n = 0;
        const OrrStateId *successors =
            orr_graph_get_successors(graph, state, ORR_SEMANTICS_CTL, &n);
        if (!successors)
            break;
        gboolean ear = successors[n - 1] == state;
        census->arcs += n - ear;
        census->ears += ear;
        census->terminal += ear && n == 1;
    }
    census->states = orr_graph_get_n_states(graph);
    census->complete =
        state == orr_graph_get_n_states(graph) && (!used || find_coverage(graph, used));
}
