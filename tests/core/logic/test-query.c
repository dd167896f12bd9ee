#include "core/logic/query.h"
#include "tests/core/logic/sample.h"
#include "tests/support/fixtures.h"

static OrrQuery *resolve(const OrrScope *scope, const char *text)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    OrrQuery *query = orr_query_new(scope, text, problems);
    fixture_assert_no_errors(problems);
    for (guint i = 0; i < query->n_nodes; i++) {
        const OrrFormula *node = query->nodes[i];
        g_assert_cmpuint(node->id, ==, i);
        for (guint j = 0; j < node->n_operands; j++)
            g_assert_true(query->nodes[node->operands[j]->id] == node->operands[j]);
    }
    return query;
}

static OrrProblem *refuse(const OrrScope *scope, const char *text, const char *words)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_assert_null(orr_query_new(scope, text, problems));
    g_assert_cmpuint(problems->len, ==, 1);
    const OrrProblem *problem = problems->pdata[0];
    g_test_message("%s", problem->message);
    g_assert_nonnull(strstr(problem->message, words));
    return orr_problem_copy(problem);
}

/* The operator of the last leaf. */
static OrrOp resolve_last(const OrrDocument *document, const char *text)
{
    g_autoptr(OrrScope) scope = orr_scope_new(document);
    g_autoptr(OrrQuery) query = resolve(scope, text);
    const OrrFormula *node = query->root;
    while (node->n_operands > 0)
        node = node->operands[node->n_operands - 1];
    return node->op;
}

static void test_signals(void)
{
    g_autoptr(OrrDocument) document = fixture_read(
        "<csm version='1'><input name='both'/><input name='idle'/><automaton name='A' initial='a'>"
        "<state name='a' emits='both own'/><arc from='a' to='a' guard='own * slip * ('/>"
        "</automaton></csm>");
    g_autoptr(OrrScope) scope = orr_scope_new(document);
    static const OrrSignal expected[] = {
        {(char *)"both", TRUE, TRUE, TRUE},
        {(char *)"idle", TRUE, FALSE, TRUE},
        {(char *)"own", FALSE, TRUE, FALSE},
        {(char *)"slip", FALSE, FALSE, TRUE},
    };
    g_assert_cmpuint(orr_scope_get_n_signals(scope), ==, G_N_ELEMENTS(expected));
    for (guint i = 0; i < G_N_ELEMENTS(expected); i++) {
        const OrrSignal *signal = orr_scope_get_signal(scope, i);
        g_assert_cmpuint(orr_scope_find_signal(scope, expected[i].name), ==, i);
        g_assert_cmpint(signal->declared, ==, expected[i].declared);
        g_assert_cmpint(signal->emitted, ==, expected[i].emitted);
        g_assert_cmpint(signal->input, ==, expected[i].input);
    }
    orr_query_unref(resolve(scope, "both"));
}

static void test_lookup_order(void)
{
    g_autoptr(OrrDocument) document = sample_document_new("A:a,b,Red light");
    g_assert_cmpint(resolve_last(document, "in init"), ==, ORR_OP_INIT);
    g_assert_cmpint(resolve_last(document, "in GS"), ==, ORR_OP_GS);
    g_assert_cmpint(resolve_last(document, "terminal"), ==, ORR_OP_TERMINAL);
    g_assert_cmpint(resolve_last(document, "in a"), ==, ORR_OP_GLOBAL);
    g_assert_cmpint(resolve_last(document, "in “Red\u00A0light”"), ==, ORR_OP_GLOBAL);

    orr_document_add_set(document, "a", "{}");
    g_assert_cmpint(resolve_last(document, "in a"), ==, ORR_OP_NAMED);
    g_assert_cmpint(resolve_last(document, "in FUT(a)"), ==, ORR_OP_GLOBAL);
    g_assert_cmpint(resolve_last(document, "forall a in a; in a"), ==, ORR_OP_VARIABLE);
    g_assert_cmpint(resolve_last(document, "(forall a in a; 1) * in a"), ==, ORR_OP_NAMED);

    OrrAutomaton *automaton = orr_document_edit_automaton(document, 0);
    orr_document_add_state(document, automaton, "init");
    OrrState *state = orr_document_add_state(document, automaton, "GS");
    g_strfreev(state->emits);
    state->emits = g_strsplit("terminal", " ", -1);
    g_assert_cmpint(resolve_last(document, "in init"), ==, ORR_OP_GLOBAL);
    g_assert_cmpint(resolve_last(document, "in GS"), ==, ORR_OP_GLOBAL);
    g_assert_cmpint(resolve_last(document, "terminal"), ==, ORR_OP_SIGNAL);
}

static void test_wrong_names(void)
{
    static const char *const cases[][4] = {
        {"AG (call => AF rsep)", "rsep", "No state emits", "resp"},
        {"Call", "Call", "No state emits", "call"},
        {"EF x", "x", "is an input"},
        {"EF TRUE", "EF TRUE", "is written", "EF true"},
        {"AGcall", "AGcall", "is written", "AG call"},
        {"\"terminal\"", "\"terminal\"", "No state emits"},
        {"in \"init\"", "\"init\"", "not a bound variable"},
        {"EF wait", "wait", "local state", "in CLIENT.wait"},
        {"in wait", "wait", "needs its automaton", "CLIENT.wait"},
        {"EF S", "S", "not a signal", "in S"},
        {"in call", "call", "is a signal", "{| call |}"},
        {"S: call", "S", "is a set"},
        {"AX[SREVER] resp", "SREVER", "no automaton", "SERVER"},
        {"in CLIENT.wiat", "wiat", "has no state", "wait"},
        {"req_idel: call", "req_idel", "not a bound variable", "req_idle"},
        {"in @(req, Idle)", "Idle", "has no state", "idle"},
        {"in @(req)", "@(req)", "2 local states"},
        {"forall here in FUT(here); 1", "here", "not a bound variable"},
    };
    g_autoptr(OrrScope) scope = sample_scope_new();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OrrProblem) problem = refuse(scope, cases[i][0], cases[i][2]);
        g_autofree char *marked = sample_dup_marked(problem);
        g_assert_cmpstr(marked, ==, cases[i][1]);
        g_assert_cmpstr(problem->suggestion, ==, cases[i][3]);
    }

    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_assert_null(orr_query_new(scope, "one * call * in two.q", problems));
    g_assert_cmpuint(problems->len, ==, 2);
}

static void test_joined_names(void)
{
    g_autoptr(OrrDocument) document = sample_document_new("A:a,a_b,x y;B:c,b_c");
    orr_document_add_set(document, "a_c", "{}");
    g_autoptr(OrrScope) scope = orr_scope_new(document);
    guint locals[2];
    g_assert_cmpuint(orr_scope_split_joined(scope, "a_b_b_c", locals, NULL), ==, 1);
    g_assert_true(locals[0] == 1 && locals[1] == 1);
    g_assert_cmpuint(orr_scope_split_joined(scope, "a_", NULL, NULL), ==, 0);
    g_assert_cmpuint(orr_scope_split_joined(scope, "a", NULL, NULL), ==, 0);
    orr_problem_free(refuse(scope, "in a_b_c", "“@(a, b_c)” or “@(a_b, c)”"));

    static const char *const names[][2] = {
        {"@(a, c)", "@(a, b_c)"}, {"@(a_b, c)", "a_b_b_c"}, {"@(\"x y\", c)", "@(\"x y\", b_c)"}};
    for (guint i = 0; i < 6; i++) {
        g_autofree char *name = orr_scope_dup_global_name(scope, (guint[]){i / 2, i % 2});
        g_assert_cmpstr(name, ==, names[i / 2][i % 2]);
    }
}

/* Trying each way to split this name would take 2^200 steps. */
static void test_joined_name_with_many_readings(void)
{
    g_autoptr(OrrDocument) document = orr_document_new();
    for (guint i = 0; i < 200; i++) {
        g_autofree char *name = g_strdup_printf("A%u", i);
        OrrAutomaton *automaton = orr_document_add_automaton(document, name);
        orr_document_add_state(document, automaton, "a");
        orr_document_add_state(document, automaton, "a_a");
    }
    g_autoptr(OrrScope) scope = orr_scope_new(document);
    g_autofree char *none = sample_nest("a_", "b", "", 300);
    g_autofree char *many = sample_nest("a_", "a", "", 300);
    g_assert_cmpuint(orr_scope_split_joined(scope, none, NULL, NULL), ==, 0);
    g_assert_cmpuint(orr_scope_split_joined(scope, many, NULL, NULL), ==, 2);
}

static void test_variables(void)
{
    g_autoptr(OrrScope) scope = sample_scope_new();
    g_autoptr(OrrQuery) query =
        resolve(scope, "forall s in GS; exists t in PAS(s); (t: AF in s) * forall s in GS; in s");
    const OrrFormula *exists = query->root->operands[1];
    const OrrFormula *at = exists->operands[1]->operands[0];
    const OrrFormula *shadowing = exists->operands[1]->operands[1];
    g_assert_cmpuint(query->n_variables, ==, 3);
    g_assert_cmpuint(query->root->n_free, ==, 0);
    g_assert_cmpmem(exists->free, exists->n_free * sizeof(guint), (guint[]){0}, sizeof(guint));
    g_assert_cmpmem(at->free, at->n_free * sizeof(guint), ((guint[]){0, 1}), 2 * sizeof(guint));
    g_assert_cmpuint(shadowing->n_free, ==, 0);
    g_assert_true(at->anchored);
    g_assert_false(query->root->anchored);

    g_autofree char *past = orr_formula_print(exists->operands[0]->inner, ORR_PRINT_PLAIN);
    g_autofree char *reach = orr_formula_print(at->operands[1]->inner, ORR_PRINT_PLAIN);
    g_assert_cmpstr(past, ==, "EX EF in s");
    g_assert_cmpstr(reach, ==, "EF in s");
    g_assert_cmpuint(at->operands[1]->inner->n_free, ==, 1);
}

static void test_faulty_sets(void)
{
    g_autoptr(OrrDocument) document = sample_document_new("A:a");
    orr_document_add_set(document, "ping", "{| in pong |}");
    OrrId pong = orr_document_add_set(document, "pong", "ping")->id;
    OrrId open = orr_document_add_set(document, "open", "FUT(s)")->id;
    orr_document_add_property(document, NULL, "in ping * in open");
    OrrId property = orr_document_add_property(document, NULL, "slip")->id;
    g_autoptr(OrrScope) scope = orr_scope_new(document);

    g_autoptr(OrrProblem) cycle = refuse(scope, "in ping", "cycle");
    g_autoptr(OrrProblem) unbound =
        refuse(scope, "forall s in GS; in open", "not a bound variable");
    g_assert_cmpuint(cycle->subject, ==, pong);
    g_assert_cmpuint(unbound->subject, ==, open);
    g_assert_cmpstr(unbound->text, ==, "FUT(s)");

    g_autoptr(GPtrArray) problems = orr_problems_new();
    orr_scope_check_formulas(scope, NULL, problems);
    g_assert_cmpuint(problems->len, ==, 3);
    g_assert_cmpuint(((OrrProblem *)problems->pdata[2])->subject, ==, property);
}

/* Each set uses the next twice, so that writing them out would double at each. */
static OrrScope *chain_new(guint length)
{
    g_autoptr(OrrDocument) document = sample_document_new("A:a");
    for (guint i = 0; i <= length; i++) {
        g_autofree char *name = g_strdup_printf("S%u", i);
        g_autofree char *text = g_strdup_printf("{| in S%u * in S%u |}", i + 1, i + 1);
        orr_document_add_set(document, name, i < length ? text : "GS");
    }
    return orr_scope_new(document);
}

static void test_chains_of_sets(void)
{
    g_autoptr(OrrScope) scope = chain_new(1000);
    g_autoptr(OrrQuery) query = resolve(scope, "in S0");
    g_assert_cmpuint(query->n_nodes, <, 7000);

    g_autoptr(OrrScope) longer = chain_new(20000);
    g_autoptr(OrrProblem) problem = refuse(longer, "in S0", G_STRINGIFY(ORR_MAX_HEIGHT));
    g_assert_cmpint(problem->kind, ==, ORR_PROBLEM_LIMIT);
    /* The lower half is resolved first here, and must still count. */
    orr_problem_free(refuse(longer, "in S19000 * in S18000", G_STRINGIFY(ORR_MAX_HEIGHT)));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/query/signals", test_signals);
    g_test_add_func("/query/lookup-order", test_lookup_order);
    g_test_add_func("/query/wrong-names", test_wrong_names);
    g_test_add_func("/query/joined-names", test_joined_names);
    g_test_add_func("/query/joined-name-with-many-readings", test_joined_name_with_many_readings);
    g_test_add_func("/query/variables", test_variables);
    g_test_add_func("/query/faulty-sets", test_faulty_sets);
    g_test_add_func("/query/chains-of-sets", test_chains_of_sets);
    return g_test_run();
}
