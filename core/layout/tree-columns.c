/* Puts each sphere of a tree in a column. */
#include "core/layout/tree-private.h"

#define MAX_UNFOLDED_LENGTH 1200.0

static double get_aspect(const OrrTree *tree)
{
    return tree->options.view.width / tree->options.view.height;
}

static double choose_column_height(const OrrTree *tree)
{
    double area = tree->n_nodes * tree->cell.width * tree->cell.height;
    double least_width = tree->spheres->len * (tree->cell.width + ORR_SPHERE_GAP);
    guint largest = 1;

    for (guint s = 0; s < tree->spheres->len; s++)
        largest = MAX(largest, ((GArray *)tree->spheres->pdata[s])->len);
    return fmin(largest * tree->cell.height,
                fmax(sqrt(area / get_aspect(tree)) * 1.3, least_width / get_aspect(tree)) +
                    tree->cell.height);
}

static OrrBand place_column(const OrrTree *tree, GArray *sphere, OrrBand inner, double height)
{
    double near = inner.far + tree->cell.width + ORR_SPHERE_GAP * (1 + sqrt(sphere->len) / 10);
    double lane_step = tree->cell.height / height;
    guint n_lanes = MAX(1, (guint)ceil(sphere->len * lane_step - 1e-9));
    g_autofree double *turns = orr_tree_spread_turns(sphere, lane_step / n_lanes, 1);

    for (guint i = 0; i < sphere->len; i++)
        orr_tree_get_member(sphere, i)->node->centre =
            (OrrPoint){near + (i % n_lanes) * tree->cell.width, (turns[i] - 0.5) * height};
    return (OrrBand){near, near + (n_lanes - 1) * tree->cell.width};
}

/* A long, low row of columns is cut into lines that run to and fro, like a ploughed field. */
static void fold(const OrrTree *tree, const GArray *bands, double height)
{
    double length = g_array_index(bands, OrrBand, bands->len - 1).far + tree->cell.width;
    double pitch = height + ORR_SPHERE_GAP;
    double n_lines = floor(sqrt(length / (get_aspect(tree) * pitch)) + 0.75);
    double start = 0, turned_at = 0;
    guint line = 0;

    for (guint s = 0; n_lines >= 2 && length > MAX_UNFOLDED_LENGTH && s < bands->len; s++) {
        OrrBand band = g_array_index(bands, OrrBand, s);
        GArray *sphere = tree->spheres->pdata[s];

        if (band.near - start >= length / n_lines) {
            turned_at = orr_tree_get_member(tree->spheres->pdata[s - 1], 0)->node->centre.x;
            start = band.near;
            line++;
        }
        for (guint i = 0; i < sphere->len; i++) {
            OrrPoint *centre = &orr_tree_get_member(sphere, i)->node->centre;

            *centre = (OrrPoint){turned_at + (line % 2 ? -1 : 1) * (centre->x - start),
                                 centre->y + line * pitch};
        }
    }
}

void orr_tree_place_columns(OrrTree *self, GArray *bands)
{
    OrrBand band = {0, 0};

    if (self->n_nodes <= ORR_MAX_SMALL_TREE)
        self->cell.height += ORR_NODE_GAP; /* for the arcs within a column, and their labels */

    double height = choose_column_height(self);
    for (guint s = 1; s < self->spheres->len; s++) {
        band = place_column(self, self->spheres->pdata[s], band, height);
        g_array_append_val(bands, band);
    }
    fold(self, bands, height);
}
