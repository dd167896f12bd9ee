#include "tests/core/plot/traced.h"

#include "tests/core/timeline/sample.h"
#include "tests/support/fixtures.h"
#include "tests/support/random-model.h"

static OrrStudy *study_system(const OrrSystem *system, const char *formula, OrrSemantics semantics)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrQuery) query =
        orr_query_new_within(system->scope, formula, semantics, NULL, problems);

    fixture_assert_no_errors(problems);

    g_autoptr(OrrTopic) topic = orr_topic_new(system, query, semantics);

    return sample_study(topic);
}

OrrStudy *traced_formula(const OrrDocument *document, const char *formula, OrrSemantics semantics)
{
    g_autoptr(OrrSystem) system = fixture_compile(document);
    OrrStudy *study = study_system(system, formula, semantics);

    g_assert_nonnull(study->account);
    return study;
}

OrrStudy *traced_property(const char *path, const char *name)
{
    g_autofree char *xml = NULL;

    g_assert_true(
        g_file_get_contents(g_test_get_filename(G_TEST_DIST, path, NULL), &xml, NULL, NULL));

    g_autoptr(OrrDocument) document = fixture_read(xml);
    for (guint i = 0; i < document->properties->len; i++) {
        const OrrProperty *property = document->properties->pdata[i];

        if (g_str_has_prefix(property->name, name))
            return traced_formula(document, property->text, property->semantics);
    }
    g_error("%s has no property “%s”", path, name);
}

OrrStudy *traced_at_random(GRand *rand)
{
    int kind = g_rand_int_range(rand, 0, 5);
    g_autoptr(OrrDocument) document = kind == 0  ? random_maze_new(rand, 60)
                                      : kind < 3 ? random_system_new(rand)
                                                 : random_modelled_new(rand);
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(GPtrArray) origins = g_ptr_array_new_with_free_func(g_free);

    g_ptr_array_add(origins, g_new(guint, system->n_slots));
    orr_graph_get_slots(graph, ORR_INITIAL_STATE, origins->pdata[0]);

    g_autofree char *formula = random_formula_new(rand, system, origins, 3);
    return study_system(system, formula,
                        g_rand_boolean(rand) ? ORR_SEMANTICS_CTL : ORR_SEMANTICS_QSCTL);
}
