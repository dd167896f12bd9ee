/* Shortest paths for evidence, apart from any operator's search. */
#pragma once

#include "core/check/explicit/terrain.h"

typedef enum {
    ORR_GROUND_OPEN,
    ORR_GROUND_CLOSED,
    ORR_GROUND_GOAL,
} OrrGround;

typedef OrrGround (*OrrGroundFunc)(gconstpointer data, OrrStateId state);

/* Appends the states of a shortest path of one or more arcs from start, over open ground, to a
 * goal, which must exist; start itself is left out. Returns FALSE on a stop. */
gboolean orr_route_find(const OrrTerrain *terrain, OrrStateId start, OrrGroundFunc get_ground,
                        gconstpointer data, GArray *path);

/* Reverses a path from index first on. */
void orr_route_reverse(GArray *path, guint first);
