#include "core/logic/query.h"
#include "tests/fuzz/target.h"
#include "tests/support/fixtures.h"

static const char model[] =
    "<csm version='1'><input name='x'/>"
    "<automaton name='A' initial='a'><state name='a' emits='p'/><state name='a_b' emits='q'/>"
    "<state name='Red light'/><arc from='a' to='a_b' guard='x'/></automaton>"
    "<automaton name='B' initial='c'><state name='c'/><state name='b_c'/></automaton>"
    "<set name='S'>{| p |}</set><set name='T'>FUT(init)</set><set name='loop'>loop</set></csm>";

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static OrrScope *scope;
    if (!scope) {
        g_autoptr(OrrDocument) document = fixture_read(model);
        scope = orr_scope_new(document);
    }
    g_autofree char *text = fuzz_dup_text(data, size);
    fuzz_parse(text, orr_formula_parse, size % 2 ? ORR_PRINT_PLAIN : ORR_PRINT_SYMBOLS);
    fuzz_parse(text, orr_formula_parse_set, ORR_PRINT_PLAIN);

    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrQuery) query = orr_query_new(scope, text, problems);
    fuzz_check_problems(problems, !query);
    return 0;
}
