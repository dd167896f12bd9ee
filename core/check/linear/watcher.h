/* The automaton that watches a run for a breach of an LTL formula, made on demand.
 *
 * Each of its states is a set of promises: what the rest of the run has to do. A deadline is one
 * promise with a count of steps, so it costs a state for each step. A run breaks the formula if
 * the watcher can follow it for ever, and fulfils each eventuality again and again. */
#pragma once

#include "core/base/vector.h"
#include "core/check/linear/tableau.h"
#include "core/system/conditions.h"

/* The state with no promise left: the formula is broken, whatever comes next. */
#define ORR_WATCHER_DONE 0u

typedef struct {
    guint demand;
    guint steps; /* what is left of its deadline, if it has one */
} OrrPromise;

/* The variables of the conditions are the tableau's propositions. */
typedef struct {
    guint target;
    OrrCondition condition;
    /* For each eventuality, the part of condition under which the arc does not put it off. */
    OrrCondition fulfils[];
} OrrWatcherArc;

typedef struct OrrWatcher OrrWatcher;

/* The node is one of a linear query. It and the budget must outlive the watcher. NULL on a stop. */
OrrWatcher *orr_watcher_new(const OrrFormula *node, OrrBudget *budget);
void orr_watcher_free(OrrWatcher *self);

const OrrTableau *orr_watcher_get_tableau(const OrrWatcher *self);
OrrConditions *orr_watcher_get_conditions(const OrrWatcher *self);
guint orr_watcher_get_initial(const OrrWatcher *self);

const OrrPromise *orr_watcher_get_promises(const OrrWatcher *self, guint state, gsize *n_promises);

/* Lends the arcs out of a state, at most one for each target. NULL on a stop. */
const OrrVector *orr_watcher_get_arcs(OrrWatcher *self, guint number);

static inline OrrWatcherArc *orr_watcher_arc_at(const OrrVector *arcs, gsize index)
{
    return (OrrWatcherArc *)(gpointer)((char *)arcs->data + index * arcs->item_size);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrWatcher, orr_watcher_free)
