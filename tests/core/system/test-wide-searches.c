/* Searches that are large enough for wide tables and for scouts. */
#include "core/check/checker.h"
#include "tests/support/fixtures.h"

#define N_ACTORS 14
#define MAX_EXPANDED 20000
#define MAX_STATES 400000
/* Too little for scouts. */
#define SCANT_BYTES (100 << 20)

static void append_literal(GString *xml, GRand *rand, gboolean with_numbers)
{
    g_string_append(xml, g_rand_boolean(rand) ? "!" : "");
    switch (g_rand_int_range(rand, 0, with_numbers ? 5 : 4)) {
    case 0:
        g_string_append_printf(xml, "in%d", g_rand_int_range(rand, 0, 2));
        break;
    case 4:
        g_string_append_printf(xml, "(n > %d)", g_rand_int_range(rand, 0, 4));
        break;
    default:
        g_string_append_printf(xml, "s%d", g_rand_int_range(rand, 0, N_ACTORS));
    }
}

/* A cycle whose states are left or skipped on random conditions. It is never stuck for good. */
static void append_actor(GString *xml, GRand *rand, guint number, gboolean with_numbers)
{
    int n_states = g_rand_int_range(rand, 2, 6);

    g_string_append_printf(xml, "<automaton name='A%u' initial='q0'>", number);
    for (int q = 0; q < n_states; q++)
        g_string_append_printf(
            xml, q == 1 ? "<state name='q%d' emits='s%u'/>" : "<state name='q%d'/>", q, number);
    for (int q = 0; q < n_states; q++) {
        g_string_append_printf(xml, "<arc from='q%d' to='q%d' guard='", q, (q + 1) % n_states);
        append_literal(xml, rand, with_numbers);
        g_string_append_printf(xml, " + in%u", number % 2);
        if (with_numbers && g_rand_int_range(rand, 0, 8) == 0)
            g_string_append(xml, g_rand_boolean(rand) ? "' do='n := n + 1" : "' do='n := 0");
        g_string_append_printf(xml, "'/><arc from='q%d' to='q%d' guard='", q,
                               g_rand_int_range(rand, 0, n_states));
        append_literal(xml, rand, with_numbers);
        g_string_append(xml, " * ");
        append_literal(xml, rand, with_numbers);
        g_string_append(xml, "'/>");
    }
    g_string_append(xml, "</automaton>");
}

/* Echoes take the key and the signals past one word. */
static OrrSystem *wide_system_new(guint seed)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    gboolean with_numbers = seed % 2 == 1;
    g_autoptr(GString) xml =
        g_string_new(with_numbers ? "<csm version='2'><variable name='n' from='0' to='4'/>"
                                  : "<csm version='1'>");

    for (guint a = 0; a < N_ACTORS; a++)
        append_actor(xml, rand, a, with_numbers);
    for (guint i = 0; seed % 3 == 2 && i < 70; i++)
        g_string_append_printf(
            xml,
            "<automaton name='E%1$u' initial='off'><state name='off'/>"
            "<state name='on' emits='s%1$u'/><arc from='off' to='on' guard='s%2$u'/>"
            "<arc from='on' to='off' guard='!s%2$u'/></automaton>",
            N_ACTORS + i, i);
    g_string_append(xml, "</csm>");
    g_autoptr(OrrDocument) document = fixture_read(xml->str);
    return fixture_compile(document);
}

static OrrGraph *graph_new(const OrrSystem *system, OrrLimits limits, guint max_threads)
{
    g_autoptr(OrrBudget) budget = orr_budget_new(&limits, NULL);
    OrrGraph *graph = orr_graph_new(system, budget);

    orr_graph_set_max_threads(graph, max_threads);
    return graph;
}

static guint count_threads(void)
{
    g_autoptr(GDir) tasks = g_dir_open("/proc/self/task", 0, NULL);
    guint n = 0;

    while (g_dir_read_name(tasks))
        n++;
    return n;
}

static void test_only_wide_searches_start_threads(void)
{
    guint before = count_threads();

    for (guint seed = 0; seed < 2; seed++) {
        g_autoptr(OrrSystem) system = wide_system_new(seed);
        g_autoptr(OrrGraph) small = graph_new(system, (OrrLimits){0}, 4);
        g_autoptr(OrrGraph) alone = graph_new(system, (OrrLimits){0}, 1);
        orr_graph_explore(small, 4000);
        orr_graph_explore(alone, MAX_STATES / 2);
        g_assert_cmpuint(count_threads(), ==, before);
    }
    g_autoptr(OrrSystem) system = wide_system_new(1);
    g_autoptr(OrrGraph) wide = graph_new(system, (OrrLimits){0}, 3);
    orr_graph_explore(wide, MAX_STATES / 2);
    g_assert_cmpuint(count_threads(), ==, before + 2);
}

static void assert_same_successors(OrrGraph *a, OrrGraph *b, OrrStateId state)
{
    guint n_a = 0, n_b = 0;
    const OrrStateId *of_a = orr_graph_get_successors(a, state, ORR_SEMANTICS_CTL, &n_a);
    const OrrStateId *of_b = orr_graph_get_successors(b, state, ORR_SEMANTICS_CTL, &n_b);

    g_assert_nonnull(of_a);
    g_assert_cmpmem(of_a, n_a * sizeof *of_a, of_b, n_b * sizeof *of_b);
}

static void assert_same_states(const OrrGraph *a, const OrrGraph *b)
{
    gsize size = orr_graph_get_packing(a)->n_words * sizeof(guint64);

    g_assert_cmpuint(orr_graph_get_n_states(a), ==, orr_graph_get_n_states(b));
    for (OrrStateId state = 0; state < orr_graph_get_n_states(a); state++)
        g_assert_cmpmem(orr_graph_get_key(a, state), size, orr_graph_get_key(b, state), size);
}

/* Mostly in a row, with some steps back and some leaps ahead. */
static OrrStateId pick_next(GRand *rand, OrrStateId state, guint n_states)
{
    if (state < MAX_EXPANDED / 4 || g_rand_int_range(rand, 0, 2000) > 0)
        return state + 1;
    return MIN(n_states - 1, state + g_rand_int_range(rand, 0, 3000) - 1000);
}

static void test_scouts_change_no_list(void)
{
    for (guint seed = 0; seed < fixture_rounds(6); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrSystem) system = wide_system_new(seed);
        g_autoptr(OrrGraph) plain = graph_new(system, (OrrLimits){.max_bytes = SCANT_BYTES}, 1);
        g_autoptr(OrrGraph) scouted = graph_new(system, (OrrLimits){0}, 4);
        OrrStateId state = 0;

        for (; state < MIN(MAX_EXPANDED, orr_graph_get_n_states(plain));
             state = pick_next(rand, state, orr_graph_get_n_states(plain)))
            assert_same_successors(plain, scouted, state);
        assert_same_states(plain, scouted);

        /* A copy begins with narrow tables again. */
        g_autoptr(OrrGraph) fresh = orr_graph_copy(plain, NULL);
        for (guint i = 0; i < 1000; i++)
            assert_same_successors(plain, fresh, g_rand_int_range(rand, 0, (int)state));
    }
}

/* All that can be seen of a check that is made in slices. */
static char *dup_course(OrrGraph *graph, const OrrQuery *query, guint seed)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autoptr(OrrChecker) checker =
        orr_checker_new(graph, query, ORR_SEMANTICS_QSCTL, ORR_ENGINE_EXPLICIT);
    OrrBudget *budget = orr_graph_get_budget(graph);
    GString *course = g_string_new(NULL);
    guint64 work = g_rand_int_range(rand, 100000, 500000);

    do {
        orr_budget_begin_slice(budget, G_MAXUINT64, work *= 3);
        OrrVerdict verdict = orr_checker_evaluate(checker, query->root, ORR_INITIAL_STATE);
        g_string_append_printf(course,
                               "verdict %d, stop %d, states %u, work %" G_GUINT64_FORMAT
                               ", left %" G_GUINT64_FORMAT "\n",
                               verdict, orr_budget_get_stop(budget), orr_graph_get_n_states(graph),
                               orr_budget_get_work(budget), orr_budget_get_bytes_left(budget));
    } while (orr_budget_end_slice(budget));
    return g_string_free(course, FALSE);
}

static void test_threads_change_nothing(void)
{
    static const char *const formulas[] = {"AG (s0 + !s0)", "AG (s0 * s1 * s2 => EX 1)"};
    const OrrLimits limits = {.max_states = MAX_STATES, .max_bytes = 1 << 30};

    for (guint seed = 0; seed < fixture_rounds(6); seed++) {
        g_autoptr(OrrSystem) system = wide_system_new(seed);
        g_autoptr(OrrQuery) query = fixture_query(system, formulas[seed / 2 % 2]);
        g_autoptr(OrrGraph) alone = graph_new(system, limits, 1);
        g_autofree char *wanted = dup_course(alone, query, seed);

        for (guint n_threads = 2; n_threads <= 4; n_threads += 2) {
            g_autoptr(OrrGraph) graph = graph_new(system, limits, n_threads);
            g_autofree char *course = dup_course(graph, query, seed);
            g_assert_cmpstr(course, ==, wanted);
            assert_same_states(graph, alone);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    /* First, as threads outlive their pool. */
    g_test_add_func("/wide/only-wide-searches-start-threads",
                    test_only_wide_searches_start_threads);
    g_test_add_func("/wide/scouts-change-no-list", test_scouts_change_no_list);
    g_test_add_func("/wide/threads-change-nothing", test_threads_change_nothing);
    return g_test_run();
}
