/* Paints a chart with its scene, for the window and for every export. Detail follows the zoom. */
#pragma once

#include "core/chart/hit.h"
#include "core/paint/pen.h"

typedef struct {
    const OrrPalette *palette;
    OrrPick selected;
    /* How much of the step's animation is still to come, from 1 down to 0. */
    double pending;
    /* How many pixels of the screen make one of the pen's; 0 in a file, which has more time. */
    double density;
    gboolean miniature; /* only dots and hairlines, however large the pen paints */
} OrrChartStyle;

/* Paints no background and no legend. */
void orr_chart_paint(OrrChart *self, OrrPen *pen, const OrrChartStyle *style);
