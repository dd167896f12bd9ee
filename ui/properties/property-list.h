/* The "Properties" section of a side pane: its heading, a row with the live verdict for each
 * property, the assumptions and the named sets. It adds, edits and deletes them by itself, and a
 * click on a property asks the session to check it. It does not scroll.
 *
 * Signals:
 *   editing (gboolean)   a form has opened or closed */
#pragma once

#include "ui/session/session.h"

#include <gtk/gtk.h>

#define ORR_TYPE_PROPERTY_LIST (orr_property_list_get_type())
G_DECLARE_FINAL_TYPE(OrrPropertyList, orr_property_list, ORR, PROPERTY_LIST, GtkBox)

GtkWidget *orr_property_list_new(OrrSession *session);

/* Marks the property that is being watched, or none for ORR_NO_ID. */
void orr_property_list_set_current(OrrPropertyList *self, OrrId property);

/* Lends its row, or NULL if there is none or a form is open. */
GtkWidget *orr_property_list_get_current_row(OrrPropertyList *self);

/* Opens the editor on a property, an assumption or a set. */
void orr_property_list_edit(OrrPropertyList *self, OrrId id);

/* Opens the editor on a new property that starts with this formula. */
void orr_property_list_add(OrrPropertyList *self, const char *formula, OrrSemantics semantics);
