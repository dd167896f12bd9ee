/* Which key activates which of the actions "draw.*". */
#pragma once

#include <gtk/gtk.h>

/* Most keys work only on the board, where nothing is being typed; a few anywhere in the view. */
void orr_keys_add(GtkWidget *view, GtkWidget *board);
