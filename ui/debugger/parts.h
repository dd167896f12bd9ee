/* Small things that the parts of the Check view have in common. */
#pragma once

#include "ui/canvas/canvas.h"
#include "ui/debugger/debugger.h"

#include <gtk/gtk.h>

#define ORR_DEBUGGER_UI "/org/orrery/Orrery/ui/debugger/"

/* Calls each function that is not NULL, with the part alone, on the signal of its name. */
void orr_debugger_watch(OrrDebugger *debugger, gpointer part, GCallback loaded, GCallback moved);

/* For a part that is about to be hidden or emptied: if the focus is in it, it goes to the graph.
 * It would leave the view otherwise, and no key would step any more. */
void orr_part_yield_focus(GtkWidget *part);

void orr_widget_set_class(GtkWidget *widget, const char *name, gboolean set);
void orr_image_show_verdict(GtkImage *image, gboolean holds);
void orr_list_box_clear(GtkListBox *list);

/* Scrolls up or down, as little as brings a descendant into sight. */
void orr_scroller_reveal(GtkScrolledWindow *scroller, GtkWidget *descendant);

/* Gives a scroller that asks for the height which its child has at the width given, and makes do
 * with less. GTK's own asks for the height at the least width, and so leaves a gap. */
GtkWidget *orr_snug_scroller_new(GtkWidget *child);
