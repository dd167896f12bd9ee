#include "core/check/symbolic/solver.h"

#include "core/check/symbolic/encoding.h"
#include "core/system/netlist.h"

/* A predicate that costs more than this over all codes is worked out on the reachable states. */
#define PREDICATE_ALLOWANCE 200000

OrrSolver *orr_solver_new(OrrSpace *space, const OrrQuery *query, OrrSemantics semantics)
{
    OrrSolver *self = g_new0(OrrSolver, 1);

    self->space = space;
    self->query = query;
    self->semantics = semantics;
    self->solutions = g_new0(OrrSolution, query->n_nodes);
    for (guint i = 0; i < query->n_nodes; i++)
        self->solutions[i] =
            (OrrSolution){g_new0(OrrBdd, query->nodes[i]->n_free), .trapped = ORR_BDD_TRUE};
    self->fair = ORR_BDD_TRUE;
    self->bindings = g_new0(OrrBdd, query->n_variables);
    self->n_copies_in_use = ORR_N_STEP_COPIES;
    self->parameters = ORR_BDD_TRUE;
    return self;
}

void orr_solver_free(OrrSolver *self)
{
    for (guint i = 0; i < self->query->n_nodes; i++)
        g_free(self->solutions[i].bindings);
    g_free(self->solutions);
    g_free(self->bindings);
    g_free(self);
}

OrrSolution *orr_solver_recall(OrrSolver *self, const OrrFormula *node)
{
    OrrSolution *solution = &self->solutions[node->id];

    for (guint i = 0; i < node->n_free; i++) {
        if (solution->bindings[i] != self->bindings[node->free[i]]) {
            orr_bdd_hold(&solution->bindings[i], self->bindings[node->free[i]]);
            orr_bdd_hold(&solution->known, ORR_BDD_FALSE);
            orr_bdd_hold(&solution->trapped, ORR_BDD_TRUE);
            orr_closure_reset(&solution->search);
        }
    }
    return solution;
}

OrrBdd orr_solver_project(const OrrSolver *self, OrrBdd set)
{
    return orr_bdd_exists(self->parameters, set, ORR_BDD_TRUE);
}

static OrrBdd solve_predicate(const OrrSpace *space, const OrrFormula *node)
{
    if (space->universe != ORR_BDD_TRUE) {
        guint64 trial = orr_bdd_begin_trial(PREDICATE_ALLOWANCE);
        OrrBdd states = orr_encode_predicate(space->levels, node, ORR_BDD_TRUE);
        if (orr_bdd_end_trial(trial))
            return states;
    }
    return orr_encode_predicate(space->levels, node, space->universe);
}

/* An operand is asked only about the states that those before it leave open. */
static OrrBdd solve_chain(OrrSolver *self, const OrrFormula *node, OrrBdd care)
{
    guint mark = orr_bdd_mark();
    OrrBdd settled = ORR_BDD_FALSE;

    for (guint i = 0; i < node->n_operands && care != ORR_BDD_FALSE; i++) {
        gboolean settling =
            node->op == ORR_OP_OR || (node->op == ORR_OP_IMPLIES && i + 1 == node->n_operands);
        OrrBdd value = orr_solver_solve(self, node->operands[i], care);
        settled = orr_bdd_or(settled, settling ? value : orr_bdd_not(value));
        if (i + 1 < node->n_operands)
            care = orr_solver_project(self, orr_bdd_minus(care, settled));
        orr_bdd_sweep_but(mark, (OrrBdd[]){settled, care}, 2);
    }
    return node->op == ORR_OP_AND ? orr_bdd_not(settled) : settled;
}

static OrrBdd join_operands(OrrSolver *self, const OrrFormula *node, OrrBddOperator join,
                            OrrBdd care)
{
    g_autofree OrrBdd *parts = g_new(OrrBdd, node->n_operands);

    for (guint i = 0; i < node->n_operands; i++)
        parts[i] = orr_solver_solve(self, node->operands[i], care);
    return node->n_operands > 0 ? orr_bdd_join(join, parts, node->n_operands) : ORR_BDD_FALSE;
}

static OrrBdd solve_at(OrrSolver *self, const OrrFormula *node)
{
    OrrBdd origin = orr_solver_solve(self, node->operands[0], ORR_BDD_TRUE);
    OrrBdd body = orr_solver_solve(self, node->operands[1], orr_solver_project(self, origin));

    return orr_bdd_exists(self->space->now, origin, body);
}

static OrrBdd find_future(OrrSolver *self, const OrrFormula *node)
{
    OrrClosure *future = &orr_solver_recall(self, node)->search;
    OrrBdd origin = orr_solver_solve(self, node->operands[0], ORR_BDD_TRUE);

    if (orr_space_is_limited(self->space))
        orr_space_explore_all(self->space);
    OrrBdd next = orr_space_step(self->space, ORR_FORWARD, origin, self->semantics);
    orr_closure_add(future,
                    node->n_free > 0 ? orr_space_leap(self->space, ORR_FORWARD, next) : next);
    while (orr_space_grow(self->space, future, ORR_FORWARD, ORR_BDD_TRUE, ORR_BDD_TRUE))
        continue;
    return future->set;
}

static OrrBdd solve_characteristic_set(OrrSolver *self, const OrrFormula *node, OrrBdd care)
{
    OrrBdd future = node->op == ORR_OP_PAS ? ORR_BDD_TRUE : find_future(self, node);
    OrrBdd past = node->op == ORR_OP_FUT ? ORR_BDD_TRUE : orr_solver_solve(self, node->inner, care);

    if (node->op == ORR_OP_END)
        return orr_bdd_minus(future, past);
    return node->op == ORR_OP_BEG ? orr_bdd_minus(past, future) : orr_bdd_and(future, past);
}

/* For the nodes whose answer is right everywhere, whatever was cared for. */
static OrrBdd solve_everywhere(OrrSolver *self, const OrrFormula *node)
{
    switch (node->op) {
    case ORR_OP_TERMINAL:
        return orr_space_get_terminal(self->space);
    case ORR_OP_AT:
        return solve_at(self, node);
    case ORR_OP_NAMED:
    case ORR_OP_DEFINED:
        return orr_solver_solve(self, node->inner, ORR_BDD_TRUE);
    case ORR_OP_LIST:
        return join_operands(self, node, orr_bdd_or, ORR_BDD_TRUE);
    case ORR_OP_GS:
        return ORR_BDD_TRUE;
    case ORR_OP_VARIABLE:
        return self->bindings[node->index];
    case ORR_OP_INIT:
        return self->space->initial;
    case ORR_OP_GLOBAL:
        return orr_encode_state(self->space->levels, node->locals);
    default:
        return solve_predicate(self->space, node);
    }
}

/* A conjunction of invariants takes one search from the initial state, for where any of them fails.
 */
static OrrBdd solve_invariants(OrrSolver *self, const OrrFormula *node, const GArray *invariants)
{
    g_autofree OrrBdd *faults = g_new(OrrBdd, invariants->len);

    for (guint i = 0; i < invariants->len; i++) {
        OrrInvariant invariant = g_array_index(invariants, OrrInvariant, i);
        OrrBdd value = orr_solver_solve(self, invariant.formula, self->space->universe);
        faults[i] = orr_space_confine(self->space, invariant.value ? orr_bdd_not(value) : value);
    }
    return orr_bdd_not(orr_solver_reaches(self, orr_solver_recall(self, node),
                                          orr_bdd_join(orr_bdd_or, faults, invariants->len)));
}

static OrrBdd solve_afresh(OrrSolver *self, const OrrFormula *node, OrrBdd *care)
{
    OrrRule rule;

    if (orr_rule_init(&rule, node, self->semantics))
        return orr_solver_solve_temporal(self, node, &rule, care);
    if (orr_formula_is_quantifier(node))
        return orr_solver_solve_quantifier(self, node, care);
    if (orr_formula_is(node, ORR_KIND_CHARACTERISTIC_SET))
        return solve_characteristic_set(self, node, *care);
    if (node->op == ORR_OP_IN || node->op == ORR_OP_WHERE)
        return orr_solver_solve(self, node->operands[0], *care);
    if (!orr_formula_is(node, ORR_KIND_CONNECTIVE) || orr_formula_is_predicate(node)) {
        *care = ORR_BDD_TRUE;
        return solve_everywhere(self, node);
    }
    if (node->op == ORR_OP_NOT)
        return orr_bdd_not(orr_solver_solve(self, node->operands[0], *care));
    if (node->op == ORR_OP_IFF)
        return join_operands(self, node, orr_bdd_iff, *care);
    g_autoptr(GArray) invariants = *care == self->space->initial && self->space->n_marks == 0
                                       ? orr_formula_dup_invariants(node)
                                       : NULL;
    return invariants ? solve_invariants(self, node, invariants) : solve_chain(self, node, *care);
}

OrrBdd orr_solver_solve(OrrSolver *self, const OrrFormula *node, OrrBdd care)
{
    if (care == ORR_BDD_FALSE || orr_bdd_is_halted())
        return ORR_BDD_FALSE;

    guint mark = orr_bdd_mark();
    OrrSolution *solution = orr_solver_recall(self, node);
    if (!orr_bdd_is_subset(care, solution->known)) {
        orr_bdd_hold(&solution->value, solve_afresh(self, node, &care));
        orr_bdd_hold(&solution->known, care);
    }
    return orr_bdd_sweep(mark, solution->value);
}
