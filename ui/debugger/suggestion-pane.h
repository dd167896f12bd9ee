/* Lists the edits that would mend what is being checked. It is visible from the start of a search
 * until the system or the question changes. */
#pragma once

#include "ui/debugger/debugger.h"

#include <gtk/gtk.h>

#define ORR_TYPE_SUGGESTION_PANE (orr_suggestion_pane_get_type())
G_DECLARE_FINAL_TYPE(OrrSuggestionPane, orr_suggestion_pane, ORR, SUGGESTION_PANE, GtkBox)

GtkWidget *orr_suggestion_pane_new(OrrDebugger *debugger);

/* Whether the verdict on show is false or not the expected one, and suggestions are not off. */
gboolean orr_suggestion_pane_can_search(OrrSuggestionPane *self);

/* Begins a search, unless there is one that has not been stopped. */
void orr_suggestion_pane_search(OrrSuggestionPane *self);
