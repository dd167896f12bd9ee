/* The states of a chart as a list, to search by name or to read with a screen reader. */
#pragma once

#include "ui/graph/chart-canvas.h"

#define ORR_TYPE_STATE_FINDER (orr_state_finder_get_type())
G_DECLARE_FINAL_TYPE(OrrStateFinder, orr_state_finder, ORR, STATE_FINDER, GtkPopover)

/* The canvas must last as long as the finder. */
GtkWidget *orr_state_finder_new(OrrChartCanvas *canvas);
