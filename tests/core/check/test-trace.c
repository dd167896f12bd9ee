/* Traces of evidence are real runs, and end where the evidence does. */
#include "core/check/trace.h"
#include "tests/support/fixtures.h"
#include "tests/support/random-model.h"
#include "tests/support/replay.h"

static guint find_state(const NaiveChecker *naive, const OrrTrace *trace, guint step)
{
    return naive_graph_find(naive->graph, orr_trace_get_slots(trace, step));
}

static void assert_is_run(const NaiveChecker *naive, const OrrTrace *trace)
{
    g_assert_cmpuint(find_state(naive, trace, 0), ==, 0);
    for (guint step = 0; step < trace->n_steps; step++) {
        guint next = orr_trace_get_next(trace, step);
        if (next != ORR_NOT_FOUND)
            g_assert_true(naive_graph_can_step(naive->graph, find_state(naive, trace, step),
                                               find_state(naive, trace, next),
                                               orr_trace_get_picked(trace, step)));
    }
}

/* Returns whether there was a loop. */
static gboolean try_formula(NaiveChecker *naive, const OrrSystem *system, const char *formula,
                            OrrEngineKind engine)
{
    g_autoptr(OrrQuery) query = fixture_query(system, formula);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(OrrChecker) checker = orr_checker_new(graph, query, naive->semantics, engine);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(GArray) stages = g_array_new(FALSE, FALSE, sizeof(OrrTraceStage));

    g_assert_true(orr_checker_prepare(checker, problems));
    g_autoptr(OrrEvidence) evidence = orr_evidence_new(checker, query->root, ORR_INITIAL_STATE, 9);
    g_autoptr(OrrTrace) trace = orr_trace_new_for_evidence(checker, evidence, stages);
    if (!trace) {
        g_assert_true(evidence->reason != ORR_REASON_PATH && evidence->reason != ORR_REASON_LOOP);
        return FALSE;
    }
    assert_is_run(naive, trace);
    for (guint i = 0; i < stages->len; i++) {
        OrrTraceStage stage = g_array_index(stages, OrrTraceStage, i);
        const OrrEvidence *node = stage.evidence;
        g_assert_cmpuint(find_state(naive, trace, stage.step + node->path->len - 1), ==,
                         replay_find_state(naive->graph, graph, orr_path_get_last(node->path)));
        if (i + 1 == stages->len)
            g_assert_cmpint(trace->loop >= 0, ==, node->ending || node->loop >= 0);
    }
    return trace->loop >= 0;
}

static void test_seeded(void)
{
    guint n_loops = 0;

    for (guint seed = 0; seed < (g_test_thorough() ? 5000 : 60); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document =
            seed % 4 < 2 ? random_system_new(rand) : random_modelled_new(rand);
        g_autoptr(OrrSystem) system = fixture_compile(document);
        g_autoptr(NaiveGraph) graph = naive_graph_new(document);
        g_autoptr(NaiveChecker) naive = naive_checker_new(graph, seed % 2);

        for (guint i = 0; i < 12; i++) {
            g_autofree char *formula = random_formula_new(rand, system, graph->states, 1 + i % 4);
            n_loops += try_formula(naive, system, formula,
                                   i == 7 ? ORR_ENGINE_SYMBOLIC : ORR_ENGINE_EXPLICIT);
        }
    }
    g_assert_cmpuint(n_loops, >, 10);
}

/* Twelve switches that flip freely, once a first automaton has gone where it stays. */
static void test_large_trap(void)
{
    g_autoptr(GString) xml = g_string_new(
        "<csm version='1'><automaton name='M' initial='a'><state name='a'/><state name='b'/>"
        "<arc from='a' to='b' guard='1'/><arc from='b' to='b' guard='1'/></automaton>");

    for (guint i = 0; i < 12; i++)
        g_string_append_printf(xml,
                               "<automaton name='S%u' initial='a'><state name='a'/>"
                               "<state name='b'/><arc from='a' to='b' guard='x%u'/>"
                               "<arc from='b' to='a' guard='x%u'/></automaton>",
                               i, i, i);
    g_autoptr(OrrDocument) document = fixture_read(g_string_append(xml, "</csm>")->str);
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrQuery) query = fixture_query(system, "AG AF M.a");
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(OrrChecker) checker =
        orr_checker_new(graph, query, ORR_SEMANTICS_QSCTL, ORR_ENGINE_SYMBOLIC);
    g_autoptr(GPtrArray) problems = orr_problems_new();

    g_assert_true(orr_checker_prepare(checker, problems));
    g_autoptr(OrrEvidence) evidence = orr_evidence_new(checker, query->root, ORR_INITIAL_STATE, 9);
    g_autoptr(OrrTrace) trace = orr_trace_new_for_evidence(checker, evidence, NULL);
    g_assert_cmpuint(trace->n_steps, ==, 3);
    g_assert_cmpint(trace->loop, ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/trace/seeded", test_seeded);
    g_test_add_func("/trace/large-trap", test_large_trap);
    return g_test_run();
}
