#include "tests/core/import/importing.h"

#include "core/system/system.h"

char *importing_dup_saved(const char *text, char **report)
{
    g_autoptr(OrrDocument) document = reading_open(text, -1, report);
    if (!document)
        g_error("%s", *report);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrSystem) system = orr_system_new(document, NULL, problems);
    g_assert_nonnull(system);
    g_assert_cmpuint(problems->len, ==, 0);
    reading_assert_survives(document);
    return reading_dup_saved(document);
}

static char *dup_source(const char *source)
{
    g_autofree char *path = g_strconcat(FILES, source, NULL);
    return strpbrk(source, " \n") ? g_strdup(source) : reading_dup_file(path);
}

void importing_try(const ImportCase *cases, gsize n_cases)
{
    for (gsize i = 0; i < n_cases; i++) {
        g_autofree char *text = dup_source(cases[i].source);
        g_autofree char *report = NULL;
        g_autofree char *saved = importing_dup_saved(text, &report);
        g_autofree char *all = g_strconcat(g_strdelimit(saved, "\"", '\''), report, NULL);
        for (guint j = 0; j < G_N_ELEMENTS(cases[i].parts) && cases[i].parts[j]; j++) {
            const char *part = cases[i].parts[j];
            if (*part != '~')
                reading_assert_contains(all, part);
            else if (strstr(all, part + 1))
                g_error("“%s” is in:\n%s", part + 1, all);
        }
    }
}

void importing_refuse(const char *const (*refusals)[2], gsize n_refusals)
{
    for (gsize i = 0; i < n_refusals; i++) {
        g_autofree char *report = NULL;
        g_assert_null(reading_open(refusals[i][0], -1, &report));
        reading_assert_contains(report, refusals[i][1]);
    }
}
