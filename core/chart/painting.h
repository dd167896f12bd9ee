/* What the chart's painters share. */
#pragma once

#include "core/chart/painter.h"

typedef struct {
    OrrChart *chart;
    OrrPen *pen;
    const OrrChartStyle *style;
    const OrrPalette *palette;
    OrrRect area;  /* what can be seen, and a little more */
    GArray *nodes; /* those within the area */
} OrrPainting;

/* The rings or columns behind everything, and the counts of a partial chart. */
void orr_painting_paint_bands(const OrrPainting *self);

/* Every arc within the area, with its head and label. */
void orr_painting_paint_arcs(const OrrPainting *self);

/* Every node within the area as a dot, and the tree as hairlines. */
void orr_painting_paint_overview(const OrrPainting *self);

/* The stroke of an arc that the scene mentions. */
OrrStroke orr_painting_get_stroke(const OrrPainting *self, const OrrSceneArc *arc);

/* How far colour has spread along the step's fresh arcs, and into a node; each from 0 to 1. */
double orr_painting_get_spread(const OrrPainting *self);
double orr_painting_get_ripeness(const OrrPainting *self, const OrrNode *node);

/* The colour that a node's marks give it if it is in no sphere; it may be none. */
OrrColor orr_painting_get_mark_color(const OrrPainting *self, const OrrNode *node);
