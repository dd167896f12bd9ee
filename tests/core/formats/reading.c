#include "tests/core/formats/reading.h"

#include "core/document/faults.h"
#include "core/formats/csm.h"
#include "core/import/open.h"

#include <libxml/parser.h>
#include <libxml/relaxng.h>

const char reading_clean_file[] =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
    "<csm version=\"1\" name=\"Żółw\">\n"
    "  <input name=\"go\"/>\n"
    "  <automaton name=\"Główny\" initial=\"at rest\">\n"
    "    <state name=\"at rest\" x=\"10.5\" y=\"-20\"/>\n"
    "    <state name=\"busy\" emits=\"żar hum\" x=\"200\" y=\"0.25\"/>\n"
    "    <arc from=\"at rest\" to=\"busy\" guard=\"go &amp;&amp; !hum\"/>\n"
    "    <arc from=\"busy\" to=\"at rest\" guard=\"1\"/>\n"
    "  </automaton>\n"
    "  <set name=\"S\">{| żar |}</set>\n"
    "  <property name=\"p\" expect=\"true\">AG (hum &lt;=> !Główny.\"at rest\")</property>\n"
    "</csm>\n";

OrrDocument *reading_open(const char *data, gssize length, char **report)
{
    static const char *const severities[] = {"error", "warning", "note"};
    g_autoptr(GBytes) bytes = g_bytes_new(data, length < 0 ? strlen(data) : (gsize)length);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    OrrDocument *document = orr_open_bytes(bytes, "machine.txt", NULL, problems);
    if (document)
        orr_document_find_faults(document, problems);
    GString *lines = g_string_new(NULL);
    for (guint i = 0; i < problems->len; i++) {
        const OrrProblem *problem = problems->pdata[i];
        g_string_append_printf(lines, "%u: %s: %s\n", problem->line, severities[problem->severity],
                               problem->message);
    }
    *report = g_string_free(lines, FALSE);
    return document;
}

char *reading_dup_saved(const OrrDocument *document)
{
    g_autoptr(GBytes) bytes = orr_csm_write(document);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

char *reading_dup_replaced(const char *text, const char *from, const char *to)
{
    GString *changed = g_string_new(text);
    g_assert_cmpuint(g_string_replace(changed, from, to, 0), >, 0);
    return g_string_free(changed, FALSE);
}

void reading_assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part))
        g_error("“%s” is not in:\n%s", part, text);
}

static void ignore_message(void *data, const char *format, ...)
{
}

gboolean reading_fits_schema(const char *text)
{
    g_autofree char *grammar = reading_dup_file("data/csm.rng");
    xmlRelaxNGParserCtxt *parser = xmlRelaxNGNewMemParserCtxt(grammar, strlen(grammar));
    xmlRelaxNG *schema = xmlRelaxNGParse(parser);
    xmlDoc *tree = xmlReadMemory(text, strlen(text), NULL, NULL, XML_PARSE_NONET);
    g_assert_true(schema && tree);
    xmlRelaxNGValidCtxt *validator = xmlRelaxNGNewValidCtxt(schema);
    xmlRelaxNGSetValidErrors(validator, ignore_message, ignore_message, NULL);
    gboolean fits = xmlRelaxNGValidateDoc(validator, tree) == 0;
    xmlRelaxNGFreeValidCtxt(validator);
    xmlFreeDoc(tree);
    xmlRelaxNGFree(schema);
    xmlRelaxNGFreeParserCtxt(parser);
    return fits;
}

static gboolean has_faults(const OrrDocument *document)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    orr_document_find_faults(document, problems);
    return problems->len > 0;
}

void reading_assert_survives(const OrrDocument *document)
{
    g_autofree char *saved = reading_dup_saved(document);
    g_assert_true(reading_fits_schema(saved) || has_faults(document));
    g_autofree char *report = NULL;
    g_autoptr(OrrDocument) again = reading_open(saved, -1, &report);
    if (!again)
        g_error("%s in:\n%s", report, saved);
    g_autofree char *saved_again = reading_dup_saved(again);
    g_assert_cmpstr(saved_again, ==, saved);
    g_assert_true(orr_document_equal(again, document));
}

GStrv reading_dup_example_names(void)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "data", "examples", NULL);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (const char *file; (file = g_dir_read_name(folder));) {
        g_autofree char *name = g_strndup(file, strcspn(file, "."));
        if (g_str_has_suffix(file, ".csm"))
            g_strv_builder_add(names, name);
    }
    return g_strv_builder_end(names);
}

char *reading_dup_file(const char *path)
{
    g_autofree char *whole = g_test_build_filename(G_TEST_DIST, path, NULL);
    char *text = NULL;
    g_assert_true(g_file_get_contents(whole, &text, NULL, NULL));
    return text;
}
