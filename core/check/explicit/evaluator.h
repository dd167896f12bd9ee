/* The explicit engine's own state, shared by its files. Private to this folder.
 *
 * A function that returns a verdict returns ORR_VERDICT_UNKNOWN on a stop, and leaves behind only
 * what is true, so that the question can be asked again. */
#pragma once

#include "core/base/vector.h"
#include "core/check/engine.h"
#include "core/check/explicit/fairness.h"
#include "core/check/explicit/program.h"
#include "core/check/explicit/queue.h"

/* What a node knows of one state. */
typedef enum {
    ORR_MEMO_KNOWN = 1 << 0,
    ORR_MEMO_TRUE = 1 << 1,     /* its value, if known */
    ORR_MEMO_SEEN = 1 << 2,     /* in a sphere of the running search, or a member of a listed set */
    ORR_MEMO_GOES = 1 << 3,     /* meets cond2 in the running search */
    ORR_MEMO_PENDING = 1 << 4,  /* has yet to be asked for cond2 in the running search */
    ORR_MEMO_ON_CYCLE = 1 << 5, /* in the running search */
    ORR_MEMO_CROSSED = 1 << 6,  /* an earlier search went on from it without deciding it */
} OrrMark;

/* All that is kept for one node. A formula has no cycle, so a node runs one search at a time. */
typedef struct {
    const OrrFormula *node;
    gboolean temporal;
    OrrRule rule;
    OrrProgram *program; /* for a Boolean node, made when first needed */
    OrrVector marks;     /* a byte of OrrMark for each state */
    OrrVector touched;   /* if it has free variables: the states to unmark when one changes */
    OrrQueue queue;      /* the spheres end to end, or a set's members so far */
    gsize n_expanded;    /* for a set: how far the listing of its members has gone */
    OrrVector crossed;
    guint64 waste; /* arcs followed out of crossed states since they were last settled */
    guint64 allowance;
    OrrSccWalk components;
} OrrMemo;

typedef struct {
    OrrEngine parent;
    OrrBudget *budget;
    OrrVector memo_space;
    OrrMemo *memos; /* by node, in memo_space; NULL until the first question */
    OrrStateId *bindings;
    GPtrArray **dependents; /* for each variable, the memos of the nodes in which it is free */
    OrrFairCycles fairness;
    OrrPairs *pairs; /* of the LTL formula that was last asked about */
    OrrObserver observer;
    gpointer observer_data;
} OrrEvaluator;

static inline guint8 *orr_memo_get_marks(const OrrMemo *self)
{
    return self->marks.data;
}

static inline guint8 orr_memo_get_mark(const OrrMemo *self, OrrStateId state)
{
    return state < self->marks.length ? orr_memo_get_marks(self)[state] : 0;
}

/* Makes room to mark every state made so far. FALSE on a stop. */
static inline gboolean orr_memo_cover(OrrMemo *self, const OrrGraph *graph)
{
    gsize n_states = orr_graph_get_n_states(graph);
    return n_states <= self->marks.length || orr_vector_extend(&self->marks, n_states + 256);
}

/* Adds marks that outlast a search to a covered state. */
static inline void orr_memo_mark(OrrMemo *self, OrrStateId state, guint8 marks)
{
    if (self->node->n_free == 0 || orr_vector_push(&self->touched, OrrStateId, state))
        orr_memo_get_marks(self)[state] |= marks;
}

static inline void orr_memo_remember(OrrMemo *self, OrrStateId state, gboolean value)
{
    if (!(orr_memo_get_marks(self)[state] & ORR_MEMO_KNOWN))
        orr_memo_mark(self, state, ORR_MEMO_KNOWN | (value ? ORR_MEMO_TRUE : 0));
}

static inline OrrVerdict orr_memo_recall(const OrrMemo *self, OrrStateId state)
{
    guint8 mark = orr_memo_get_mark(self, state);
    if (!(mark & ORR_MEMO_KNOWN))
        return ORR_VERDICT_UNKNOWN;
    return mark & ORR_MEMO_TRUE ? ORR_VERDICT_TRUE : ORR_VERDICT_FALSE;
}

static inline OrrVerdict orr_verdict_of(gboolean value)
{
    return value ? ORR_VERDICT_TRUE : ORR_VERDICT_FALSE;
}

static inline gboolean orr_evaluator_has_stopped(const OrrEvaluator *self)
{
    return orr_budget_get_stop(self->budget) != ORR_STOP_NONE;
}

/* Costs one comparison when nobody is watching. */
#define ORR_REPORT(self, ...)                                                                      \
    G_STMT_START                                                                                   \
    {                                                                                              \
        if (G_UNLIKELY((self)->observer))                                                          \
            orr_evaluator_report((self), &(OrrEvent){__VA_ARGS__});                                \
    }                                                                                              \
    G_STMT_END

/* evaluate.c */
void orr_evaluator_report(OrrEvaluator *self, const OrrEvent *step);
OrrVerdict orr_evaluator_evaluate(OrrEvaluator *self, const OrrFormula *node, OrrStateId state);
void orr_evaluator_bind(OrrEvaluator *self, guint variable, OrrStateId state);
/* Evaluates a quantifier afresh, and gives the binding that decided it or ORR_NO_STATE. */
OrrVerdict orr_evaluator_quantify(OrrEvaluator *self, const OrrFormula *node, OrrStateId state,
                                  OrrStateId *witness);

/* spheres.c: Checking By Spheres from origin. With a record to fill in, it uses nothing that the
 * node remembers. It reports every step but BEGIN. */
OrrVerdict orr_evaluator_search(OrrEvaluator *self, OrrMemo *memo, OrrStateId origin,
                                OrrSearch *record, guint max_listed);

/* settle.c: decides the node in the states that its searches keep crossing, if that is due. */
void orr_evaluator_settle(OrrEvaluator *self, OrrMemo *memo);

/* sets.c */
OrrVerdict orr_evaluator_contains(OrrEvaluator *self, const OrrFormula *set, OrrStateId state);
/* Gives the next member, with cursor starting from 0; ORR_NO_STATE at the end or on a stop. */
OrrStateId orr_evaluator_next_member(OrrEvaluator *self, const OrrFormula *set, gsize *cursor);
OrrStateId orr_evaluator_find_state(OrrEvaluator *self, const OrrFormula *node);
