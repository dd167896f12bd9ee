/* The notes on a verdict that may mislead. They appear with the verdict. */
#pragma once

#include "ui/debugger/debugger.h"

#include <gtk/gtk.h>

#define ORR_TYPE_NOTES (orr_notes_get_type())
G_DECLARE_FINAL_TYPE(OrrNotes, orr_notes, ORR, NOTES, GtkBox)

/* The debugger must outlive the widget. */
GtkWidget *orr_notes_new(OrrDebugger *debugger);
