/* A row of two labels for each automaton and variable, with what it holds. */
#pragma once

#include <gtk/gtk.h>

/* Brings the grid's children up to date with some OrrRosterRows, which may be NULL. With the
 * remoteness of each automaton, those that have none step back. */
void orr_roster_grid_show(GtkGrid *grid, const GArray *rows, const guint *remoteness);
