#include "core/check/census.h"
#include "core/system/labels.h"
#include "tests/support/fixtures.h"
#include "tests/support/random-model.h"
#include "tests/support/replay.h"

/* A label must be true under exactly the inputs that allow the step. */
static void check_label(const NaiveGraph *naive, OrrGraph *graph, OrrStateId from, OrrStateId to)
{
    g_autofree char *label = orr_graph_dup_label(graph, from, to, ORR_PRINT_PLAIN);
    gboolean cut = g_str_has_suffix(label, " + …");
    guint source = replay_find_state(naive, graph, from),
          target = replay_find_state(naive, graph, to);
    g_autoptr(GPtrArray) problems = orr_problems_new();

    if (cut)
        *g_strrstr(label, " + …") = '\0';
    g_autoptr(OrrFormula) guard = orr_formula_parse_guard(label, problems);
    fixture_assert_no_errors(problems);
    for (guint i = 0; i < naive->picks->len; i++) {
        NaivePlace place = {naive->scope, naive->trees, ORR_NOT_FOUND, NULL,
                            naive->picks->pdata[i]};
        gboolean holds = naive_holds(&place, guard);
        if (holds || !cut)
            g_assert_cmpint(holds, ==, naive_graph_can_step(naive, source, target, place.picked));
    }
}

static void check_state(const NaiveGraph *naive, OrrGraph *graph, OrrStateId state)
{
    const GArray *wanted = naive->successors->pdata[replay_find_state(naive, graph, state)];
    guint n = 0, n_matched = 0;
    const OrrStateId *lent = orr_graph_get_successors(graph, state, ORR_SEMANTICS_CTL, &n);
    g_autofree OrrStateId *successors = g_memdup2(lent, n * sizeof *lent);

    g_assert_cmpuint(n, ==, wanted->len);
    for (guint i = 0; i < wanted->len; i++) {
        OrrStateId to =
            orr_graph_find(graph, naive->states->pdata[g_array_index(wanted, guint, i)]);
        for (guint k = 0; k < n; k++)
            n_matched += successors[k] == to;
        check_label(naive, graph, state, to);
    }
    g_assert_cmpuint(n_matched, ==, n);
    g_assert_cmpint(orr_graph_has_ear(graph, state), ==, successors[n - 1] == state);
    g_assert_cmpint(orr_graph_is_terminal(graph, state), ==, n == 1 && successors[0] == state);
}

static void check_states(const NaiveGraph *naive, OrrGraph *graph)
{
    for (OrrStateId state = 0; state < orr_graph_get_n_states(graph); state++)
        check_state(naive, graph, state);
}

/* A graph that has taken thousands of steps looks up several automata at once. */
static void widen_tables(OrrGraph *graph)
{
    for (guint i = 0; i < 3000; i++)
        orr_graph_is_terminal(graph, ORR_INITIAL_STATE);
}

static void check_assumptions(const NaiveGraph *naive, const OrrSystem *system)
{
    for (guint state = 0; state < naive->states->len; state++) {
        const gboolean *picked = naive->picks->pdata[state % naive->picks->len];
        g_autoptr(GArray) met = naive_graph_dup_met(naive, state, picked);
        g_assert_cmpuint(met->len, ==, system->n_assumptions);
        for (guint i = 0; i < met->len; i++)
            g_assert_cmpint(g_array_index(met, gboolean, i), ==,
                            orr_system_holds(system, system->assumptions[i].condition,
                                             naive->states->pdata[state], picked));
    }
}

static void test_against_naive(void)
{
    for (guint seed = 0; seed < fixture_rounds(400); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_any_new(rand, seed);
        g_autoptr(OrrSystem) system = fixture_compile(document);
        g_autoptr(NaiveGraph) naive = naive_graph_new(document);
        g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
        g_autoptr(OrrCensus) census = orr_census_take(graph, ORR_ENGINE_EXPLICIT, TRUE);
        guint n_arcs = 0;

        g_assert_cmpfloat(census->states, ==, naive->states->len);
        for (guint a = 0; a < document->automata->len; a++)
            n_arcs += ((const OrrAutomaton *)document->automata->pdata[a])->arcs->len;
        g_assert_cmpuint(census->never_taken->len, ==, n_arcs - g_hash_table_size(naive->taken));
        check_states(naive, graph);
        widen_tables(graph);
        check_states(naive, graph);
        check_assumptions(naive, system);
    }
}

/* Gives the pattern once for each number below n, with the number in place of #. */
static char *repeat(const char *pattern, const char *separator, guint n)
{
    GString *all = g_string_new(NULL);

    for (guint i = 0; i < n; i++) {
        g_autoptr(GString) one = g_string_new(pattern);
        g_autofree char *number = g_strdup_printf("%u", i);
        g_string_replace(one, "#", number, 0);
        g_string_append_printf(all, "%s%s", i > 0 ? separator : "", one->str);
    }
    return g_string_free(all, FALSE);
}

/* Two automata read each guard, so that no input is private. Takes the guards. */
static void assert_cheap(char *first, char *second, double n_states)
{
    g_autofree char *xml = g_strdup_printf(
        "<csm version='1'><automaton name='A' initial='a'><state name='a'/><state name='b'/>"
        "<arc from='a' to='b' guard='%1$s'/><arc from='b' to='a' guard='%2$s'/></automaton>"
        "<automaton name='B' initial='a'><state name='a'/><state name='b'/>"
        "<arc from='a' to='b' guard='%2$s'/><arc from='b' to='a' guard='%1$s'/></automaton></csm>",
        first, second);
    g_autoptr(OrrDocument) document = fixture_read(xml);
    g_autoptr(OrrBudget) budget = orr_budget_new(&(OrrLimits){.max_bytes = 64 << 20}, NULL);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrSystem) system = orr_system_new(document, budget, problems);

    g_assert_nonnull(system);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, budget);
    g_assert_true(orr_graph_explore(graph, G_MAXUINT));
    g_assert_cmpfloat(orr_graph_get_n_states(graph), ==, n_states);
    g_free(first);
    g_free(second);
}

static char *dup_multiplexer(guint n_selectors)
{
    GString *text = g_string_new("0");

    for (guint i = 0; i < 1u << n_selectors; i++) {
        g_string_append_printf(text, " + d%u", i);
        for (guint s = 0; s < n_selectors; s++)
            g_string_append_printf(text, " * %ss%u", (i >> s) & 1 ? "" : "!", s);
    }
    return g_string_free(text, FALSE);
}

static void test_many_inputs(void)
{
    g_autofree char *all_a = repeat("a#", " * ", 100), *all_b = repeat("b#", " * ", 100);

    assert_cheap(g_strconcat(all_a, " + ", all_b, NULL), repeat("a# * b#", " + ", 100), 4);
    assert_cheap(repeat("a#", " + ", 100), repeat("(a# * b# + !a# * !b#)", " * ", 100), 4);
    assert_cheap(repeat("d#", " + ", 128), dup_multiplexer(7), 4);
    assert_cheap(repeat("a#", " * ", 20000), repeat("a#", " * ", 20000), 2);
}

static void test_keys_of_many_words(void)
{
    g_autofree char *automata = repeat(
        "<automaton name='M#' initial='a'><state name='a'/><state name='b'/><state name='c'/>"
        "<state name='d'/><state name='e'/><arc from='a' to='b' guard='go'/>"
        "<arc from='b' to='e' guard='1'/><arc from='e' to='a' guard='1'/></automaton>",
        "", 50);
    g_autofree char *toggles =
        repeat("<automaton name='T#' initial='a'><state name='a'/><state name='b'/>"
               "<arc from='a' to='b' guard='t#'/><arc from='b' to='a' guard='t#'/></automaton>",
               "", 8);
    g_autofree char *xml = g_strconcat("<csm version='1'>", automata, toggles, "</csm>", NULL);
    g_autoptr(OrrDocument) document = fixture_read(xml);
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(OrrCensus) census = orr_census_take(graph, ORR_ENGINE_EXPLICIT, FALSE);

    g_assert_cmpfloat(census->states, ==, 3 * 256);
    g_assert_cmpfloat(census->ears, ==, 256);
    g_assert_cmpfloat(census->arcs, ==, 4 * 256 * 256 - 256);
}

static void assert_problem(const GPtrArray *problems, guint index, OrrProblemKind kind, guint line,
                           const char *words)
{
    g_assert_cmpuint(index, <, problems->len);
    const OrrProblem *problem = problems->pdata[index];
    g_assert_cmpint(problem->kind, ==, kind);
    g_assert_cmpuint(problem->line, ==, line);
    g_assert_nonnull(strstr(problem->message, words));
}

static void test_warnings(void)
{
    g_autoptr(OrrDocument) document = fixture_read(
        "<csm version='1'><input name='x'/><automaton name='M' initial='a'>\n"
        "<state name='a'/>\n<state name='b' emits='ready'/>\n"
        "<arc from='a' to='b' guard='x + raedy'/>\n<arc from='b' to='a' guard='ready'/>"
        "</automaton></csm>");
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrSystem) system = orr_system_new(document, NULL, problems);

    g_assert_nonnull(system);
    g_assert_cmpuint(problems->len, ==, 2);
    assert_problem(problems, 0, ORR_PROBLEM_UNDECLARED_INPUT, 4, "“ready”?");
    assert_problem(problems, 1, ORR_PROBLEM_INCOMPLETE, 2, "x is off, raedy is off");
    g_assert_cmpstr(((const OrrProblem *)problems->pdata[1])->detail, ==, "!x * !raedy");
}

static void test_errors(void)
{
    g_autoptr(OrrDocument) document =
        fixture_read("<csm version='1'><automaton name='E'/>\n<automaton name='M'>\n"
                     "<state name='a' emits='9lives'/>\n<arc from='a' to='a' guard='p *'/>"
                     "</automaton></csm>");
    g_autoptr(GPtrArray) problems = orr_problems_new();

    g_assert_null(orr_system_new(document, NULL, problems));
    assert_problem(problems, 0, ORR_PROBLEM_EMPTY, 1, "E has no state");
    assert_problem(problems, 1, ORR_PROBLEM_NO_INITIAL, 2, "M has no initial");
    assert_problem(problems, 2, ORR_PROBLEM_NAME, 3, "9lives");
    assert_problem(problems, 3, ORR_PROBLEM_SYNTAX, 4, "");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/system/against-naive", test_against_naive);
    g_test_add_func("/system/many-inputs", test_many_inputs);
    g_test_add_func("/system/keys-of-many-words", test_keys_of_many_words);
    g_test_add_func("/system/warnings", test_warnings);
    g_test_add_func("/system/errors", test_errors);
    return g_test_run();
}
