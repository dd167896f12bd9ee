/* The reachability graph, made on demand. It holds reachable states only, numbered in the order in
 * which they were made; the initial state is 0. One thread uses it at a time, even for reading. */
#pragma once

#include "core/system/packing.h"

#define ORR_INITIAL_STATE 0u

typedef struct OrrGraph OrrGraph;

/* Keeps a reference to both. All work on the graph draws on the budget, which may be NULL. */
OrrGraph *orr_graph_new(const OrrSystem *system, OrrBudget *budget);

/* The copy has the same states under the same numbers, so that a worker can go on from what a
 * view shows. It may be made while other threads copy self too. */
OrrGraph *orr_graph_copy(const OrrGraph *self, OrrBudget *budget);
void orr_graph_free(OrrGraph *self);

const OrrSystem *orr_graph_get_system(const OrrGraph *self);
OrrBudget *orr_graph_get_budget(const OrrGraph *self);

/* How many states have been made so far. */
guint orr_graph_get_n_states(const OrrGraph *self);

/* Also serves for any other slot. */
guint orr_graph_get_local(const OrrGraph *self, OrrStateId state, guint automaton);
/* Each gives all the system's slots. */
void orr_graph_get_slots(const OrrGraph *self, OrrStateId state, guint *slots);
guint *orr_graph_dup_slots(const OrrGraph *self, OrrStateId state);

/* Whether a resolved ORR_OP_LOCAL or ORR_OP_COMPARE holds in a state. */
gboolean orr_graph_test(OrrGraph *self, OrrStateId state, const OrrFormula *test);
gboolean orr_graph_emits(const OrrGraph *self, OrrStateId state, guint signal);

/* The packed form of a state, lent until the next call that makes states. */
const OrrPacking *orr_graph_get_packing(const OrrGraph *self);
const guint64 *orr_graph_get_key(const OrrGraph *self, OrrStateId state);

/* Returns ORR_NO_STATE if the state has not been made. */
OrrStateId orr_graph_find(const OrrGraph *self, const guint *slots);

/* Finds or makes a state that the caller knows to be reachable; ORR_NO_STATE on a stop. */
OrrStateId orr_graph_add(OrrGraph *self, const guint *slots);

/* The same for a state that is not known to follow another; ORR_NO_STATE also if it does not. */
OrrStateId orr_graph_add_successor(OrrGraph *self, OrrStateId from, const guint *slots);

/* The first for a state of another graph of the system. */
OrrStateId orr_graph_add_from(OrrGraph *self, const OrrGraph *other, OrrStateId state);

/* Lends a state's successors until the next call that makes states, and makes those that are new.
 * Ears are there under ctl, and under qsctl only in terminal states, so there is always at least
 * one; an ear comes last. Returns NULL on a stop. */
const OrrStateId *orr_graph_get_successors(OrrGraph *self, OrrStateId state, OrrSemantics semantics,
                                           guint *n_successors);

/* These two make no state. */
gboolean orr_graph_has_ear(OrrGraph *self, OrrStateId state);
gboolean orr_graph_is_terminal(OrrGraph *self, OrrStateId state);

/* Makes states, breadth first if the graph is new, until there are at least so many or no more.
 * Returns whether the graph is now known to be whole. */
gboolean orr_graph_explore(OrrGraph *self, guint n_states);

/* Lends the graph's own copy of the system's conditions, to work in until the next call that takes
 * a step; or NULL on a stop. */
OrrConditions *orr_graph_get_conditions(OrrGraph *self);

/* Works out what a condition of the system asks of the inputs in a state. */
OrrCondition orr_graph_restrict(OrrGraph *self, OrrCondition condition, OrrStateId state);

/* The condition on the inputs under which one state follows another; ORR_NEVER if it does not. */
OrrCondition orr_graph_find_condition(OrrGraph *self, OrrStateId from, OrrStateId to);

/* From now on remembers successors, which pays when states are crossed more than once. */
void orr_graph_keep_arcs(OrrGraph *self);

/* A wide search lists successors on a few threads, at most one on each core unless this is called
 * first. Nothing but its speed depends on how many. */
void orr_graph_set_max_threads(OrrGraph *self, guint max_threads);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrGraph, orr_graph_free)
