/* A chart on a canvas, where its states and arcs are picked with the pointer or the keys.
 *
 * Signals:
 *   picked ()          the user picked something else, or nothing
 *   activated ()       a click on the picked state, a double click on the picked arc, or Enter
 *   chart-changed ()   another chart or scene is shown, or a partial chart has grown */
#pragma once

#include "core/chart/hit.h"
#include "ui/canvas/canvas.h"

#define ORR_TYPE_CHART_CANVAS (orr_chart_canvas_get_type())
G_DECLARE_FINAL_TYPE(OrrChartCanvas, orr_chart_canvas, ORR, CHART_CANVAS, OrrCanvas)

/* Borrows a chart that is laid out, or NULL, and follows its scene. Nothing is picked. */
void orr_chart_canvas_set_chart(OrrChartCanvas *self, OrrChart *chart);
OrrChart *orr_chart_canvas_get_chart(OrrChartCanvas *self);

/* Catches up with the chart's scene. */
void orr_chart_canvas_scene_changed(OrrChartCanvas *self, gboolean animate);

OrrPick orr_chart_canvas_get_pick(OrrChartCanvas *self);

/* Picks what is on show, or else nothing, and brings it into sight. Emits no signal. */
void orr_chart_canvas_set_pick(OrrChartCanvas *self, OrrPick pick);

/* Picks a node as the user would, and zooms in if its name could not be read. */
void orr_chart_canvas_go_to(OrrChartCanvas *self, guint node);

void orr_chart_canvas_set_menu(OrrChartCanvas *self, GMenuModel *menu);
