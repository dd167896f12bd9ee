/* One step of the system, in words. */
#pragma once

#include "core/system/graph.h"

/* Gives a few short sentences on an arc of the graph: the inputs that drive it, and which automata
 * move, on which guards and emitting what. */
char *orr_graph_dup_moves(OrrGraph *self, OrrStateId from, OrrStateId to, OrrPrintFlags flags);
