/* The symbolic engine against the explicit one and the definitions, on seeded random systems. */
#include "core/check/census.h"
#include "tests/core/check/unexplored.h"
#include "tests/support/fixtures.h"
#include "tests/support/random-model.h"
#include "tests/support/replay.h"

typedef struct {
    OrrGraph *graph;
    OrrChecker *checker;
} Side;

static void side_clear(Side *self)
{
    orr_checker_free(self->checker);
    orr_graph_free(self->graph);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Side, side_clear)

static Side make_side(const OrrSystem *system, const OrrQuery *query, OrrSemantics semantics,
                      OrrEngineKind engine)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    OrrGraph *graph = orr_graph_new(system, NULL);
    Side side = {graph, orr_checker_new(graph, query, semantics, engine)};

    g_assert_true(orr_checker_prepare(side.checker, problems));
    return side;
}

static void assert_same_spheres(const NaiveGraph *naive, const Side *one, const Side *other)
{
    g_autoptr(OrrSearch) a = orr_checker_search_outermost(one->checker, G_MAXUINT);
    g_autoptr(OrrSearch) b = orr_checker_search_outermost(other->checker, G_MAXUINT);

    g_assert_cmpint(a->holds, ==, b->holds);
    g_assert_cmpint(a->hit, ==, b->hit);
    g_assert_cmpint(a->loop, ==, b->loop);
    g_assert_cmpuint(a->spheres->len, ==, b->spheres->len);
    for (guint k = 0; k < a->spheres->len; k++) {
        const OrrStates *mine = a->spheres->pdata[k], *theirs = b->spheres->pdata[k];
        g_autofree guint8 *is_mine = g_new0(guint8, naive->states->len);
        g_assert_cmpfloat(mine->count, ==, theirs->count);
        g_assert_cmpuint(mine->states->len, ==, theirs->states->len);
        for (guint i = 0; i < mine->states->len; i++)
            is_mine[replay_find_state(naive, one->graph,
                                      g_array_index(mine->states, OrrStateId, i))] = TRUE;
        for (guint i = 0; i < theirs->states->len; i++)
            g_assert_true(is_mine[replay_find_state(naive, other->graph,
                                                    g_array_index(theirs->states, OrrStateId, i))]);
    }
}

static void compare_formula(NaiveChecker *naive, const OrrSystem *system, const char *formula,
                            guint variant)
{
    g_autoptr(OrrQuery) query = fixture_query(system, formula);
    g_auto(Side) symbolic = make_side(system, query, naive->semantics, ORR_ENGINE_SYMBOLIC);
    g_auto(Side) explicit = make_side(system, query, naive->semantics, ORR_ENGINE_EXPLICIT);
    g_autofree guint8 *truth = naive_checker_label(naive, query->root);

    if (orr_checker_evaluate(symbolic.checker, query->root, ORR_INITIAL_STATE) != truth[0])
        g_error("wrong verdict under semantics %d: %s", naive->semantics, formula);
    assert_same_spheres(naive->graph, &symbolic, &explicit);
    unexplored_compare(naive->graph, system, query, naive->semantics, truth, variant);

    g_autoptr(OrrEvidence) evidence =
        orr_evidence_new(symbolic.checker, query->root, ORR_INITIAL_STATE, G_MAXUINT);
    replay_evidence(naive, symbolic.graph, evidence);

    /* This also shows that the engine has added only reachable states to the graph. */
    g_assert_true(orr_graph_explore(symbolic.graph, G_MAXUINT));
    g_assert_cmpuint(orr_graph_get_n_states(symbolic.graph), ==, naive->n_states);
    for (OrrStateId s = 0; s < naive->n_states; s++) {
        if (orr_checker_evaluate(symbolic.checker, query->root, s) !=
            truth[replay_find_state(naive->graph, symbolic.graph, s)])
            g_error("wrong value in state %u under semantics %d: %s", s, naive->semantics, formula);
    }
}

/* Stopped by a slice at any point, the engine gives nothing, and later goes on to valid evidence.
 */
static void compare_in_slices(NaiveChecker *naive, const OrrSystem *system, const char *formula)
{
    g_autoptr(OrrQuery) query = fixture_query(system, formula);
    g_auto(Side) side = make_side(system, query, naive->semantics, ORR_ENGINE_SYMBOLIC);
    OrrBudget *budget = orr_graph_get_budget(side.graph);
    g_autoptr(OrrEvidence) evidence = NULL;

    for (guint64 work = 100; !evidence; work += work / 2) {
        orr_budget_begin_slice(budget, G_MAXUINT64, work);
        evidence = orr_evidence_new(side.checker, query->root, ORR_INITIAL_STATE, G_MAXUINT);
        g_assert_cmpint(orr_budget_end_slice(budget), ==, evidence == NULL);
    }
    replay_evidence(naive, side.graph, evidence);
}

static void assert_same_ids(const GArray *a, const GArray *b)
{
    g_assert_cmpmem(a->data, a->len * sizeof(OrrId), b->data, b->len * sizeof(OrrId));
}

static void compare_census(const OrrSystem *system)
{
    g_autoptr(OrrGraph) one = orr_graph_new(system, NULL);
    g_autoptr(OrrGraph) other = orr_graph_new(system, NULL);
    g_autoptr(OrrCensus) a = orr_census_take(one, ORR_ENGINE_SYMBOLIC, TRUE);
    g_autoptr(OrrCensus) b = orr_census_take(other, ORR_ENGINE_EXPLICIT, TRUE);

    g_assert_true(a->complete);
    g_assert_cmpfloat(a->states, ==, b->states);
    g_assert_cmpfloat(a->arcs, ==, b->arcs);
    g_assert_cmpfloat(a->ears, ==, b->ears);
    g_assert_cmpfloat(a->terminal, ==, b->terminal);
    assert_same_ids(a->never_reached, b->never_reached);
    assert_same_ids(a->never_taken, b->never_taken);
}

static void compare(GRand *rand, const OrrDocument *document, guint depth)
{
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(NaiveGraph) graph = naive_graph_new(document);

    compare_census(system);
    for (OrrSemantics semantics = 0; semantics <= ORR_SEMANTICS_CTL; semantics++) {
        g_autoptr(NaiveChecker) naive = naive_checker_new(graph, semantics);
        for (guint i = 0; i < 6; i++) {
            g_autofree char *formula = random_formula_new(rand, system, graph->states, depth);
            compare_formula(naive, system, formula, i);
            if (i == 0)
                compare_in_slices(naive, system, formula);
        }
    }
}

static guint get_n_seeds(guint quick)
{
    return g_test_thorough() ? 50 * quick : quick;
}

static void test_systems(void)
{
    for (guint seed = 0; seed < get_n_seeds(100); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_system_new(rand);
        compare(rand, document, 1 + seed % 4);
    }
}

static void test_mazes(void)
{
    for (guint seed = 0; seed < get_n_seeds(10); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_maze_new(rand, 60);
        compare(rand, document, 1 + seed % 3);
    }
}

static void test_modelled(void)
{
    for (guint seed = 0; seed < get_n_seeds(60); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_modelled_new(rand);
        compare(rand, document, 1 + seed % 3);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/check/engines/systems", test_systems);
    g_test_add_func("/check/engines/mazes", test_mazes);
    g_test_add_func("/check/engines/modelled", test_modelled);
    return g_test_run();
}
