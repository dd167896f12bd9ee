/* How a trace is drawn out of a tree of evidence. */
#include "core/check/explicit/route.h"
#include "core/check/trace.h"

/* A larger trap is gone round by the checker's own engine, though not by the shortest way. */
#define MAX_ROUTED_TRAP 2000

/* What a claim rests on, the least telling first. */
typedef enum {
    BASIS_ALL_RUNS,
    BASIS_STATE,
    BASIS_RUN,
} Basis;

static OrrStateId get_first(const GArray *path)
{
    return g_array_index(path, OrrStateId, 0);
}

/* Appends the node, and the line through the last of its reasons that rests on a run. */
static Basis find_line(const OrrEvidence *node, GPtrArray *line)
{
    Basis basis = BASIS_STATE;

    g_ptr_array_add(line, (gpointer)node);
    if (node->ending || node->loop >= 0)
        return BASIS_RUN;
    if (node->reason == ORR_REASON_EXHAUSTED || node->reason == ORR_REASON_ALL_BINDINGS ||
        node->reason == ORR_REASON_NO_FAIR_RUN)
        return BASIS_ALL_RUNS;

    int length = (int)line->len;
    for (guint i = node->because->len; i-- > 0;) {
        const OrrEvidence *reason = node->because->pdata[i];
        Basis below = find_line(reason, line);
        if (below == BASIS_RUN || get_first(reason->path) != orr_path_get_last(node->path))
            return BASIS_RUN;
        basis = MIN(basis, below);
        g_ptr_array_set_size(line, length);
    }
    return node->reason == ORR_REASON_PATH ? BASIS_RUN : basis;
}

/* Gives the path of the search that a formula's body makes from a state, with v bound to a goal. */
static GArray *dup_way(const OrrChecker *model, const char *formula, OrrStateId from,
                       OrrStateId goal)
{
    OrrGraph *graph = orr_checker_get_graph(model);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrQuery) query =
        orr_query_new(orr_graph_get_system(graph)->scope, formula, problems);
    g_autoptr(OrrChecker) checker =
        orr_checker_new(graph, query, ORR_SEMANTICS_QSCTL, orr_checker_get_engine(model));

    if (!orr_checker_prepare(checker, problems))
        return NULL;
    orr_checker_bind(checker, query->root->index, goal);
    g_autoptr(OrrSearch) search = orr_checker_search(checker, query->root->operands[1], from, 0);
    return search ? g_array_ref(search->path) : NULL;
}

static GArray *dup_way_to(const OrrChecker *checker, OrrStateId from, OrrStateId goal)
{
    if (from == goal)
        return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(OrrStateId)), &from, 1);
    return dup_way(checker, "exists v in {| 1 |}; EF in v", from, goal);
}

static OrrGround get_ground(gconstpointer goal, OrrStateId state)
{
    return state == *(const OrrStateId *)goal ? ORR_GROUND_GOAL : ORR_GROUND_OPEN;
}

/* Gives the states that follow one of an ending subgraph until it comes again, with it last. */
static GArray *dup_round(const OrrChecker *checker, const OrrStates *ending, OrrStateId state)
{
    if (ending->count > MAX_ROUTED_TRAP) {
        g_autoptr(GArray) step = dup_way(checker, "exists v in {| 1 |}; EX !in v", state, state);
        return step ? dup_way_to(checker, orr_path_get_last(step), state) : NULL;
    }
    g_autoptr(GArray) round = g_array_new(FALSE, FALSE, sizeof(OrrStateId));
    return orr_route_find(&(OrrTerrain){orr_checker_get_graph(checker), ORR_SEMANTICS_QSCTL}, state,
                          get_ground, &state, round)
               ? g_steal_pointer(&round)
               : NULL;
}

/* Adds all of a path but its first state, where the trace stands. */
static gboolean follow(OrrTrace *self, OrrGraph *graph, const GArray *path)
{
    return orr_trace_extend(self, graph, (const OrrStateId *)path->data + 1, path->len - 1);
}

static gboolean go_round(OrrTrace *self, OrrChecker *checker, const OrrEvidence *node)
{
    OrrGraph *graph = orr_checker_get_graph(checker);
    g_autoptr(GArray) round = dup_round(checker, node->ending, orr_path_get_last(node->approach));

    if (!round || !follow(self, graph, node->approach))
        return FALSE;
    guint loop = self->n_steps - 1;
    return orr_trace_extend(self, graph, (const OrrStateId *)round->data, round->len - 1) &&
           orr_trace_close(self, graph, loop);
}

/* "t:" leaps to a state, so only the nodes after the last leap lie on one run. */
static guint find_last_leap(const GPtrArray *line)
{
    guint i = line->len - 1;

    while (i > 0 && get_first(((const OrrEvidence *)line->pdata[i])->path) ==
                        orr_path_get_last(((const OrrEvidence *)line->pdata[i - 1])->path))
        i--;
    return i;
}

OrrTrace *orr_trace_new_for_evidence(OrrChecker *checker, const OrrEvidence *evidence,
                                     GArray *stages)
{
    OrrGraph *graph = orr_checker_get_graph(checker);
    g_autoptr(GPtrArray) line = g_ptr_array_new();

    if (find_line(evidence, line) == BASIS_ALL_RUNS)
        return NULL;

    guint first = find_last_leap(line);
    g_autoptr(OrrTrace) self = orr_trace_new(orr_graph_get_system(graph));
    g_autoptr(GArray) way = dup_way_to(checker, ORR_INITIAL_STATE,
                                       get_first(((const OrrEvidence *)line->pdata[first])->path));
    if (!way || !orr_trace_extend(self, graph, (const OrrStateId *)way->data, way->len))
        return NULL;

    for (guint i = first; i < line->len; i++) {
        const OrrEvidence *node = line->pdata[i];
        OrrTraceStage stage = {node, self->n_steps - 1};

        if (stages)
            g_array_append_val(stages, stage);
        if (!follow(self, graph, node->path) ||
            (node->loop >= 0 && !orr_trace_close(self, graph, stage.step + node->loop)) ||
            (node->ending && !go_round(self, checker, node)))
            return NULL;
        for (guint k = 0; k < node->picks->len; k++)
            orr_trace_set_picked(self, stage.step + k, node->picks->pdata[k]);
    }
    return orr_budget_poll(orr_graph_get_budget(graph)) ? g_steal_pointer(&self) : NULL;
}
