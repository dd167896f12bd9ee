/* Laziness, linear cost and stopping. Work is counted by the budget, never timed. */
#include "core/check/evidence.h"
#include "tests/support/fixtures.h"
#include "tests/support/random-model.h"

/* Every state of a ladder leads to both states of the next rung, and the last rung emits p. Each
 * search for p crosses both sides, and its path decides only one. */
static OrrSystem *ladder_new(guint n_rungs)
{
    g_autoptr(OrrDocument) document = orr_document_new();
    OrrAutomaton *automaton = orr_document_add_automaton(document, "M");
    OrrState *state = NULL;

    for (guint i = 0; i < 2 * n_rungs; i++) {
        g_autofree char *name = g_strdup_printf("s%u", i);
        state = orr_document_add_state(document, automaton, name);
        for (guint side = 0; i >= 2 && side < 2; side++) {
            const OrrState *before = automaton->states->pdata[i / 2 * 2 - 2 + side];
            orr_document_add_arc(document, automaton, before->id, state->id, "1");
        }
        if (i == 0)
            automaton->initial = state->id;
        if (i + 1 == 2 * n_rungs) {
            g_strfreev(state->emits);
            state->emits = g_strsplit("p", " ", -1);
            orr_document_add_arc(document, automaton, state->id, automaton->initial, "1");
        }
    }
    return fixture_compile(document);
}

static OrrVerdict evaluate_within(const OrrSystem *system, const char *formula,
                                  OrrSemantics semantics, guint64 work, double *explored)
{
    g_autoptr(OrrQuery) query = fixture_query(system, formula);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(OrrChecker) checker = orr_checker_new(graph, query, semantics, ORR_ENGINE_EXPLICIT);

    orr_budget_begin_slice(orr_graph_get_budget(graph), G_MAXUINT64, work);
    OrrVerdict verdict = orr_checker_evaluate(checker, query->root, ORR_INITIAL_STATE);
    *explored = orr_checker_get_explored(checker);
    return verdict;
}

static void test_nesting_is_linear(void)
{
    static const char *const formulas[] = {
        "AG (EF p + 1)",       "AG (AF p + 1)",         "AG (EG !p + 1)",
        "AG (AG EF p + 1)",    "AG (A(1 U p) + 1)",     "AG (E(!p Uw AX 0) + 1)",
        "AG (AX AX EF p + 1)", "AG (in PAS(init) + 1)", "AG (forall s in GS; s: EF p + 1)",
    };
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(OrrDocument) maze = random_maze_new(rand, 20000);
    g_autoptr(OrrSystem) winding = fixture_compile(maze);
    g_autoptr(OrrSystem) ladder = ladder_new(10000);
    const OrrSystem *systems[] = {ladder, winding};
    double explored;

    for (guint i = 0; i < 4 * G_N_ELEMENTS(formulas); i++)
        g_assert_cmpint(
            evaluate_within(systems[i % 2], formulas[i / 4], i / 2 % 2, 200 * 20000, &explored), ==,
            ORR_VERDICT_TRUE);
}

static void test_lazy(void)
{
    static const struct {
        const char *formula;
        double explored;
    } cases[] = {
        {"p => AG p", 1},  {"!terminal", 1},  {"A(AG p Uw !p)", 1},
        {"EX 1", 3},       {"EF in M.s4", 5}, {"E(AG p U !p)", 1},
        {"AF in init", 1}, {"in s9", 1},      {"exists s in FUT(init); s: in M.s3", 3},
    };
    g_autoptr(OrrSystem) system = ladder_new(100);
    double explored;

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        evaluate_within(system, cases[i].formula, ORR_SEMANTICS_QSCTL, G_MAXUINT64, &explored);
        g_assert_cmpfloat(explored, ==, cases[i].explored);
    }
}

/* Stopped at any point, the engine says "unknown", and later goes on to the right answer. */
static void test_every_stop(void)
{
    for (guint seed = 0; seed < fixture_rounds(60); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document =
            seed % 3 ? random_system_new(rand) : random_maze_new(rand, 40);
        g_autoptr(OrrSystem) system = fixture_compile(document);
        g_autoptr(GPtrArray) origins = g_ptr_array_new_with_free_func(g_free);
        g_ptr_array_add(origins, g_new0(guint, system->n_automata));
        g_autofree char *inner = random_formula_new(rand, system, origins, 3);
        g_autofree char *formula = g_strdup_printf("AG (%s + 1) * %s", inner, inner);
        g_autoptr(OrrQuery) query = fixture_query(system, formula);
        double explored;
        OrrVerdict truth = evaluate_within(system, formula, seed % 2, G_MAXUINT64, &explored);

        for (guint64 work = 0;; work += 1 + work / 16) {
            g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
            g_autoptr(OrrChecker) checker =
                orr_checker_new(graph, query, seed % 2, ORR_ENGINE_EXPLICIT);
            orr_budget_begin_slice(orr_graph_get_budget(graph), seed % 5 ? G_MAXUINT64 : work,
                                   work);
            g_autoptr(OrrEvidence) evidence =
                orr_evidence_new(checker, query->root, ORR_INITIAL_STATE, 10);
            gboolean stopped = orr_budget_end_slice(orr_graph_get_budget(graph));
            g_assert_true(evidence ? evidence->holds == (truth == ORR_VERDICT_TRUE) : stopped);
            g_assert_cmpint(orr_checker_evaluate(checker, query->root, ORR_INITIAL_STATE), ==,
                            truth);
            if (!stopped)
                break;
        }
    }
}

static void test_memory_limits(void)
{
    g_autoptr(OrrSystem) system = ladder_new(300);
    g_autoptr(OrrQuery) query =
        fixture_query(system, "forall s in {s2, s5}; s: AG (EF in s + EF 1)");
    OrrVerdict verdict = ORR_VERDICT_UNKNOWN;

    for (guint64 bytes = 1; verdict == ORR_VERDICT_UNKNOWN; bytes += 1 + bytes / 20) {
        g_autoptr(OrrBudget) budget = orr_budget_new(&(OrrLimits){.max_bytes = bytes}, NULL);
        g_autoptr(OrrGraph) graph = orr_graph_new(system, budget);
        g_autoptr(OrrChecker) checker =
            orr_checker_new(graph, query, ORR_SEMANTICS_QSCTL, ORR_ENGINE_EXPLICIT);
        verdict = orr_checker_evaluate(checker, query->root, ORR_INITIAL_STATE);
        if (verdict == ORR_VERDICT_UNKNOWN)
            g_assert_cmpint(orr_budget_get_stop(budget), ==, ORR_STOP_MEMORY);
    }
    g_assert_cmpint(verdict, ==, ORR_VERDICT_TRUE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/check/cost/nesting-is-linear", test_nesting_is_linear);
    g_test_add_func("/check/cost/lazy", test_lazy);
    g_test_add_func("/check/cost/every-stop", test_every_stop);
    g_test_add_func("/check/cost/memory-limits", test_memory_limits);
    return g_test_run();
}
