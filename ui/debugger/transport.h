/* The bar under the graph: the headline, the sentence or the evidence, and the controls. */
#pragma once

#include "ui/debugger/debugger.h"

#include <gtk/gtk.h>

#define ORR_TYPE_TRANSPORT (orr_transport_get_type())
G_DECLARE_FINAL_TYPE(OrrTransport, orr_transport, ORR, TRANSPORT, GtkBox)

/* The debugger must outlive the widget. */
GtkWidget *orr_transport_new(OrrDebugger *debugger);
