/* Which automata a picture is to show. */
#pragma once

#include "core/system/system.h"

/* Whether a name is that of an automaton, or of the family that it is a copy of. */
gboolean orr_automaton_name_matches(const char *automaton, const char *name);

/* Gives, for each slot of a state, whether a projection on the named automata keeps it: their local
 * states and their own variables, but no age. Gives NULL if that would keep nothing, or all. */
gboolean *orr_projection_dup_kept(const OrrSystem *system, const char *const *names);
