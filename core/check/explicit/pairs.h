/* The system and the watcher of an LTL formula in step, as a graph made on demand. Its nodes are
 * pairs of a state of each, numbered in the order in which they were made. */
#pragma once

#include "core/check/linear/watcher.h"
#include "core/logic/query.h"
#include "core/system/graph.h"

typedef struct {
    OrrStateId state;
    guint watching; /* the watcher's state */
} OrrPair;

typedef struct OrrPairs OrrPairs;

/* The node is one of the query. All three must outlive the pairs. NULL on a stop. */
OrrPairs *orr_pairs_new(OrrGraph *graph, const OrrQuery *query, const OrrFormula *node);
void orr_pairs_free(OrrPairs *self);

const OrrFormula *orr_pairs_get_node(const OrrPairs *self);
guint orr_pairs_count_eventualities(const OrrPairs *self);

guint orr_pairs_get_size(const OrrPairs *self);
OrrPair orr_pairs_get(const OrrPairs *self, OrrStateId pair);

/* The pair in which the watching of runs from a state begins; ORR_NO_STATE on a stop. */
OrrStateId orr_pairs_add_origin(OrrPairs *self, OrrStateId state);

/* As orr_graph_get_successors(), but there may be none. */
const OrrStateId *orr_pairs_get_successors(OrrPairs *self, OrrStateId pair, guint *n_successors);

/* Turns to the arcs out of a pair that has had its successors, until the graph's next step. */
void orr_pairs_turn_to(OrrPairs *self, OrrStateId pair);

/* What the watcher asks of the inputs on the way from there to a successor, as a condition of the
 * graph's store. Fills in which of those inputs fulfil each eventuality. */
OrrCondition orr_pairs_describe(OrrPairs *self, OrrStateId successor, OrrCondition *fulfils);
