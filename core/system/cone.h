/* The cone of influence: the automata that can make a difference to a formula's value. */
#pragma once

#include "core/logic/query.h"
#include "core/system/system.h"

/* Gives for each slot whether it is in the cone; or NULL if the formula can tell whether the
 * others are there at all, as "terminal", a global state, a set or AX under qsctl can.
 *
 * What the automata in it can change is in it too. Automata are complete and inputs are free, so
 * whatever those outside do, each step of those inside is still possible. */
gboolean *orr_cone_new(const OrrSystem *system, const OrrQuery *query, OrrSemantics semantics);

/* Gives a system with the same slots and scope, in which the automata outside a cone never move and
 * assign nothing. Their turns still come. */
OrrSystem *orr_system_new_within_cone(const OrrSystem *whole, const gboolean *cone);
