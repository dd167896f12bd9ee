/* What has been placed in a frame so far, for finding room for the rest. */
#pragma once

#include "core/layout/geometry.h"

typedef enum {
    ORR_OBSTACLE_STATE,
    ORR_OBSTACLE_TEXT, /* a label, a note or an initial mark */
    ORR_OBSTACLE_LINE, /* a short piece of an arc or an ear */
    ORR_N_OBSTACLES,
} OrrObstacleKind;

/* For each kind, the area that a box shares with the obstacles. */
typedef struct {
    double area[ORR_N_OBSTACLES];
} OrrOverlap;

typedef struct OrrObstacles OrrObstacles;

/* Queries stay quick up to about so many states and arcs. */
OrrObstacles *orr_obstacles_new(guint n_elements);
void orr_obstacles_free(OrrObstacles *self);

void orr_obstacles_add(OrrObstacles *self, OrrObstacleKind kind, OrrRect box);
void orr_obstacles_add_line(OrrObstacles *self, const OrrCurve *curve);

/* In a dense heap this stops counting once it is plain that there is no room. */
OrrOverlap orr_obstacles_measure(const OrrObstacles *self, OrrRect box);

/* States further from an arc than this are of no concern to it. */
#define ORR_AMPLE_CLEARANCE 30.0

/* How near a curve comes to any state but these two: negative within one, and at most ample. */
double orr_obstacles_measure_clearance(const OrrObstacles *self, const OrrCurve *curve,
                                       OrrRect from, OrrRect to);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrObstacles, orr_obstacles_free)
