/* The evidence as a tree of sentences that folds, with the one on show selected. */
#pragma once

#include "ui/debugger/debugger.h"

#include <gtk/gtk.h>

#define ORR_TYPE_STORY_LIST (orr_story_list_get_type())
G_DECLARE_FINAL_TYPE(OrrStoryList, orr_story_list, ORR, STORY_LIST, GtkBox)

/* The debugger must outlive the widget. */
GtkWidget *orr_story_list_new(OrrDebugger *debugger);

/* Lets the user set its height by dragging a widget that lies above it. */
void orr_story_list_resize_by(OrrStoryList *self, GtkWidget *handle);
