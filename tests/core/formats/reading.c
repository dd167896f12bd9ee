#include "tests/core/formats/reading.h"

#include "core/document/faults.h"
#include "core/formats/csm.h"
#include "core/formats/open.h"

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

void reading_assert_survives(const OrrDocument *document)
{
    g_autofree char *saved = reading_dup_saved(document);
    g_autofree char *report = NULL;
    g_autoptr(OrrDocument) again = reading_open(saved, -1, &report);
    if (!again)
        g_error("%s in:\n%s", report, saved);
    g_autofree char *saved_again = reading_dup_saved(again);
    g_assert_cmpstr(saved_again, ==, saved);
    g_assert_true(orr_document_equal(again, document));
}
