/* Keeps nested searches linear. A search by spheres that hits leaves undecided the states off its
 * path, and the next search may cross them again. A depth-first pass decides every state that it
 * enters, but may stray far from what the verdict needs. So it runs only once searches have wasted
 * work, and only for a few times as long as they have: it never costs much more than it saves. */
#include "core/check/explicit/search.h"

#define MIN_ALLOWANCE 64
#define FUEL_PER_WASTE 4

typedef struct {
    OrrSearcher run;
    guint64 last_arc; /* the count of arcs at which the fuel is gone */
    gboolean hit;
    GArray *settled; /* of OrrGraphArc, while watched */
} Pass;

static void decide(Pass *self, const OrrStateId *states, gsize n_states, gboolean hit)
{
    OrrMemo *memo = self->run.memo;

    for (gsize i = 0; i < n_states; i++) {
        orr_memo_remember(memo, states[i], hit == memo->rule.cond1res);
        if (self->settled)
            g_array_append_val(self->settled, ((OrrGraphArc){ORR_NO_STATE, states[i]}));
    }
}

static OrrMeeting meet(gpointer data, OrrStateId state)
{
    Pass *self = data;
    OrrMemo *memo = self->run.memo;
    OrrEvent step = {.state = state};

    if (memo->components.n_arcs > self->last_arc ||
        !orr_memo_cover(memo, self->run.evaluator->parent.graph) ||
        !orr_searcher_judge(&self->run, &step, FALSE))
        return ORR_MEETING_HALT;
    if (step.outcome == ORR_OUTCOME_GO)
        return ORR_MEETING_ENTER;

    self->hit = step.outcome == ORR_OUTCOME_HIT;
    if (!step.remembered && !orr_searcher_is_border(&self->run, state))
        decide(self, &state, 1, self->hit);
    return self->hit ? ORR_MEETING_HALT : ORR_MEETING_PASS;
}

static gboolean finish(gpointer data, const OrrStateId *states, gsize n_states, gboolean cyclic)
{
    Pass *self = data;

    self->hit = cyclic && orr_searcher_counts_cycle(&self->run, states, n_states);
    if (!self->hit && orr_evaluator_has_stopped(self->run.evaluator))
        return FALSE;
    if (!self->hit)
        decide(self, states, n_states, FALSE);
    return !self->hit;
}

/* Returns whether the state is now decided. */
static gboolean settle_from(Pass *self, OrrStateId state)
{
    static const OrrSccVisitor visitor = {meet, finish};
    OrrMemo *memo = self->run.memo;
    const OrrEngine *engine = &self->run.evaluator->parent;
    const OrrVector *open = &memo->components.open;

    self->run.origin = state;
    self->hit = FALSE;
    if (orr_scc_walk(&memo->components, &(OrrTerrain){engine->graph, engine->semantics}, state,
                     &visitor, self))
        return TRUE;
    if (self->hit) {
        decide(self, open->data, open->length, TRUE);
        return TRUE;
    }
    /* What it entered in vain joins the debt, so that the allowance keeps rising until it is paid.
     */
    for (gsize i = 0; i < open->length; i++) {
        OrrStateId entered = orr_vector_at(open, OrrStateId, i);
        if (!(orr_memo_get_mark(memo, entered) & ORR_MEMO_CROSSED) &&
            orr_vector_push(&memo->crossed, OrrStateId, entered))
            orr_memo_mark(memo, entered, ORR_MEMO_CROSSED);
    }
    return FALSE;
}

void orr_evaluator_settle(OrrEvaluator *self, OrrMemo *memo)
{
    if (G_LIKELY(memo->waste <= MAX(memo->allowance, MIN_ALLOWANCE)))
        return;

    OrrObserver observer = g_steal_pointer(&self->observer);
    g_autoptr(GArray) settled = observer ? g_array_new(FALSE, FALSE, sizeof(OrrGraphArc)) : NULL;
    Pass pass = {{self, memo}, memo->components.n_arcs + FUEL_PER_WASTE * memo->waste};
    OrrVector *crossed = &memo->crossed;

    pass.settled = settled;
    for (; crossed->length > 0; crossed->length--) {
        OrrStateId state = orr_vector_at(crossed, OrrStateId, crossed->length - 1);
        if (orr_memo_recall(memo, state) == ORR_VERDICT_UNKNOWN && !settle_from(&pass, state))
            break;
    }
    memo->allowance = crossed->length > 0 ? 2 * memo->waste : 0;
    if (crossed->length == 0)
        memo->waste = 0;

    self->observer = observer;
    if (settled && settled->len > 0)
        ORR_REPORT(self, ORR_EVENT_SETTLED, memo->node, g_array_index(settled, OrrGraphArc, 0).to,
                   .n_arcs = settled->len, .arcs = (OrrGraphArc *)settled->data);
}
