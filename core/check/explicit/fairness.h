/* Fair cycles. A strongly connected subgraph has one if each mark (see lasso.h) is met by some arc
 * within it: a run can take that arc again and again, with other inputs each time. */
#pragma once

#include "core/check/answer.h"
#include "core/check/explicit/scc.h"

typedef struct {
    OrrTerrain terrain;
    OrrVector flags; /* a byte for each node */
    OrrSccWalk components;
    guint n_eventualities;
    guint n_marks;
    OrrCondition *fulfils;
} OrrFairCycles;

/* The terrain's semantics is ctl. */
void orr_fair_cycles_init(OrrFairCycles *self, OrrTerrain terrain);
void orr_fair_cycles_clear(OrrFairCycles *self);

/* Whether a strongly connected subgraph that has a cycle has a fair one. FALSE on a stop. */
gboolean orr_fair_cycles_test(OrrFairCycles *self, const OrrStateId *nodes, gsize n_nodes);

/* Whether a fair run starts in a node, which is remembered. FALSE on a stop. */
gboolean orr_fair_cycles_start_in(OrrFairCycles *self, OrrStateId node);

/* Writes into a record the way along a path, and then round a fair cycle through its last node. The
 * cycle keeps to that node's strongly connected subgraph among the nodes that meet lets in, which
 * has passed the test. FALSE on a stop. */
gboolean orr_fair_cycles_trace(OrrFairCycles *self, const GArray *path,
                               OrrMeeting (*meet)(gpointer data, OrrStateId node), gpointer data,
                               OrrSearch *record);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OrrFairCycles, orr_fair_cycles_clear)
