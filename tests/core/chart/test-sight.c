/* The evidence alone, projections, and the part of a chart that is looked at. */
#include "core/chart/painter.h"
#include "core/chart/projection.h"
#include "core/chart/sight.h"
#include "core/debugger/evidence-scene.h"
#include "core/explain/state-name.h"
#include "tests/core/formats/reading.h"
#include "tests/support/fixtures.h"

/* The graph's room in a window of 1280 by 800, and on a projector of 1024 by 768. */
#define IN_WINDOW ((OrrSize){740, 300})
#define PRESENTED ((OrrSize){990, 400})

static OrrSystem *new_system(const char *example)
{
    g_autoptr(OrrDocument) document = fixture_example(example);

    return fixture_compile(document);
}

static OrrStudy *new_study(const OrrSystem *system, const OrrProperty *property)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrQuery) query =
        orr_query_new_within(system->scope, property->text, property->semantics, NULL, problems);
    g_autoptr(OrrTopic) topic = orr_topic_new(system, query, property->semantics);
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);

    return orr_study_new(topic, budget, NULL);
}

static OrrChart *new_chart(OrrGraph *graph, const OrrScene *scene, OrrChartOptions options)
{
    OrrChart *chart = orr_chart_new(graph, scene, &options);

    g_assert_true(orr_chart_lay_out(chart, NULL));
    orr_chart_set_scene(chart, scene);
    return chart;
}

static void paint(OrrPen *pen, gpointer chart)
{
    orr_chart_paint(chart, pen, &(OrrChartStyle){orr_palette_get(FALSE, FALSE), ORR_PICK_NONE});
}

static void assert_no_text_overlaps(OrrChart *chart, OrrRect area)
{
    g_autoptr(GArray) writings = orr_painter_dup_writings(paint, chart, area);

    g_assert_cmpuint(writings->len, >, 0);
    for (guint i = 0; i < writings->len; i++) {
        for (guint j = 0; j < i; j++) {
            const OrrWriting *a = &g_array_index(writings, OrrWriting, i);
            const OrrWriting *b = &g_array_index(writings, OrrWriting, j);

            /* The box of a line has room above and below its letters. */
            if (orr_rect_overlaps(orr_rect_grow(a->box, -3), orr_rect_grow(b->box, -3)))
                g_test_fail_printf("“%s” lies on “%s”", a->text, b->text);
        }
    }
}

/* The current state is in sight, and its name is at least so many pixels high. */
static void assert_followed(OrrChart *chart, OrrSize room, double least_size)
{
    OrrRect sight = orr_chart_find_sight(chart, room, 2, ORR_RECT_NONE);
    g_autoptr(GArray) writings = orr_painter_dup_writings(paint, chart, sight);
    const OrrNode *current = orr_chart_describe(chart, chart->scene.current);
    guint n_found = 0;

    for (guint i = 0; i < writings->len; i++) {
        const OrrWriting *writing = &g_array_index(writings, OrrWriting, i);

        if (g_str_equal(writing->text, current->name) &&
            orr_rect_contains(sight, orr_rect_centre(writing->box))) {
            g_assert_cmpfloat(writing->size * room.width / sight.width, >=, least_size - 0.01);
            n_found++;
        }
    }
    g_assert_cmpuint(n_found, ==, 1);
}

static void check_study(const OrrStudy *study, OrrChartOptions options, double least_size)
{
    g_autoptr(OrrChart) whole = new_chart(study->graph, NULL, options);

    options.shape = ORR_SHAPE_PATH;
    for (guint i = 0; i < study->story->len; i++) {
        g_autoptr(OrrScene) scene = orr_evidence_scene_new(study, study->story->pdata[i]);

        orr_chart_set_scene(whole, scene);
        assert_followed(whole, options.view, least_size);
        assert_no_text_overlaps(whole, orr_chart_find_sight(whole, options.view, 2, ORR_RECT_NONE));
        if (!orr_scene_has_path(scene))
            continue;

        g_autoptr(OrrChart) path = new_chart(study->graph, scene, options);
        g_assert_true(orr_chart_has_path(path, scene));
        assert_followed(path, options.view, least_size);
        assert_no_text_overlaps(path, path->bounds);
    }
}

static void test_example(gconstpointer name)
{
    g_autoptr(OrrDocument) document = fixture_example(name);
    g_autoptr(OrrSystem) system = fixture_compile(document);

    for (guint i = 0; i < document->properties->len; i++) {
        const OrrProperty *property = document->properties->pdata[i];
        g_autoptr(OrrStudy) study = property->expect ? NULL : new_study(system, property);

        if (!study)
            continue;
        check_study(study, (OrrChartOptions){.view = IN_WINDOW, .neighbours = TRUE}, 8.5);
        check_study(study, (OrrChartOptions){.view = PRESENTED, .lettering = ORR_LETTERING_LARGE},
                    16);
    }
}

static void test_projection(void)
{
    g_autoptr(OrrSystem) system = new_system("client-server");
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autofree gboolean *kept = orr_projection_dup_kept(system, (const char *[]){"CLIENT", NULL});
    g_autoptr(OrrChart) chart = new_chart(graph, NULL, (OrrChartOptions){.kept = kept});
    g_autofree char *notice = orr_chart_dup_notice(chart);

    /* The client goes round its three states, and an arc that moves only the server is none. */
    g_assert_cmpuint(chart->shown->len, ==, 3);
    g_assert_cmpuint(chart->arcs->len, ==, 3);
    g_assert_true(g_str_has_prefix(notice, "A projection on CLIENT."));
    g_assert_true(orr_graph_explore(graph, G_MAXUINT));
    for (OrrStateId state = 0; state < orr_graph_get_n_states(graph); state++)
        g_assert_cmpstr(orr_chart_describe(chart, orr_chart_find_node(chart, state))->name, ==,
                        system->automata[0].locals[orr_graph_get_local(graph, state, 0)].name);
    g_assert_null(orr_projection_dup_kept(system, (const char *[]){"CLIENT", "SERVER", NULL}));
}

static void test_names_differ(gconstpointer example)
{
    g_autoptr(OrrSystem) system = new_system(example);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autofree guint *slots = g_new(guint, system->n_slots);

    orr_graph_explore(graph, 5000);
    for (OrrStateId state = 0; state < orr_graph_get_n_states(graph); state++) {
        orr_graph_get_slots(graph, state, slots);

        char *name = orr_state_name_dup(system, slots);
        g_assert_cmpint(g_utf8_strlen(name, -1), <=, 32);
        g_assert_true(g_hash_table_add(names, name));
    }
}

static void test_sphere_colors(void)
{
    for (gboolean dark = FALSE; dark <= TRUE; dark++) {
        const OrrPalette *palette = orr_palette_get(dark, FALSE);

        for (guint sphere = 1; sphere < 40; sphere++) {
            for (guint other = 0; other < sphere; other++) {
                OrrColor a = orr_palette_get_sphere(palette, sphere);
                OrrColor b = orr_palette_get_sphere(palette, other);
                double apart = hypot(hypot(a.red - b.red, a.green - b.green), a.blue - b.blue);

                if (other + 1 == sphere || other < 4)
                    g_assert_cmpfloat(apart, >, other + 1 == sphere ? 0.28 : 0.2);
            }
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);

    g_auto(GStrv) names = reading_dup_example_names();
    for (char **name = names; *name; name++) {
        g_autofree char *followed = g_strconcat("/sight/followed/", *name, NULL);
        g_autofree char *named = g_strconcat("/sight/named/", *name, NULL);

        g_test_add_data_func(followed, *name, test_example);
        g_test_add_data_func(named, *name, test_names_differ);
    }
    g_test_add_func("/sight/projection", test_projection);
    g_test_add_func("/sight/sphere-colors", test_sphere_colors);
    return g_test_run();
}
