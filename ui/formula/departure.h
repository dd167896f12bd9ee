/* Tells when the user has moved on from a widget to another part of the same window. */
#pragma once

#include <gtk/gtk.h>

typedef void (*OrrDeparted)(gpointer widget);

/* Turning to another window does not count. The call comes from the main loop, and not from within
 * the change of focus, so it may remove the widget. */
void orr_departure_watch(GtkWidget *widget, OrrDeparted departed);
