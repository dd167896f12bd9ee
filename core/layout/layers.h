/* Lays out a graph that has too many edges to untangle by its shortest paths alone. Each column
 * holds the nodes that are equally many steps from the first, and those paths never cross. */
#pragma once

#include "core/layout/layout.h"

/* Gives, for each edge, whether it is the first by which a breadth-first search from root enters a
 * node. What root does not reach is searched from further roots. */
gboolean *orr_layout_dup_shortest(const OrrLayout *self, guint root);

/* Sets the centres, with room for the labels. Returns FALSE if the picture would be a mere strip.
 */
gboolean orr_layout_set_in_layers(OrrLayout *self);
