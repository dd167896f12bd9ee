/* One step of the system, or the lack of any, in words. */
#pragma once

#include "core/system/graph.h"

/* Gives a few short sentences on an arc of the graph: the inputs that drive it, and which automata
 * move, on which guards and emitting what. */
char *orr_graph_dup_moves(OrrGraph *self, OrrStateId from, OrrStateId to, OrrPrintFlags flags);

/* Gives a sentence for each of the first few automata, on what it waits for in a terminal state,
 * and a last one that counts any others. */
GPtrArray *orr_graph_dup_waits(const OrrGraph *self, OrrStateId state, OrrPrintFlags flags);
