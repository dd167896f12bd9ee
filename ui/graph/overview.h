/* A small picture of a whole chart, which frames the part that a canvas shows. It is there only
 * while that is not all. A click or a drag moves the view. */
#pragma once

#include "ui/graph/chart-canvas.h"

#define ORR_TYPE_OVERVIEW (orr_overview_get_type())
G_DECLARE_FINAL_TYPE(OrrOverview, orr_overview, ORR, OVERVIEW, GtkDrawingArea)

/* The overview must lie over the canvas. */
void orr_overview_attach(OrrOverview *self, OrrChartCanvas *canvas);
