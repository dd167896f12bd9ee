/* Checking By Spheres. */
#include "core/check/explicit/search.h"

#define SEARCH_MARKS (ORR_MEMO_SEEN | ORR_MEMO_GOES | ORR_MEMO_PENDING | ORR_MEMO_ON_CYCLE)

/* What is done for every state is compiled into one loop, as calls would cost as much again. */
#define HOT G_ALWAYS_INLINE static inline

HOT gboolean judge(OrrSearcher *self, OrrEvent *step, gboolean lazy)
{
    const OrrRule *rule = &self->memo->rule;
    gboolean border = orr_searcher_is_border(self, step->state);
    OrrVerdict known = orr_memo_recall(self->memo, step->state);
    guint first = step->clause;

    step->clause = -1;
    if (known != ORR_VERDICT_UNKNOWN && !border && !self->afresh) {
        step->remembered = TRUE;
        step->outcome =
            known == orr_verdict_of(rule->cond1res) ? ORR_OUTCOME_HIT : ORR_OUTCOME_BLOCKED;
        return TRUE;
    }
    step->outcome = border ? ORR_OUTCOME_BLOCKED : ORR_OUTCOME_GO;
    if (rule->reach != ORR_REACH_FUTURE && !border)
        return TRUE;

    for (guint i = first; i < rule->n_clauses; i++) {
        const OrrClause *clause = &rule->clauses[i];
        if (lazy && i > 0 && i + 1 == rule->n_clauses && clause->outcome == ORR_OUTCOME_BLOCKED &&
            !rule->cycles) {
            step->outcome = ORR_OUTCOME_PENDING;
            break;
        }
        OrrVerdict verdict = orr_evaluator_evaluate(self->evaluator, clause->formula, step->state);
        if (verdict == ORR_VERDICT_UNKNOWN)
            return FALSE;
        if (verdict == orr_verdict_of(clause->value)) {
            step->outcome = clause->outcome;
            step->clause = (int)i;
            break;
        }
    }
    if (G_LIKELY(step->outcome != ORR_OUTCOME_HIT || !rule->fair) ||
        orr_fair_cycles_start_in(&self->evaluator->fairness, step->state))
        return TRUE;
    step->outcome = ORR_OUTCOME_BLOCKED;
    step->unfair = TRUE;
    return !orr_evaluator_has_stopped(self->evaluator);
}

gboolean orr_searcher_judge(OrrSearcher *self, OrrEvent *step, gboolean lazy)
{
    return judge(self, step, lazy);
}

/* Tests the state of one entry: for the first time, or again if it is pending. */
HOT gboolean test_entry(OrrSearcher *self, gsize index, gboolean again)
{
    OrrMemo *memo = self->memo;
    OrrStateId state = orr_searcher_get_state(self, index);
    OrrEvent step = {ORR_EVENT_TESTED, memo->node, state, state == self->origin ? 0 : self->sphere};

    ORR_REPORT(self->evaluator, ORR_EVENT_VISIT, memo->node, state, step.sphere);
    step.clause = again ? (int)memo->rule.n_clauses - 1 : 0;
    /* After a sphere's last state there is none that could make cond2 needless. */
    if (!judge(self, &step, !again && index + 1 < self->end))
        return FALSE;
    if (G_UNLIKELY(self->evaluator->observer))
        orr_evaluator_report(self->evaluator, &step);

    if (step.outcome == ORR_OUTCOME_GO) {
        orr_memo_get_marks(memo)[state] |= ORR_MEMO_GOES;
    } else if (step.outcome == ORR_OUTCOME_HIT) {
        self->hit = index;
    } else if (step.outcome == ORR_OUTCOME_PENDING) {
        orr_memo_get_marks(memo)[state] |= ORR_MEMO_PENDING;
        self->has_pending = TRUE;
    } else if (!orr_searcher_is_border(self, state)) {
        orr_memo_remember(memo, state, !memo->rule.cond1res);
    }
    return TRUE;
}

/* Looks for a state of the sphere that meets cond1, and failing that finds those that meet cond2.
 */
static gboolean test_sphere(OrrSearcher *self)
{
    self->has_pending = FALSE;
    for (gsize i = self->begin; i < self->end && self->hit == ORR_NO_ENTRY; i++) {
        if (!test_entry(self, i, FALSE))
            return FALSE;
    }
    for (gsize i = self->begin; self->has_pending && i < self->end && self->hit == ORR_NO_ENTRY;
         i++) {
        guint8 mark = orr_memo_get_marks(self->memo)[orr_searcher_get_state(self, i)];
        if ((mark & ORR_MEMO_PENDING) && !test_entry(self, i, TRUE))
            return FALSE;
    }
    return TRUE;
}

/* These two append entries, and return where they end. The first takes no branch, which here could
 * not be predicted. */
static inline OrrEntry *queue_unseen(OrrEntry *end, guint8 *marks, const OrrStateId *states,
                                     guint n, guint32 parent)
{
    for (guint i = 0; i < n; i++) {
        guint8 mark = marks[states[i]];
        *end = (OrrEntry){states[i], parent};
        end += !(mark & ORR_MEMO_SEEN);
        marks[states[i]] = mark | ORR_MEMO_SEEN;
    }
    return end;
}

static inline OrrEntry *queue_range(OrrEntry *end, guint8 *marks, OrrStateId first, guint limit,
                                    guint32 parent)
{
    for (OrrStateId state = first; state < limit; state++) {
        *end++ = (OrrEntry){state, parent};
        marks[state] |= ORR_MEMO_SEEN;
    }
    return end;
}

/* Queues those successors of one entry that are in no sphere yet. */
static inline gboolean expand(OrrSearcher *self, gsize index)
{
    OrrMemo *memo = self->memo;
    OrrEngine *engine = &self->evaluator->parent;
    OrrVector *rest = &memo->queue.rest;
    OrrStateId state = orr_searcher_get_state(self, index);
    guint n_before = orr_graph_get_n_states(engine->graph), n = 0;
    const OrrStateId *successors =
        orr_graph_get_successors(engine->graph, state, engine->semantics, &n);
    guint n_after = orr_graph_get_n_states(engine->graph);

    if (!successors || (n_after > memo->marks.length && !orr_memo_cover(memo, engine->graph)) ||
        !orr_vector_reserve(rest, rest->length + n))
        return FALSE;

    guint8 *marks = orr_memo_get_marks(memo);
    OrrEntry *entries = rest->data, *end = entries + rest->length;
    if (marks[state] & ORR_MEMO_CROSSED)
        memo->waste += n;
    for (guint i = 0; G_UNLIKELY(self->repeats) && i < n; i++) {
        if ((marks[successors[i]] & ORR_MEMO_SEEN) || successors[i] == self->origin)
            g_array_append_val(self->repeats, ((OrrGraphArc){state, successors[i]}));
    }
    /* If the search had met every state, the unseen ones are those just made. */
    if (orr_queue_get_length(&memo->queue) == n_before && memo->rule.reach != ORR_REACH_NEXT)
        end = queue_range(end, marks, n_before, n_after, index);
    else
        end = queue_unseen(end, marks, successors, n, index);
    rest->length = end - entries;
    if (rest->length < ORR_QUEUE_FOLD_LENGTH)
        return TRUE;
    orr_queue_fold(&memo->queue);
    return !orr_evaluator_has_stopped(self->evaluator);
}

static gboolean build_next_sphere(OrrSearcher *self)
{
    for (gsize i = self->begin; i < self->end; i++) {
        guint8 mark = orr_memo_get_marks(self->memo)[orr_searcher_get_state(self, i)];
        gboolean goes = (mark & ORR_MEMO_GOES) &&
                        (self->sphere == 0 || self->memo->rule.reach != ORR_REACH_NEXT);
        if (goes && !expand(self, i))
            return FALSE;
    }
    return TRUE;
}

/* The rule itself. It ends with a hit, or with an empty sphere; FALSE on a stop. */
static gboolean run_spheres(OrrSearcher *self)
{
    const OrrRule *rule = &self->memo->rule;
    gsize n_at_cycle_test = 0;

    for (;; self->sphere++) {
        self->begin = self->end;
        self->end = orr_queue_get_length(&self->memo->queue);
        if (G_UNLIKELY(self->record || self->evaluator->observer))
            orr_searcher_note_sphere(self);
        if (self->begin == self->end)
            return TRUE;
        if (!test_sphere(self))
            return FALSE;
        if (self->hit != ORR_NO_ENTRY || (rule->reach == ORR_REACH_NEXT && self->sphere == 1))
            return TRUE;
        if (!build_next_sphere(self))
            return FALSE;

        if (rule->cycles &&
            orr_rule_is_cycle_test_due((double)self->end, (double)n_at_cycle_test,
                                       orr_queue_get_length(&self->memo->queue) == self->end)) {
            n_at_cycle_test = self->end;
            if (!orr_searcher_test_cycles(self))
                return FALSE;
            if (self->cycle)
                return TRUE;
        }
    }
}

/* A search that finds nothing decides every state that it met. One that hits decides the states on
 * the path there; the others that it went on from are left as crossed. */
static void learn(OrrSearcher *self, gboolean value)
{
    OrrMemo *memo = self->memo;

    orr_memo_remember(memo, self->origin, value);
    if (memo->rule.reach == ORR_REACH_NEXT)
        return;
    for (guint32 i = self->hit; i != ORR_NO_ENTRY;
         i = orr_queue_get_parent(&self->memo->queue, i)) {
        if (!orr_searcher_is_border(self, orr_searcher_get_state(self, i)))
            orr_memo_remember(memo, orr_searcher_get_state(self, i), value);
    }

    gsize n_expanded = self->cycle ? self->end : self->begin;
    for (gsize i = 0; i < n_expanded; i++) {
        OrrStateId state = orr_searcher_get_state(self, i);
        guint8 mark = orr_memo_get_marks(memo)[state];
        if ((mark & (ORR_MEMO_GOES | ORR_MEMO_KNOWN)) != ORR_MEMO_GOES)
            continue;
        if (self->hit == ORR_NO_ENTRY)
            orr_memo_remember(memo, state, value);
        else if (!(mark & ORR_MEMO_CROSSED) && orr_vector_push(&memo->crossed, OrrStateId, state))
            orr_memo_mark(memo, state, ORR_MEMO_CROSSED);
    }
}

static void unmark(OrrMemo *memo)
{
    /* Copies, which a write to a mark cannot be taken to change. */
    const OrrQueue queue = memo->queue;
    guint8 *marks = orr_memo_get_marks(memo);

    for (gsize i = 0; i < orr_queue_get_length(&queue); i++)
        marks[orr_queue_get_state(&queue, i)] &= ~SEARCH_MARKS;
    orr_queue_empty(&memo->queue);
}

OrrVerdict orr_evaluator_search(OrrEvaluator *self, OrrMemo *memo, OrrStateId origin,
                                OrrSearch *record, guint max_listed)
{
    g_autoptr(GArray) repeats =
        self->observer ? g_array_new(FALSE, FALSE, sizeof(OrrGraphArc)) : NULL;
    OrrSearcher run = {self,
                       memo,
                       origin,
                       record != NULL,
                       .hit = ORR_NO_ENTRY,
                       .repeats = repeats,
                       .record = record,
                       .n_listable = max_listed};

    if (!orr_memo_cover(memo, self->parent.graph) ||
        !orr_vector_push(&memo->queue.rest, OrrEntry, (OrrEntry){origin, ORR_NO_ENTRY}))
        return ORR_VERDICT_UNKNOWN;
    /* For AX an ear makes the origin its own successor, to be tested like any other. */
    if (memo->rule.reach != ORR_REACH_NEXT)
        orr_memo_get_marks(memo)[origin] |= ORR_MEMO_SEEN;

    gboolean finished = run_spheres(&run);
    gboolean value = (run.hit != ORR_NO_ENTRY) == memo->rule.cond1res;
    if (finished) {
        learn(&run, value);
        finished = !(record || self->observer) || orr_searcher_note_result(&run, value);
    }
    unmark(memo);
    if (!finished)
        return ORR_VERDICT_UNKNOWN;

    if (!record)
        orr_evaluator_settle(self, memo);
    return orr_verdict_of(value);
}
