/* Lays out a tree of spheres, with each sphere on a ring or in a column of its own. Graphviz is
 * given the tree alone, which takes it about a second for 20,000 nodes, and chooses the angles.
 * A sphere that is too crowded for one line of nodes becomes a band of several. */
#pragma once

#include "core/layout/layout.h"

typedef struct {
    OrrSize size;
    guint parent;    /* an earlier node; node 0 is the root, and its own parent */
    guint sphere;    /* 0 for the root alone; else more than the parent's, leaving none empty */
    OrrPoint centre; /* the result */
} OrrTreeNode;

/* Where the centres of a sphere's nodes lie: between two radii, or between two values of x
 * unless there are so many columns that their row is folded. */
typedef struct {
    double near;
    double far;
} OrrBand;

typedef struct {
    gboolean rings;
    OrrSize view;       /* the room that the picture should suit */
    OrrSize label_size; /* of the largest label on an arc, or zeros */
} OrrTreeOptions;

/* Gives an OrrBand for each sphere, or NULL if cancelled. The root is put at (0, 0). Should
 * Graphviz fail, the nodes of each sphere are spread evenly in the order given. */
GArray *orr_tree_lay_out(OrrTreeNode *nodes, guint n_nodes, const OrrTreeOptions *options,
                         GCancellable *cancellable);
