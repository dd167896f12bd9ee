#include "core/layout/scatter.h"
#include "core/layout/tree.h"

static const OrrSize node_size = {120, 48};

/* Each node has edges to others, by chance. */
static OrrLayout *new_tangle(OrrLayoutKind kind, guint n_nodes, guint n_edges)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(n_nodes);
    OrrLayout *layout = orr_layout_new(kind);

    for (guint i = 0; i < n_nodes; i++)
        orr_layout_add_node(layout, node_size);
    for (guint i = 0; i < n_edges; i++)
        orr_layout_add_edge(layout, i % n_nodes, g_rand_int_range(dice, 0, n_nodes))->label_size =
            (OrrSize){40, 16};
    return layout;
}

static void assert_apart(const OrrRect *boxes, guint n_boxes)
{
    for (guint i = 0; i < n_boxes; i++)
        for (guint j = 0; j < i; j++)
            if (orr_rect_overlaps(boxes[i], boxes[j]))
                g_error("nodes %u and %u of %u overlap", i, j, n_boxes);
}

static void test_dot(void)
{
    g_autoptr(OrrLayout) layout = orr_layout_new(ORR_LAYOUT_ACROSS);
    g_autoptr(GError) error = NULL;

    orr_layout_add_node(layout, (OrrSize){126, 48});
    orr_layout_add_node(layout, (OrrSize){126, 48});
    orr_layout_add_edge(layout, 0, 1)->label_size = (OrrSize){300, 16};
    orr_layout_run(layout, 100, NULL, &error);
    g_assert_no_error(error);

    const OrrLayoutEdge *edge = orr_layout_get_edge(layout, 0);
    const OrrCurve *curves = &g_array_index(layout->curves, OrrCurve, edge->first_curve);
    OrrPoint from = orr_layout_get_node(layout, 0)->centre,
             to = orr_layout_get_node(layout, 1)->centre;

    g_assert_cmpfloat(edge->label_centre.x - from.x, >=, 126 / 2. + 300 / 2.);
    g_assert_cmpfloat(to.x - edge->label_centre.x, >=, 126 / 2. + 300 / 2.);
    g_assert_cmpfloat(orr_point_distance(curves[0].start, from), <, 3);
    g_assert_cmpfloat(orr_point_distance(curves[edge->n_curves - 1].end, to), <, 3);
}

static void test_one_kind_after_another(void)
{
    g_autoptr(OrrLayout) layout = new_tangle(ORR_LAYOUT_ACROSS, 6, 9);

    for (; layout->kind <= ORR_LAYOUT_SPREAD; layout->kind++) {
        g_assert_true(orr_layout_run(layout, 100, NULL, NULL));
        g_assert_cmpint(layout->curves->len > 0, ==, layout->kind <= ORR_LAYOUT_DOWN);
    }
}

/* dot would take hours over this graph, so these two tests end only if the helper is killed. */
static OrrLayout *new_endless(void)
{
    return new_tangle(ORR_LAYOUT_ACROSS, 1500, 6000);
}

static gpointer cancel_soon(gpointer cancellable)
{
    g_usleep(G_USEC_PER_SEC / 10);
    g_cancellable_cancel(cancellable);
    return NULL;
}

static void test_cancel(void)
{
    g_autoptr(OrrLayout) layout = new_endless();
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    GThread *thread = g_thread_new("cancel", cancel_soon, cancellable);

    g_assert_false(orr_layout_run(layout, 1e5, cancellable, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_thread_join(thread);
}

static void test_timeout(void)
{
    g_autoptr(OrrLayout) layout = new_endless();
    g_autoptr(GError) error = NULL;

    g_assert_false(orr_layout_run(layout, 0.05, NULL, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT);
}

static void test_refusal(void)
{
    g_autoptr(OrrLayout) layout = new_tangle(ORR_LAYOUT_ACROSS, 3, 3);
    g_autoptr(GBytes) noise = g_bytes_new_static("not a layout", 12);
    g_autoptr(GError) error = NULL;

    g_assert_null(orr_layout_new_from_bytes(noise));
    orr_layout_add_edge(layout, 0, 99);
    g_assert_false(orr_layout_run(layout, 100, NULL, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_FAILED);
}

static void test_scatter(void)
{
    static const struct {
        guint n_nodes;
        guint n_edges;
        double timeout;
    } cases[] = {{1, 0, 100}, {5, 6, 100}, {7, 0, 100}, {81, 600, 100}, {300, 300, 0}};

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        guint n_nodes = cases[i].n_nodes;
        g_autoptr(OrrLayout) layout = new_tangle(ORR_LAYOUT_ACROSS, n_nodes, cases[i].n_edges);
        g_autofree OrrRect *boxes = g_new(OrrRect, n_nodes);

        orr_layout_scatter(layout, cases[i].timeout, NULL);
        for (guint j = 0; j < n_nodes; j++)
            boxes[j] = orr_rect_around(orr_layout_get_node(layout, j)->centre, node_size);
        assert_apart(boxes, n_nodes);
    }
}

/* Each node hangs from one of the latest few, which gives a deep tree, or from any. */
static OrrTreeNode *new_tree(guint n_nodes, guint n_latest)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(n_nodes);
    OrrTreeNode *nodes = g_new0(OrrTreeNode, n_nodes);

    for (guint i = 0; i < n_nodes; i++) {
        nodes[i].size = node_size;
        if (i > 0) {
            nodes[i].parent = i - 1 - g_rand_int_range(dice, 0, MIN(i, n_latest));
            nodes[i].sphere = nodes[nodes[i].parent].sphere + 1;
        }
    }
    return nodes;
}

static void test_spheres(gconstpointer as_rings)
{
    static const guint cases[][2] = {{1, 1}, {60, 60}, {120, 2}, {1500, 1500}, {1200, 1}};
    gboolean rings = GPOINTER_TO_INT(as_rings);

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        guint n_nodes = cases[i][0];
        g_autofree OrrTreeNode *nodes = new_tree(n_nodes, cases[i][1]);
        g_autofree OrrRect *boxes = g_new(OrrRect, n_nodes);
        g_autoptr(GArray) bands =
            orr_tree_lay_out(nodes, n_nodes, &(OrrTreeOptions){rings, {900, 500}}, NULL);

        for (guint j = 0; j < n_nodes; j++) {
            const OrrBand *band = &g_array_index(bands, OrrBand, nodes[j].sphere);
            double radius = hypot(nodes[j].centre.x, nodes[j].centre.y);

            boxes[j] = orr_rect_around(nodes[j].centre, node_size);
            g_assert_true(!rings || (radius > band->near - 0.1 && radius < band->far + 0.1));
            g_assert_true(j == 0 || band->near > band[-1].far);
        }
        assert_apart(boxes, n_nodes);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/layout/dot", test_dot);
    g_test_add_func("/layout/one-kind-after-another", test_one_kind_after_another);
    g_test_add_func("/layout/cancel", test_cancel);
    g_test_add_func("/layout/timeout", test_timeout);
    g_test_add_func("/layout/refusal", test_refusal);
    g_test_add_func("/layout/scatter", test_scatter);
    g_test_add_data_func("/layout/rings", GINT_TO_POINTER(TRUE), test_spheres);
    g_test_add_data_func("/layout/columns", GINT_TO_POINTER(FALSE), test_spheres);
    return g_test_run();
}
