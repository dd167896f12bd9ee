#include "core/analysis/audit.h"
#include "core/explain/paraphrase.h"
#include "core/explain/patterns.h"
#include "core/explain/phrase.h"
#include "core/explain/rule-text.h"
#include "tests/core/explain/case.h"
#include "tests/support/fixtures.h"

static OrrQuery *resolve(const OrrDocument *document, const char *text)
{
    g_autoptr(OrrScope) scope = orr_scope_new(document);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    OrrQuery *query = orr_query_new_within(
        scope, text, orr_query_choose_semantics(text, ORR_SEMANTICS_QSCTL), NULL, problems);
    fixture_assert_no_errors(problems);
    return query;
}

static void test_phrases(void)
{
    g_autofree char *filled = orr_phrase_fill("{b} {a}{c} {", "a", "{b}", "b", "1", NULL);
    g_assert_cmpstr(filled, ==, "1 {b}{c} {");

    g_autoptr(GPtrArray) names = g_ptr_array_new();
    static const char *const lists[] = {"a", "a and a", "a, a and a"};
    for (guint i = 0; i < G_N_ELEMENTS(lists); i++) {
        g_ptr_array_add(names, (char *)"a");
        g_autofree char *list = orr_phrase_dup_list(names, names->len);
        g_assert_cmpstr(list, ==, lists[i]);
    }
    g_autofree char *partial = orr_phrase_dup_list(names, 1e30);
    g_assert_cmpstr(partial, ==, "a, a, a and 1.0e30 others");
}

static void test_rules(void)
{
    static const struct {
        const char *formula, *cond1, *cond2;
        gboolean cond1res;
        OrrSemantics semantics;
    } cases[] = {
        {"AG (call => resp)", "¬(call ⇒ resp)", "true", FALSE},
        {"AG !call", "call", "true", FALSE},
        {"EF call", "call", "true", TRUE},
        {"A(call Uw resp)", "¬call ∧ ¬resp", "call ∧ ¬resp", FALSE},
        {"E(call U resp)", "resp", "call", TRUE},
        {"AF call", "¬EF call", "¬call", FALSE},
        {"EG call", "AG call", "call", TRUE},
        {"A(call U resp)", "¬call ∧ ¬resp ∨ ¬EF resp", "call ∧ ¬resp", FALSE},
        {"E(call Uw resp)", "resp ∨ AG call", "call", TRUE},
        {"AX[CLIENT] call", "CLIENT has moved, and ¬call", "CLIENT has not moved", FALSE},
        {"EX call", "one step was taken, and call", "no step was taken yet", TRUE},
        {"AF call", "false", "¬call", FALSE, ORR_SEMANTICS_CTL},
    };
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OrrQuery) query = resolve(document, cases[i].formula);
        g_autoptr(OrrRuleText) rule =
            orr_rule_text_new(query->root, cases[i].semantics, ORR_PRINT_SYMBOLS);
        g_assert_cmpstr(rule->cond1, ==, cases[i].cond1);
        g_assert_cmpstr(rule->cond2, ==, cases[i].cond2);
        g_assert_cmpint(rule->cond1res, ==, cases[i].cond1res);
        g_assert_cmpint(rule->cycles, ==, cases[i].semantics == ORR_SEMANTICS_CTL);
    }
}

static void assert_reading(const char *example, const char *formula, const char *wanted)
{
    g_autoptr(OrrDocument) document = fixture_example(example);
    g_autoptr(OrrScope) scope = orr_scope_new(document);
    g_autoptr(OrrQuery) query = resolve(document, formula);
    g_autofree char *reading = orr_query_dup_paraphrase(query, scope);
    g_assert_cmpstr(reading, ==, wanted);
}

static void test_readings(void)
{
    static const char *const cases[][2] = {
        {"AG (call => AF resp)",
         "At all times, if call is emitted, then sooner or later resp is emitted."},
        {"AG !(call * SERVER.idle)",
         "It never happens that call is emitted and SERVER is in idle."},
        {"EF call * !resp", "In the initial state, (it can come about that call is emitted) and "
                            "resp is not emitted."},
        {"call", "In the initial state, call is emitted."},
        {"exists s in FUT(init); s: terminal",
         "For some s in the future of the initial state, starting from s, the system has halted."},
        {"G (x => F[<=4] resp)", "On every run, at all times, if x comes, then now or by step 4 "
                                 "from now, resp is emitted."},
        {"G F !x", "On every run, again and again, x does not come."},
        {"!resp U call",
         "On every run, resp is not emitted until, sooner or later, call is emitted."},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_reading("client-server", cases[i][0], cases[i][1]);
    assert_reading("semaphore", "AG (taken => !(taken < 1))",
                   "At all times, if taken holds, then taken is at least 1.");
    assert_reading("semaphore", "forall j in 1..N; AG !P[j].critical",
                   "For every j from 1 to N, at all times, P[j] is not in critical.");
    assert_reading("semaphore", "F G running(P[1])",
                   "On every run, from some step on, P[1] has the turn.");
}

static char *dup_patterns(const OrrDocument *document)
{
    g_autoptr(OrrScope) scope = orr_scope_new(document);
    g_autoptr(GPtrArray) patterns = orr_patterns_new(scope);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < patterns->len; i++) {
        const OrrPattern *pattern = patterns->pdata[i];
        orr_query_unref(resolve(document, pattern->formula));
        gsize start = text->len;
        g_string_append_printf(text, "%s\n", pattern->formula);
        for (guint j = pattern->n_slots; j-- > 0;) {
            g_string_insert_c(text, (gssize)(start + pattern->slots[j].end), '>');
            g_string_insert_c(text, (gssize)(start + pattern->slots[j].start), '<');
        }
    }
    return g_string_free(text, FALSE);
}

static void test_patterns(void)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    g_autofree char *filled = dup_patterns(document);
    g_assert_cmpstr(
        filled, ==,
        "AG !<call>\nAG <call>\nEF <call>\nAG (<call> => AF <resp>)\n"
        "A(!<resp> Uw <call>)\nAG !(<in CLIENT.wait> * <in SERVER.answX>)\n"
        "AG EF in init\nAG !terminal\nG (<x> => F <resp>)\n"
        "G (<x> => F[<=4] <resp>)\nG (<x> => X G[<=4] <resp>)\nG F <call>\nF G <call>\n");

    g_autoptr(OrrDocument) semaphore = fixture_example("semaphore");
    g_autofree char *indexed = dup_patterns(semaphore);
    g_assert_nonnull(strstr(indexed, "in j + 1..N; AG !(<P[j].exiting> * <P[k].exiting>)"));
    g_autoptr(OrrDocument) lift = fixture_example("lift");
    g_autofree char *numbered = dup_patterns(lift);
    g_assert_nonnull(strstr(numbered, "> < <"));

    g_autoptr(OrrDocument) empty = orr_document_new();
    g_free(dup_patterns(empty));

    g_autoptr(OrrDocument) shadowing =
        fixture_read("<csm version='1'><automaton name='A b' initial='a'><state name='init'/>"
                     "<state name='a' emits='in terminal'/></automaton></csm>");
    g_autofree char *worded = dup_patterns(shadowing);
    g_assert_nonnull(strstr(worded, "AG EF in @(a)\nAG !(exists"));
}

static void test_audit(void)
{
    g_autoptr(OrrDocument) document = fixture_read("<csm version='1'>\n"
                                                   "<automaton name='A' initial='a'>\n"
                                                   "<state name='a' emits='p'/>\n"
                                                   "<state name='b'/>\n"
                                                   "<arc from='a' to='b' guard='!p'/>\n"
                                                   "<arc from='b' to='a' guard='1'/>\n"
                                                   "</automaton>\n"
                                                   "<property>b: p</property>\n"
                                                   "<property>AG p => 0</property>\n"
                                                   "<property>(</property></csm>");
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(OrrCensus) census = orr_census_take(graph, ORR_ENGINE_EXPLICIT, TRUE);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    orr_audit_coverage(system, census, problems);
    orr_audit_properties(graph, ORR_ENGINE_EXPLICIT, problems);

    static const OrrProblem expected[] = {
        {ORR_SEVERITY_WARNING, ORR_PROBLEM_NEVER_REACHED, .line = 4},
        {ORR_SEVERITY_WARNING, ORR_PROBLEM_NEVER_TAKEN, .line = 5},
        {ORR_SEVERITY_NOTE, ORR_PROBLEM_NEVER_TAKEN, .line = 6},
        {ORR_SEVERITY_ERROR, ORR_PROBLEM_UNREACHABLE, .line = 8},
        {ORR_SEVERITY_NOTE, ORR_PROBLEM_SYNTAX, .line = 9},
    };
    g_assert_cmpuint(problems->len, ==, G_N_ELEMENTS(expected));
    for (guint i = 0; i < problems->len; i++) {
        const OrrProblem *problem = problems->pdata[i];
        g_assert_cmpint(problem->severity, ==, expected[i].severity);
        g_assert_cmpint(problem->kind, ==, expected[i].kind);
        g_assert_cmpuint(problem->line, ==, expected[i].line);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/wording/phrases", test_phrases);
    g_test_add_func("/wording/rules", test_rules);
    g_test_add_func("/wording/readings", test_readings);
    g_test_add_func("/wording/patterns", test_patterns);
    g_test_add_func("/wording/audit", test_audit);
    return g_test_run();
}
