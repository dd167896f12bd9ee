#include "core/logic/query.h"
#include "tests/fuzz/target.h"
#include "tests/support/fixtures.h"

static const char model[] =
    "<csm version='1'><input name='x'/>"
    "<automaton name='A' initial='a'><state name='a' emits='p'/><state name='a_b' emits='q'/>"
    "<state name='Red light'/><arc from='a' to='a_b' guard='x'/></automaton>"
    "<automaton name='B' initial='c'><state name='c'/><state name='b_c'/></automaton>"
    "<set name='S'>{| p |}</set><set name='T'>FUT(init)</set><set name='loop'>loop</set></csm>";

/* What resolves prints as a text that resolves too. */
static void resolve(const OrrScope *scope, const char *text, OrrSemantics semantics)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrBudget) budget = orr_budget_new(&(OrrLimits){.max_bytes = 8 << 20}, NULL);
    g_autoptr(OrrQuery) query = orr_query_new_within(scope, text, semantics, budget, problems);

    fuzz_check_problems(problems, !query && orr_budget_get_stop(budget) == ORR_STOP_NONE);
    if (!query)
        return;
    g_autofree char *printed = orr_formula_print(query->root, ORR_PRINT_PLAIN);
    g_autoptr(OrrQuery) again = orr_query_new_within(scope, printed, semantics, NULL, problems);
    fixture_assert_no_errors(problems);
    g_assert_nonnull(again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static OrrScope *scopes[2];
    if (!scopes[0]) {
        g_autoptr(OrrDocument) plain = fixture_read(model), modelled = fuzz_document_new();
        scopes[0] = orr_scope_new(plain);
        scopes[1] = orr_scope_new(modelled);
    }
    g_autofree char *text = fuzz_dup_text(data, size);
    fuzz_parse(text, ORR_SYNTAX_FORMULA, size % 2 ? ORR_PRINT_PLAIN : ORR_PRINT_SYMBOLS);
    fuzz_parse(text, ORR_SYNTAX_LTL, size % 2 ? ORR_PRINT_PLAIN : ORR_PRINT_SYMBOLS);
    fuzz_parse(text, ORR_SYNTAX_SET, ORR_PRINT_PLAIN);
    resolve(scopes[0], text, ORR_SEMANTICS_QSCTL);
    resolve(scopes[1], text, ORR_SEMANTICS_QSCTL);
    resolve(scopes[1], text, ORR_SEMANTICS_LTL);
    return 0;
}
