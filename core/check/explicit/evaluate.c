/* Top-down evaluation: atoms, Boolean operators and quantifiers, and what is remembered. */
#include "core/check/explicit/evaluator.h"

void orr_evaluator_report(OrrEvaluator *self, const OrrEvent *step)
{
    if (!self->observer(step, self->observer_data))
        self->observer = NULL;
}

static void forget(OrrMemo *memo)
{
    for (gsize i = 0; i < memo->touched.length; i++)
        orr_memo_get_marks(memo)[orr_vector_at(&memo->touched, OrrStateId, i)] = 0;
    memo->touched.length = memo->crossed.length = 0;
    orr_queue_empty(&memo->queue);
    memo->n_expanded = 0;
    memo->waste = memo->allowance = 0;
}

void orr_evaluator_bind(OrrEvaluator *self, guint variable, OrrStateId state)
{
    const GPtrArray *dependents = self->dependents[variable];

    if (self->bindings[variable] == state)
        return;
    self->bindings[variable] = state;
    for (guint i = 0; i < dependents->len; i++)
        forget(dependents->pdata[i]);
}

OrrVerdict orr_evaluator_quantify(OrrEvaluator *self, const OrrFormula *node, OrrStateId state,
                                  OrrStateId *witness)
{
    gboolean exists = node->op == ORR_OP_EXISTS;
    gsize cursor = 0;

    while ((*witness = orr_evaluator_next_member(self, node->operands[0], &cursor)) !=
           ORR_NO_STATE) {
        orr_evaluator_bind(self, node->index, *witness);
        ORR_REPORT(self, ORR_EVENT_BOUND, node, *witness);
        OrrVerdict verdict = orr_evaluator_evaluate(self, node->operands[1], state);
        if (verdict != orr_verdict_of(!exists))
            return verdict;
    }
    return orr_evaluator_has_stopped(self) ? ORR_VERDICT_UNKNOWN : orr_verdict_of(!exists);
}

/* "and", "or" and "implies": the first operand with its deciding value settles the chain. */
static OrrVerdict evaluate_chain(OrrEvaluator *self, const OrrFormula *node, OrrStateId state)
{
    OrrVerdict deciding = orr_verdict_of(node->op == ORR_OP_OR);
    guint last = node->n_operands - 1;

    for (guint i = 0; i < last; i++) {
        OrrVerdict verdict = orr_evaluator_evaluate(self, node->operands[i], state);
        if (verdict == ORR_VERDICT_UNKNOWN)
            return verdict;
        if (verdict != deciding)
            continue;
        for (guint skipped = i + 1; skipped <= last && self->observer; skipped++)
            ORR_REPORT(self, ORR_EVENT_SKIPPED, node->operands[skipped], state);
        return orr_verdict_of(node->op != ORR_OP_AND);
    }
    return orr_evaluator_evaluate(self, node->operands[last], state);
}

/* "not" and "if and only if" both come down to how many operands are false. */
static OrrVerdict evaluate_parity(OrrEvaluator *self, const OrrFormula *node, OrrStateId state)
{
    gboolean value = node->op == ORR_OP_IFF;

    for (guint i = 0; i < node->n_operands; i++) {
        OrrVerdict verdict = orr_evaluator_evaluate(self, node->operands[i], state);
        if (verdict == ORR_VERDICT_UNKNOWN)
            return verdict;
        value ^= verdict == ORR_VERDICT_FALSE;
    }
    return orr_verdict_of(value);
}

static OrrVerdict compute(OrrEvaluator *self, const OrrFormula *node, OrrStateId state)
{
    OrrGraph *graph = self->parent.graph;
    OrrStateId other;

    switch (node->op) {
    case ORR_OP_TRUE:
    case ORR_OP_FALSE:
        return orr_verdict_of(node->op == ORR_OP_TRUE);
    case ORR_OP_SIGNAL:
        return orr_verdict_of(orr_graph_emits(graph, state, node->index));
    case ORR_OP_LOCAL:
        return orr_verdict_of(orr_graph_get_local(graph, state, node->index) == node->local);
    case ORR_OP_COMPARE:
        return orr_verdict_of(orr_graph_test(graph, state, node));
    case ORR_OP_DEFINED:
        return orr_evaluator_evaluate(self, node->inner, state);
    case ORR_OP_TERMINAL: {
        gboolean terminal = orr_graph_is_terminal(graph, state);
        return orr_budget_spend(self->budget, 1) ? orr_verdict_of(terminal) : ORR_VERDICT_UNKNOWN;
    }
    case ORR_OP_IN:
        return orr_evaluator_contains(self, node->operands[0], state);
    case ORR_OP_AND:
    case ORR_OP_OR:
    case ORR_OP_IMPLIES:
        return evaluate_chain(self, node, state);
    case ORR_OP_NOT:
    case ORR_OP_IFF:
        return evaluate_parity(self, node, state);
    case ORR_OP_FORALL:
    case ORR_OP_EXISTS:
        return orr_evaluator_quantify(self, node, state, &other);
    case ORR_OP_AT:
        other = orr_evaluator_find_state(self, node->operands[0]);
        if (other == ORR_NO_STATE)
            return ORR_VERDICT_UNKNOWN;
        return orr_evaluator_evaluate(self, node->operands[1], other);
    default:
        g_assert_not_reached();
    }
}

/* Searches, quantifiers, definitions and "t:" are remembered. The rest costs no more than looking
 * it up. */
static gboolean is_remembered(const OrrFormula *node)
{
    return node->op == ORR_OP_DEFINED || !orr_formula_is(node, ORR_KIND_ATOM | ORR_KIND_CONNECTIVE);
}

static OrrVerdict walk(gpointer data, const OrrFormula *node, OrrStateId state)
{
    OrrEvaluator *self = data;
    OrrMemo *memo = &self->memos[node->id];
    OrrStateId slot = node->anchored && !memo->temporal ? ORR_INITIAL_STATE : state;
    OrrVerdict verdict = orr_memo_recall(memo, slot);

    if (verdict != ORR_VERDICT_UNKNOWN) {
        ORR_REPORT(self, ORR_EVENT_REMEMBERED, node, state, .value = verdict);
        return verdict;
    }
    ORR_REPORT(self, ORR_EVENT_BEGIN, node, state);
    if (memo->temporal)
        return orr_evaluator_search(self, memo, state, NULL, 0);

    verdict = compute(self, node, state);
    if (verdict == ORR_VERDICT_UNKNOWN)
        return verdict;
    if (is_remembered(node) && orr_memo_cover(memo, self->parent.graph))
        orr_memo_remember(memo, slot, verdict);
    ORR_REPORT(self, ORR_EVENT_DECIDED, node, state, .value = verdict);
    return verdict;
}

OrrVerdict orr_evaluator_evaluate(OrrEvaluator *self, const OrrFormula *node, OrrStateId state)
{
    OrrMemo *memo = &self->memos[node->id];

    if (self->observer || (!memo->program && is_remembered(node)))
        return walk(self, node, state);
    if (G_UNLIKELY(!memo->program))
        memo->program = orr_program_new(node, self->parent.graph);
    return orr_program_run(memo->program, state, walk, self);
}
