#include "core/check/portfolio.h"

/* The explicit engine begins, with enough for a small system or a shallow fault. */
#define FIRST_ALLOWANCE 400000
#define GROWTH 3
#define MAX_ALLOWANCE (G_GUINT64_CONSTANT(1) << 56)
/* A system with no more combinations of local states and values than this is small. */
#define FEW_COMBINATIONS 4096
/* Under a limit of no more states than this, there is nothing for the symbolic engine to win. */
#define FEW_STATES 1000000
/* What the explicit engine needs for a state, besides the state itself. */
#define BYTES_PER_STATE 40

static double count_combinations(const OrrSystem *system)
{
    double n = 1;

    for (guint slot = 0; slot < system->n_slots; slot++)
        n *= system->sizes[slot];
    return n;
}

void orr_portfolio_init(OrrPortfolio *self, OrrGraph *graph, const OrrQuery *query,
                        OrrEngineKind engine)
{
    const OrrBudget *budget = orr_graph_get_budget(graph);
    guint64 state_size = orr_graph_get_packing(graph)->n_words * sizeof(guint64);
    /* The watcher of an LTL formula may be vast, however small the system. */
    gboolean is_small = orr_budget_get_max_states(budget) <= FEW_STATES ||
                        count_combinations(orr_graph_get_system(graph)) <= FEW_COMBINATIONS;

    *self = (OrrPortfolio){
        .graph = graph,
        .turn = engine == ORR_ENGINE_SYMBOLIC ? ORR_ENGINE_SYMBOLIC : ORR_ENGINE_EXPLICIT,
        .settled = engine == ORR_ENGINE_EXPLICIT || engine == ORR_ENGINE_SYMBOLIC ||
                   (is_small && !(query && query->linear)),
        .allowance = FIRST_ALLOWANCE,
        .max_explicit_states = orr_budget_get_bytes_left(budget) / (state_size + BYTES_PER_STATE),
    };
}

static void begin_explicit_turn(OrrPortfolio *self)
{
    /* The cost of a state grows with the number of automata, which work does not count. */
    guint64 n_new = self->allowance / (4 + orr_graph_get_system(self->graph)->n_automata / 2);

    self->n_made_before = orr_graph_get_n_states(self->graph);
    orr_budget_begin_slice(orr_graph_get_budget(self->graph),
                           MIN(self->n_made_before + n_new, self->max_explicit_states),
                           self->allowance);
}

static gboolean is_beyond_listing(const OrrPortfolio *self, double n_states)
{
    return n_states > (double)self->max_explicit_states;
}

/* The share of the symbolic engine goes by how the two have fared. */
static guint64 get_symbolic_allowance(const OrrPortfolio *self, double n_symbolic_states)
{
    guint n_made = orr_graph_get_n_states(self->graph);

    if (is_beyond_listing(self, n_symbolic_states))
        return G_MAXUINT64;
    /* The successors of a single state were too many. */
    if (n_made == self->n_made_before)
        return self->allowance * GROWTH * GROWTH * GROWTH;
    if (n_symbolic_states <= n_made && self->allowance > FIRST_ALLOWANCE)
        return self->allowance / GROWTH;
    return self->allowance;
}

static void pass_turn(OrrPortfolio *self, double n_symbolic_states)
{
    if (self->turn == ORR_ENGINE_EXPLICIT) {
        self->turn = ORR_ENGINE_SYMBOLIC;
        return;
    }
    self->allowance = MIN(self->allowance * GROWTH, MAX_ALLOWANCE);
    /* A turn would be wasted if it could not even get as far as the other engine has. */
    if (n_symbolic_states < (double)self->allowance)
        self->turn = ORR_ENGINE_EXPLICIT;
}

/* Ends a turn, and returns whether the question needs another. */
static gboolean end_turn(OrrPortfolio *self, double n_symbolic_states)
{
    OrrBudget *budget = orr_graph_get_budget(self->graph);

    if (self->settled)
        return FALSE;
    if (orr_budget_end_slice(budget)) {
        pass_turn(self, n_symbolic_states);
        return TRUE;
    }
    /* Where diagrams do not fit, a list of states still may. */
    if (self->turn != ORR_ENGINE_SYMBOLIC || is_beyond_listing(self, n_symbolic_states) ||
        !orr_budget_resume(budget, ORR_STOP_MEMORY))
        return FALSE;
    self->turn = ORR_ENGINE_EXPLICIT;
    self->settled = TRUE;
    return TRUE;
}

gboolean orr_portfolio_goes_on(OrrPortfolio *self, double n_symbolic_states)
{
    OrrBudget *budget = orr_graph_get_budget(self->graph);

    self->asking = !self->asking || end_turn(self, n_symbolic_states);
    if (!self->asking || self->settled)
        return self->asking;
    if (self->turn == ORR_ENGINE_EXPLICIT)
        begin_explicit_turn(self);
    else
        orr_budget_begin_slice(budget, G_MAXUINT64,
                               get_symbolic_allowance(self, n_symbolic_states));
    return TRUE;
}
