/* The tweaks that are worth trying on a system. */
#pragma once

#include "core/check/trace.h"
#include "core/suggest/tweak.h"

/* Gives the OrrTweaks of the drawn document that cost no more than so much, the cheapest first.
 * Those of a state that the failing run, which may be NULL, never visits cost more. So do those
 * that give a signal the value that one of some OrrQueries asks for: they please the property,
 * rather than change what the system does. On a stop the list is short. */
GPtrArray *orr_candidates_new(const OrrSystem *system, const OrrTrace *run,
                              const GPtrArray *queries, guint max_cost, OrrBudget *budget);
