/* The table of Checking By Spheres: cond1, cond1res and cond2 of each temporal operator. */
#pragma once

#include "core/document/document.h"
#include "core/logic/formula.h"

typedef enum {
    ORR_OUTCOME_GO,      /* cond2 holds: the state's successors go into the next sphere */
    ORR_OUTCOME_BLOCKED, /* neither holds: the search does not go on from this state */
    ORR_OUTCOME_HIT,     /* cond1 holds: the search ends with cond1res */
    ORR_OUTCOME_PENDING, /* not cond1; cond2 is asked only if the next sphere is needed */
} OrrOutcome;

/* "If formula has this value in the state, then the outcome is this." */
typedef struct {
    const OrrFormula *formula;
    gboolean value;
    OrrOutcome outcome;
} OrrClause;

typedef enum {
    ORR_REACH_FUTURE, /* the clauses apply to every state met */
    ORR_REACH_NEXT,   /* AX, EX: to the origin's successors, and the search goes no further */
    ORR_REACH_MOVED,  /* AX[A], EX[A]: to states where A has moved, which the search never passes */
} OrrReach;

typedef struct {
    OrrReach reach;
    /* The first clause that applies gives a state's outcome. If none does it is GO, or BLOCKED
     * where the search may not pass. */
    guint n_clauses;
    OrrClause clauses[3];
    gboolean cond1res;
    /* Under ctl, a cycle of states that all meet cond2 also ends the search with cond1res. */
    gboolean cycles;
    /* Whether only fair runs count: a state that starts none does not meet cond1, and a cycle has
     * to meet every assumption. */
    gboolean fair;
} OrrRule;

/* Fills in the rule and returns TRUE if the node is a temporal operator. */
gboolean orr_rule_init(OrrRule *self, const OrrFormula *node, OrrSemantics semantics);

/* Whether to look for a cycle now that a sphere has been tested without a hit. The test covers the
 * spheres tested so far and the arcs among them, before the next sphere counts. It is due when
 * their states have doubled since the last test, which keeps the sum linear, and at the end. */
gboolean orr_rule_is_cycle_test_due(double n_tested, double n_at_last_test, gboolean next_is_empty);
