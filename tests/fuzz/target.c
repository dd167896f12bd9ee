#include "tests/fuzz/target.h"

#include "core/base/text.h"
#include "core/document/faults.h"
#include "core/export/export.h"
#include "core/formats/csm.h"
#include "core/import/open.h"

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
    check_export(document, size % 2 ? ORR_MODEL_NUSMV : ORR_MODEL_PROMELA);
}

void fuzz_parse(const char *text, FuzzParseFunc parse, OrrPrintFlags flags)
{
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrFormula) formula = parse(text, problems);
    fuzz_check_problems(problems, !formula);
    if (!formula)
        return;
    g_autofree char *printed = orr_formula_print(formula, flags);
    g_autoptr(OrrFormula) again = parse(printed, problems);
    g_assert_nonnull(again);
    g_autofree char *printed_again = orr_formula_print(again, flags);
    g_assert_cmpstr(printed_again, ==, printed);
}

char *fuzz_dup_text(const uint8_t *data, size_t size)
{
    g_autofree char *raw = g_strndup(size > 0 ? (const char *)data : "", size);
    return orr_text_dup_clean(raw);
}
