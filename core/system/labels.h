/* What makes one arc of the reachability graph happen. The arc must exist. Once the graph's budget
 * has stopped the answers say nothing; a copy of the graph with a budget of its own can go on. */
#pragma once

#include "core/system/cubes.h"
#include "core/system/graph.h"

/* Gives the condition on the inputs as a guard, which is "1" if they do not matter. One too long
 * to read is cut short with an ellipsis. */
char *orr_graph_dup_label(OrrGraph *self, OrrStateId from, OrrStateId to, OrrPrintFlags flags);

/* Gives OrrLiterals for some inputs, such that the step can happen whatever the others are. */
GArray *orr_graph_dup_inputs(OrrGraph *self, OrrStateId from, OrrStateId to);

/* Gives the OrrIds, in the expanded document, of the arcs that can take part in the step. */
GArray *orr_graph_dup_local_arcs(OrrGraph *self, OrrStateId from, OrrStateId to);
