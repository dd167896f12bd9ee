/* The legend of a chart, which lies over the foot of its canvas. It has a row or two to itself.
 * More lie over the chart, whose size thus stays the same, so that no state moves as the legend
 * grows. */
#pragma once

#include "ui/graph/chart-canvas.h"

#define ORR_TYPE_LEGEND_STRIP (orr_legend_strip_get_type())
G_DECLARE_FINAL_TYPE(OrrLegendStrip, orr_legend_strip, ORR, LEGEND_STRIP, GtkDrawingArea)

/* Follows a canvas, whose bottom margin it sets from now on. */
void orr_legend_strip_attach(OrrLegendStrip *self, OrrChartCanvas *canvas);

void orr_legend_strip_set_large(OrrLegendStrip *self, gboolean large);
