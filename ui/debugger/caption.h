/* The bar over the graph: the stack of searches and bindings, and in a presentation the formula
 * and the rule in force. */
#pragma once

#include "ui/debugger/debugger.h"

#include <gtk/gtk.h>

#define ORR_TYPE_CAPTION (orr_caption_get_type())
G_DECLARE_FINAL_TYPE(OrrCaption, orr_caption, ORR, CAPTION, GtkBox)

/* The debugger must outlive the widget. */
GtkWidget *orr_caption_new(OrrDebugger *debugger);
