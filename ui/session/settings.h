/* The user's preferences, and what the window remembers between runs. */
#pragma once

#include "core/base/budget.h"

#include <gtk/gtk.h>

/* Lends the settings of data/org.orrery.Orrery.gschema.xml. */
GSettings *orr_settings_get(void);

/* What a check may spend. The timeout is meant for checks that nobody asked for. */
OrrLimits orr_settings_get_limits(void);

/* Gives a side pane, which is a child of a GtkPaned, the width that it last had under
 * this name, and remembers the width that the user leaves it with. */
void orr_settings_remember_pane(GtkWidget *widget, const char *name, int default_width);
