/* The explicit engine against the definitions, on seeded random systems and formulas. */
#include "tests/support/fixtures.h"
#include "tests/support/random-model.h"
#include "tests/support/replay.h"

typedef struct {
    GPtrArray *open; /* the nodes whose evaluation has begun */
    gboolean last_value;
    guint n_settled;
    const OrrGraph *graph;
    NaiveChecker *naive;
    GHashTable *truths; /* from a node with no free variable to its naive labels */
} Watcher;

static void assert_value(Watcher *self, const OrrEvent *step)
{
    if (step->node->n_free > 0)
        return;
    if (!g_hash_table_contains(self->truths, step->node))
        g_hash_table_insert(self->truths, (gpointer)step->node,
                            naive_checker_label(self->naive, step->node));
    const guint8 *truth = g_hash_table_lookup(self->truths, step->node);
    g_assert_cmpint(truth[replay_find_state(self->naive->graph, self->graph, step->state)], ==,
                    step->value);
}

static gboolean watch(const OrrEvent *step, gpointer data)
{
    Watcher *self = data;

    if (step->kind == ORR_EVENT_BEGIN)
        g_ptr_array_add(self->open, (gpointer)step->node);
    if (step->kind == ORR_EVENT_DECIDED)
        g_assert_true(g_ptr_array_steal_index(self->open, self->open->len - 1) == step->node);
    if (step->kind >= ORR_EVENT_SPHERE && step->kind <= ORR_EVENT_CYCLE_TEST)
        g_assert_true(self->open->pdata[self->open->len - 1] == step->node);
    if (step->kind == ORR_EVENT_DECIDED || step->kind == ORR_EVENT_REMEMBERED) {
        assert_value(self, step);
        self->last_value = step->value;
    }
    self->n_settled += step->kind == ORR_EVENT_SETTLED;
    return TRUE;
}

/* Returns how many times the stepped evaluation settled a region. */
static guint compare(NaiveChecker *naive, const OrrSystem *system, const char *formula)
{
    g_autoptr(OrrQuery) query = fixture_query(system, formula);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(OrrChecker) checker =
        orr_checker_new(graph, query, naive->semantics, ORR_ENGINE_EXPLICIT);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autofree guint8 *truth = naive_checker_label(naive, query->root);

    g_assert_true(orr_checker_prepare(checker, problems));
    if (orr_checker_evaluate(checker, query->root, ORR_INITIAL_STATE) != truth[0])
        g_error("wrong verdict under semantics %d: %s", naive->semantics, formula);

    g_autoptr(GPtrArray) open = g_ptr_array_new();
    g_autoptr(GHashTable) truths = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    Watcher watcher = {open, .graph = graph, .naive = naive, .truths = truths};
    g_assert_cmpint(orr_checker_observe(checker, query->root, ORR_INITIAL_STATE, watch, &watcher),
                    ==, truth[0]);
    g_assert_cmpuint(open->len, ==, 0);
    g_assert_cmpint(watcher.last_value, ==, truth[0]);

    g_autoptr(OrrEvidence) evidence =
        orr_evidence_new(checker, query->root, ORR_INITIAL_STATE, G_MAXUINT);
    replay_evidence(naive, graph, evidence);

    /* Asking in every state tries all that the earlier answers left in memory. */
    g_assert_true(orr_graph_explore(graph, G_MAXUINT));
    for (OrrStateId s = 0; s < orr_graph_get_n_states(graph); s++) {
        if (orr_checker_evaluate(checker, query->root, s) !=
            truth[replay_find_state(naive->graph, graph, s)])
            g_error("wrong value in state %u under semantics %d: %s", s, naive->semantics, formula);
    }
    return watcher.n_settled;
}

static guint compare_many(GRand *rand, const OrrDocument *document, const char *wrapping,
                          guint depth)
{
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(NaiveGraph) graph = naive_graph_new(document);
    guint n_settled = 0;

    for (OrrSemantics semantics = 0; semantics <= ORR_SEMANTICS_CTL; semantics++) {
        g_autoptr(NaiveChecker) naive = naive_checker_new(graph, semantics);
        for (guint i = 0; i < 12; i++) {
            g_autofree char *inner = random_formula_new(rand, system, graph->states, depth);
            g_autoptr(GString) formula = g_string_new(wrapping);
            g_string_replace(formula, "%", inner, 0);
            n_settled += compare(naive, system, formula->str);
        }
    }
    return n_settled;
}

static guint get_n_seeds(guint quick)
{
    return g_test_thorough() ? 100 * quick : quick;
}

static void test_systems(void)
{
    for (guint seed = 0; seed < get_n_seeds(200); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_system_new(rand);
        compare_many(rand, document, "%", 1 + seed % 4);
    }
}

/* The wrapping has the inner formula asked in every state, whatever its value. */
static void test_mazes(void)
{
    guint n_settled = 0;

    for (guint seed = 0; seed < get_n_seeds(20); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_maze_new(rand, 120);
        n_settled += compare_many(rand, document, "AG (% + 1)", 1 + seed % 2);
    }
    g_assert_cmpuint(n_settled, >, 20);
}

static void test_modelled(void)
{
    for (guint seed = 0; seed < get_n_seeds(150); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_modelled_new(rand);
        compare_many(rand, document, "%", 1 + seed % 3);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/check/naive/systems", test_systems);
    g_test_add_func("/check/naive/mazes", test_mazes);
    g_test_add_func("/check/naive/modelled", test_modelled);
    return g_test_run();
}
