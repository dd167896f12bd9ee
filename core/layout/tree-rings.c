/* Puts each sphere of a tree on a circle around its root. */
#include "core/layout/tree-private.h"

/* Around a label that lies between two nodes. */
#define LABEL_MARGIN 17.0
#define MAX_LABEL_WIDTH 120.0

/* A later pose must fit this much better than an earlier one to be preferred. */
#define BIAS 1.06

/* At a lesser zoom names are hard to read, and whole circles give way to a fan. */
#define POOR_ZOOM 0.55

enum {
    MAX_NODES_TO_TRY_POSES = 40,
    N_ROTATIONS = 12,
};

/* A deep tree takes far less room as a fan, and a wide view has more of it to the sides. */
typedef struct {
    double opening;  /* the part of the circle that the branches take, if there is room */
    double rotation; /* in turns */
} Pose;

/* Half a turn points east, so that a tree with one branch reads from left to right. */
static OrrPoint on_ring(double turn, double radius)
{
    return orr_point_along((OrrPoint){0, 0}, orr_point_at_angle((turn - 0.5) * 2 * G_PI), radius);
}

/* The room that a node keeps from one on another ring, where an arc and its label may lie. */
static OrrRect get_berth(const OrrTree *tree, const OrrTreeNode *node)
{
    OrrSize label = tree->options.label_size;
    double least = ORR_SPHERE_GAP * 0.6;

    return orr_rect_around(
        node->centre,
        (OrrSize){node->size.width +
                      2 * fmax(least, fmin(label.width, MAX_LABEL_WIDTH) + 2 * LABEL_MARGIN),
                  node->size.height + 2 * fmax(least, label.height + 2 * LABEL_MARGIN)});
}

static gboolean is_crowded(const OrrTree *tree, const OrrTreeNode *node)
{
    OrrRect beside = orr_rect_grow(orr_rect_around(node->centre, node->size), ORR_NODE_GAP);
    OrrRect berth = get_berth(tree, node);

    for (const OrrTreeNode *other = tree->nodes; other < tree->nodes + tree->n_nodes; other++)
        if (other != node && other->sphere <= node->sphere &&
            orr_rect_overlaps(other->sphere == node->sphere ? beside : berth,
                              orr_rect_around(other->centre, other->size)))
            return TRUE;
    return FALSE;
}

static OrrBand place_tight_ring(const OrrTree *tree, GArray *sphere, OrrBand inner, Pose pose)
{
    for (double radius = inner.far + tree->cell.height;; radius += ORR_NODE_GAP / 2) {
        double step = fmin(tree->cell.width / (2 * G_PI * radius), 1.0 / sphere->len);
        g_autofree double *turns = orr_tree_spread_turns(sphere, step, pose.opening);
        gboolean crowded = FALSE;

        for (guint i = 0; i < sphere->len; i++)
            orr_tree_get_member(sphere, i)->node->centre =
                on_ring(turns[i] + pose.rotation, radius);
        for (guint i = 0; i < sphere->len && !crowded; i++)
            crowded = is_crowded(tree, orr_tree_get_member(sphere, i)->node);
        /* At worst the nodes are spread evenly, and then a larger ring parts them. */
        if (!crowded || radius > inner.far + tree->cell.width * (sphere->len + 3))
            return (OrrBand){radius, radius};
    }
}

static OrrBand place_wide_ring(const OrrTree *tree, GArray *sphere, OrrBand inner)
{
    /* On a ring a node's neighbour may lie in any direction. */
    double pitch = hypot(tree->cell.width, tree->cell.height / 2);
    double gap = ORR_SPHERE_GAP * (1 + sqrt(sphere->len) / 10);
    double near = fmax(inner.far + pitch + gap, pitch * sqrt(sphere->len / (2 * G_PI)));
    double lane_step = asin(pitch / (2 * near)) / G_PI;
    guint n_lanes = (guint)ceil(sphere->len / floor(1 / lane_step));
    /* Lanes are filled in turn. The last round may be short, and room is left for its rest. */
    double squeeze = sphere->len / (ceil((double)sphere->len / n_lanes) * n_lanes);
    g_autofree double *turns = orr_tree_spread_turns(sphere, lane_step / n_lanes / squeeze, 1);

    for (guint i = 0; i < sphere->len; i++)
        orr_tree_get_member(sphere, i)->node->centre =
            on_ring(turns[i] * squeeze, near + (i % n_lanes) * pitch);
    return (OrrBand){near, near + (n_lanes - 1) * pitch};
}

static void place_in_pose(const OrrTree *tree, GArray *bands, Pose pose)
{
    OrrBand band = {0, 0};

    g_array_set_size(bands, 1);
    for (guint s = 1; s < tree->spheres->len; s++) {
        band = tree->n_nodes <= ORR_MAX_SMALL_TREE
                   ? place_tight_ring(tree, tree->spheres->pdata[s], band, pose)
                   : place_wide_ring(tree, tree->spheres->pdata[s], band);
        g_array_append_val(bands, band);
    }
}

static double find_fitting_zoom(const OrrTree *tree)
{
    OrrRect bounds = ORR_RECT_NONE;

    for (const OrrTreeNode *node = tree->nodes; node < tree->nodes + tree->n_nodes; node++)
        bounds = orr_rect_union(bounds, orr_rect_around(node->centre, node->size));
    return fmin(1, orr_rect_find_zoom(orr_rect_grow(bounds, ORR_NODE_GAP), tree->options.view));
}

/* The fullest circle in which the nodes can be read, turned so that they are about the largest. */
static Pose choose_pose(const OrrTree *tree, GArray *bands)
{
    static const double openings[] = {1, 0.6, 0.3, 0.12};
    Pose best = {1, 0};
    double best_zoom = 0;

    for (guint i = 0; i < G_N_ELEMENTS(openings) && best_zoom < POOR_ZOOM; i++) {
        for (guint j = 0; j < N_ROTATIONS; j++) {
            Pose pose = {openings[i], (double)j / N_ROTATIONS};

            place_in_pose(tree, bands, pose);
            double zoom = find_fitting_zoom(tree);
            if (zoom > best_zoom * BIAS) {
                best = pose;
                best_zoom = zoom;
            }
        }
    }
    return best;
}

void orr_tree_place_rings(const OrrTree *self, GArray *bands)
{
    place_in_pose(self, bands,
                  self->n_nodes <= MAX_NODES_TO_TRY_POSES ? choose_pose(self, bands)
                                                          : (Pose){1, 0});
}
