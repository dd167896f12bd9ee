#include "tests/core/logic/sample.h"

#include "tests/support/fixtures.h"

OrrDocument *sample_document_new(const char *automata)
{
    OrrDocument *document = orr_document_new();
    g_auto(GStrv) parts = g_strsplit(automata, ";", -1);
    for (char **part = parts; *part; part++) {
        g_auto(GStrv) names = g_strsplit_set(*part, ":,", -1);
        OrrAutomaton *added = orr_document_add_automaton(document, names[0]);
        for (char **name = names + 1; *name; name++)
            orr_document_add_state(document, added, *name);
    }
    return document;
}

OrrScope *sample_scope_new(void)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    return orr_scope_new(document);
}

char *sample_nest(const char *before, const char *middle, const char *after, guint times)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < times; i++)
        g_string_append(text, before);
    g_string_append(text, middle);
    for (guint i = 0; i < times; i++)
        g_string_append(text, after);
    return g_string_free(text, FALSE);
}

char *sample_dup_marked(const OrrProblem *problem)
{
    return g_strndup(problem->text + problem->span.start, problem->span.end - problem->span.start);
}
