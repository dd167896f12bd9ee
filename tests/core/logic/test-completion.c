#include "core/logic/completion.h"
#include "tests/core/logic/sample.h"
#include "tests/support/fixtures.h"

/* The cursor is the "^" in marked. Each completion is shown in its place, and ends with "|". */
static void assert_offers(const OrrScope *scope, OrrSyntax syntax, const char *marked,
                          const char *expected)
{
    g_autoptr(GString) text = g_string_new(marked);
    guint cursor = strchr(marked, '^') - marked;
    g_string_erase(text, cursor, 1);
    OrrSpan word;
    g_autoptr(GPtrArray) completions = orr_completions_new(
        scope, orr_scope_get_drawn_automaton(scope, 0), text->str, cursor, syntax, &word);
    g_assert_cmpuint(word.end, ==, cursor);

    g_autoptr(GString) offered = g_string_new_len(text->str, word.start);
    for (guint i = 0; i < completions->len; i++)
        g_string_append_printf(offered, "%s|", ((OrrCompletion *)completions->pdata[i])->text);
    g_assert_cmpstr(offered->str, ==, expected);
}

static void test_formulas(void)
{
    static const char *const cases[][2] = {
        {"AG (re^ => call)", "AG (resp|respx|"},
        {"EF x^", "EF "},
        {"ag^", "AG |"},
        {"!c^", "!call|CLIENT.|"},
        {"AX[^", "AX[CLIENT] |SERVER] |"},
        {"in SERVER.s^", "in SERVER.serve|servX|"},
        {"in NOBODY.^", "in NOBODY."},
        {"in @(req, a^", "in @(req, answ|answX|"},
        {"in s^", "in SERVER.|S|"},
        {"forall s ^", "forall s in |"},
        {"forall ^", "forall "},
        {"forall t in s^", "forall t in S|"},
        {"forall one in GS; exists two in FUT(^", "forall one in GS; exists two in FUT(one|init|"},
        {"forall here in GS; h^", "forall here in GS; here: |"},
        {"call ^", "call and |or |"},
        {"A(call u^", "A(call U |Uw |"},
    };
    g_autoptr(OrrScope) scope = sample_scope_new();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_offers(scope, ORR_SYNTAX_FORMULA, cases[i][0], cases[i][1]);
}

static void test_guards_and_sets(void)
{
    g_autoptr(OrrScope) scope = sample_scope_new();
    assert_offers(scope, ORR_SYNTAX_GUARD, "^",
                  "x|call|resp|respx|CLIENT.|SERVER.|else|not |true|false|after(|");
    assert_offers(scope, ORR_SYNTAX_GUARD, "x * e^", "x * ");
    assert_offers(scope, ORR_SYNTAX_SET, "c^", "CYC(|");
}

static void test_families_and_numbers(void)
{
    g_autoptr(OrrDocument) document = fixture_read(
        "<csm version='2'><constant name='TOP' value='2'/><define name='taken'>1</define>"
        "<automaton name='TRAIN' index='t' from='1' to='TOP' interleaved='true' initial='far'>"
        "<variable name='fuel' from='0' to='3'/><state name='far' emits='tag[t]'/>"
        "</automaton></csm>");
    g_autoptr(OrrScope) scope = orr_scope_new(document);

    assert_offers(scope, ORR_SYNTAX_GUARD, "t^", "tag[|taken|t|TOP|TRAIN[|true|");
    assert_offers(scope, ORR_SYNTAX_GUARD, "TRAIN[t - 1].f^", "TRAIN[t - 1].far|fuel|");
    assert_offers(scope, ORR_SYNTAX_GUARD, "TRAIN[1] = ^", "TRAIN[1] = far|");
    assert_offers(scope, ORR_SYNTAX_GUARD, "exists k in 1..^", "exists k in 1..t|TOP|");
    assert_offers(scope, ORR_SYNTAX_GUARD, "exists key in 1..2; tag[k^",
                  "exists key in 1..2; tag[key|");
    assert_offers(scope, ORR_SYNTAX_GUARD, "running(^", "running(TRAIN[|");
    assert_offers(scope, ORR_SYNTAX_ASSIGNMENTS, "fuel := ^", "fuel := t|fuel|TOP|TRAIN[|");
    assert_offers(scope, ORR_SYNTAX_SUM, "^", "t|TOP|");
    assert_offers(scope, ORR_SYNTAX_LTL, "g^", "G |G[<=|");
}

static void test_quoted_names(void)
{
    g_autoptr(OrrDocument) document = sample_document_new("A:Red light,Żółte");
    g_autoptr(OrrScope) scope = orr_scope_new(document);
    assert_offers(scope, ORR_SYNTAX_FORMULA, "A.r^", "A.\"Red light\"|");
    assert_offers(scope, ORR_SYNTAX_FORMULA, "A.\"Red l^", "A.\"Red light\"|");
    assert_offers(scope, ORR_SYNTAX_FORMULA, "A.żó^", "A.Żółte|");
}

/* Half-typed text has no grammar, and the cursor may be anywhere in it. */
static void test_any_text(void)
{
    static const char *const pieces[] = {
        "in ", "forall ", "s",    "SERVER", ".", "@",  "(", ")",  "{",  "{|",       "|}",
        ",",   ";",       ":",    "AX[",    "]", "\"", "“", "\\", "ż",  "\xC5",     " ",
        "U ",  "A(",      "FUT(", "req",    "_", "*",  "=", "[",  "..", "running(",
    };
    g_autoptr(OrrScope) scope = sample_scope_new();
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (guint i = 0; i < fixture_rounds(10000); i++) {
        g_autoptr(GString) text = g_string_new(NULL);
        for (guint n = i % 10; n > 0; n--)
            g_string_append(text, pieces[g_rand_int_range(rand, 0, G_N_ELEMENTS(pieces))]);
        guint cursor = g_rand_int_range(rand, 0, (int)text->len + 1);
        OrrSpan word;
        g_ptr_array_unref(orr_completions_new(scope, NULL, text->str, cursor,
                                              i % (ORR_SYNTAX_ASSIGNMENTS + 1), &word));
        g_assert_true(word.start <= cursor && word.end == cursor);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/completion/formulas", test_formulas);
    g_test_add_func("/completion/guards-and-sets", test_guards_and_sets);
    g_test_add_func("/completion/families-and-numbers", test_families_and_numbers);
    g_test_add_func("/completion/quoted-names", test_quoted_names);
    g_test_add_func("/completion/any-text", test_any_text);
    return g_test_run();
}
