/* Sets of states, which are worked out only as far as a question needs. */
#include "core/check/explicit/evaluator.h"

static OrrStateId get_member(const OrrMemo *memo, gsize index)
{
    return orr_vector_at(&memo->queue.rest, OrrEntry, index).state;
}

static gboolean is_member(const OrrMemo *memo, OrrStateId state)
{
    return (orr_memo_get_mark(memo, state) & ORR_MEMO_SEEN) != 0;
}

static gboolean add_members(OrrEvaluator *self, OrrMemo *memo, const OrrStateId *states, guint n)
{
    if (!orr_memo_cover(memo, self->parent.graph) ||
        !orr_vector_reserve(&memo->queue.rest, memo->queue.rest.length + n) ||
        (memo->node->n_free > 0 && !orr_vector_reserve(&memo->touched, memo->touched.length + n)))
        return FALSE;
    for (guint i = 0; i < n; i++) {
        if (is_member(memo, states[i]))
            continue;
        orr_vector_at(&memo->queue.rest, OrrEntry, memo->queue.rest.length++).state = states[i];
        orr_memo_mark(memo, states[i], ORR_MEMO_SEEN);
    }
    return TRUE;
}

/* A written state is looked for by exploring, so that one never reached is never made. */
static OrrStateId find_written(OrrEvaluator *self, const OrrFormula *node)
{
    OrrMemo *memo = &self->memos[node->id];
    OrrGraph *graph = self->parent.graph;

    for (gboolean whole = FALSE; memo->queue.rest.length == 0;) {
        OrrStateId state = orr_graph_find(graph, node->locals);
        if (state != ORR_NO_STATE)
            return orr_vector_push(&memo->queue.rest, OrrEntry, (OrrEntry){state}) ? state
                                                                                   : ORR_NO_STATE;
        if (whole || orr_evaluator_has_stopped(self))
            return ORR_NO_STATE;
        whole = orr_graph_explore(graph, orr_graph_get_n_states(graph) + 1);
    }
    return get_member(memo, 0);
}

OrrStateId orr_evaluator_find_state(OrrEvaluator *self, const OrrFormula *node)
{
    if (node->op == ORR_OP_NAMED)
        return orr_evaluator_find_state(self, node->inner);
    if (node->op == ORR_OP_INIT)
        return ORR_INITIAL_STATE;
    if (node->op == ORR_OP_GLOBAL)
        return find_written(self, node);
    g_assert(node->op == ORR_OP_VARIABLE && self->bindings[node->index] != ORR_NO_STATE);
    return self->bindings[node->index];
}

/* Lists more of a LIST, or of the future of a state. FALSE at the end or on a stop. */
static gboolean list_more(OrrEvaluator *self, OrrMemo *memo)
{
    const OrrFormula *set = memo->node;
    gboolean is_list = set->op == ORR_OP_LIST;

    if (memo->n_expanded >= (is_list ? set->n_operands : memo->queue.rest.length + 1))
        return FALSE;

    OrrStateId state = is_list || memo->n_expanded == 0
                           ? orr_evaluator_find_state(self, set->operands[memo->n_expanded])
                           : get_member(memo, memo->n_expanded - 1);
    const OrrStateId *found = &state;
    guint n = state != ORR_NO_STATE;
    if (n > 0 && !is_list)
        found = orr_graph_get_successors(self->parent.graph, state, self->parent.semantics, &n);
    if (!found || orr_evaluator_has_stopped(self) || !add_members(self, memo, found, n))
        return FALSE;
    memo->n_expanded++;
    return TRUE;
}

static OrrVerdict is_in_future(OrrEvaluator *self, const OrrFormula *set, OrrStateId state)
{
    OrrMemo *memo = &self->memos[set->id];

    while (!is_member(memo, state)) {
        if (!list_more(self, memo))
            return orr_evaluator_has_stopped(self) ? ORR_VERDICT_UNKNOWN : ORR_VERDICT_FALSE;
    }
    return ORR_VERDICT_TRUE;
}

static OrrVerdict negate(OrrVerdict verdict)
{
    return verdict == ORR_VERDICT_UNKNOWN ? verdict : orr_verdict_of(!verdict);
}

/* The characteristic sets. A state is in PAS(t) if the set's inner formula, EX EF in t, holds. */
static OrrVerdict is_characteristic(OrrEvaluator *self, const OrrFormula *set, OrrStateId state)
{
    if (set->op == ORR_OP_PAS || set->op == ORR_OP_BEG) {
        OrrVerdict before = orr_evaluator_evaluate(self, set->inner, state);
        if (before != ORR_VERDICT_TRUE || set->op == ORR_OP_PAS)
            return before;
        return negate(is_in_future(self, set, state));
    }
    OrrVerdict after = is_in_future(self, set, state);
    if (after != ORR_VERDICT_TRUE || set->op == ORR_OP_FUT)
        return after;
    OrrVerdict before = orr_evaluator_evaluate(self, set->inner, state);
    return set->op == ORR_OP_CYC ? before : negate(before);
}

/* A definition may be used many times over by other definitions, so its answers are kept. */
static OrrVerdict is_in_definition(OrrEvaluator *self, const OrrFormula *definition,
                                   OrrStateId state)
{
    OrrMemo *memo = &self->memos[definition->id];
    OrrVerdict verdict = orr_memo_recall(memo, state);

    if (verdict != ORR_VERDICT_UNKNOWN)
        return verdict;
    verdict = orr_evaluator_contains(self, definition, state);
    if (verdict != ORR_VERDICT_UNKNOWN && orr_memo_cover(memo, self->parent.graph))
        orr_memo_remember(memo, state, verdict);
    return verdict;
}

static gboolean is_written(const OrrGraph *graph, const OrrFormula *node, OrrStateId state)
{
    for (guint a = 0; a < orr_graph_get_system(graph)->n_automata; a++) {
        if (orr_graph_get_local(graph, state, a) != node->locals[a])
            return FALSE;
    }
    return TRUE;
}

OrrVerdict orr_evaluator_contains(OrrEvaluator *self, const OrrFormula *set, OrrStateId state)
{
    switch (set->op) {
    case ORR_OP_GS:
        return ORR_VERDICT_TRUE;
    case ORR_OP_WHERE:
        return orr_evaluator_evaluate(self, set->operands[0], state);
    case ORR_OP_NAMED:
        return is_in_definition(self, set->inner, state);
    case ORR_OP_LIST:
        for (guint i = 0; i < set->n_operands; i++) {
            if (orr_evaluator_contains(self, set->operands[i], state) == ORR_VERDICT_TRUE)
                return ORR_VERDICT_TRUE;
        }
        return ORR_VERDICT_FALSE;
    case ORR_OP_GLOBAL:
        return orr_verdict_of(is_written(self->parent.graph, set, state));
    case ORR_OP_INIT:
    case ORR_OP_VARIABLE:
        return orr_verdict_of(orr_evaluator_find_state(self, set) == state);
    default:
        return is_characteristic(self, set, state);
    }
}

/* Gives the candidate for membership at an index, or ORR_NO_STATE past the last or on a stop. */
static OrrStateId get_candidate(OrrEvaluator *self, const OrrFormula *set, gsize index)
{
    OrrMemo *memo = &self->memos[set->id];

    switch (set->op) {
    case ORR_OP_GLOBAL:
    case ORR_OP_INIT:
    case ORR_OP_VARIABLE:
        return index == 0 ? orr_evaluator_find_state(self, set) : ORR_NO_STATE;
    case ORR_OP_LIST:
    case ORR_OP_FUT:
    case ORR_OP_CYC:
    case ORR_OP_END:
        while (index >= memo->queue.rest.length) {
            if (!list_more(self, memo))
                return ORR_NO_STATE;
        }
        return get_member(memo, index);
    default:
        orr_graph_explore(self->parent.graph, index + 1);
        return index < orr_graph_get_n_states(self->parent.graph) ? index : ORR_NO_STATE;
    }
}

OrrStateId orr_evaluator_next_member(OrrEvaluator *self, const OrrFormula *set, gsize *cursor)
{
    while (set->op == ORR_OP_NAMED)
        set = set->inner;
    while (orr_budget_spend(self->budget, 1)) {
        OrrStateId state = get_candidate(self, set, (*cursor)++);
        if (state == ORR_NO_STATE || set->op == ORR_OP_LIST ||
            orr_evaluator_contains(self, set, state) == ORR_VERDICT_TRUE)
            return state;
    }
    return ORR_NO_STATE;
}
