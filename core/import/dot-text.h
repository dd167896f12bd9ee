/* The labels and places of DOT, as Graphviz would show them. */
#pragma once

#include "core/document/document.h"
#include "core/import/dot-graph.h"

/* Gives the label with its escapes, entities and tags resolved, and line feeds between its lines.
 * An edge with no label gives its xlabel. */
char *orr_dot_dup_text(const OrrDotObject *object);

/* Gives the lines of that text which are not blank, without the blanks around them. */
GStrv orr_dot_dup_lines(const OrrDotObject *object);

/* Gives the fields of a record such as "{ A | out }", each on one line. NULL if it is no record. */
GStrv orr_dot_dup_record(const OrrDotObject *node);

/* Reads "pos" in its own unit, with y growing downward. */
gboolean orr_dot_read_position(const OrrDotObject *node, OrrPoint *position);
