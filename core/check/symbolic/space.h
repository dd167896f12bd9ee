/* The state space as sets: steps under either semantics, and the reachable states as far as they
 * have been explored. */
#pragma once

#include "core/check/symbolic/relation.h"
#include "core/system/graph.h"

/* A part of a closure, grown from its seeds by the steps that change only so many bits of the
 * state, at the top or at the bottom. */
typedef struct {
    OrrBdd set;
    OrrBdd still; /* those steps */
    guint width;  /* 0 before the first step */
    guint n_steps;
    guint64 work;
} OrrZone;

/* A set that grows step by step. Its diagrams are held, so it can go on after a halt. */
typedef struct {
    OrrBdd set;
    OrrBdd frontier; /* the members whose neighbours may not be in the set yet */
    OrrBdd seeds;    /* what was added from outside */
    guint n_steps;
    guint64 work; /* on its spheres */
    OrrZone zones[2];
} OrrClosure;

typedef struct {
    OrrGraph *graph;
    OrrBudget *budget;
    OrrLevels *levels;
    OrrLease *lease;
    OrrRelation *relation;
    OrrBdd now;   /* the variables of ORR_COPY_NOW */
    OrrBdd moved; /* the pairs of different states */
    OrrBdd initial;
    /* The steps that meet each mark (see lasso.h), and those that the watcher allows. */
    guint n_eventualities;
    guint n_marks;
    OrrBdd *marks;
    OrrBdd rules;
    guint n_turns; /* the steps in which each interleaved automaton runs, if there are several */
    OrrBdd *turns;
    OrrBdd
        exploring; /* the steps that are explored: if a watcher can wait, those in which it does */
    OrrClosure reached;
    gboolean is_explored;
    OrrBdd all_but_farthest; /* the reached states, less the last sphere */
    OrrClosure by_pivot[2];  /* the future and the past of one in that sphere, by direction */
    /* A set that has all reachable states, and that no arc leaves: every code at first, and the
     * reachable states once they are known. Nothing need be right outside it. */
    OrrBdd universe;
    guint universe_size; /* in nodes */
    double explored;     /* the most states that a search has been seen to cover */
    guint64 next_count;  /* the work at which to look again */
    gint64 patience; /* the work on a closure before its zones get any; if negative, they lead */
    guint64 build_work;
    gboolean is_chosen; /* whether its order has been held against another, if need be */
} OrrSpace;

/* Makes a space in a variable that starts as NULL, unless that is done. Returns FALSE on a stop,
 * and then goes on from there when it is called again. The functions after the next need the
 * space's lease to be entered. */
gboolean orr_space_prepare(OrrSpace **space, OrrGraph *graph, OrrPurpose purpose);
void orr_space_free(OrrSpace *self);

/* A watcher is at its beginning. */
OrrBdd orr_space_encode(const OrrSpace *self, OrrStateId state);

OrrBdd orr_space_get_terminal(const OrrSpace *self);

/* The successors or predecessors of a set in the graph of a semantics. */
OrrBdd orr_space_step(const OrrSpace *self, OrrDirection direction, OrrBdd set,
                      OrrSemantics semantics);

/* Gives a set that has the same states of the universe. Cutting the others away
 * gives a set all the detail of the universe, so that is left until the set is as large. */
OrrBdd orr_space_confine(const OrrSpace *self, OrrBdd set);

void orr_closure_add(OrrClosure *self, OrrBdd states);
void orr_closure_reset(OrrClosure *self);

/* What to step from, now that a set has grown in so many steps: its new states, or all of it. That
 * serves as well, and much of its step is still in the caches. */
OrrBdd orr_choose_frontier(OrrBdd set, OrrBdd old_set, OrrBdd old_frontier, guint n_steps);

/* Adds the neighbours of the frontier that lie within a set, by the arcs that satisfy via, and
 * perhaps theirs. Returns FALSE if there can be no more, or if halted. */
gboolean orr_space_grow(const OrrSpace *self, OrrClosure *closure, OrrDirection direction,
                        OrrBdd within, OrrBdd via);

/* A set, and all that it leads to or comes from by paths within another. Unless it is NULL,
 * farthest is set to the last sphere. */
OrrBdd orr_space_close(const OrrSpace *self, OrrDirection direction, OrrBdd set, OrrBdd within,
                       OrrBdd *farthest);

/* A set and, once the space is explored, much of its future or past. Whatever leads to some pivot
 * leads to all that the pivot does, and most systems are largely one strongly connected subgraph.
 * So two searches from the pivot spare most of the work when a set has to be closed for every value
 * of a variable. */
OrrBdd orr_space_leap(OrrSpace *self, OrrDirection direction, OrrBdd set);

/* Explores one more sphere. Returns FALSE if there is none, or if halted. */
gboolean orr_space_explore(OrrSpace *self);

/* Explores for so much work. */
void orr_space_explore_for(OrrSpace *self, guint64 allowance);

/* Explores to the end, and gives the reachable states. */
OrrBdd orr_space_explore_all(OrrSpace *self);

gboolean orr_space_is_explored(const OrrSpace *self);

/* Whether the budget limits the number of states, which only a forward search can count. */
gboolean orr_space_is_limited(const OrrSpace *self);

/* Reports that a search has covered so many reachable states. */
void orr_space_cover(OrrSpace *self, double n_states);

/* Brings explored up to date with the exploration. */
void orr_space_count_reached(OrrSpace *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrSpace, orr_space_free)
