/* Orrery's own DOT of automata. Each cluster is an automaton, and the graph's attribute "csm" has
 * all that the drawing does not show, as a .csm file with no states and arcs. */
#pragma once

#include "core/document/document.h"
#include "core/import/dot-graph.h"

gboolean orr_dot_is_system(const OrrDotGraph *graph);

/* Returns NULL if it has appended errors. */
OrrDocument *orr_dot_read_system(const OrrDotGraph *graph, GPtrArray *problems);
