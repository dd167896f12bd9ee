/* Families, numbers, timers, groups and turns: what they mean, and what is refused. */
#include "core/check/census.h"
#include "core/formats/csm.h"
#include "core/logic/settings.h"
#include "core/system/labels.h"
#include "tests/support/fixtures.h"

/* P[0] to P[2] pass a token round, and count their turns up to 2. */
#define RING(more)                                                                                 \
    "<constant name='N' value='3'/><variable name='b' from='0' to='1'/>"                           \
    "<automaton name='P' index='i' from='0' to='N - 1' initial='off'><input name='go[i]'/>"        \
    "<variable name='n' from='0' to='2'/><state name='off'/>"                                      \
    "<state name='on' emits='t[(i + 1) % N]' initial-if='i = 0'/>"                                 \
    "<arc from='off' to='on' guard='t[i]' do='n := n + 1'/><arc from='off' to='off' "              \
    "guard='else'/>"                                                                               \
    "<arc from='on' to='off' guard='1'/>" more "</automaton>"

#define ONE(inside)                                                                                \
    "<automaton name='A' initial='a'><state name='a'/><state name='z'/>" inside "</automaton>"

static OrrDocument *read_body(const char *body)
{
    g_autofree char *xml = g_strdup_printf("<csm version='2'>%s</csm>", body);
    return fixture_read(xml);
}

static OrrSystem *compile_body(const char *body)
{
    g_autoptr(OrrDocument) document = read_body(body);
    return fixture_compile(document);
}

static void assert_says(const GPtrArray *problems, const char *words, const char *input)
{
    for (guint i = 0; i < problems->len; i++)
        if (strstr(((const OrrProblem *)problems->pdata[i])->message, words))
            return;
    g_error("%s: wanted “%s”, but got “%s”", input, words,
            problems->len > 0 ? ((const OrrProblem *)problems->pdata[0])->message : "nothing");
}

static void test_counts(void)
{
    static const struct {
        const char *body;
        double states, terminal;
    } cases[] = {
        {RING(""), 9, 0},
        /* A value stops at its bound. */
        {ONE("<variable name='n' from='-2' to='5' initial='0'/><arc from='a' to='a' guard='1' "
             "do='n := n + 2'/>"),
         4, 1},
        /* Division rounds down, and a remainder is never negative: -7, -4, -2, -1. */
        {ONE("<variable name='n' from='-7' to='0'/><arc from='a' to='a' guard='n % 8 > 0' do='n := "
             "n / 2'/>"),
         4, 1},
        /* Assignments all read the old values. */
        {"<variable name='x' from='0' to='9' initial='1'/><variable name='y' from='0' to='9'/>" ONE(
             "<arc from='a' to='a' guard='1' do='x := y; y := x'/>"),
         2, 0},
        /* A conflict gives any one of the values. */
        {"<variable name='x' from='0' to='9'/><automaton name='P' index='i' from='1' to='3' "
         "initial='a'><state name='a'/><state name='z'/><arc from='a' to='z' guard='1' do='x := 2 "
         "* i'/></automaton>",
         4, 3},
        /* The age stops at the largest wait, folded away or not. */
        {ONE("<arc from='a' to='z' guard='after(3)'/>"), 4, 1},
        {ONE("<arc from='a' to='z' guard='1 > 2 * after(5)'/>"), 5, 1},
        /* One input of a group, and one turn, in each step. */
        {"<input name='p' group='g'/><input name='q' group='g'/><input name='r' group='g'/>" ONE(
             "<arc from='a' to='z' guard='p * q + !p * !q * !r'/>"),
         1, 1},
        {"<automaton name='P' index='i' from='1' to='3' interleaved='true' initial='a'><state "
         "name='a'/><state name='z'/><arc from='a' to='z' guard='1'/></automaton>",
         8, 1},
        {"<automaton name='P' index='i' from='1' to='3' initial='a'><state name='a'/><state "
         "name='z'/><arc from='a' to='z' guard='i > 1 => P[i - 1].z'/></automaton>",
         4, 1},
        /* Two wide numbers that are compared cost no square. */
        {"<variable name='x' from='0' to='3000'/><variable name='y' from='0' to='65535' "
         "initial='500'/>" ONE(
             "<arc from='a' to='a' guard='x &lt; y' do='x := x + 2; y := y + 1'/>"),
         501, 1},
    };
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
        g_autoptr(OrrSystem) system = compile_body(cases[i / 2].body);
        g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
        g_autoptr(OrrCensus) census =
            orr_census_take(graph, i % 2 ? ORR_ENGINE_SYMBOLIC : ORR_ENGINE_EXPLICIT, FALSE);
        g_test_message("%s", cases[i / 2].body);
        g_assert_cmpfloat(census->states, ==, cases[i / 2].states);
        g_assert_cmpfloat(census->terminal, ==, cases[i / 2].terminal);
    }
}

static void test_refused_systems(void)
{
    static const char *const cases[][2] = {
        {RING("<arc from='on' to='on' guard='t[i + 1]'/>"),
         "Nothing emits, declares or defines “t[3]”"},
        {RING("<arc from='on' to='on' guard='P[i - 1].on'/>"), "no copy “P[-1]”"},
        {RING("<arc from='on' to='on' guard='P.on'/>"), "is a family"},
        {RING("<arc from='on' to='on' guard='i'/>"), "not a condition"},
        {RING("<arc from='on' to='on' guard='n'/>"), "“n > 0”"},
        {RING("<arc from='on' to='on' guard='n &lt; N + 1'/>"), "“[N + 1]”"},
        {RING("<arc from='on' to='on' guard='2 * n &lt; N'/>"), "“[2 * n]”"},
        {RING("<arc from='on' to='on' guard='!b * n &lt; N'/>"), "“(b)”"},
        {RING("<arc from='on' to='on' guard='m &lt; N'/>"), "“m” is no variable"},
        {RING("<arc from='on' to='on' guard='t[n]'/>"), "must be constant"},
        {RING("<arc from='on' to='on' guard='after(65537)'/>"), "limit"},
        {RING("<arc from='on' to='on' guard='1' do='n := N / i'/>"), "this one is 0"},
        {RING("<arc from='on' to='on' guard='1' do='n := 1 / n'/>"), "must be constant"},
        {RING("<arc from='on' to='on' guard='1' do='N := 1'/>"), "constant"},
        {RING("<arc from='on' to='on' guard='1' do='P[0].n := 1'/>"), "not assigned"},
        {RING("<arc from='on' to='on' guard='1' do='n := 1; n := 2'/>"), "twice"},
        {RING("<arc from='on' to='on' guard='1' do='n := n * 99999999 * 99999999'/>"), "limit"},
        {RING("<define name='d'>b</define>"), "“d[i]”"},
        {RING("<define name='d[i]'>d[(i + 1) % N]</define>"), "cycle"},
        {RING("<define name='d[i]'>after(2)</define>"), "only in the guard"},
        {RING("<fair>EF b</fair>"), "no temporal operator"},
        {RING("<variable name='on' from='0' to='1'/>"), "a state of its own"},
        {RING("<variable name='N' from='0' to='1'/>"), "given twice"},
        {RING("<variable name='m' from='0' to='65536'/>"), "limit"},
        {RING("<variable name='m' from='0' to='1' initial='i'/>"), "outside its range"},
        {RING("<input name='x' group='g[i]'/>"), "two groups"},
        {RING("") ONE("<arc from='a' to='z' guard='n > 0'/>"), "“P[0].n”"},
        {"<automaton name='P' index='i' from='0' to='10000' initial='a'><state "
         "name='a'/></automaton>",
         "limit"},
        {"<automaton name='P' index='i' from='0' to='1'><state name='a' initial-if='i = "
         "0'/></automaton>",
         "no initial state"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OrrDocument) document = read_body(cases[i][0]);
        g_autoptr(GPtrArray) problems = orr_problems_new();
        g_assert_null(orr_system_new(document, NULL, problems));
        assert_says(problems, cases[i][1], cases[i][0]);
        /* Said once, and of what was drawn. */
        g_assert_cmpuint(orr_problems_count(problems, ORR_SEVERITY_ERROR), ==, 1);
        g_assert_nonnull(
            orr_document_find(document, orr_problems_find_error(problems)->subject).element);
    }
}

static void test_refused_formulas(void)
{
    static const char *const cases[][2] = {
        {"EF go[0]", "is an input"},
        {"EF busy[0]", "reads the input “go[0]”"},
        {"EF running(P[0])", "picked in each step"},
        {"EF after(2)", "only in the guard"},
        {"on_off_off: b", "one state is needed"},
        {"forall N in 0..1; b", "names something else"},
        {"forall j in 0..9999; forall k in 0..9999; b", "limit"},
        {"AG t", "needs an index"},
        {"AG b = 1 = 1", "Only two numbers"},
        {"AG (t[0] = t[1])", "is not a number"},
    };
    g_autoptr(OrrSystem) system = compile_body(RING("<define name='busy[i]'>go[i]</define>"));

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GPtrArray) problems = orr_problems_new();
        g_assert_null(orr_query_new(system->scope, cases[i][0], problems));
        assert_says(problems, cases[i][1], cases[i][0]);
    }
}

static void test_printing(void)
{
    static const char *const cases[][2] = {
        {"AG P[N-1].n<=N-1", "AG (P[2].n <= N - 1)"},
        {"(b) * [P[0].n+1]*2 > 0", NULL},
        {"(b) * [(P[0].n+1)*2] > 0", "(b) * [(P[0].n + 1) * 2] > 0"},
        {"P[1] != on", "!in P[1].on"},
        {"AX[P[0]] t[N - 3]", "AX[P[0]] t[0]"},
        {"(exists k in 0..N-1; t[k]) * b", "(exists k in 0..N - 1; t[k]) * b"},
        {"N > 5 * t[7] + b", "b"},
        {"EF in on_off_off", "EF in on_off_off"},
    };
    g_autoptr(OrrSystem) system = compile_body(RING(""));

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GPtrArray) problems = orr_problems_new();
        g_autoptr(OrrQuery) query = orr_query_new(system->scope, cases[i][0], problems);
        g_autofree char *printed = query ? orr_formula_print(query->root, ORR_PRINT_PLAIN) : NULL;
        g_assert_cmpstr(printed, ==, cases[i][1]);
    }
}

static void test_warnings(void)
{
    static const char *const cases[][2] = {
        {"<arc from='a' to='z' guard='n &lt; 500'/><arc from='a' to='a' guard='n > 500'/>",
         "when A.n = 500"},
        {"<arc from='a' to='z' guard='n &lt; 500'/><arc from='a' to='a' guard='n > 499'/>", NULL},
        {"<arc from='a' to='z' guard='after(2)'/>", "when it has lasted 1 step"},
        {"<arc from='a' to='z' guard='after(2)'/><arc from='a' to='a' guard='!after(2)'/>", NULL},
        {"<arc from='a' to='z' guard='else'/><arc from='a' to='a' guard='after(2)'/>",
         "does not restart"},
        {"<arc from='a' to='z' guard='p'/><arc from='a' to='a' guard='q'/>", NULL},
        {"<arc from='a' to='z' guard='p'/>", "when q is on"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *body = g_strdup_printf(
            "<input name='p' group='g'/><input name='q' group='g'/>" ONE(
                "<variable name='n' from='0' to='999'/><arc from='z' to='z' guard='1'/>%s"),
            cases[i][0]);
        g_autoptr(OrrDocument) document = read_body(body);
        g_autoptr(GPtrArray) problems = orr_problems_new();
        g_autoptr(OrrSystem) system = orr_system_new(document, NULL, problems);
        g_assert_nonnull(system);
        g_assert_cmpuint(problems->len, ==, cases[i][1] != NULL);
        if (cases[i][1])
            assert_says(problems, cases[i][1], cases[i][0]);
    }
}

static void test_copies(void)
{
    g_autoptr(OrrDocument) document = read_body(RING(""));
    g_assert_null(orr_settings_apply((const char *[]){"N=2", NULL}, document));
    g_autofree char *fault = orr_settings_apply((const char *[]){"N=5", "M=2", NULL}, document);
    g_autoptr(OrrSystem) system = fixture_compile(document);
    const OrrAutomaton *copy = orr_scope_get_document(system->scope)->automata->pdata[1];
    const OrrAutomaton *drawn = document->automata->pdata[0];
    const OrrArc *arc = copy->arcs->pdata[0];
    g_autofree char *name = orr_scope_dup_global_name(system->scope, system->initial);

    g_assert_cmpstr(fault, ==, "There is no constant “M” to set. The file has: N.");
    g_assert_cmpstr(copy->name, ==, "P[1]");
    g_assert_cmpstr(arc->guard, ==, "t[1]");
    g_assert_cmpuint(orr_scope_get_drawn_id(system->scope, arc->id), ==,
                     ((const OrrArc *)drawn->arcs->pdata[0])->id);
    g_assert_cmpstr(name, ==, "on_off (b=0, P[0].n=0, P[1].n=0)");
}

static void test_labels(void)
{
    g_autoptr(OrrSystem) system = compile_body(
        "<input name='p' group='g'/><input name='q' group='g'/><input name='r' group='g'/>"
        "<input name='s' group='g'/><input name='t' group='g'/><input name='x'/>" ONE(
            "<arc from='a' to='z' guard='x * (q + t)'/>"));
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);

    orr_graph_explore(graph, 3);
    g_autofree char *leaving = orr_graph_dup_label(graph, 0, 1, ORR_PRINT_PLAIN);
    g_autofree char *staying = orr_graph_dup_label(graph, 0, 0, ORR_PRINT_PLAIN);
    g_assert_cmpstr(leaving, ==, "x * (q + t)");
    g_assert_true(g_str_equal(staying, "!x + !q * !t") || g_str_equal(staying, "!q * !t + !x"));
}

static void test_memory_limit(void)
{
    g_autoptr(OrrDocument) document = read_body(RING(""));
    g_autoptr(OrrBudget) budget = orr_budget_new(&(OrrLimits){.max_bytes = 1 << 20}, NULL);
    g_autoptr(GPtrArray) problems = orr_problems_new();

    g_assert_null(orr_settings_apply((const char *[]){"N=10000", NULL}, document));
    g_assert_null(orr_system_new(document, budget, problems));
    fixture_assert_no_errors(problems);
    g_autofree char *message = orr_budget_dup_stop_message(budget);
    g_assert_nonnull(strstr(message, "the family P"));
}

static void test_version(void)
{
    static const struct {
        const char *body;
        guint version;
    } cases[] = {
        {ONE("<arc from='a' to='z' guard='after * !running'/>") "<property>A[A.a U AX[A] "
                                                                "A.z]</property>",
         1},
        {ONE("<arc from='a' to='z' guard='after(2)'/>"), 2},
        {ONE("<arc from='a' to='z' guard='A.a'/>"), 2},
        {ONE("<arc from='a' to='z' guard='p => q'/>"), 2},
        {ONE("") "<property>EF A = z</property>", 2},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OrrDocument) document = read_body(cases[i].body);
        g_assert_cmpuint(orr_csm_find_version(document), ==, cases[i].version);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/modelling/counts", test_counts);
    g_test_add_func("/modelling/refused-systems", test_refused_systems);
    g_test_add_func("/modelling/refused-formulas", test_refused_formulas);
    g_test_add_func("/modelling/printing", test_printing);
    g_test_add_func("/modelling/warnings", test_warnings);
    g_test_add_func("/modelling/copies", test_copies);
    g_test_add_func("/modelling/labels", test_labels);
    g_test_add_func("/modelling/memory-limit", test_memory_limit);
    g_test_add_func("/modelling/version", test_version);
    return g_test_run();
}
