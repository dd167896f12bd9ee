#include "core/check/contest.h"

/* The explicit engine begins, with enough for a small system or a shallow fault. */
#define FIRST_ALLOWANCE 400000
#define GROWTH 3
/* A system with no more combinations of local states than this is small whatever is asked. */
#define FEW_COMBINATIONS 4096
/* Under a limit of no more states than this, there is nothing for the symbolic engine to win. */
#define FEW_STATES 1000000
/* What the explicit engine needs for a state, besides the state itself. */
#define BYTES_PER_STATE 40

static double count_combinations(const OrrSystem *system)
{
    double n = 1;

    for (guint a = 0; a < system->n_automata; a++)
        n *= system->automata[a].n_locals;
    return n;
}

void orr_contest_init(OrrContest *self, OrrGraph *graph, OrrEngineKind engine)
{
    const OrrBudget *budget = orr_graph_get_budget(graph);
    guint64 state_size = orr_graph_get_packing(graph)->n_words * sizeof(guint64);

    *self = (OrrContest){
        .graph = graph,
        .turn = engine == ORR_ENGINE_SYMBOLIC ? ORR_ENGINE_SYMBOLIC : ORR_ENGINE_EXPLICIT,
        .settled = engine != ORR_ENGINE_AUTO || orr_budget_get_max_states(budget) <= FEW_STATES ||
                   count_combinations(orr_graph_get_system(graph)) <= FEW_COMBINATIONS,
        .allowance = FIRST_ALLOWANCE,
        .max_explicit_states = orr_budget_get_bytes_left(budget) / (state_size + BYTES_PER_STATE),
    };
}

static void begin_turn(const OrrContest *self, double n_symbolic_states)
{
    OrrBudget *budget = orr_graph_get_budget(self->graph);
    guint64 n_made = orr_graph_get_n_states(self->graph);

    if (self->turn == ORR_ENGINE_EXPLICIT) {
        /* The cost of a state grows with the number of automata, which work does not count. */
        guint64 n_new = self->allowance / (4 + orr_graph_get_system(self->graph)->n_automata / 2);
        orr_budget_begin_slice(budget, MIN(n_made + n_new, self->max_explicit_states),
                               self->allowance);
    } else if (n_symbolic_states > (double)self->max_explicit_states) {
        orr_budget_begin_slice(budget, G_MAXUINT64, G_MAXUINT64);
    } else {
        orr_budget_begin_slice(budget, G_MAXUINT64, self->allowance);
    }
}

gboolean orr_contest_goes_on(OrrContest *self, double n_symbolic_states)
{
    if (self->settled)
        return self->asking = !self->asking;
    if (self->asking && !orr_budget_end_slice(orr_graph_get_budget(self->graph)))
        return self->asking = FALSE;

    if (self->asking && self->turn == ORR_ENGINE_EXPLICIT) {
        self->turn = ORR_ENGINE_SYMBOLIC;
    } else if (self->asking) {
        self->allowance = MIN(self->allowance, G_MAXUINT64 / GROWTH) * GROWTH;
        /* A turn would be wasted if it could not even get as far as the other engine has. */
        if (n_symbolic_states < (double)self->allowance)
            self->turn = ORR_ENGINE_EXPLICIT;
    }
    begin_turn(self, n_symbolic_states);
    return self->asking = TRUE;
}
