/* The form in which a property, a set or an assumption is written. Accepting it is one undo step.
 *
 * Signals:
 *   finished (OrrId id, gboolean deliberate)   the form has no more use. The id is what it edited
 *       or added, if anything. deliberate is FALSE if the user has moved on, and the focus must
 *       stay where it is. */
#pragma once

#include "ui/session/session.h"

#include <gtk/gtk.h>

#define ORR_TYPE_PROPERTY_EDITOR (orr_property_editor_get_type())
G_DECLARE_FINAL_TYPE(OrrPropertyEditor, orr_property_editor, ORR, PROPERTY_EDITOR, GtkBox)

/* Edits the element with that id, or with ORR_NO_ID a new one that starts as text. */
OrrPropertyEditor *orr_property_editor_new(OrrSession *session, OrrElementKind kind, OrrId id,
                                           const char *text, OrrSemantics semantics);

/* Takes as much of what was typed as the document allows, and finishes. */
void orr_property_editor_leave(OrrPropertyEditor *self);
