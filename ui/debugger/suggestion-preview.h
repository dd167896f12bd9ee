/* What one suggestion would do: its notes, and the automata that it changes with the change lit. */
#pragma once

#include "core/suggest/suggestion.h"

#include <gtk/gtk.h>

/* The document must have the system that the suggestion was made for. */
GtkWidget *orr_suggestion_preview_new(const OrrSuggestion *suggestion, const OrrDocument *document);
