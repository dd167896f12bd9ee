/* Puts invariants to ABC, and believes no counterexample that it has not replayed on the system. */
#pragma once

#include "core/check/answer.h"
#include "core/logic/query.h"
#include "core/system/netlist.h"

typedef struct OrrSatCheck OrrSatCheck;

/* Starts ABC on whether some OrrInvariants of a query hold from a state on. The graph and the query
 * must outlive it. */
OrrSatCheck *orr_sat_check_new(OrrGraph *graph, const OrrQuery *query, GArray *invariants,
                               OrrStateId origin);
void orr_sat_check_free(OrrSatCheck *self);

/* Whether ABC has an answer by now. It touches neither the graph nor its budget. */
gboolean orr_sat_check_has_answer(OrrSatCheck *self);

/* Waits. Unknown on a stop, or if ABC fails. */
OrrVerdict orr_sat_check_finish(OrrSatCheck *self);

/* After a verdict of false, gives the OrrStateIds of a path from the origin to a state where some
 * invariant fails; or NULL on a stop. */
GArray *orr_sat_check_dup_path(OrrSatCheck *self, gboolean *is_shortest);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrSatCheck, orr_sat_check_free)
