/* Finds the set of states in which a formula holds, and remembers it for each subformula.
 *
 * A variable is bound to a set of pairs: "the state is the variable's value". That is one state, or
 * the equality with a further copy of the state, which stands for all values at once. Sets then
 * depend on that copy too. */
#pragma once

#include "core/check/rule.h"
#include "core/check/symbolic/space.h"
#include "core/logic/query.h"

/* What is remembered of a node. All of it is held. */
typedef struct {
    OrrBdd *bindings; /* of its free variables, for which the rest is valid */
    OrrBdd known;     /* the states in which value is right */
    OrrBdd value;
    OrrClosure search; /* as far as it has got */
    OrrBdd trapped;    /* has all the states with a fair path within go */
} OrrSolution;

typedef struct {
    OrrSpace *space;
    const OrrQuery *query;
    OrrSemantics semantics;
    OrrSolution *solutions;
    OrrBdd *bindings;      /* not held: whoever binds a variable keeps the set alive */
    guint n_copies_in_use; /* the two of a step included */
    gboolean knows_fair;
    OrrBdd fair;        /* held; until it is known, a set that has it all */
    OrrClosure to_fair; /* the states that lead there */
    OrrBdd parameters;  /* the variables of the further copies in use */
} OrrSolver;

/* How many copies of the state the solver can make use of. */
guint orr_solver_count_copies(const OrrQuery *query);

OrrSolver *orr_solver_new(OrrSpace *space, const OrrQuery *query, OrrSemantics semantics);
void orr_solver_free(OrrSolver *self);

/* The states where a formula holds, or the members of a set or state node. The answer is right in
 * those states of the universe that the caller cares for, and may be anything elsewhere. */
OrrBdd orr_solver_solve(OrrSolver *self, const OrrFormula *node, OrrBdd care);

/* What is remembered of a node under the present bindings. */
OrrSolution *orr_solver_recall(OrrSolver *self, const OrrFormula *node);

/* The states that are in a set for some value of the further copies. */
OrrBdd orr_solver_project(const OrrSolver *self, OrrBdd set);

/* The states that start a fair run, in which no watcher waits. */
OrrBdd orr_solver_find_fair(OrrSolver *self);

/* Under ltl, whether the initial state starts a fair run with the watcher. */
gboolean orr_solver_finds_breaking_run(OrrSolver *self);

/* The states that meet cond1, and the others that meet cond2. */
typedef struct {
    OrrBdd hit;
    OrrBdd go;
} OrrOutcomes;

OrrOutcomes orr_solver_apply_rule(OrrSolver *self, const OrrRule *rule);

/* These take care as orr_solver_solve() does, and widen it if the answer is right everywhere. */
OrrBdd orr_solver_solve_temporal(OrrSolver *self, const OrrFormula *node, const OrrRule *rule,
                                 OrrBdd *care);
OrrBdd orr_solver_solve_quantifier(OrrSolver *self, const OrrFormula *node, OrrBdd *care);

/* Whether a set has a reachable state, for each value of the further copies. The search is kept in
 * a solution. */
OrrBdd orr_solver_reaches(OrrSolver *self, OrrSolution *solution, OrrBdd set);

/* A set, whose reachable states each break a "forall" or bear out an "exists" in a state, and that
 * has one if there is any. */
OrrBdd orr_solver_find_witnesses(OrrSolver *self, const OrrFormula *node, OrrBdd state);
