#include "tests/support/fixtures.h"

#include "core/formats/csm.h"

void fixture_assert_no_errors(const GPtrArray *problems)
{
    for (guint i = 0; i < problems->len; i++) {
        const OrrProblem *problem = problems->pdata[i];
        if (problem->severity == ORR_SEVERITY_ERROR)
            g_error("line %u: %s (%s)", problem->line, problem->message,
                    problem->text ? problem->text : "");
    }
}

OrrDocument *fixture_read(const char *xml)
{
    g_autoptr(GBytes) bytes = g_bytes_new(xml, strlen(xml));
    g_autoptr(GPtrArray) problems = orr_problems_new();
    OrrDocument *document = orr_csm_read(bytes, problems);
    fixture_assert_no_errors(problems);
    return document;
}

OrrDocument *fixture_example(const char *name)
{
    g_autofree char *file = g_strconcat(name, ".csm", NULL);
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "data", "examples", file, NULL);
    g_autofree char *xml = NULL;
    g_assert_true(g_file_get_contents(path, &xml, NULL, NULL));
    return fixture_read(xml);
}

OrrSystem *fixture_compile(const OrrDocument *document)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    OrrSystem *system = orr_system_new(document, NULL, problems);
    fixture_assert_no_errors(problems);
    return system;
}

OrrDiagram *fixture_diagram(const OrrDocument *document)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrSystem) system = orr_system_new(document, NULL, problems);
    OrrDiagram *diagram = orr_diagram_new(document);

    g_assert_nonnull(system);
    orr_diagram_set_implied_ears(diagram, problems);
    return diagram;
}

OrrQuery *fixture_query(const OrrSystem *system, const char *formula)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    OrrQuery *query = orr_query_new(system->scope, formula, problems);
    fixture_assert_no_errors(problems);
    return query;
}
