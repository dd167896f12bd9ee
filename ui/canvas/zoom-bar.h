/* The buttons "− 100% + Fit" for a canvas. */
#pragma once

#include "ui/canvas/canvas.h"

#define ORR_TYPE_ZOOM_BAR (orr_zoom_bar_get_type())
G_DECLARE_FINAL_TYPE(OrrZoomBar, orr_zoom_bar, ORR, ZOOM_BAR, GtkBox)

/* The canvas must last as long as the bar is shown. */
GtkWidget *orr_zoom_bar_new(OrrCanvas *canvas);
