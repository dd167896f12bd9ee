/* The trace of the debugger's study, as a table or a sequence chart. It belongs in a scroller. */
#pragma once

#include "core/plot/plot.h"
#include "ui/debugger/debugger.h"

#include <gtk/gtk.h>

#define ORR_TYPE_PLOT_VIEW (orr_plot_view_get_type())
G_DECLARE_FINAL_TYPE(OrrPlotView, orr_plot_view, ORR, PLOT_VIEW, GtkWidget)

GtkWidget *orr_plot_view_new(OrrDebugger *debugger);

/* Lays the trace out for so many pixels. If that leaves to_spare of their height, it returns the
 * height that it asks for; otherwise it fills the room, and returns 0. The study must have an
 * account. */
int orr_plot_view_fit(OrrPlotView *self, OrrPlotKind kind, OrrSize room, int to_spare);

/* Scrolls to what is looked at, if that or the layout has changed. */
void orr_plot_view_reveal(OrrPlotView *self);
