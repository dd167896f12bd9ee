/* Tells a double click by the times and places of its events. GTK's own count misses one that comes
 * soon after a click elsewhere, or while the program is busy, and on a touchpad it ignores places.
 */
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
 * click, and otherwise 1. */
int orr_clicks_count(OrrClicks *self, GtkGesture *gesture, OrrPoint place);
