#include "core/layout/tree-private.h"

#define TIMEOUT 1.5

/* Graphviz takes time quadratic in the depth of a tree, and recurses as deep. */
#define MAX_SPHERES_FOR_GRAPHVIZ 1000

static void gather_spheres(OrrTree *tree)
{
    for (OrrTreeNode *node = tree->nodes; node < tree->nodes + tree->n_nodes; node++) {
        while (tree->spheres->len <= node->sphere)
            g_ptr_array_add(tree->spheres, g_array_new(FALSE, FALSE, sizeof(OrrTreeMember)));
        g_array_append_vals(tree->spheres->pdata[node->sphere], &(OrrTreeMember){node}, 1);
        tree->cell.width = fmax(tree->cell.width, node->size.width + ORR_NODE_GAP);
        tree->cell.height = fmax(tree->cell.height, node->size.height + ORR_NODE_GAP);
    }
}

static OrrLayout *run_graphviz(const OrrTree *tree, GCancellable *cancellable)
{
    g_autoptr(OrrLayout) layout = orr_layout_new(ORR_LAYOUT_RADIAL);

    if (tree->spheres->len > MAX_SPHERES_FOR_GRAPHVIZ)
        return NULL;
    for (guint i = 0; i < tree->n_nodes; i++) {
        orr_layout_add_node(layout, (OrrSize){1, 1});
        if (i > 0)
            orr_layout_add_edge(layout, tree->nodes[i].parent, i);
    }
    return orr_layout_run(layout, TIMEOUT, cancellable, NULL) ? g_steal_pointer(&layout) : NULL;
}

static int compare_turns(gconstpointer a, gconstpointer b)
{
    double first = ((const OrrTreeMember *)a)->turn, second = ((const OrrTreeMember *)b)->turn;

    return (first > second) - (first < second);
}

static void find_turns(OrrTree *tree, const OrrLayout *radial)
{
    for (guint s = 0; s < tree->spheres->len; s++) {
        GArray *sphere = tree->spheres->pdata[s];

        for (guint i = 0; i < sphere->len; i++) {
            OrrTreeMember *member = orr_tree_get_member(sphere, i);

            member->turn = (i + 0.5) / sphere->len;
            if (radial && s > 0) {
                OrrPoint away = orr_point_subtract(
                    orr_layout_get_node(radial, member->node - tree->nodes)->centre,
                    orr_layout_get_node(radial, 0)->centre);

                member->turn = fmod(atan2(-away.y, away.x) / (2 * G_PI) + 1, 1);
            }
        }
        g_array_sort(sphere, compare_turns);
    }
}

static double get_turn(GArray *sphere, guint index, double part)
{
    return 0.5 + (orr_tree_get_member(sphere, index)->turn - 0.5) * part;
}

/* The mean of pushing crowded members forward and of pushing them back. */
double *orr_tree_spread_turns(GArray *sphere, double step, double part)
{
    double *turns = g_new(double, sphere->len);
    double forward = -INFINITY, backward = INFINITY;

    for (guint i = 0; i < sphere->len; i++) {
        double last_free = 1 - (sphere->len - i - 0.5) * step;

        forward = fmax(fmax(get_turn(sphere, i, part), step / 2), forward + step);
        turns[i] = fmin(forward, last_free) / 2;
    }
    for (guint i = sphere->len; i-- > 0;) {
        double first_free = (i + 0.5) * step;

        backward = fmin(fmin(get_turn(sphere, i, part), 1 - step / 2), backward - step);
        turns[i] += fmax(backward, first_free) / 2;
    }
    return turns;
}

GArray *orr_tree_lay_out(OrrTreeNode *nodes, guint n_nodes, const OrrTreeOptions *options,
                         GCancellable *cancellable)
{
    g_autoptr(GPtrArray) spheres = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    OrrTree tree = {nodes, n_nodes, *options, .spheres = spheres};

    gather_spheres(&tree);
    g_autoptr(OrrLayout) radial = run_graphviz(&tree, cancellable);
    if (g_cancellable_is_cancelled(cancellable))
        return NULL;
    find_turns(&tree, radial);

    GArray *bands = g_array_new(FALSE, FALSE, sizeof(OrrBand));
    nodes[0].centre = (OrrPoint){0, 0};
    g_array_append_vals(bands, &(OrrBand){0, 0}, 1);
    if (options->rings)
        orr_tree_place_rings(&tree, bands);
    else
        orr_tree_place_columns(&tree, bands);
    return bands;
}
