/* Parses DOT with cgraph. */
#pragma once

#include <glib.h>

/* Appends the OrrDotObjects of the text's graph, or else cgraph's message and returns FALSE. Ends
 * the process if the graph takes far more memory than its text. */
gboolean orr_parse_dot(const char *text, GString *reply);
