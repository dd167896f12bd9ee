/* Answers questions about one query on one graph, by whichever engine, and remembers what it finds.
 * Every state in an answer is a state of that graph. When the graph's budget stops the work, the
 * answer is unknown, NULL or FALSE, and the budget has the reason. */
#pragma once

#include "core/check/answer.h"
#include "core/check/event.h"
#include "core/logic/query.h"

typedef struct OrrChecker OrrChecker;

/* The graph and the query must outlive the checker. */
OrrChecker *orr_checker_new(OrrGraph *graph, const OrrQuery *query, OrrSemantics semantics,
                            OrrEngineKind engine);
void orr_checker_free(OrrChecker *self);

OrrGraph *orr_checker_get_graph(const OrrChecker *self);
const OrrQuery *orr_checker_get_query(const OrrChecker *self);
OrrSemantics orr_checker_get_semantics(const OrrChecker *self);

/* Comes before any other question. Returns FALSE on a stop, or with errors appended to problems if
 * "t:" or FUT(t) and its kin name an unreachable state. */
gboolean orr_checker_prepare(OrrChecker *self, GPtrArray *problems);

/* Gives a variable its state, for questions about nodes in which it is free. */
void orr_checker_bind(OrrChecker *self, guint variable, OrrStateId state);
OrrStateId orr_checker_get_binding(const OrrChecker *self, guint variable);

/* The value of any formula node of the query in a state. Under ltl that is whether every fair run
 * from there satisfies it. */
OrrVerdict orr_checker_evaluate(OrrChecker *self, const OrrFormula *node, OrrStateId state);

/* The same on the explicit engine, starting with nothing remembered, with every event reported. */
OrrVerdict orr_checker_observe(OrrChecker *self, const OrrFormula *node, OrrStateId state,
                               OrrObserver observer, gpointer data);

/* Searches for a temporal node. At most max_listed states are listed, over all spheres.
 * Under ltl any node will do. The search is for a run that breaks it, and a sphere has the states
 * in which the watcher can be after so many steps with promises that it has not had there before.
 */
OrrSearch *orr_checker_search(OrrChecker *self, const OrrFormula *node, OrrStateId origin,
                              guint max_listed);

/* The state that a state node stands for, or ORR_NO_STATE if it is unreachable. */
OrrStateId orr_checker_find_state(OrrChecker *self, const OrrFormula *node);

/* The members of a set node. */
OrrStates *orr_checker_list_set(OrrChecker *self, const OrrFormula *node, guint max_listed);

/* A binding that breaks a "forall" node or bears out an "exists" node, or ORR_NO_STATE. */
OrrStateId orr_checker_find_binding(OrrChecker *self, const OrrFormula *node, OrrStateId state);

/* An ending subgraph (strongly connected, and with no way out) in the future of a state, or around
 * it. Appends to approach a shortest path from the state into it, both ends included. */
OrrStates *orr_checker_find_ending(OrrChecker *self, OrrStateId state, guint max_listed,
                                   GArray *approach);

/* Under ctl, whether a state starts a run that meets the system's assumptions. */
OrrVerdict orr_checker_starts_fair_run(OrrChecker *self, OrrStateId state);

/* How many global states the answers so far have needed. */
double orr_checker_get_explored(const OrrChecker *self);

/* The engine that gave the last answer. */
OrrEngineKind orr_checker_get_engine(const OrrChecker *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrChecker, orr_checker_free)
