/* The temporal operators, for all origins at once: a search from a state hits exactly if the state
 * is in a sphere that is built backward from those that meet cond1. */
#include "core/check/symbolic/cycles.h"
#include "core/check/symbolic/encoding.h"
#include "core/check/symbolic/promises.h"
#include "core/check/symbolic/solver.h"

static OrrBdd find_fair_paths(OrrSpace *space, OrrBdd within, OrrBdd *bound)
{
    if (orr_space_is_limited(space))
        orr_space_explore_all(space);
    return orr_space_trim_fairly(space, ORR_FORWARD, orr_bdd_and(within, space->universe), bound);
}

OrrBdd orr_solver_find_fair(OrrSolver *self)
{
    if (!self->knows_fair) {
        const OrrLevels *levels = self->space->levels;
        OrrBdd waiting = levels->tableau ? orr_encode_waiting(levels, ORR_COPY_NOW) : ORR_BDD_FALSE;
        orr_bdd_hold(&self->fair, find_fair_paths(self->space, orr_bdd_not(waiting), &self->fair));
        self->knows_fair = !orr_bdd_is_halted();
    }
    return self->fair;
}

OrrOutcomes orr_solver_apply_rule(OrrSolver *self, const OrrRule *rule)
{
    OrrOutcomes outcomes = {ORR_BDD_FALSE, ORR_BDD_TRUE};

    for (guint i = 0; i < rule->n_clauses; i++) {
        const OrrClause *clause = &rule->clauses[i];
        OrrBdd care = orr_bdd_and(orr_solver_project(self, outcomes.go), self->space->universe);
        OrrBdd value = orr_solver_solve(self, clause->formula, care);
        OrrBdd with = orr_bdd_and(outcomes.go, value), without = orr_bdd_minus(outcomes.go, value);
        if (clause->outcome == ORR_OUTCOME_HIT)
            outcomes.hit = orr_bdd_or(outcomes.hit, clause->value ? with : without);
        outcomes.go = clause->value ? without : with;
    }
    if (rule->fair && self->space->n_marks > 0 && outcomes.hit != ORR_BDD_FALSE)
        outcomes.hit = orr_bdd_and(outcomes.hit, orr_solver_find_fair(self));
    return outcomes;
}

/* The states from which a path within go, by arcs that satisfy via, leads to a hit. */
static OrrBdd search_back(OrrSpace *space, OrrClosure *search, OrrOutcomes outcomes, OrrBdd via,
                          OrrBdd *care)
{
    if (orr_space_is_limited(space) && !orr_bdd_is_subset(*care, outcomes.hit))
        orr_space_explore_all(space);
    if (orr_bdd_meets(outcomes.hit, space->universe))
        orr_closure_add(search, outcomes.hit);
    while (!orr_bdd_is_subset(*care, search->set)) {
        if (!orr_space_grow(space, search, ORR_BACKWARD, outcomes.go, via)) {
            *care = ORR_BDD_TRUE;
            break;
        }
    }
    return search->set;
}

/* The same, but an endless path within go will also do. Here it is the rest that grows. */
static OrrBdd search_back_with_cycles(OrrSpace *space, OrrClosure *rest, OrrOutcomes outcomes,
                                      OrrBdd *care)
{
    if (orr_space_is_limited(space))
        orr_space_explore_all(space);

    outcomes.hit = orr_bdd_and(outcomes.hit, space->universe);
    OrrBdd hits = orr_bdd_or(outcomes.hit, orr_bdd_and(outcomes.go, space->universe));
    hits = orr_bdd_minus(hits, rest->set);
    guint mark = orr_bdd_mark();
    while (orr_bdd_meets(*care, hits)) {
        OrrBdd before = orr_relation_step(space->relation, ORR_BACKWARD, hits, ORR_BDD_TRUE);
        OrrBdd fewer = orr_bdd_or(outcomes.hit, orr_bdd_and(hits, before));
        if (fewer == hits) {
            *care = ORR_BDD_TRUE;
            break;
        }
        hits = orr_bdd_sweep(mark, fewer);
        orr_bdd_hold(&rest->set, orr_bdd_not(hits));
    }
    return hits;
}

OrrBdd orr_solver_reaches(OrrSolver *self, OrrSolution *solution, OrrBdd set)
{
    OrrSpace *space = self->space;
    OrrBdd care = space->initial;

    /* The exploration may have got there, or to a state that the search has come back to. */
    for (OrrBdd goal = orr_bdd_or(set, solution->search.set);; orr_space_explore(space)) {
        guint mark = orr_bdd_mark();
        OrrBdd met = orr_bdd_exists(space->now, space->reached.set, goal);
        if (met == ORR_BDD_TRUE || orr_space_is_explored(space) || orr_bdd_is_halted())
            return met;
        orr_bdd_sweep(mark, ORR_BDD_FALSE);
        if (!orr_space_is_limited(space))
            break;
    }

    OrrOutcomes outcomes = {set, ORR_BDD_TRUE};
    return orr_bdd_exists(space->now, space->initial,
                          search_back(space, &solution->search, outcomes, ORR_BDD_TRUE, &care));
}

static OrrBdd find_hits_in_future(OrrSolver *self, const OrrFormula *node, OrrOutcomes outcomes,
                                  OrrBdd *care)
{
    OrrSpace *space = self->space;
    OrrSolution *solution = orr_solver_recall(self, node);

    if (orr_bdd_is_subset(space->universe, orr_bdd_or(outcomes.go, outcomes.hit))) {
        if (*care == space->initial)
            return orr_solver_reaches(self, solution, outcomes.hit);
        if (node->n_free > 0)
            outcomes.hit = orr_space_leap(space, ORR_BACKWARD, outcomes.hit);
    }
    return search_back(space, &solution->search, outcomes, ORR_BDD_TRUE, care);
}

static OrrBdd find_hits_after_move(OrrSpace *space, OrrSolution *solution, guint automaton,
                                   OrrBdd hit, OrrBdd *care)
{
    OrrBdd stays = orr_encode_same_local(space->levels, automaton, ORR_COPY_NEXT, ORR_BDD_TRUE);
    OrrBdd movers = orr_relation_step(space->relation, ORR_BACKWARD, hit, orr_bdd_not(stays));
    OrrOutcomes outcomes = {movers, ORR_BDD_TRUE};

    return search_back(space, &solution->search, outcomes, stays, care);
}

/* No fair cycle has a watcher that waits, so those states are searched only once, at the end. */
gboolean orr_solver_finds_breaking_run(OrrSolver *self)
{
    OrrSpace *space = self->space;
    OrrBdd fair = orr_solver_find_fair(self), care = space->initial;

    if (space->exploring != ORR_BDD_TRUE)
        fair = search_back(space, &self->to_fair, (OrrOutcomes){fair, ORR_BDD_TRUE}, ORR_BDD_TRUE,
                           &care);
    return orr_bdd_meets(space->initial, fair);
}

OrrBdd orr_solver_solve_temporal(OrrSolver *self, const OrrFormula *node, const OrrRule *rule,
                                 OrrBdd *care)
{
    OrrSpace *space = self->space;
    OrrSolution *solution = orr_solver_recall(self, node);
    OrrOutcomes outcomes = orr_solver_apply_rule(self, rule);
    OrrBdd hits;

    if (rule->reach == ORR_REACH_NEXT) {
        hits = orr_space_step(space, ORR_BACKWARD, orr_space_confine(space, outcomes.hit),
                              self->semantics);
        *care = ORR_BDD_TRUE;
    } else if (rule->reach == ORR_REACH_MOVED) {
        hits = find_hits_after_move(space, solution, node->index, outcomes.hit, care);
    } else if (rule->cycles && space->n_marks > 0) {
        outcomes.hit =
            orr_bdd_or(outcomes.hit, find_fair_paths(space, outcomes.go, &solution->trapped));
        hits = search_back(space, &solution->search, outcomes, ORR_BDD_TRUE, care);
    } else if (rule->cycles) {
        hits = search_back_with_cycles(space, &solution->search, outcomes, care);
    } else {
        hits = find_hits_in_future(self, node, outcomes, care);
    }
    return rule->cond1res ? hits : orr_bdd_not(hits);
}
