/* From diagrams back to numbers and to states of the graph. What counts or lists states leaves a
 * watcher's promises aside. */
#pragma once

#include "core/check/answer.h"
#include "core/check/symbolic/bdd.h"
#include "core/check/symbolic/levels.h"

/* How many values of the first n_copies copies satisfy a diagram that depends on nothing else.
 * Exact up to 2^53, and G_MAXDOUBLE for anything greater than that number. */
double orr_decode_count(const OrrLevels *levels, OrrBdd diagram, guint n_copies, OrrBudget *budget);

/* The same for the states that a set has and an old one lacks, which mostly need no diagram. */
double orr_decode_count_new(const OrrLevels *levels, OrrBdd set, OrrBdd old, OrrBudget *budget);

/* One state of a set, as a set; or none if it is empty. */
OrrBdd orr_decode_pick(const OrrLevels *levels, OrrBdd set);

/* The same as its slots, a watcher's included. */
guint *orr_decode_dup_slots(const OrrLevels *levels, OrrBdd set);

/* Appends up to so many members of a set of reachable states, and adds them to the graph. */
void orr_decode_list(const OrrLevels *levels, OrrBdd set, guint max_listed, OrrGraph *graph,
                     GArray *states);

/* The state that orr_decode_pick() gives, or ORR_NO_STATE. */
OrrStateId orr_decode_state(const OrrLevels *levels, OrrBdd set, OrrGraph *graph);

/* Counts a set of reachable states, and lists some. */
OrrStates *orr_decode_states(const OrrLevels *levels, OrrBdd set, guint max_listed,
                             OrrGraph *graph);
