/* Draws a sphere table in a widget's font, with the states' names upright over their columns. */
#pragma once

#include "core/timeline/sphere-table.h"

#include <gtk/gtk.h>

void orr_sphere_table_measure(const OrrSphereTable *self, const OrrGraph *graph, GtkWidget *widget,
                              int *width, int *height);
void orr_sphere_table_paint(const OrrSphereTable *self, const OrrGraph *graph, GtkWidget *widget,
                            cairo_t *cr);
