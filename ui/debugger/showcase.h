/* The middle of the Check view. It shows the graph; or for evidence with a trace, that trace, over
 * the graph if there is room for both. */
#pragma once

#include "ui/debugger/debugger.h"

#include <gtk/gtk.h>

#define ORR_TYPE_SHOWCASE (orr_showcase_get_type())
G_DECLARE_FINAL_TYPE(OrrShowcase, orr_showcase, ORR, SHOWCASE, GtkWidget)

GtkWidget *orr_showcase_new(OrrDebugger *debugger, GtkWidget *graph);
