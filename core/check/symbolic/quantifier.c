/* "forall" and "exists". Both look for witnesses: bindings that break the one, or bear out the
 * other. There are three ways to, from the cheapest:
 *
 * - In "forall v in S; v: p", if p does not use v, the witnesses are just the states of S - p.
 * - Members are bound one by one, which may end at the first.
 * - The variable is bound to a further copy of the state, and so to all members at once.
 *
 * Nothing tells which of the last two will be quicker, so they take turns. */
#include "core/check/symbolic/decoding.h"
#include "core/check/symbolic/encoding.h"
#include "core/check/symbolic/solver.h"

/* The variables of deeper quantifiers are bound one by one only. */
#define MAX_FURTHER_COPIES 3
#define FIRST_ALLOWANCE 4096

typedef struct {
    OrrSolver *solver;
    const OrrFormula *node;
    OrrBdd members;
    OrrBdd untried;
    OrrBdd open;      /* the states cared for that are not known to have a witness */
    OrrBdd witnessed; /* the states that are */
    OrrBdd witnesses;
} Hunt;

static gboolean is_inclusion(const OrrFormula *node)
{
    const OrrFormula *body = node->operands[1];

    if (body->op != ORR_OP_AT || body->operands[0]->op != ORR_OP_VARIABLE ||
        body->operands[0]->index != node->index)
        return FALSE;
    for (guint i = 0; i < body->operands[1]->n_free; i++) {
        if (body->operands[1]->free[i] == node->index)
            return FALSE;
    }
    return TRUE;
}

guint orr_solver_count_copies(const OrrQuery *query)
{
    guint n_further = 0;

    for (guint i = 0; i < query->n_nodes; i++) {
        const OrrFormula *node = query->nodes[i];
        n_further += orr_formula_is_quantifier(node) && !is_inclusion(node);
    }
    return ORR_N_STEP_COPIES + MIN(n_further, MAX_FURTHER_COPIES);
}

/* Where a formula has the value that the quantifier looks for, within a set. */
static OrrBdd select_wanted(OrrSolver *solver, const OrrFormula *quantifier,
                            const OrrFormula *formula, OrrBdd care, OrrBdd within)
{
    OrrBdd value = orr_solver_solve(solver, formula, care);
    return quantifier->op == ORR_OP_EXISTS ? orr_bdd_and(within, value)
                                           : orr_bdd_minus(within, value);
}

static OrrBdd find_included_witnesses(OrrSolver *solver, const OrrFormula *node)
{
    OrrBdd members = orr_solver_solve(solver, node->operands[0], ORR_BDD_TRUE);

    return select_wanted(solver, node, node->operands[1]->operands[1],
                         orr_solver_project(solver, members), members);
}

/* Tries the body under one binding. The result tells where that gives a witness. */
static OrrBdd try_binding(const Hunt *self, OrrBdd binding)
{
    OrrSolver *solver = self->solver;
    OrrBdd is_member = orr_bdd_exists(solver->space->now, binding, self->members);

    solver->bindings[self->node->index] = binding;
    return select_wanted(solver, self->node, self->node->operands[1], self->open, is_member);
}

static gboolean is_over(const Hunt *self)
{
    return self->untried == ORR_BDD_FALSE || self->open == ORR_BDD_FALSE || orr_bdd_is_halted();
}

static void try_one_member(Hunt *self)
{
    OrrSolver *solver = self->solver;
    Hunt next = *self;
    OrrBdd member = orr_decode_pick(solver->space->levels, self->untried);

    next.witnessed = orr_bdd_and(self->open, try_binding(self, member));
    next.witnesses = next.witnessed != ORR_BDD_FALSE ? member : self->witnesses;
    next.witnessed = orr_bdd_or(self->witnessed, next.witnessed);
    next.open = orr_solver_project(solver, orr_bdd_minus(self->open, next.witnessed));
    next.untried = orr_bdd_minus(self->untried, member);
    if (!orr_bdd_is_halted())
        *self = next;
}

static void try_all_members(Hunt *self)
{
    OrrSolver *solver = self->solver;
    const OrrSpace *space = solver->space;
    OrrBdd outer_parameters = solver->parameters;
    guint copy = solver->n_copies_in_use++;
    OrrBdd variables = orr_encode_variables(space->levels, copy);
    OrrBdd same = orr_encode_same_state(space->levels, copy);
    Hunt next = *self;

    solver->parameters = orr_bdd_and(outer_parameters, variables);
    OrrBdd pairs = try_binding(self, orr_bdd_and(same, self->untried));
    solver->parameters = outer_parameters;
    solver->n_copies_in_use--;

    next.witnesses = orr_bdd_exists(variables, same, orr_bdd_exists(space->now, pairs, self->open));
    next.witnessed = orr_bdd_or(self->witnessed, orr_bdd_exists(variables, pairs, self->open));
    next.untried = ORR_BDD_FALSE;
    if (!orr_bdd_is_halted())
        *self = next;
}

static void sweep(const Hunt *self, guint mark)
{
    orr_bdd_sweep_but(mark, (OrrBdd[]){self->untried, self->open, self->witnessed, self->witnesses},
                      4);
}

static Hunt hunt(OrrSolver *solver, const OrrFormula *node, OrrBdd care)
{
    OrrBdd reachable = orr_space_explore_all(solver->space);
    OrrBdd members = orr_bdd_and(reachable, orr_solver_solve(solver, node->operands[0], reachable));
    Hunt self = {solver, node, members, orr_solver_project(solver, members),
                 orr_bdd_and(care, reachable)};
    gboolean has_copy = solver->n_copies_in_use < solver->space->levels->n_copies;
    guint mark = orr_bdd_mark();

    for (guint64 allowance = FIRST_ALLOWANCE; !is_over(&self); allowance *= 2) {
        guint64 end = orr_bdd_get_work() + allowance / 2;
        do {
            try_one_member(&self);
            sweep(&self, mark);
        } while (!is_over(&self) && (!has_copy || orr_bdd_get_work() < end));
        if (is_over(&self))
            break;
        allowance = MAX(allowance, 2 * (orr_bdd_get_work() - end));

        guint64 trial = orr_bdd_begin_trial(allowance);
        try_all_members(&self);
        orr_bdd_end_trial(trial);
        sweep(&self, mark);
    }
    return self;
}

OrrBdd orr_solver_solve_quantifier(OrrSolver *self, const OrrFormula *node, OrrBdd *care)
{
    OrrBdd witnessed;

    if (is_inclusion(node)) {
        witnessed = orr_solver_reaches(self, orr_solver_recall(self, node),
                                       find_included_witnesses(self, node));
        *care = ORR_BDD_TRUE;
    } else if (node->anchored) {
        witnessed = hunt(self, node, self->space->initial).witnessed;
        witnessed = orr_bdd_exists(self->space->now, witnessed, self->space->initial);
        *care = ORR_BDD_TRUE;
    } else {
        witnessed = hunt(self, node, *care).witnessed;
    }
    return node->op == ORR_OP_EXISTS ? witnessed : orr_bdd_not(witnessed);
}

OrrBdd orr_solver_find_witnesses(OrrSolver *self, const OrrFormula *node, OrrBdd state)
{
    if (!is_inclusion(node))
        return hunt(self, node, state).witnesses;

    OrrBdd witnesses = find_included_witnesses(self, node);
    return orr_bdd_and(witnesses,
                       orr_solver_reaches(self, orr_solver_recall(self, node), witnesses));
}
