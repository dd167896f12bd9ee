/* What makes one arc of the reachability graph happen. The arc must exist. */
#pragma once

#include "core/system/graph.h"

/* Gives the condition on the inputs as a guard, which is "1" if they do not matter. One too long
 * to read is cut short with an ellipsis. */
char *orr_graph_dup_label(OrrGraph *self, OrrStateId from, OrrStateId to, OrrPrintFlags flags);

typedef struct {
    guint signal;
    gboolean on;
} OrrLiteral;

/* Gives OrrLiterals for some inputs, such that the step can happen whatever the others are. */
GArray *orr_graph_dup_inputs(OrrGraph *self, OrrStateId from, OrrStateId to);

/* Gives the OrrIds of the drawn arcs that can take part in the step. */
GArray *orr_graph_dup_local_arcs(OrrGraph *self, OrrStateId from, OrrStateId to);
