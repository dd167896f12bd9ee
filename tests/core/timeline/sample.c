#include "tests/core/timeline/sample.h"

#include "core/explain/phrase.h"
#include "tests/support/fixtures.h"

OrrTopic *sample_topic(const char *example, const char *formula, OrrSemantics semantics)
{
    g_autoptr(OrrDocument) document = fixture_example(example);
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrQuery) query = fixture_query(system, formula);

    return orr_topic_new(system, query, semantics);
}

OrrStudy *sample_study(const OrrTopic *topic)
{
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);

    return orr_study_new(topic, budget, NULL);
}

OrrPlayer *sample_lost_call(void)
{
    g_autoptr(OrrTopic) topic =
        sample_topic("client-server", "AG (in S => AF resp)", ORR_SEMANTICS_QSCTL);

    return orr_player_new(sample_study(topic));
}

OrrStateId sample_find(const OrrGraph *graph, const char *name)
{
    for (OrrStateId state = 0; state < orr_graph_get_n_states(graph); state++) {
        g_autofree char *candidate = orr_phrase_dup_state(graph, state);

        if (g_str_equal(candidate, name))
            return state;
    }
    g_assert_not_reached();
}

static int compare_names(gconstpointer a, gconstpointer b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void sample_assert_marked(const OrrScene *scene, const OrrGraph *graph, OrrMarks marks,
                          const char *names)
{
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *joined = NULL;

    for (guint i = 0; i < scene->states->len; i++) {
        const OrrSceneState *state = &g_array_index(scene->states, OrrSceneState, i);

        if ((state->marks & marks) == marks)
            g_ptr_array_add(found, orr_phrase_dup_state(graph, state->state));
    }
    g_ptr_array_sort(found, compare_names);
    g_ptr_array_add(found, NULL);
    joined = g_strjoinv(" ", (char **)found->pdata);
    g_assert_cmpstr(joined, ==, names);
}
