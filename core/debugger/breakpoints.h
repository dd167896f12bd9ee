/* The global states at which playing pauses. They are kept by the drawn states that they are made
 * of, and so outlast any edit that leaves those in place. */
#pragma once

#include "core/system/graph.h"

typedef struct OrrBreakpoints OrrBreakpoints;

OrrBreakpoints *orr_breakpoints_new(void);
void orr_breakpoints_free(OrrBreakpoints *self);

void orr_breakpoints_toggle(OrrBreakpoints *self, const OrrGraph *graph, OrrStateId state);

/* Gives those that a graph has so far, as a set of states by GUINT_TO_POINTER. The graph may be
 * NULL. */
GHashTable *orr_breakpoints_dup_states(const OrrBreakpoints *self, const OrrGraph *graph);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrBreakpoints, orr_breakpoints_free)
