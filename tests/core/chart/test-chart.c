#include "core/chart/painter.h"
#include "core/chart/words.h"
#include "core/explain/phrase.h"
#include "core/paint/shapes.h"
#include "core/paint/stipple.h"
#include "tests/support/fixtures.h"

enum {
    SIDE = 600
};

static OrrGraph *new_graph(OrrDocument *taken)
{
    g_autoptr(OrrDocument) document = taken;
    g_autoptr(OrrSystem) system = fixture_compile(document);

    return orr_graph_new(system, NULL);
}

static OrrGraph *new_example(const char *name)
{
    OrrGraph *graph = new_graph(fixture_example(name));

    g_assert_true(orr_graph_explore(graph, G_MAXUINT));
    return graph;
}

/* Each switch may turn on at any step, and stays so: 2^n states, all one step from the first. */
static OrrGraph *new_switches(guint n)
{
    g_autoptr(GString) xml = g_string_new("<csm version='1'>");

    for (guint i = 0; i < n; i++)
        g_string_append_printf(xml,
                               "<automaton name='S%u' initial='off'><state name='off'/>"
                               "<state name='on'/><arc from='off' to='off' guard='1'/>"
                               "<arc from='off' to='on' guard='1'/></automaton>",
                               i);
    return new_graph(fixture_read(g_string_append(xml, "</csm>")->str));
}

static OrrChart *new_chart(OrrGraph *graph, const OrrScene *rings, OrrChartOptions options)
{
    OrrChart *chart = orr_chart_new(graph, rings, &options);

    g_assert_true(orr_chart_lay_out(chart, NULL));
    return chart;
}

static OrrStateId find_state(OrrGraph *graph, const char *wanted)
{
    for (OrrStateId state = 0; state < orr_graph_get_n_states(graph); state++) {
        g_autofree char *name = orr_phrase_dup_state(graph, state);

        if (g_str_equal(name, wanted))
            return state;
    }
    g_error("there is no state %s", wanted);
}

static OrrPoint get_centre(OrrChart *chart, guint node)
{
    return orr_rect_centre(orr_chart_get_node(chart, node)->pill);
}

static void assert_apart(OrrChart *chart)
{
    for (guint i = 0; i < chart->shown->len; i++)
        for (guint j = 0; j < i; j++)
            g_assert_false(
                orr_rect_overlaps(orr_chart_describe(chart, orr_chart_get_shown(chart, i))->pill,
                                  orr_chart_describe(chart, orr_chart_get_shown(chart, j))->pill));
}

static void assert_joins_its_states(OrrChart *chart, const OrrChartArc *arc)
{
    const OrrCurve *curves = (const OrrCurve *)arc->curves->data;

    g_assert_cmpfloat_with_epsilon(
        orr_pill_distance(orr_chart_get_node(chart, arc->from)->pill, curves[0].start), 3, 3);
    g_assert_cmpfloat_with_epsilon(orr_pill_distance(orr_chart_get_node(chart, arc->to)->pill,
                                                     curves[arc->curves->len - 1].end),
                                   3, 3);
    for (guint i = 0; *arc->label && i < chart->nodes->len; i++)
        g_assert_cmpfloat(orr_pill_distance(orr_chart_get_node(chart, i)->pill, arc->label_centre),
                          >, 4);
}

static void test_whole(void)
{
    g_autoptr(OrrGraph) graph = new_example("client-server");

    for (guint i = 0; i < 8; i++) {
        OrrChartOptions options = {i % 2 ? ORR_SHAPE_RINGS : ORR_SHAPE_LAYERS, .ears = i / 2 % 2,
                                   .lettering = i / 4};
        g_autoptr(OrrChart) chart = new_chart(graph, NULL, options);

        g_assert_cmpuint(chart->shown->len, ==, 11);
        g_assert_cmpuint(chart->arcs->len, ==, options.ears ? 18 : 16);
        g_assert_null(orr_chart_dup_notice(chart));
        assert_apart(chart);
        for (guint j = 0; j < chart->arcs->len; j++)
            assert_joins_its_states(chart, chart->arcs->pdata[j]);
    }
}

static void test_shape_follows_the_view(void)
{
    g_autoptr(OrrGraph) graph = new_example("alternating-bit");
    g_autoptr(OrrChart) wide =
        new_chart(graph, NULL, (OrrChartOptions){ORR_SHAPE_LAYERS, .view = {1200, 300}});
    g_autoptr(OrrChart) tall =
        new_chart(graph, NULL, (OrrChartOptions){ORR_SHAPE_LAYERS, .view = {300, 600}});

    g_assert_cmpfloat(tall->bounds.width, <, wide->bounds.width);
    g_assert_cmpfloat(tall->bounds.height, >, wide->bounds.height);
    assert_apart(wide);
    assert_apart(tall);
}

static void test_rings_follow_a_search(void)
{
    static const char *const spheres[] = {"req_idle", "wait_serve", "wait_answ", "work_idle"};
    g_autoptr(OrrGraph) graph = new_example("client-server");
    g_autoptr(OrrScene) rings = orr_scene_new(ORR_SCENE_SEARCH);
    g_autoptr(OrrChart) plain = new_chart(graph, NULL, (OrrChartOptions){ORR_SHAPE_RINGS});

    rings->origin = find_state(graph, spheres[0]);
    for (guint i = 0; i < G_N_ELEMENTS(spheres); i++)
        orr_scene_add_to_sphere(rings, find_state(graph, spheres[i]), i);

    g_autoptr(OrrChart) chart = new_chart(graph, rings, (OrrChartOptions){ORR_SHAPE_RINGS});
    g_assert_false(orr_chart_has_rings(plain, rings));
    g_assert_true(orr_chart_has_rings(chart, rings));
    g_assert_cmpuint(chart->shown->len, ==, 11);
    for (guint i = 0; i < G_N_ELEMENTS(spheres); i++) {
        OrrPoint centre =
            get_centre(chart, orr_chart_find_node(chart, find_state(graph, spheres[i])));

        g_assert_cmpfloat_with_epsilon(hypot(centre.x, centre.y),
                                       g_array_index(chart->bands, OrrBand, i).near, 0.01);
    }
}

static void test_rings_leave_no_state_out(void)
{
    g_autoptr(OrrGraph) graph = new_example("client-server");
    g_autoptr(OrrScene) rings = orr_scene_new(ORR_SCENE_SEARCH);

    /* From here only the three states of the trap can be reached. */
    rings->origin = find_state(graph, "wait_idle");
    orr_scene_add_to_sphere(rings, rings->origin, 0);

    g_autoptr(OrrChart) chart = new_chart(graph, rings, (OrrChartOptions){ORR_SHAPE_RINGS});
    g_assert_cmpuint(chart->shown->len, ==, 11);
    g_assert_cmpuint(chart->bands->len, ==, 3);
    assert_apart(chart);
}

static void test_pick(void)
{
    g_autoptr(OrrGraph) graph = new_example("client-server");
    g_autoptr(OrrChart) chart = new_chart(graph, NULL, (OrrChartOptions){0});
    guint to = orr_chart_find_node(chart, find_state(graph, "req_idle"));
    OrrPick pick = orr_chart_pick(chart, get_centre(chart, to), 5, ORR_PICK_NONE);

    g_assert_true(pick.node == to && pick.target == ORR_NO_NODE);
    pick = orr_chart_pick(chart, orr_chart_get_arc(chart, 0, to)->label_centre, 5, pick);
    g_assert_true(pick.node == 0 && pick.target == to);

    g_autofree char *words = orr_chart_dup_words(chart, pick);
    g_assert_cmpstr(words, ==, "From work_idle to req_idle when ¬x");
    g_assert_cmpuint(orr_chart_pick(chart, (OrrPoint){-1e4, 0}, 5, pick).node, ==, ORR_NO_NODE);

    pick = (OrrPick){0, ORR_NO_NODE};
    for (guint i = 0; i < 4; i++) {
        pick = orr_chart_pick_next_arc(chart, pick, TRUE);
        g_assert_cmpint(pick.target == ORR_NO_NODE, ==, i == 3);
    }
}

/* Paints the chart so that it fits, and gives the colour beside the name of a node. */
static guint32 paint_and_look(OrrChart *chart, guint node, double pending)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, SIDE, SIDE);
    cairo_t *cr = cairo_create(image);
    double zoom = SIDE / fmax(chart->bounds.width, chart->bounds.height);
    OrrRect pill = orr_chart_describe(chart, node)->pill;
    OrrPoint place = {pill.x + pill.height / 4, pill.y + pill.height / 2};

    cairo_scale(cr, zoom, zoom);
    cairo_translate(cr, -chart->bounds.x, -chart->bounds.y);

    OrrPen *pen = orr_pen_new_cairo(cr);
    orr_chart_paint(chart, pen,
                    &(OrrChartStyle){orr_palette_get(FALSE, FALSE), ORR_PICK_NONE, pending, 1});
    orr_pen_free(pen);
    if (chart->sparse)
        place = orr_rect_centre(pill);
    cairo_user_to_device(cr, &place.x, &place.y);
    cairo_surface_flush(image);

    guint32 color =
        ((guint32 *)cairo_image_surface_get_data(image))[(int)place.y * SIDE + (int)place.x];
    cairo_destroy(cr);
    cairo_surface_destroy(image);
    return color & 0xffffff;
}

static void assert_sphere_is_coloured(OrrGraph *graph, gboolean sparse)
{
    g_autoptr(OrrChart) chart = new_chart(graph, NULL, (OrrChartOptions){0});
    g_autoptr(OrrScene) scene = orr_scene_new(ORR_SCENE_SEARCH);
    guint32 wanted = orr_color_pack(orr_palette_get_sphere(orr_palette_get(FALSE, FALSE), 1));
    guint node = orr_chart_find_node(chart, 1);

    g_assert_cmpint(chart->sparse, ==, sparse);
    g_assert_cmphex(paint_and_look(chart, node, 0), !=, wanted);
    orr_scene_add_to_sphere(scene, 0, 0);
    orr_scene_add_to_sphere(scene, 1, 1);
    orr_scene_mark(scene, 1, ORR_MARK_FRESH);
    orr_chart_set_scene(chart, scene);
    g_assert_cmphex(paint_and_look(chart, node, 1), !=, wanted);
    g_assert_cmphex(paint_and_look(chart, node, 0), ==, wanted);
}

static void test_colour_spreads(void)
{
    g_autoptr(OrrGraph) small = new_example("client-server");
    g_autoptr(OrrGraph) large = new_switches(8);

    orr_graph_explore(large, 2);
    assert_sphere_is_coloured(small, FALSE);
    assert_sphere_is_coloured(large, TRUE);
}

static void test_partial_keeps_places(void)
{
    static const char *const names[] = {"work_idle", "req_idle", "wait_servX", "wait_answX"};
    g_autoptr(OrrGraph) graph = new_example("client-server");
    g_autoptr(OrrChart) chart = new_chart(graph, NULL, (OrrChartOptions){.max_states = 5});
    g_autofree char *notice = orr_chart_dup_notice(chart);
    OrrStateId path[G_N_ELEMENTS(names)];
    OrrPoint places[G_N_ELEMENTS(names)];

    g_assert_true(g_str_has_prefix(notice, "Partial view"));
    g_assert_cmpfloat(g_array_index(chart->band_counts, double, 1), ==, 3);
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(OrrScene) scene = orr_scene_new(ORR_SCENE_EVIDENCE);

        path[i] = find_state(graph, names[i]);
        orr_scene_add_path(scene, path, i + 1);
        orr_chart_set_scene(chart, scene);
        places[i] = get_centre(chart, orr_chart_find_node(chart, path[i]));
        for (guint j = 0; j <= i; j++) {
            guint node = orr_chart_find_node(chart, path[j]);

            g_assert_true(orr_chart_get_node(chart, node)->marks & ORR_MARK_PATH);
            g_assert_cmpfloat(orr_point_distance(get_centre(chart, node), places[j]), ==, 0);
        }
        assert_apart(chart);
    }
}

static void test_partial_grows(void)
{
    g_autoptr(OrrGraph) graph = new_switches(100);
    g_autoptr(OrrChart) chart = new_chart(graph, NULL, (OrrChartOptions){0});
    guint n_before = chart->shown->len;

    g_assert_true(chart->partial && orr_chart_can_grow(chart, 0));
    orr_chart_grow(chart, 0);
    g_assert_cmpuint(chart->shown->len, >, n_before);
    g_assert_cmpstr(orr_chart_describe(chart, orr_chart_get_shown(chart, 1))->detail, ==, "S0.on");
    g_assert_cmpuint(orr_chart_find_state(chart, orr_chart_get_shown(chart, 1)), ==, 1);
    assert_apart(chart);
}

/* A count after "n=2" would read as a sum. */
static void test_long_details_end_in_dots(void)
{
    g_autoptr(OrrGraph) graph = new_graph(fixture_read(
        "<csm version='1'><automaton name='A' initial='a'>"
        "<state name='a' emits='the_first_signal the_second the_third'/></automaton></csm>"));

    g_assert_true(orr_graph_explore(graph, G_MAXUINT));

    g_autoptr(OrrChart) chart = new_chart(graph, NULL, (OrrChartOptions){0});
    g_assert_cmpstr(orr_chart_describe(chart, 0)->detail, ==, "the_first_signal the_second …");
}

static void test_cancel(void)
{
    g_autoptr(OrrGraph) graph = new_example("client-server");
    g_autoptr(OrrChart) chart = orr_chart_new(graph, NULL, &(OrrChartOptions){0});
    g_autoptr(GCancellable) cancellable = g_cancellable_new();

    g_cancellable_cancel(cancellable);
    g_assert_false(orr_chart_lay_out(chart, cancellable));
}

/* Under a sanitizer this also shows that no pixel beyond the image is touched. */
static void test_stipple_clips(void)
{
    const int side = 40;
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, side, side);
    cairo_t *cr = cairo_create(image);
    OrrPen *pen = orr_pen_new_cairo(cr);

    for (int x = -side; x <= 2 * side; x += side / 2) {
        for (int y = -1; y <= side + 1; y++) {
            g_autoptr(OrrStipple) stipple = orr_stipple_new(pen, 1);

            orr_stipple_add_line(stipple, (OrrPoint){x, y}, (OrrPoint){1e7, y},
                                 (OrrColor){1, 0, 0, 1});
            orr_stipple_add_line(stipple, (OrrPoint){y, x}, (OrrPoint){x, y},
                                 (OrrColor){1, 0, 0, 1});
            orr_stipple_add_pill(stipple, (OrrRect){x, y, 30, 5}, (OrrColor){1, 0, 0, 1});
        }
    }
    orr_pen_free(pen);
    cairo_surface_flush(image);
    g_assert_cmphex(((guint32 *)cairo_image_surface_get_data(image))[side * side - 1], ==,
                    0xffff0000);
    cairo_destroy(cr);
    cairo_surface_destroy(image);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/chart/whole", test_whole);
    g_test_add_func("/chart/rings-follow-a-search", test_rings_follow_a_search);
    g_test_add_func("/chart/rings-leave-no-state-out", test_rings_leave_no_state_out);
    g_test_add_func("/chart/pick", test_pick);
    g_test_add_func("/chart/colour-spreads", test_colour_spreads);
    g_test_add_func("/chart/partial-keeps-places", test_partial_keeps_places);
    g_test_add_func("/chart/partial-grows", test_partial_grows);
    g_test_add_func("/chart/long-details-end-in-dots", test_long_details_end_in_dots);
    g_test_add_func("/chart/cancel", test_cancel);
    g_test_add_func("/chart/stipple-clips", test_stipple_clips);
    g_test_add_func("/chart/shape-follows-the-view", test_shape_follows_the_view);
    return g_test_run();
}
