/* Why an LTL formula has its value on a trace with a loop. Its evidence is only that trace, so the
 * formula is worked out here at every step, and followed down to the facts. */
#include "core/explain/account/account-private.h"

#define NEVER G_MAXUINT

typedef struct {
    OrrAccount *account;
    OrrGraph *graph;
    GHashTable *values; /* from a node to whether it holds at each step */
    GArray *scratch;    /* of OrrFact */
} Reader;

static const gboolean *get_values(Reader *self, const OrrFormula *node);

static guint get_step(const Reader *self, guint time)
{
    return orr_account_find_later(self->account, 0, time);
}

static gboolean holds_at(Reader *self, const OrrFormula *node, guint time)
{
    return get_values(self, node)[get_step(self, time)];
}

/* Of a node that is "p U q", "p W q" or "p R q", or F or G with no p: the value of q that ends the
 * wait, and by the other value of p, the wait's failure. */
static gboolean get_goal(const OrrFormula *node)
{
    return node->op != ORR_OP_R && node->op != ORR_OP_G;
}

/* Twice round the loop is enough for the distances to settle. */
static void fill_waiting(Reader *self, const OrrFormula *node, gboolean *values)
{
    const OrrTrace *trace = self->account->trace;
    const gboolean *p = node->n_operands > 1 ? get_values(self, node->operands[0]) : NULL;
    const gboolean *q = get_values(self, node->operands[node->n_operands - 1]);
    gboolean goal = get_goal(node);
    guint deadline = p ? NEVER - 1 : MIN(node->deadline, NEVER - 1);
    guint distance = node->op == ORR_OP_W ? 0 : NEVER;

    for (int round = 0; round < 2; round++) {
        guint first = round == 0 ? (guint)trace->loop : 0;

        for (guint step = trace->n_steps; step-- > first;) {
            if (q[step] == goal)
                distance = 0;
            else if (p && p[step] != goal)
                distance = NEVER;
            else
                distance += distance != NEVER;
            values[step] = (distance <= deadline) == goal;
        }
    }
}

static gboolean evaluate_chain(Reader *self, const OrrFormula *node, guint step)
{
    gboolean same = TRUE;

    for (guint i = 0; i < node->n_operands; i++) {
        gboolean value = holds_at(self, node->operands[i], step);

        if (orr_formula_is_settled_by(node, i, value))
            return node->op != ORR_OP_AND;
        same = same == value;
    }
    return node->op == ORR_OP_IFF ? same : node->op == ORR_OP_AND;
}

static gboolean evaluate(Reader *self, const OrrFormula *node, guint step)
{
    OrrInstant instant = orr_instant_at(self->account->trace, step);

    if (orr_formula_is_chain(node))
        return evaluate_chain(self, node, step);
    if (node->op == ORR_OP_NOT)
        return !holds_at(self, node->operands[0], step);
    if (node->op == ORR_OP_X)
        return holds_at(self, node->operands[0], step + 1);
    if (node->op == ORR_OP_TERMINAL) {
        OrrStateId state = orr_graph_add(self->graph, instant.slots);

        return state != ORR_NO_STATE && orr_graph_is_terminal(self->graph, state);
    }
    g_array_set_size(self->scratch, 0);
    return orr_instant_settle(&instant, node, self->scratch);
}

static gboolean waits(const OrrFormula *node)
{
    return orr_formula_is(node, ORR_KIND_LINEAR) && node->op != ORR_OP_X;
}

static const gboolean *get_values(Reader *self, const OrrFormula *node)
{
    gboolean *values = g_hash_table_lookup(self->values, node);

    if (values)
        return values;
    values = g_new(gboolean, self->account->trace->n_steps);
    if (waits(node))
        fill_waiting(self, node, values);
    for (guint step = 0; !waits(node) && step < self->account->trace->n_steps; step++)
        values[step] = evaluate(self, node, step);
    g_hash_table_insert(self->values, (gpointer)node, values);
    return values;
}

static gboolean is_timeless(const OrrFormula *node)
{
    for (guint i = 0; i < node->n_operands; i++)
        if (!is_timeless(node->operands[i]))
            return FALSE;
    return !orr_formula_is(node, ORR_KIND_LINEAR);
}

static void explain(Reader *self, const OrrFormula *node, guint time);

/* That a node never has a value. If it speaks of time itself, the loop shows why. */
static void explain_never(Reader *self, const OrrFormula *node, gboolean value, guint time)
{
    if (is_timeless(node)) {
        orr_account_await(self->account, (OrrAwaited){node, value, get_step(self, time)});
        return;
    }
    self->account->recurs = TRUE;
    explain(self, node, MAX(time, (guint)self->account->trace->loop));
}

static void explain_waiting(Reader *self, const OrrFormula *node, guint start)
{
    const OrrFormula *p = node->n_operands > 1 ? node->operands[0] : NULL;
    const OrrFormula *q = node->operands[node->n_operands - 1];
    gboolean goal = get_goal(node), timed = !p && node->deadline != ORR_NO_DEADLINE;

    for (guint time = start; timed || time < start + self->account->trace->n_steps; time++) {
        gboolean reached = holds_at(self, q, time) == goal;
        gboolean fails =
            p ? holds_at(self, p, time) != goal : timed && time == start + node->deadline;

        if (!reached && fails && p)
            explain(self, p, time);
        if (reached || fails) {
            self->account->overdue |= !reached && timed && goal;
            explain(self, q, time);
            return;
        }
    }
    if (p && node->op == ORR_OP_W)
        explain_never(self, p, FALSE, start);
    else
        explain_never(self, q, goal, start);
}

static void explain_chain(Reader *self, const OrrFormula *node, guint time)
{
    for (guint i = 0; i < node->n_operands; i++) {
        if (orr_formula_is_settled_by(node, i, holds_at(self, node->operands[i], time))) {
            explain(self, node->operands[i], time);
            return;
        }
    }
    /* A premise about the whole run says which runs count, and not what goes wrong in one. */
    for (guint i = 0; i < node->n_operands; i++)
        if (node->op != ORR_OP_IMPLIES || i + 1 == node->n_operands ||
            is_timeless(node->operands[i]))
            explain(self, node->operands[i], time);
}

/* The facts get times, which go on past the loop, in place of steps. */
static void explain(Reader *self, const OrrFormula *node, guint time)
{
    OrrInstant instant = orr_instant_at(self->account->trace, get_step(self, time));
    OrrFact fact = {node, holds_at(self, node, time), time};

    instant.step = time;
    if (orr_formula_is_chain(node))
        explain_chain(self, node, time);
    else if (waits(node))
        explain_waiting(self, node, time);
    else if (node->n_operands > 0)
        explain(self, node->operands[0], time + (node->op == ORR_OP_X));
    else if (node->op == ORR_OP_TERMINAL)
        g_array_append_val(self->account->facts, fact);
    else
        orr_instant_settle(&instant, node, self->account->facts);
}

void orr_account_read_linear(OrrAccount *self, const OrrFormula *formula, OrrGraph *graph)
{
    g_autoptr(GHashTable) values = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GArray) scratch = orr_facts_new();

    explain(&(Reader){self, graph, values, scratch}, formula, 0);
}
