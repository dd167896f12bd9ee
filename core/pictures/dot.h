/* Writes automata and charts in Graphviz's language, for those who want to lay them out anew. */
#pragma once

#include "core/chart/chart.h"

/* One cluster for each automaton. It opens again as the same system. */
GBytes *orr_dot_write_automata(const OrrDocument *document);

/* The states on show, with all the arcs between them, names in full, and the scene's spheres and
 * paths in colour. The heading may be NULL. Returns NULL if cancelled. */
GBytes *orr_dot_write_chart(OrrChart *chart, const char *heading, GCancellable *cancellable);
