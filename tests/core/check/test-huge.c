/* Systems beyond any list of states: answers known in closed form, limits, and threads.
 * Cost is counted by the budget, never timed. */
#include "core/check/census.h"
#include "core/check/evidence.h"
#include "tests/support/fixtures.h"

#include <math.h>
#include <pthread.h>

/* In these patterns, # is an automaton's number and ^ the number before. */
static const char free_bit[] =
    "<automaton name='B#' initial='lo'>"
    "<state name='lo'/><state name='hi' emits='b#'/>"
    "<arc from='lo' to='lo' guard='1'/><arc from='lo' to='hi' guard='1'/>"
    "<arc from='hi' to='lo' guard='1'/><arc from='hi' to='hi' guard='1'/>"
    "</automaton>";
/* Goes from a to b to c at its own pace. State d and one arc are of no use. */
static const char walker[] = "<automaton name='W#' initial='a'><state name='a'/><state name='b'/>"
                             "<state name='c' emits='done#'/><state name='d'/>"
                             "<arc from='a' to='b' guard='go#'/><arc from='b' to='c' guard='go#'/>"
                             "<arc from='a' to='d' guard='done#'/></automaton>";
static const char twin_stages[] =
    "<automaton name='P#' initial='lo'><state name='lo'/><state name='hi' emits='p#'/>"
    "<arc from='lo' to='hi' guard='p^'/><arc from='hi' to='lo' guard='!p^'/></automaton>"
    "<automaton name='Q#' initial='lo'><state name='lo'/><state name='hi' emits='q#'/>"
    "<arc from='lo' to='hi' guard='q^'/><arc from='hi' to='lo' guard='!q^'/></automaton>";
static const char twin_source[] =
    "<automaton name='S' initial='lo'><state name='lo'/><state name='hi' emits='p0 q0'/>"
    "<arc from='lo' to='hi' guard='x'/><arc from='hi' to='lo' guard='x'/></automaton>";
static const char steady_source[] =
    "<automaton name='S' initial='hi'><state name='hi' emits='p0 q0'/></automaton>";
/* Takes a token from the one before, and may keep it for a while. */
static const char relay[] =
    "<automaton name='R#' initial='idle'><state name='idle'/><state name='hold' emits='has#'/>"
    "<state name='pass' emits='pass#'/><arc from='idle' to='hold' guard='pass^'/>"
    "<arc from='hold' to='pass' guard='go#'/><arc from='pass' to='idle' guard='1'/></automaton>";

static void append_numbered(GString *text, const char *pattern, guint number)
{
    for (const char *c = pattern; *c; c++) {
        if (*c == '#' || *c == '^')
            g_string_append_printf(text, "%u", number - (*c == '^'));
        else
            g_string_append_c(text, *c);
    }
}

/* Numbers the automata from 1. A stride other than 1, and coprime with n, shuffles them. */
static OrrSystem *system_new(const char *pattern, guint n, guint stride, const char *more)
{
    g_autoptr(GString) xml = g_string_new("<csm version='1'>");

    for (guint i = 0; i < n; i++)
        append_numbered(xml, pattern, 1 + i * stride % n);
    g_string_append_printf(xml, "%s</csm>", more);
    g_autoptr(OrrDocument) document = fixture_read(xml->str);
    return fixture_compile(document);
}

static OrrCensus *take_census(const char *pattern, guint n, gboolean with_coverage)
{
    g_autoptr(OrrSystem) system = system_new(pattern, n, 1, "");
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    OrrCensus *census = orr_census_take(graph, ORR_ENGINE_AUTO, with_coverage);

    g_assert_true(census->complete);
    return census;
}

static void test_counts(void)
{
    g_autoptr(OrrCensus) exact = take_census(walker, 33, TRUE);
    g_assert_cmpfloat(exact->states, ==, 5559060566555523.0); /* 3^33, just under 2^53 */
    g_assert_cmpfloat(exact->ears, ==, exact->states);
    g_assert_cmpfloat_with_epsilon(exact->arcs / (pow(5, 33) - pow(3, 33)), 1, 1e-12);
    g_assert_cmpfloat(exact->terminal, ==, 1);
    g_assert_cmpuint(exact->never_reached->len, ==, 33);
    g_assert_cmpuint(exact->never_taken->len, ==, 33);

    g_autoptr(OrrCensus) vast = take_census(free_bit, 1000, FALSE);
    g_assert_cmpfloat(vast->states, ==, ldexp(1, 1000));
    g_assert_cmpfloat(vast->arcs, ==, G_MAXDOUBLE);
    g_assert_cmpfloat(vast->terminal, ==, 0);
}

typedef struct {
    const OrrSystem *system;
    const char *formula;
    OrrEngineKind engine;
    OrrLimits limits;
    GCancellable *cancellable;
    guint64 max_work; /* or 0 */
    OrrVerdict verdict;
    OrrStop stop;
    OrrEngineKind answered_by;
    double explored;
} Check;

static gpointer run_check(gpointer data)
{
    Check *self = data;
    g_autoptr(OrrBudget) budget = orr_budget_new(&self->limits, self->cancellable);
    g_autoptr(OrrQuery) query = fixture_query(self->system, self->formula);
    g_autoptr(OrrGraph) graph = orr_graph_new(self->system, budget);
    g_autoptr(OrrChecker) checker =
        orr_checker_new(graph, query, ORR_SEMANTICS_QSCTL, self->engine);

    if (self->max_work > 0)
        orr_budget_begin_slice(budget, G_MAXUINT64, self->max_work);
    self->verdict = orr_checker_evaluate(checker, query->root, ORR_INITIAL_STATE);
    self->stop = orr_budget_get_stop(budget);
    self->answered_by = orr_checker_get_engine(checker);
    self->explored = orr_checker_get_explored(checker);
    return NULL;
}

static Check check(Check question)
{
    run_check(&question);
    return question;
}

static void test_quantifiers(void)
{
    static const struct {
        const char *formula;
        OrrVerdict verdict;
    } cases[] = {
        {"forall s in GS; s: AF terminal", ORR_VERDICT_TRUE},
        {"exists s in {| done1 |}; s: EF !done1", ORR_VERDICT_FALSE},
        {"forall s in GS; EF in s", ORR_VERDICT_TRUE},
        {"exists s in GS; s: (!terminal * EX EF in s)", ORR_VERDICT_FALSE},
        {"forall s in GS; forall t in FUT(s); (s: done7) => t: done7", ORR_VERDICT_TRUE},
        {"AG exists s in GS; in s", ORR_VERDICT_TRUE},
    };
    g_autoptr(OrrSystem) system = system_new(walker, 45, 1, "");

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpint(check((Check){system, cases[i].formula}).verdict, ==, cases[i].verdict);
}

static void test_evidence(void)
{
    g_autoptr(OrrSystem) system = system_new(walker, 100, 1, "");
    g_autoptr(OrrQuery) query = fixture_query(system, "AF (done1 * !done100)");
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(OrrChecker) checker =
        orr_checker_new(graph, query, ORR_SEMANTICS_QSCTL, ORR_ENGINE_AUTO);
    g_autoptr(OrrSearch) search = orr_checker_search_outermost(checker, 10);
    g_autoptr(OrrEvidence) evidence = orr_evidence_new(checker, query->root, ORR_INITIAL_STATE, 10);

    g_assert_cmpuint(search->spheres->len, ==, 3);
    g_assert_cmpfloat(((OrrStates *)search->spheres->pdata[1])->count, ==, ldexp(1, 100));
    g_assert_false(evidence->holds);
    g_assert_cmpuint(evidence->path->len, ==, 3);
    g_assert_cmpuint(orr_graph_get_local(graph, g_array_index(evidence->path, OrrStateId, 2), 99),
                     ==, 2);
    g_assert_cmpfloat(evidence->ending->count, ==, 1);
    g_assert_true(
        orr_graph_is_terminal(graph, g_array_index(evidence->ending->states, OrrStateId, 0)));
}

/* A search that is known to find nothing keeps only its first spheres, and still counts them all.
 */
static void test_known_searches(void)
{
    static const char *const formulas[] = {"AG !W1.d", "EF W1.d", "AG !done33", "EF done33"};
    g_autoptr(OrrSystem) system = system_new(walker, 33, 1, "");

    for (guint i = 0; i < G_N_ELEMENTS(formulas); i++) {
        g_autoptr(OrrQuery) query = fixture_query(system, formulas[i]);
        g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
        g_autoptr(OrrChecker) checker =
            orr_checker_new(graph, query, ORR_SEMANTICS_QSCTL, ORR_ENGINE_SYMBOLIC);
        OrrVerdict verdict = orr_checker_evaluate(checker, query->root, ORR_INITIAL_STATE);
        g_autoptr(OrrSearch) search = orr_checker_search_outermost(checker, 10);
        const OrrStates *last = search->spheres->pdata[2];

        g_assert_cmpint(search->holds, ==, verdict);
        g_assert_cmpuint(search->spheres->len, ==, 3);
        g_assert_cmpuint(((const OrrStates *)search->spheres->pdata[1])->states->len, ==, 9);
        g_assert_cmpfloat(last->count, ==, 5559060566555523.0 - ldexp(1, 33));
        g_assert_cmpuint(search->path->len, ==, i < 2 ? 1 : 3);
        g_assert_cmpuint(orr_graph_get_local(graph, orr_path_get_last(search->path), 32), ==,
                         i < 2 ? 0 : 2);
    }
}

static void test_named_states(void)
{
    g_autoptr(OrrSystem) system = system_new(walker, 60, 1, "");

    for (guint reachable = 0; reachable <= 1; reachable++) {
        g_autoptr(GString) formula = g_string_new(reachable ? "@(c" : "@(d");
        for (guint i = 1; i < 60; i++)
            g_string_append(formula, ", c");
        g_string_append(formula, "): terminal");
        g_autoptr(OrrQuery) query = fixture_query(system, formula->str);
        g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
        g_autoptr(OrrChecker) checker =
            orr_checker_new(graph, query, ORR_SEMANTICS_QSCTL, ORR_ENGINE_AUTO);
        g_autoptr(GPtrArray) problems = orr_problems_new();
        g_assert_cmpint(orr_checker_prepare(checker, problems), ==, reachable);
        g_assert_cmpuint(problems->len, ==, !reachable);
    }
}

static void test_order(void)
{
    for (guint stride = 1; stride < 41; stride += 16) {
        g_autoptr(OrrSystem) line = system_new(relay, 41, stride, "");
        g_autoptr(OrrSystem) twins = system_new(twin_stages, 41, stride, twin_source);
        Check passing = {line, "AG (has1 => AF has41)", ORR_ENGINE_SYMBOLIC, .max_work = 1000000};
        Check agreeing = {twins, "AG (p41 <=> q41)", ORR_ENGINE_SYMBOLIC, .max_work = 1000000};
        g_assert_cmpint(check(passing).verdict, ==, ORR_VERDICT_TRUE);
        g_assert_cmpint(check(agreeing).verdict, ==, ORR_VERDICT_TRUE);
    }
}

static void test_choice_of_engine(void)
{
    g_autoptr(OrrSystem) line = system_new(relay, 100, 1, "");
    Check shallow = check((Check){line, "AG !has2"});
    g_assert_cmpint(shallow.verdict, ==, ORR_VERDICT_FALSE);
    g_assert_cmpint(shallow.answered_by, ==, ORR_ENGINE_EXPLICIT);
    g_assert_cmpfloat(shallow.explored, <, 20);

    g_autoptr(OrrSystem) bits = system_new(free_bit, 100, 1, "");
    Check wide = check((Check){bits, "AX EX (b1 * !b100)"});
    g_assert_cmpint(wide.verdict, ==, ORR_VERDICT_TRUE);
    g_assert_cmpint(wide.answered_by, ==, ORR_ENGINE_SYMBOLIC);
}

/* A formula over 80 free bits whose diagram has 2^40 nodes, made by a few endless operations. */
static char *dup_hopeless_formula(void)
{
    GString *formula = g_string_new("EF (0");

    for (guint i = 1; i <= 40; i++)
        g_string_append_printf(formula, " + b%u * b%u", i, 40 + i);
    return g_string_free(g_string_append_c(formula, ')'), FALSE);
}

static void assert_stops(Check question, OrrStop stop)
{
    Check answer = check(question);

    g_assert_cmpint(answer.verdict, ==, ORR_VERDICT_UNKNOWN);
    g_assert_cmpint(answer.stop, ==, stop);
}

static void test_limits(void)
{
    g_autoptr(OrrSystem) bits = system_new(free_bit, 80, 1, "");
    g_autoptr(OrrSystem) line = system_new(relay, 60, 1, "");
    g_autofree char *hopeless = dup_hopeless_formula();

    for (guint64 bytes = 1 << 16; bytes <= 1 << 22; bytes <<= 2)
        assert_stops((Check){bits, hopeless, .limits.max_bytes = bytes}, ORR_STOP_MEMORY);
    assert_stops((Check){bits, hopeless, .limits.timeout = 0.02}, ORR_STOP_TIME);

    Check limited = {line, "AG (has1 => AF has60)", .limits.max_states = 2000000};
    assert_stops(limited, ORR_STOP_STATES);
    limited = (Check){line, "EF has2", ORR_ENGINE_SYMBOLIC, .limits.max_states = 100};
    g_assert_cmpint(check(limited).verdict, ==, ORR_VERDICT_TRUE);
}

static Check check_on_small_stack(Check question)
{
    pthread_attr_t attributes;
    pthread_t thread;

    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 1 << 18);
    g_assert_cmpint(pthread_create(&thread, &attributes, run_check, &question), ==, 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    return question;
}

/* The symbolic engine refuses what would overflow the stack, and leaves it to the other. */
static void test_small_stack(void)
{
    g_autoptr(OrrSystem) system = system_new(twin_stages, 1500, 1, steady_source);
    Check deep = check_on_small_stack((Check){system, "EF p1500", ORR_ENGINE_SYMBOLIC});

    g_assert_cmpint(deep.stop, ==, ORR_STOP_MEMORY);
    deep = check_on_small_stack((Check){system, "EF p1500", ORR_ENGINE_AUTO});
    g_assert_cmpint(deep.verdict, ==, ORR_VERDICT_TRUE);
}

/* Short checks get their turns while a hopeless one runs, and that one can be cancelled. */
static void test_threads(void)
{
    g_autoptr(OrrSystem) bits = system_new(free_bit, 80, 1, "");
    g_autoptr(OrrSystem) line = system_new(relay, 30, 1, "");
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autofree char *hopeless = dup_hopeless_formula();
    Check endless = {bits, hopeless, .cancellable = cancellable};
    Check brief[] = {
        {line, "AG (has1 => AF has30)", ORR_ENGINE_SYMBOLIC},
        {bits, "forall s in GS; s: EX EX in s"},
        {line, "AG EF in init", ORR_ENGINE_SYMBOLIC},
    };
    GThread *hog = g_thread_new("endless", run_check, &endless);
    GThread *threads[G_N_ELEMENTS(brief)];

    for (guint i = 0; i < G_N_ELEMENTS(brief); i++)
        threads[i] = g_thread_new("brief", run_check, &brief[i]);
    for (guint i = 0; i < G_N_ELEMENTS(brief); i++) {
        g_thread_join(threads[i]);
        g_assert_cmpint(brief[i].verdict, ==, ORR_VERDICT_TRUE);
    }
    g_cancellable_cancel(cancellable);
    g_thread_join(hog);
    g_assert_cmpint(endless.stop, ==, ORR_STOP_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/check/huge/counts", test_counts);
    g_test_add_func("/check/huge/quantifiers", test_quantifiers);
    g_test_add_func("/check/huge/evidence", test_evidence);
    g_test_add_func("/check/huge/known-searches", test_known_searches);
    g_test_add_func("/check/huge/named-states", test_named_states);
    g_test_add_func("/check/huge/order", test_order);
    g_test_add_func("/check/huge/choice-of-engine", test_choice_of_engine);
    g_test_add_func("/check/huge/limits", test_limits);
    g_test_add_func("/check/huge/small-stack", test_small_stack);
    g_test_add_func("/check/huge/threads", test_threads);
    return g_test_run();
}
