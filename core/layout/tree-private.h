/* What the layouts of spheres in rings and in columns share. */
#pragma once

#include "core/layout/tree.h"

/* Room beside a node, and between spheres, where the arcs run. */
#define ORR_NODE_GAP 26.0
#define ORR_SPHERE_GAP 70.0

/* With no more nodes than this, all arcs may be drawn, and each ring is a single line. */
#define ORR_MAX_SMALL_TREE 150

typedef struct {
    OrrTreeNode *node;
    double turn; /* its direction from the root, from 0 to 1 */
} OrrTreeMember;

typedef struct {
    OrrTreeNode *nodes;
    guint n_nodes;
    OrrTreeOptions options;
    OrrSize cell;       /* holds any node, with a gap */
    GPtrArray *spheres; /* each a GArray of OrrTreeMember, in the order of their turns */
} OrrTree;

static inline OrrTreeMember *orr_tree_get_member(GArray *sphere, guint index)
{
    return &g_array_index(sphere, OrrTreeMember, index);
}

/* Gives turns that are at least step apart, round the circle too, and near those of the members
 * once these are drawn toward half a turn, to a part of their distance from it. */
double *orr_tree_spread_turns(GArray *sphere, double step, double part);

/* Each places all but the root, and appends their OrrBands to the root's. */
void orr_tree_place_rings(const OrrTree *self, GArray *bands);
void orr_tree_place_columns(OrrTree *self, GArray *bands);
