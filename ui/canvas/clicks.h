/* Double, right and quick clicks, where GTK's own gestures need help. */
#pragma once

#include "core/document/document.h"

#include <gtk/gtk.h>

/* The last click that could begin a double one. Zero it to begin. */
typedef struct {
    gboolean waiting;
    guint32 time;
    OrrPoint place;
} OrrClicks;

/* Notes the gesture's current event, at a point of its widget. Gives 2 if that completes a double
 * click, and otherwise 1. GTK's own count misses one that comes soon after a click elsewhere, or
 * while the program is busy, and on a touchpad it ignores places. */
int orr_clicks_count(OrrClicks *self, GtkGesture *gesture, OrrPoint place);

/* Gets a point of the widget. */
typedef void (*OrrMenuWanted)(gpointer data, double x, double y);

/* Calls back on a right click, or a long touch. The click counts when it ends: on X11, a menu that
 * opens while the button is still down drops the next click. Stops when data, an object, goes. */
void orr_widget_add_menu_gestures(GtkWidget *widget, OrrMenuWanted wanted, gpointer data);

/* Keeps quick clicks from being lost, in every window from now on. After a layout, GTK makes up a
 * motion with the buttons as they are by then. If that comes between a press and its release, which
 * is still in the queue, every gesture takes the click for abandoned. */
void orr_clicks_guard_windows(void);
