/* In the graph of every example, however it is shown, nothing lies on anything else. */
#include "core/chart/chart.h"
#include "tests/core/formats/reading.h"
#include "tests/support/fixtures.h"

enum {
    N_SAMPLES = 100
};

/* Those of a small window, a usual one, and a projector. */
static const OrrChartOptions settings[] = {
    {.view = {525, 438}},
    {.view = {845, 472}},
    {.view = {1024, 438}, .lettering = ORR_LETTERING_LARGE},
    {.view = {1280, 500}, .lettering = ORR_LETTERING_LARGE},
};

static gboolean has_label(const OrrChartArc *arc)
{
    return arc->labelled && *arc->label;
}

static OrrPoint get_sample(const OrrChartArc *arc, guint index)
{
    return orr_curve_at(&g_array_index(arc->curves, OrrCurve, index / N_SAMPLES),
                        (double)(index % N_SAMPLES) / (N_SAMPLES - 1));
}

static gboolean crosses(const OrrChartArc *arc, OrrRect box)
{
    for (guint i = 0; i < arc->curves->len * N_SAMPLES; i++)
        if (orr_rect_contains(box, get_sample(arc, i)))
            return TRUE;
    return FALSE;
}

static gboolean enters(const OrrChartArc *arc, OrrRect pill)
{
    for (guint i = 0; i < arc->curves->len * N_SAMPLES; i++)
        if (orr_pill_distance(pill, get_sample(arc, i)) < -1)
            return TRUE;
    return FALSE;
}

static const char *find_label_fault(const OrrChart *chart, const OrrChartArc *arc)
{
    OrrRect box = orr_chart_get_label_box(chart, arc);

    if (!crosses(arc, orr_rect_grow(box, box.height * 1.5)))
        return "its label is far away";
    for (guint i = 0; i < chart->nodes->len; i++)
        if (orr_rect_overlaps(box, orr_chart_get_node(chart, i)->pill))
            return "its label lies on a state";
    for (guint i = 0; i < chart->arcs->len; i++) {
        const OrrChartArc *other = chart->arcs->pdata[i];

        if (crosses(other, box))
            return "its label lies on an arc";
        if (other != arc && has_label(other) &&
            orr_rect_overlaps(box, orr_chart_get_label_box(chart, other)))
            return "its label lies on another";
    }
    return NULL;
}

static const char *find_fault(const OrrChart *chart, const OrrChartArc *arc)
{
    OrrCurve mark =
        orr_pill_find_initial_mark(orr_chart_get_node(chart, 0)->pill, chart->initial_side);

    if (crosses(arc, orr_rect_around(mark.start, (OrrSize){8, 8})))
        return "it runs through the mark of the initial state";
    for (guint i = 0; i < chart->nodes->len; i++)
        if (enters(arc, orr_chart_get_node(chart, i)->pill))
            return "it runs through a state";
    return has_label(arc) ? find_label_fault(chart, arc) : NULL;
}

static void assert_states_apart(OrrChart *chart)
{
    for (guint i = 0; i < chart->shown->len; i++) {
        OrrRect pill = orr_chart_describe(chart, orr_chart_get_shown(chart, i))->pill;

        for (guint j = 0; j < i; j++)
            g_assert_false(orr_rect_overlaps(
                pill, orr_chart_get_node(chart, orr_chart_get_shown(chart, j))->pill));
    }
}

static void check_chart(OrrGraph *graph, const OrrChartOptions *options)
{
    g_autoptr(OrrChart) chart = orr_chart_new(graph, NULL, options);

    g_assert_true(orr_chart_lay_out(chart, NULL));
    assert_states_apart(chart);
    /* A large graph makes its arcs only as they are painted. */
    g_assert_true(chart->sparse || chart->arcs->len > 0);
    for (guint i = 0; i < chart->arcs->len; i++) {
        const OrrChartArc *arc = chart->arcs->pdata[i];
        const char *fault = find_fault(chart, arc);

        if (fault) {
            g_test_message("width %g, shape %d, ears %d: from %s to %s, %s", options->view.width,
                           options->shape, options->ears,
                           orr_chart_get_node(chart, arc->from)->name,
                           orr_chart_get_node(chart, arc->to)->name, fault);
            g_test_fail();
        }
    }
}

static void test_example(gconstpointer name)
{
    g_autoptr(OrrDocument) document = fixture_example(name);
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);

    for (guint i = 0; i < 4 * G_N_ELEMENTS(settings); i++) {
        OrrChartOptions options = settings[i / 4];

        options.shape = i & 1 ? ORR_SHAPE_RINGS : ORR_SHAPE_LAYERS;
        options.ears = (i & 2) != 0;
        check_chart(graph, &options);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);

    g_auto(GStrv) names = reading_dup_example_names();
    for (char **name = names; *name; name++) {
        g_autofree char *path = g_strconcat("/legibility/", *name, NULL);

        g_test_add_data_func(path, *name, test_example);
    }
    return g_test_run();
}
