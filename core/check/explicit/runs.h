/* LTL by spheres: the search among the pairs for a fair cycle, which is a run that breaks the
 * formula. */
#pragma once

#include "core/check/explicit/fairness.h"

/* Whether every fair run from a state satisfies the formula of the pairs. in_graph is for the graph
 * alone. Fills in the record, unless that is NULL. */
OrrVerdict orr_runs_search(OrrPairs *pairs, OrrFairCycles *in_graph, OrrStateId origin,
                           OrrSearch *record, guint max_listed);
