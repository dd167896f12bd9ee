/* Finds places for the states of one automaton, whose arcs will be drawn as simple bows. */
#pragma once

#include "core/layout/layout.h"

/* Takes a layout with nodes, of which the first is where reading should begin, and edges, and sets
 * the centres so that no two nodes overlap and there is room for the labels. dot lays out a small
 * one, and springs a larger one. A grid serves for the largest, and whenever Graphviz fails or
 * takes more than timeout seconds. */
void orr_layout_scatter(OrrLayout *self, double timeout, GCancellable *cancellable);

/* More nodes than this always go on a grid, with cells as large as the largest. */
#define ORR_MAX_SCATTERED 3000u
