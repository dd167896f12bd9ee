#include "core/logic/habits/habits.h"
#include "core/logic/query.h"
#include "tests/core/logic/sample.h"

/* Gives the text that the first error's cure would leave, or NULL if it has none. */
static char *dup_cured(const OrrScope *scope, const char *text)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();

    g_test_message("%s", text);
    g_assert_null(orr_query_new(scope, text, problems));

    const OrrProblem *problem = problems->pdata[0];
    return problem->suggestion ? g_strdup_printf("%.*s%s%s", (int)problem->span.start, text,
                                                 problem->suggestion, text + problem->span.end)
                               : NULL;
}

static void test_cured(void)
{
    static const char *const cases[][2] = {
        {"∃◇ call", "EF call"},
        {"∀□ (call → ∀◇ resp)", "AG (call → AF resp)"},
        {"∀(call U resp)", "A(call U resp)"},
        {"E(F call)", "EF call"},
        {"E[G !resp]", "EG !resp"},
        {"A G E F call", "AG EF call"},
        {"AGEFcall", "AG EF call"},
        {"GFcall", "G F call"},
        {"always eventually call", "G F call"},
        {"SPEC EF call", "EF call"},
        {"EF call;", "EF call"},
        {"CTLSPEC NAME n := AG TRUE;", "AG true"},
        {"LTLSPEC G (call -> F resp);", "G (call -> F resp)"},
        {"INVARSPEC !call | !resp", "AG (!call | !resp)"},
        {"EF (call = TRUE & resp = FALSE)", "EF (call & !resp)"},
        {"EF CLIENT.req != TRUE", "EF !CLIENT.req"},
        {"AG (call xor resp)", "AG (!(call <=> resp))"},
        {"call | resp xor call & resp -> call", "!(call | resp <=> call & resp) -> call"},
        {"E<> CLIENT.req and call", "EF (CLIENT.req and call)"},
        {"A[] not deadlock", "AG (not terminal)"},
        {"A[] call imply CLIENT.req", "AG (call => CLIENT.req)"},
        {"A<> call", "AF call"},
        {"call --> resp or call", "AG (call => AF (resp or call))"},
        {"E<> P(1).cs", "EF (P[1].cs)"},
        {"$\\mathbf{AG}\\,\\neg(call \\land resp)$", "AG !(call * resp)"},
        {"\\forall\\Box (call \\to \\exists\\Diamond resp)", "AG (call => EF resp)"},
        {"EF CLIENT.\"a \\land $\" \\lor call", "EF CLIENT.\"a \\land $\" + call"},
    };
    g_autoptr(OrrScope) scope = sample_scope_new();

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *cured = dup_cured(scope, cases[i][0]);
        g_assert_cmpstr(cured, ==, cases[i][1]);
    }
}

static void test_doubtful(void)
{
    static const char *const cases[] = {
        "E(F call * resp)",
        "AG (call => F resp)",
        "EF ◇ call",
        "call ^ resp",
        "SPEC call -> resp <-> call",
        "A[] not call && resp",
        "A[] call imply resp or call",
        "E<> call and E<> resp",
        "AG (call --> resp)",
        "G call",
    };
    g_autoptr(OrrScope) scope = sample_scope_new();

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *cured = dup_cured(scope, cases[i]);
        g_assert_cmpstr(cured, ==, NULL);
    }
}

static void test_own_names_win(void)
{
    g_autoptr(OrrDocument) document = sample_document_new("A:deadlock,TRUE;E:F,G");
    g_autoptr(OrrScope) scope = orr_scope_new(document);
    g_autofree char *cured = dup_cured(scope, "E<> A.deadlock and E.F and A = TRUE;");

    g_assert_cmpstr(cured, ==, "EF (A.deadlock and E.F and A = TRUE)");
}

/* Whatever is typed, an offer parses. */
static void test_junk(void)
{
    static const char *const pieces[] = {
        "A",      "E",     "[]",  "<>", "∀",    "◇", "G", "F",     "(",     ")",  "[", "]", " ",
        " call ", " xor ", "-->", "=",  "TRUE", ";", ".", "SPEC ", "\\neg", "\"", "!", "&",
    };
    g_autoptr(OrrScope) scope = sample_scope_new();
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint n_offers = 0;

    for (guint round = 0; round < 20000; round++) {
        g_autoptr(GString) text = g_string_new(NULL);
        g_autoptr(GPtrArray) problems = orr_problems_new();

        for (int n = g_rand_int_range(rand, 0, 7); n > 0; n--)
            g_string_append(text, pieces[g_rand_int_range(rand, 0, G_N_ELEMENTS(pieces))]);
        orr_habits_offer(text->str, scope, problems, 0);
        if (problems->len == 0)
            continue;

        const char *offer = ((const OrrProblem *)problems->pdata[0])->suggestion;
        g_autoptr(OrrFormula) tree = orr_formula_parse(offer, problems);
        g_autoptr(OrrFormula) linear =
            orr_formula_parse_within(offer, ORR_SYNTAX_LTL, NULL, problems);
        g_assert_true(tree || linear);
        n_offers++;
    }
    g_assert_cmpuint(n_offers, >, 100);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/habits/cured", test_cured);
    g_test_add_func("/habits/doubtful", test_doubtful);
    g_test_add_func("/habits/own-names-win", test_own_names_win);
    g_test_add_func("/habits/junk", test_junk);
    return g_test_run();
}
