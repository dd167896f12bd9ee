#include "tests/support/replay.h"

#include "core/system/labels.h"

guint replay_find_state(const NaiveGraph *naive, const OrrGraph *graph, OrrStateId state)
{
    g_autofree guint *locals = g_new(guint, orr_graph_get_system(graph)->n_slots);
    orr_graph_get_slots(graph, state, locals);
    guint found = naive_graph_find(naive, locals);
    g_assert_cmpuint(found, !=, ORR_NOT_FOUND);
    return found;
}

typedef struct {
    NaiveChecker *naive;
    OrrGraph *graph;
} Replay;

static guint get_state(const Replay *self, const GArray *states, guint index)
{
    g_assert_cmpuint(index, <, states->len);
    return replay_find_state(self->naive->graph, self->graph,
                             g_array_index(states, OrrStateId, index));
}

static void replay_step(const Replay *self, const GArray *path, guint from, guint to)
{
    guint source = get_state(self, path, from), target = get_state(self, path, to);
    const GArray *successors = self->naive->successors->pdata[source];
    gboolean found = FALSE;

    for (guint i = 0; i < successors->len; i++)
        found |= g_array_index(successors, guint, i) == target;
    g_assert_true(found);

    /* The inputs that are not named may be anything. */
    const GPtrArray *picks = self->naive->graph->picks;
    g_autoptr(GArray) inputs = orr_graph_dup_inputs(
        self->graph, g_array_index(path, OrrStateId, from), g_array_index(path, OrrStateId, to));
    guint n_tried = 0;
    for (guint k = 0; k < picks->len; k++) {
        const gboolean *picked = picks->pdata[k];
        gboolean agrees = TRUE;
        for (guint i = 0; i < inputs->len; i++) {
            OrrLiteral literal = g_array_index(inputs, OrrLiteral, i);
            g_assert_true(orr_scope_get_signal(self->naive->graph->scope, literal.signal)->input);
            agrees &= picked[literal.signal] == literal.on;
        }
        g_assert_true(!agrees || naive_graph_can_step(self->naive->graph, source, target, picked));
        n_tried += agrees;
    }
    g_assert_cmpuint(n_tried, >, 0);
}

static void replay_path(const Replay *self, const GArray *path)
{
    for (guint i = 1; i < path->len; i++)
        replay_step(self, path, i - 1, i);
}

/* Whether fairness has decided in a state: the goal is out of reach, or the invariant is safe. */
static gboolean is_trapped(const Replay *self, guint state, const guint8 *set, gboolean value)
{
    guint n = self->naive->n_states;

    for (guint t = 0; t < n; t++) {
        if ((t == state || self->naive->reaches[state * n + t]) && set[t] != value)
            return FALSE;
    }
    return self->naive->semantics == ORR_SEMANTICS_QSCTL;
}

/* The table of cond1 and cond2 as the manual has it, apart from the product's own. */
static void find_conditions(const Replay *self, const OrrFormula *node, guint origin, guint8 *cond1,
                            guint8 *cond2)
{
    g_autofree guint8 *p = naive_checker_label(self->naive, node->operands[0]);
    g_autofree guint8 *q = naive_checker_label(self->naive, node->operands[node->n_operands - 1]);
    const GPtrArray *states = self->naive->graph->states;

    for (guint s = 0; s < self->naive->n_states; s++) {
        OrrOp op = node->op;
        if (op == ORR_OP_AX_IN || op == ORR_OP_EX_IN) {
            cond2[s] = ((guint *)states->pdata[s])[node->index] ==
                       ((guint *)states->pdata[origin])[node->index];
            cond1[s] = !cond2[s] && p[s] == (op == ORR_OP_EX_IN);
        } else if (op == ORR_OP_AF || op == ORR_OP_EG) {
            cond2[s] = p[s] == (op == ORR_OP_EG);
            cond1[s] = is_trapped(self, s, p, op == ORR_OP_EG);
        } else if (op == ORR_OP_AW || op == ORR_OP_AU) {
            cond2[s] = p[s] && !q[s];
            cond1[s] = (!p[s] && !q[s]) || (op == ORR_OP_AU && is_trapped(self, s, q, FALSE));
        } else if (op == ORR_OP_EU || op == ORR_OP_EW) {
            cond2[s] = p[s];
            cond1[s] = q[s] || (op == ORR_OP_EW && is_trapped(self, s, p, TRUE));
        } else {
            cond2[s] = TRUE;
            cond1[s] = p[s] == (op == ORR_OP_EF || op == ORR_OP_EX);
        }
        cond1[s] &= self->naive->fair[s];
    }
}

static guint find_distance(const Replay *self, guint origin, const guint8 *cond1,
                           const guint8 *cond2)
{
    guint n = self->naive->n_states;
    g_autofree guint *distances = g_new0(guint, n); /* plus one */
    g_autofree guint *queue = g_new(guint, n);

    queue[0] = origin;
    distances[origin] = 1;
    for (guint next = 0, length = 1; next < length; next++) {
        guint s = queue[next];
        const GArray *successors = self->naive->successors->pdata[s];
        if (cond1[s])
            return distances[s] - 1;
        for (guint i = 0; cond2[s] && i < successors->len; i++) {
            guint t = g_array_index(successors, guint, i);
            if (distances[t] == 0) {
                distances[t] = distances[s] + 1;
                queue[length++] = t;
            }
        }
    }
    return G_MAXUINT;
}

static void replay_search(const Replay *self, const OrrEvidence *claim)
{
    g_autofree guint8 *cond1 = g_malloc0(self->naive->n_states);
    g_autofree guint8 *cond2 = g_malloc0(self->naive->n_states);
    guint origin = get_state(self, claim->path, 0), last = claim->path->len - 1;
    gboolean next = claim->formula->op == ORR_OP_AX || claim->formula->op == ORR_OP_EX;

    find_conditions(self, claim->formula, origin, cond1, cond2);
    for (guint i = 0; i < last; i++)
        g_assert_true(cond2[get_state(self, claim->path, i)]);
    if (claim->reason == ORR_REASON_LOOP) {
        g_assert_cmpint(self->naive->semantics, ==, ORR_SEMANTICS_CTL);
        g_assert_true(cond2[get_state(self, claim->path, last)]);
        replay_step(self, claim->path, last, claim->loop);
    } else {
        g_assert_true(cond1[get_state(self, claim->path, last)]);
        g_assert_cmpuint(last, ==, next ? 1 : find_distance(self, origin, cond1, cond2));
    }
}

static void replay_ending(const Replay *self, const OrrEvidence *claim)
{
    guint n = self->naive->n_states, n_inside = 0;
    guint entry = get_state(self, claim->approach, claim->approach->len - 1);
    g_autofree guint8 *inside = g_malloc0(n);

    g_assert_cmpuint(get_state(self, claim->approach, 0), ==,
                     get_state(self, claim->path, claim->path->len - 1));
    replay_path(self, claim->approach);
    for (guint i = 0; i < claim->ending->states->len; i++)
        inside[get_state(self, claim->ending->states, i)] = TRUE;
    for (guint s = 0; s < n; s++) {
        g_assert_cmpint(inside[s], ==, self->naive->reaches[entry * n + s]);
        g_assert_true(!inside[s] || self->naive->reaches[s * n + entry]);
        n_inside += inside[s];
    }
    g_assert_cmpfloat(claim->ending->count, ==, n_inside);
}

static void replay_claim(const Replay *self, const OrrEvidence *claim)
{
    const OrrFormula *node = claim->formula;

    g_assert_cmpuint(claim->bindings->len, ==, node->n_free);
    for (guint i = 0; i < claim->bindings->len; i++) {
        OrrBinding binding = g_array_index(claim->bindings, OrrBinding, i);
        self->naive->bindings[binding.variable] =
            replay_find_state(self->naive->graph, self->graph, binding.state);
    }
    g_autofree guint8 *truth = naive_checker_label(self->naive, node);
    g_assert_cmpint(truth[get_state(self, claim->path, 0)], ==, claim->holds);

    replay_path(self, claim->path);
    if (claim->reason == ORR_REASON_PATH || claim->reason == ORR_REASON_LOOP)
        replay_search(self, claim);
    else
        g_assert_cmpuint(claim->path->len, ==, 1);
    if (orr_formula_is_temporal(node))
        g_assert_cmpint(claim->reason != ORR_REASON_NO_FAIR_RUN, ==,
                        self->naive->fair[get_state(self, claim->path, 0)]);
    if (node->op == ORR_OP_AF && !claim->holds)
        g_assert_true(claim->ending || claim->loop >= 0);
    if (claim->ending)
        replay_ending(self, claim);
    if (claim->reason == ORR_REASON_BINDING) {
        g_autofree guint8 *range = naive_checker_label(self->naive, node->operands[0]);
        g_assert_true(range[replay_find_state(self->naive->graph, self->graph, claim->witness)]);
        g_assert_cmpint(((const OrrEvidence *)claim->because->pdata[0])->holds, ==, claim->holds);
    }
    for (guint i = 0; i < claim->because->len; i++)
        replay_claim(self, claim->because->pdata[i]);
}

void replay_evidence(NaiveChecker *naive, OrrGraph *graph, const OrrEvidence *evidence)
{
    replay_claim(&(Replay){naive, graph}, evidence);
}

GArray *replay_trace(const NaiveGraph *naive, const OrrTrace *trace, gboolean fair)
{
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(NaiveStep));
    guint64 met = 0;

    for (guint i = 0; i < trace->n_steps; i++) {
        NaiveStep step = {orr_trace_get_picked(trace, i),
                          naive_graph_find(naive, orr_trace_get_slots(trace, i))};
        guint next = orr_trace_get_next(trace, i);
        g_assert_true(i > 0 || step.to == 0);
        if (next != ORR_NOT_FOUND)
            g_assert_true(naive_graph_can_step(
                naive, step.to, naive_graph_find(naive, orr_trace_get_slots(trace, next)),
                step.picked));
        if ((int)i >= trace->loop)
            met |= naive_graph_get_marks(naive, step.to, step.picked);
        g_array_append_val(steps, step);
    }
    if (fair && trace->loop >= 0)
        g_assert_cmphex(met, ==, naive_graph_get_all_marks(naive));
    return steps;
}
