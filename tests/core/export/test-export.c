#include "core/export/export.h"
#include "tests/core/formats/reading.h"
#include "tests/support/fixtures.h"

#include <pthread.h>

/* Gives the export of the paper's client and server with one property in place of its own. */
static char *dup_export(OrrModelFormat format, OrrSemantics semantics, const char *formula,
                        GPtrArray *problems)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    while (document->properties->len > 0)
        orr_document_remove(document, ((OrrProperty *)document->properties->pdata[0])->id);
    orr_document_add_property(document, "wanted", formula);
    g_autoptr(GBytes) bytes = orr_export_model(document, format, &semantics, problems);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

typedef struct {
    OrrModelFormat format;
    OrrSemantics semantics;
    const char *formula;
    const char *expected;
} Case;

static void test_translations(void)
{
    static const Case cases[] = {
        {ORR_MODEL_NUSMV, ORR_SEMANTICS_CTL, "AF resp", "CTLSPEC (AF resp);"},
        {ORR_MODEL_NUSMV, ORR_SEMANTICS_QSCTL, "AF resp", "CTLSPEC (!E [!resp U !(EF resp)]);"},
        {ORR_MODEL_NUSMV, ORR_SEMANTICS_QSCTL, "AX call", "| next(SERVER) != SERVER;"},
        {ORR_MODEL_NUSMV, ORR_SEMANTICS_CTL, "forall s in S; s: resp",
         "CTLSPEC (AG (call -> resp));"},
        {ORR_MODEL_NUSMV, ORR_SEMANTICS_CTL, "req_idle: resp",
         "CTLSPEC (EF ((CLIENT = req & SERVER = idle) & resp));"},
        {ORR_MODEL_PROMELA, ORR_SEMANTICS_QSCTL, "AG (call => in CLIENT.req)",
         "assert((! emits_call || (at_CLIENT == CLIENT_req)));"},
        {ORR_MODEL_PROMELA, ORR_SEMANTICS_QSCTL, "!EF terminal", "assert(!terminal);"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GPtrArray) problems = orr_problems_new();
        g_autofree char *text =
            dup_export(cases[i].format, cases[i].semantics, cases[i].formula, problems);
        reading_assert_contains(text, cases[i].expected);
        g_assert_cmpuint(problems->len, ==, 0);
    }
}

static void test_left_out(void)
{
    static const Case cases[] = {
        {ORR_MODEL_NUSMV, ORR_SEMANTICS_QSCTL, "AG rsep", "has an error"},
        {ORR_MODEL_NUSMV, ORR_SEMANTICS_QSCTL, "in FUT(init)", "look back along arcs"},
        {ORR_MODEL_NUSMV, ORR_SEMANTICS_QSCTL, "forall s in S; s: AF in s", "variables"},
        {ORR_MODEL_NUSMV, ORR_SEMANTICS_QSCTL, "EF init: call", "jumps to another state"},
        {ORR_MODEL_NUSMV, ORR_SEMANTICS_QSCTL,
         "AF AF AF AF AF AF AF AF AF AF AF AF AF AF AF AF AF AF AF AF call", "too long"},
        {ORR_MODEL_PROMELA, ORR_SEMANTICS_QSCTL, "AG AF call", "not an invariant"},
        {ORR_MODEL_PROMELA, ORR_SEMANTICS_QSCTL, "call", "not an invariant"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GPtrArray) problems = orr_problems_new();
        g_autofree char *text =
            dup_export(cases[i].format, cases[i].semantics, cases[i].formula, problems);
        reading_assert_contains(text, cases[i].expected);
        g_assert_null(strstr(text, "CTLSPEC"));
        g_assert_null(strstr(text, "assert("));
        g_assert_cmpuint(problems->len, ==, 1);
        reading_assert_contains(((OrrProblem *)problems->pdata[0])->message,
                                "“wanted” was left out");
        reading_assert_contains(((OrrProblem *)problems->pdata[0])->message, cases[i].expected);
    }
}

static void test_names_are_mapped(void)
{
    g_autoptr(OrrDocument) document = fixture_read(
        "<csm version='1'><automaton name='Żółw' initial='next'><state name='next' emits='ж'/>"
        "<state name='1'/><state name='Zolw'/></automaton></csm>");
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(GBytes) bytes = orr_export_model(document, ORR_MODEL_NUSMV, NULL, problems);
    g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    reading_assert_contains(text, "--   u0436 is the signal \"ж\"\n"
                                  "--   Zolw is the automaton \"Żółw\"\n"
                                  "--   next_2 is the state \"next\"\n"
                                  "--   n1 is the state \"1\"\n"
                                  "--   Zolw_2 is the state \"Zolw\"\n");
    reading_assert_contains(text, "Zolw : {next_2, n1, Zolw_2};");
}

static gpointer export_to_nusmv(gpointer document)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    return orr_export_model(document, ORR_MODEL_NUSMV, NULL, problems);
}

/* The condition for "terminal" has a level for each signal of the guard. */
static void test_long_guard_on_small_stack(void)
{
    g_autoptr(GString) emits = g_string_new("s0"), guard = g_string_new("s0");
    for (guint i = 1; i < 10000; i++) {
        g_string_append_printf(emits, " s%u", i);
        g_string_append_printf(guard, " * s%u", i);
    }
    g_autofree char *xml = g_strdup_printf(
        "<csm version='1'><automaton name='M' initial='a'><state name='a' emits='%s'/>"
        "<state name='b'/><arc from='a' to='b' guard='%s'/></automaton>"
        "<property>AG !terminal</property></csm>",
        emits->str, guard->str);
    g_autoptr(OrrDocument) document = fixture_read(xml);

    pthread_attr_t attributes;
    pthread_t thread;
    g_autoptr(GBytes) bytes = NULL;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 1 << 18);
    g_assert_cmpint(pthread_create(&thread, &attributes, export_to_nusmv, document), ==, 0);
    pthread_join(thread, (gpointer *)&bytes);
    pthread_attr_destroy(&attributes);

    g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    reading_assert_contains(text, " | (!s5000 | (!s5001 | ");
    reading_assert_contains(text, ")))) | M = b);");
}

static void test_unfinished_system(void)
{
    g_autoptr(OrrDocument) document = fixture_read("<csm version='1'><automaton name='A'/></csm>");
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_assert_null(orr_export_model(document, ORR_MODEL_PROMELA, NULL, problems));
    g_assert_cmpuint(orr_problems_count(problems, ORR_SEVERITY_ERROR), >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/export/translations", test_translations);
    g_test_add_func("/export/left-out", test_left_out);
    g_test_add_func("/export/names-are-mapped", test_names_are_mapped);
    g_test_add_func("/export/long-guard-on-small-stack", test_long_guard_on_small_stack);
    g_test_add_func("/export/unfinished-system", test_unfinished_system);
    return g_test_run();
}
