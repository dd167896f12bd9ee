#include "core/logic/names.h"
#include "tests/core/logic/sample.h"

static void assert_roles(const char *text, OrrSyntax syntax, const char *expected)
{
    static const char *const words[] = {"?",        "signal",   "definition", "automaton",
                                        "local",    "set",      "global",     "ambiguous",
                                        "variable", "init",     "GS",         "terminal",
                                        "indexed",  "constant", "number",     "index"};
    g_autoptr(OrrScope) scope = sample_scope_new();
    g_autoptr(GArray) names = orr_names_new(scope, NULL, text, syntax);
    g_autoptr(GString) roles = g_string_new(NULL);
    for (guint i = 0; i < names->len; i++)
        g_string_append_printf(roles, "%s%s", i > 0 ? " " : "",
                               words[g_array_index(names, OrrName, i).role]);
    g_assert_cmpstr(roles->str, ==, expected);
}

static void test_roles(void)
{
    assert_roles("AG (in S => AX[SERVER] resp + terminal)", ORR_SYNTAX_FORMULA,
                 "set automaton signal terminal");
    assert_roles("req_idle: in {init, @(req, idle)} * in GS * CLIENT.wait", ORR_SYNTAX_FORMULA,
                 "global init local local GS automaton local");
    assert_roles("FUT(req_idle)", ORR_SYNTAX_SET, "global");
    assert_roles("S + x * terminal", ORR_SYNTAX_GUARD, "? signal ?");
}

static void test_reach_of_variables(void)
{
    assert_roles("forall S in S; in S", ORR_SYNTAX_FORMULA, "variable set variable");
    assert_roles("(exists S in GS; (in S)) * in S", ORR_SYNTAX_FORMULA, "variable GS variable set");
    assert_roles("A(exists S in GS; in S U in S)", ORR_SYNTAX_FORMULA, "variable GS variable set");
    assert_roles("forall S in {| exists t in S; in t |}; A(in t U in S)", ORR_SYNTAX_FORMULA,
                 "variable variable set variable ? variable");
}

static void test_indices_and_comparisons(void)
{
    assert_roles("(exists k in 0..N; on[k] * k < 2) * k", ORR_SYNTAX_GUARD,
                 "index ? indexed index index ?");
    assert_roles("CLIENT != req * n = req", ORR_SYNTAX_GUARD, "automaton local ? ?");
}

static void test_broken_text(void)
{
    assert_roles(")) AG (call => $ nobody.wait * .wait * in CLIENT.wait \"open", ORR_SYNTAX_FORMULA,
                 "signal ? ? ? automaton local");
    assert_roles("in @(req, idle, idle", ORR_SYNTAX_FORMULA, "local local ?");
}

static void test_numbers(void)
{
    g_autoptr(OrrScope) scope = sample_scope_new();
    g_autoptr(GArray) names =
        orr_names_new(scope, NULL, "wait_serve: in @(req, \"answ\")", ORR_SYNTAX_FORMULA);
    const OrrName *joined = &g_array_index(names, OrrName, 0);
    const OrrName *answ = &g_array_index(names, OrrName, 2);
    g_assert_true(joined->locals[0] == 2 && joined->locals[1] == 1);
    g_assert_true(answ->index == 1 && answ->local == 2);
    g_assert_true(answ->token.quoted && answ->token.span.start == 22 && answ->token.span.end == 28);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/names/roles", test_roles);
    g_test_add_func("/names/reach-of-variables", test_reach_of_variables);
    g_test_add_func("/names/indices-and-comparisons", test_indices_and_comparisons);
    g_test_add_func("/names/broken-text", test_broken_text);
    g_test_add_func("/names/numbers", test_numbers);
    return g_test_run();
}
