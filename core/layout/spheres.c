#include "core/layout/spheres.h"

#define TIMEOUT 1.5

/* Room beside a node, and between spheres, where the arcs run. */
#define NODE_GAP 26.0
#define SPHERE_GAP 70.0

/* With no more nodes than this, rings are drawn as tight as their nodes allow, each a single line.
 */
#define MAX_SMALL_NODES 150

/* Graphviz takes time quadratic in the depth of a tree, and recurses as deep. */
#define MAX_SPHERES_FOR_GRAPHVIZ 1000

#define MAX_UNFOLDED_LENGTH 1200.0

typedef struct {
    OrrTreeNode *node;
    double turn; /* its direction from the root, from 0 to 1 */
} Member;

typedef struct {
    OrrTreeNode *nodes;
    guint n_nodes;
    double aspect;
    OrrSize cell;       /* holds any node, with a gap */
    GPtrArray *spheres; /* each a GArray of Member */
} Tree;

static Member *get_member(GArray *sphere, guint index)
{
    return &g_array_index(sphere, Member, index);
}

static void gather_spheres(Tree *tree)
{
    for (OrrTreeNode *node = tree->nodes; node < tree->nodes + tree->n_nodes; node++) {
        while (tree->spheres->len <= node->sphere)
            g_ptr_array_add(tree->spheres, g_array_new(FALSE, FALSE, sizeof(Member)));
        g_array_append_vals(tree->spheres->pdata[node->sphere], &(Member){node}, 1);
        tree->cell.width = fmax(tree->cell.width, node->size.width + NODE_GAP);
        tree->cell.height = fmax(tree->cell.height, node->size.height + NODE_GAP);
    }
}

static OrrLayout *run_graphviz(const Tree *tree, GCancellable *cancellable)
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
    double first = ((const Member *)a)->turn, second = ((const Member *)b)->turn;

    return (first > second) - (first < second);
}

static void find_turns(Tree *tree, const OrrLayout *radial)
{
    for (guint s = 0; s < tree->spheres->len; s++) {
        GArray *sphere = tree->spheres->pdata[s];

        for (guint i = 0; i < sphere->len; i++) {
            Member *member = get_member(sphere, i);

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

/* Gives turns that are at least step apart, round the circle too, and near those of the members:
 * the mean of pushing crowded members forward and of pushing them back. */
static double *spread_turns(GArray *sphere, double step)
{
    double *turns = g_new(double, sphere->len);
    double forward = -INFINITY, backward = INFINITY;

    for (guint i = 0; i < sphere->len; i++) {
        double last_free = 1 - (sphere->len - i - 0.5) * step;

        forward = fmax(fmax(get_member(sphere, i)->turn, step / 2), forward + step);
        turns[i] = fmin(forward, last_free) / 2;
    }
    for (guint i = sphere->len; i-- > 0;) {
        double first_free = (i + 0.5) * step;

        backward = fmin(fmin(get_member(sphere, i)->turn, 1 - step / 2), backward - step);
        turns[i] += fmax(backward, first_free) / 2;
    }
    return turns;
}

/* Half a turn points east, so that a tree with one branch reads from left to right. */
static OrrPoint on_ring(double turn, double radius)
{
    return orr_point_along((OrrPoint){0, 0}, orr_point_at_angle((turn - 0.5) * 2 * G_PI), radius);
}

static gboolean is_crowded(const Tree *tree, const OrrTreeNode *node)
{
    OrrRect box = orr_rect_around(node->centre, node->size);

    for (const OrrTreeNode *other = tree->nodes; other < tree->nodes + tree->n_nodes; other++) {
        double gap = other->sphere == node->sphere ? NODE_GAP : SPHERE_GAP * 0.6;

        if (other != node && other->sphere <= node->sphere &&
            orr_rect_overlaps(orr_rect_grow(box, gap), orr_rect_around(other->centre, other->size)))
            return TRUE;
    }
    return FALSE;
}

static OrrBand place_tight_ring(const Tree *tree, GArray *sphere, OrrBand inner)
{
    double radius = inner.far + tree->cell.height + NODE_GAP;

    for (;; radius += NODE_GAP / 2) {
        double step = fmin(tree->cell.width / (2 * G_PI * radius), 1.0 / sphere->len);
        g_autofree double *turns = spread_turns(sphere, step);
        gboolean crowded = FALSE;

        for (guint i = 0; i < sphere->len; i++)
            get_member(sphere, i)->node->centre = on_ring(turns[i], radius);
        for (guint i = 0; i < sphere->len && !crowded; i++)
            crowded = is_crowded(tree, get_member(sphere, i)->node);
        /* At worst the nodes are spread evenly, and then a larger ring parts them. */
        if (!crowded || radius > inner.far + tree->cell.width * (sphere->len + 2))
            return (OrrBand){radius, radius};
    }
}

static OrrBand place_wide_ring(const Tree *tree, GArray *sphere, OrrBand inner)
{
    /* On a ring a node's neighbour may lie in any direction. */
    double pitch = hypot(tree->cell.width, tree->cell.height / 2);
    double gap = SPHERE_GAP * (1 + sqrt(sphere->len) / 10);
    double near = fmax(inner.far + pitch + gap, pitch * sqrt(sphere->len / (2 * G_PI)));
    double lane_step = asin(pitch / (2 * near)) / G_PI;
    guint n_lanes = (guint)ceil(sphere->len / floor(1 / lane_step));
    /* Lanes are filled in turn. The last round may be short, and room is left for the rest of it.
     */
    double squeeze = sphere->len / (ceil((double)sphere->len / n_lanes) * n_lanes);
    g_autofree double *turns = spread_turns(sphere, lane_step / n_lanes / squeeze);

    for (guint i = 0; i < sphere->len; i++)
        get_member(sphere, i)->node->centre =
            on_ring(turns[i] * squeeze, near + (i % n_lanes) * pitch);
    return (OrrBand){near, near + (n_lanes - 1) * pitch};
}

static double choose_column_height(const Tree *tree)
{
    double area = tree->n_nodes * tree->cell.width * tree->cell.height;
    double least_width = tree->spheres->len * (tree->cell.width + SPHERE_GAP);
    guint largest = 1;

    for (guint s = 0; s < tree->spheres->len; s++)
        largest = MAX(largest, ((GArray *)tree->spheres->pdata[s])->len);
    return fmin(largest * tree->cell.height,
                fmax(sqrt(area / tree->aspect) * 1.3, least_width / tree->aspect) +
                    tree->cell.height);
}

static OrrBand place_column(const Tree *tree, GArray *sphere, OrrBand inner, double height)
{
    double near = inner.far + tree->cell.width + SPHERE_GAP * (1 + sqrt(sphere->len) / 10);
    double lane_step = tree->cell.height / height;
    guint n_lanes = MAX(1, (guint)ceil(sphere->len * lane_step - 1e-9));
    g_autofree double *turns = spread_turns(sphere, lane_step / n_lanes);

    for (guint i = 0; i < sphere->len; i++)
        get_member(sphere, i)->node->centre =
            (OrrPoint){near + (i % n_lanes) * tree->cell.width, (turns[i] - 0.5) * height};
    return (OrrBand){near, near + (n_lanes - 1) * tree->cell.width};
}

/* A long, low row of columns is cut into lines that run to and fro, like a ploughed field. */
static void fold(const Tree *tree, const GArray *bands, double height)
{
    double length = g_array_index(bands, OrrBand, bands->len - 1).far + tree->cell.width;
    double pitch = height + SPHERE_GAP;
    double n_lines = floor(sqrt(length / (tree->aspect * pitch)) + 0.75);
    double start = 0, turned_at = 0;
    guint line = 0;

    for (guint s = 0; n_lines >= 2 && length > MAX_UNFOLDED_LENGTH && s < bands->len; s++) {
        OrrBand band = g_array_index(bands, OrrBand, s);
        GArray *sphere = tree->spheres->pdata[s];

        if (band.near - start >= length / n_lines) {
            turned_at = get_member(tree->spheres->pdata[s - 1], 0)->node->centre.x;
            start = band.near;
            line++;
        }
        for (guint i = 0; i < sphere->len; i++) {
            OrrPoint *centre = &get_member(sphere, i)->node->centre;

            *centre = (OrrPoint){turned_at + (line % 2 ? -1 : 1) * (centre->x - start),
                                 centre->y + line * pitch};
        }
    }
}

GArray *orr_spheres_lay_out(OrrTreeNode *nodes, guint n_nodes, gboolean rings, double aspect,
                            GCancellable *cancellable)
{
    g_autoptr(GPtrArray) spheres = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Tree tree = {nodes, n_nodes, aspect, .spheres = spheres};
    OrrBand band = {0, 0};

    gather_spheres(&tree);
    if (!rings && n_nodes <= MAX_SMALL_NODES)
        tree.cell.height += NODE_GAP; /* for the arcs within a column, and their labels */
    g_autoptr(OrrLayout) radial = run_graphviz(&tree, cancellable);
    if (g_cancellable_is_cancelled(cancellable))
        return NULL;
    find_turns(&tree, radial);

    GArray *bands = g_array_new(FALSE, FALSE, sizeof(OrrBand));
    double height = choose_column_height(&tree);

    nodes[0].centre = (OrrPoint){0, 0};
    g_array_append_val(bands, band);
    for (guint s = 1; s < spheres->len; s++) {
        if (!rings)
            band = place_column(&tree, spheres->pdata[s], band, height);
        else if (n_nodes <= MAX_SMALL_NODES)
            band = place_tight_ring(&tree, spheres->pdata[s], band);
        else
            band = place_wide_ring(&tree, spheres->pdata[s], band);
        g_array_append_val(bands, band);
    }
    if (!rings)
        fold(&tree, bands, height);
    return bands;
}
