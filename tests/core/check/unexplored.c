#include "tests/core/check/unexplored.h"

#include "core/check/symbolic/solver.h"

static void undo_exploration(OrrSpace *space, guint variant)
{
    static const gint64 patiences[] = {G_MAXINT32, -1000, G_MININT32};

    space->is_explored = FALSE;
    space->patience = patiences[variant / 2 % G_N_ELEMENTS(patiences)];
    orr_relation_drop_inputs(space->relation, variant % 3 == 0 ? 500 : G_MAXUINT32);
    orr_bdd_hold(&space->universe, ORR_BDD_TRUE);
    orr_closure_reset(&space->reached);
    orr_closure_add(&space->reached, space->initial);
}

static gboolean holds_in(OrrSolver *solver, OrrBdd state)
{
    if (solver->query->linear)
        return !orr_solver_finds_breaking_run(solver);
    return orr_bdd_meets(state, orr_solver_solve(solver, solver->query->root, state));
}

void unexplored_compare(const NaiveGraph *naive, const OrrSystem *system, const OrrQuery *query,
                        OrrSemantics semantics, const guint8 *truth, guint variant)
{
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(OrrTableau) tableau = query->linear ? orr_tableau_new(query->root) : NULL;
    g_autoptr(OrrSpace) space = NULL;
    guint64 allowance = 1;

    g_assert_true(orr_graph_explore(graph, G_MAXUINT));
    g_assert_true(orr_space_prepare(&space, graph,
                                    (OrrPurpose){query, tableau, semantics != ORR_SEMANTICS_QSCTL,
                                                 orr_solver_count_copies(query)}));
    OrrSolver *solver = orr_solver_new(space, query, semantics);
    orr_lease_enter(space->lease);
    undo_exploration(space, variant);
    for (OrrStateId s = 0; s < (tableau ? 1 : orr_graph_get_n_states(graph));) {
        OrrBdd state = orr_space_encode(space, s);
        guint64 trial = orr_bdd_begin_trial(allowance);
        gboolean holds = holds_in(solver, state);
        if (!orr_bdd_end_trial(trial))
            allowance += 1 + allowance / 2;
        else if (holds != truth[replay_find_state(naive, graph, s++)])
            g_error("wrong value in state %u under semantics %d: %s", s - 1, semantics,
                    query->text);
        if (variant % 2)
            orr_space_explore(space);
    }
    orr_lease_leave(space->lease);
    orr_solver_free(solver);
}
