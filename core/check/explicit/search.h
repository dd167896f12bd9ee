/* One running search, shared by the files that carry it out. Private to this folder. */
#pragma once

#include "core/check/explicit/evaluator.h"

#define ORR_NO_ENTRY G_MAXUINT32

typedef struct {
    OrrEvaluator *evaluator;
    OrrMemo *memo;
    OrrStateId origin;
    gboolean afresh; /* whether to ignore what the node remembers */
    /* The current sphere, and its place in the memo's queue. */
    guint sphere;
    gsize begin;
    gsize end;
    gboolean has_pending;
    guint32 hit; /* the entry that ended the search, or ORR_NO_ENTRY */
    gboolean cycle;
    GArray *repeats; /* of OrrGraphArc, while watched */
    OrrSearch *record;
    guint n_listable;
} OrrSearcher;

static inline OrrStateId orr_searcher_get_state(const OrrSearcher *self, gsize index)
{
    return orr_queue_get_state(&self->memo->queue, index);
}

/* Whether a search cannot pass a state: one step on for AX, or once A has moved for AX[A]. Such a
 * state's own value is another question, and the search neither uses nor learns it. */
static inline gboolean orr_searcher_is_border(const OrrSearcher *self, OrrStateId state)
{
    const OrrGraph *graph = self->evaluator->parent.graph;
    guint automaton = self->memo->node->index;

    if (G_LIKELY(self->memo->rule.reach == ORR_REACH_FUTURE))
        return FALSE;
    if (self->memo->rule.reach == ORR_REACH_NEXT)
        return self->sphere > 0;
    return orr_graph_get_local(graph, state, automaton) !=
           orr_graph_get_local(graph, self->origin, automaton);
}

/* spheres.c: tests a state by the rule, from the clause step->clause on, and fills in the step's
 * outcome. If lazy, a last clause that only decides cond2 is put off. FALSE on a stop. */
gboolean orr_searcher_judge(OrrSearcher *self, OrrEvent *step, gboolean lazy);

/* cycles.c: looks for a cycle among the states that meet cond2, and if there is one makes the
 * nearest state on it the hit. FALSE on a stop. */
gboolean orr_searcher_test_cycles(OrrSearcher *self);
/* Whether a strongly connected subgraph of such states, with a cycle, ends the search. */
gboolean orr_searcher_counts_cycle(const OrrSearcher *self, const OrrStateId *states,
                                   gsize n_states);
/* Writes down the way to the hit, and a short cycle through it. FALSE on a stop. */
gboolean orr_searcher_trace_cycle(OrrSearcher *self, const GArray *way, OrrSearch *record);

/* record.c: these tell the observer, and fill in the record, where there is one. */
void orr_searcher_note_sphere(OrrSearcher *self);
gboolean orr_searcher_note_result(OrrSearcher *self, gboolean value);
