/* The Preferences window. */
#pragma once

#include <gtk/gtk.h>

GtkWindow *orr_preferences_new(void);

/* From now on makes every window light or dark as the preferences say. */
void orr_preferences_follow_color_scheme(void);
