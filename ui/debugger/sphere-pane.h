/* The spheres of the search on show, as the table of the paper and as a list. */
#pragma once

#include "ui/debugger/debugger.h"

#include <gtk/gtk.h>

#define ORR_TYPE_SPHERE_PANE (orr_sphere_pane_get_type())
G_DECLARE_FINAL_TYPE(OrrSpherePane, orr_sphere_pane, ORR, SPHERE_PANE, GtkBox)

/* The debugger must outlive the widget. */
GtkWidget *orr_sphere_pane_new(OrrDebugger *debugger);
