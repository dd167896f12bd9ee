/* The one short name that a global state has in the graph, in sentences and in tables. */
#pragma once

#include "core/system/graph.h"

/* Whether joined names can grow too long to read, so that the system's states go by codes. */
gboolean orr_state_names_are_codes(const OrrSystem *system);

/* Gives "req_idle" or "req_idle (n=2)", or else "init" or a code such as "#237". It depends on the
 * state alone, and not on the graph or the search that met it. */
char *orr_state_name_dup(const OrrSystem *system, const guint *slots);

/* Gives the first of these in any case. Unless kept is NULL, it says for each slot whether to name
 * it. */
char *orr_state_name_dup_joined(const OrrSystem *system, const guint *slots, const gboolean *kept);

/* Gives the words, such as "GATE.closed", for all in which a state differs from another of the same
 * graph. Local states come first. */
GPtrArray *orr_state_name_dup_changes(const OrrGraph *graph, OrrStateId state, OrrStateId before);

/* Gives what a code stands for, as in "init[PHIL1.eat, FORK1.right]". */
char *orr_state_name_dup_meaning(const OrrGraph *graph, OrrStateId state);
