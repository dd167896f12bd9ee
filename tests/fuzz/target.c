#include "tests/fuzz/target.h"

#include "core/analysis/demonstration.h"
#include "core/base/text.h"
#include "core/check/census.h"
#include "core/document/faults.h"
#include "core/export/export.h"
#include "core/formats/csm.h"
#include "core/import/open.h"
#include "core/simulate/run-text.h"
#include "tests/support/fixtures.h"

void fuzz_check_problems(const GPtrArray *problems, gboolean refused)
{
    g_assert_true(!refused || orr_problems_count(problems, ORR_SEVERITY_ERROR) > 0);
    for (guint i = 0; i < problems->len; i++) {
        const OrrProblem *problem = problems->pdata[i];
        g_assert_true(g_utf8_validate(problem->message, -1, NULL));
        g_assert_cmpuint(problem->span.start, <=, problem->span.end);
        g_assert_cmpuint(problem->span.end, <=, problem->text ? strlen(problem->text) : 0);
    }
}

static void check_reload(const OrrDocument *document)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(GBytes) saved = orr_csm_write(document);
    g_autoptr(OrrDocument) again = orr_csm_read(saved, problems);
    g_assert_cmpuint(problems->len, ==, 0);
    g_autoptr(GBytes) saved_again = orr_csm_write(again);
    g_assert_true(g_bytes_equal(saved, saved_again));
    g_assert_true(orr_document_equal(document, again));
}

static OrrBudget *budget_new(void)
{
    return orr_budget_new(&(OrrLimits){.max_states = 200, .max_bytes = 64 << 20, .timeout = 2},
                          NULL);
}

/* Returns FALSE on a stop. */
static gboolean explore(const OrrSystem *system, OrrEngineKind engine, double *n_states,
                        guint *n_warnings)
{
    g_autoptr(OrrBudget) budget = budget_new();
    g_autoptr(OrrGraph) graph = orr_graph_new(system, budget);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(GPtrArray) demonstrations = orr_audit_assignments(graph, engine, problems);
    g_autoptr(OrrCensus) census = orr_census_take(graph, engine, TRUE);

    fuzz_check_problems(problems, FALSE);
    *n_states = census->states;
    *n_warnings = demonstrations->len + census->never_taken->len;
    return census->complete;
}

void fuzz_run(const OrrDocument *document)
{
    g_autoptr(OrrBudget) budget = budget_new();
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrSystem) system = orr_system_new(document, budget, problems);
    double n_states[2];
    guint n_warnings[2];

    fuzz_check_problems(problems, !system && orr_budget_get_stop(budget) == ORR_STOP_NONE);
    if (!system)
        return;
    g_autoptr(OrrRun) run = orr_run_new(system);
    for (guint i = 0; i < 3; i++) {
        orr_run_step_randomly(run, 1, TRUE);
        g_autofree char *story = orr_run_dup_story(run);
        g_assert_true(g_utf8_validate(story, -1, NULL));
    }
    if (explore(system, ORR_ENGINE_EXPLICIT, &n_states[0], &n_warnings[0]) &&
        explore(system, ORR_ENGINE_SYMBOLIC, &n_states[1], &n_warnings[1])) {
        g_assert_cmpfloat(n_states[0], ==, n_states[1]);
        g_assert_cmpuint(n_warnings[0], ==, n_warnings[1]);
    }
}

OrrDocument *fuzz_document_new(void)
{
    return fixture_read(
        "<csm version='2'><constant name='N' value='2'/><variable name='n' from='-1' to='2'/>"
        "<input name='x'/><input name='up' group='g'/><input name='down' group='g'/>"
        "<automaton name='P' index='i' from='1' to='N' interleaved='true' initial='a'>"
        "<variable name='b' from='0' to='1'/><input name='go[i]'/><define name='own[i]'>b * (n = "
        "i)</define>"
        "<state name='a' emits='on[i]'/><state name='c'/><arc from='a' to='c' guard='go[i]' do='b "
        ":= 1 - b'/>"
        "<arc from='c' to='a' guard='after(2)'/></automaton>"
        "<automaton name='A' initial='a'><state name='a' emits='p'/><state name='a_b' emits='q'/>"
        "<state name='Red light'/><arc from='a' to='a_b' guard='x' do='n := n + 1'/></automaton>"
        "<define name='d'>exists k in 1..N; on[k]</define><define name='asked'>x + up</define>"
        "<set name='S'>{| p |}</set></csm>");
}

static void check_export(const OrrDocument *document, OrrModelFormat format)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(GBytes) model = orr_export_model(document, format, NULL, problems);
    fuzz_check_problems(problems, !model);
}

void fuzz_open(const uint8_t *data, size_t size)
{
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    gboolean imported = FALSE;
    g_autoptr(OrrDocument) document = orr_open_bytes(bytes, "input", &imported, problems);
    fuzz_check_problems(problems, !document);
    if (!document)
        return;
    if (imported) {
        orr_document_find_faults(document, problems);
        g_assert_cmpuint(orr_problems_count(problems, ORR_SEVERITY_ERROR), ==, 0);
    }
    check_reload(document);
    fuzz_run(document);
    check_export(document, size % 2 ? ORR_MODEL_NUSMV : ORR_MODEL_PROMELA);
}

/* The parser lets such a number pass only so that binding can refuse it with a cure. */
static gboolean has_stray_number(const OrrFormula *node)
{
    for (guint i = 0; i < node->n_operands; i++) {
        if (has_stray_number(node->operands[i]))
            return TRUE;
    }
    return node->op == ORR_OP_NUMBER;
}

void fuzz_parse(const char *text, OrrSyntax syntax, OrrPrintFlags flags)
{
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrFormula) formula = orr_formula_parse_within(text, syntax, NULL, problems);
    fuzz_check_problems(problems, !formula);
    if (!formula)
        return;
    g_autofree char *printed = orr_formula_print(formula, flags);
    if (has_stray_number(formula))
        return;
    g_autoptr(OrrFormula) again = orr_formula_parse_within(printed, syntax, NULL, problems);
    g_assert_nonnull(again);
    g_autofree char *printed_again = orr_formula_print(again, flags);
    g_assert_cmpstr(printed_again, ==, printed);
}

char *fuzz_dup_text(const uint8_t *data, size_t size)
{
    g_autofree char *raw = g_strndup(size > 0 ? (const char *)data : "", size);
    return orr_text_dup_clean(raw);
}
