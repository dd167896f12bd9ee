/* Lays out a small automaton that goes round, so that its cycles are seen as such. */
#pragma once

#include "core/layout/layout.h"

/* Takes a layout as orr_layout_scatter() does. A cycle through all nodes becomes a polygon, read
 * clockwise from the top left; other cycles are opened up by springs. Returns FALSE if no cycle has
 * three nodes, or if there is too much to be shown in this way. */
gboolean orr_layout_open_loops(OrrLayout *self, double timeout, GCancellable *cancellable);
