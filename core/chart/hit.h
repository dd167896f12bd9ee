/* What the pointer and the keys find on a chart. */
#pragma once

#include "core/chart/chart.h"

/* A node, an arc or nothing. */
typedef struct {
    guint node;   /* or the source of the arc; ORR_NO_NODE for nothing */
    guint target; /* of the arc; ORR_NO_NODE unless it is one */
} OrrPick;

#define ORR_PICK_NONE ((OrrPick){ORR_NO_NODE, ORR_NO_NODE})

/* What lies within reach of a point, given what is picked now, which decides the arcs on show. */
OrrPick orr_chart_pick(OrrChart *self, OrrPoint point, double reach, OrrPick picked);

/* The next node in a direction of length 1, or the same if there is none. */
guint orr_chart_find_neighbour(const OrrChart *self, guint node, OrrPoint direction);

/* Goes forward or back through the arcs out of a picked node, and at the end to the node again. */
OrrPick orr_chart_pick_next_arc(OrrChart *self, OrrPick picked, gboolean forward);

/* Whether all of a pick is on show. */
gboolean orr_chart_shows(const OrrChart *self, OrrPick pick);
