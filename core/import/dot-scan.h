/* What must be known of a DOT text before Graphviz sees it. */
#pragma once

#include "core/base/problem.h"

/* Whether it starts, after comments, with "graph", "digraph" or "strict". */
gboolean orr_dot_recognize(const char *text);

/* Gives the first graph, with plain spaces for comments and for the blanks of typesetting. Every
 * line keeps its number. Returns NULL, with an error, if something is left open or past a
 * limit. */
char *orr_dot_scan(const char *text, GPtrArray *problems);
