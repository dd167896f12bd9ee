/* An entry for one text of the document. Every keystroke goes into the open gesture, so that the
 * drawing follows and a draft has it. A text that is refused is underlined, with the reason.
 *
 * Signals:
 *   ended (OrrTypingEnd how)   the typing is over, or Enter or Escape came before any; the gesture
 *                              is the owner's to end or carry on */
#pragma once

#include "core/edit/text-kind.h"
#include "ui/session/session.h"

#include <gtk/gtk.h>

typedef enum {
    ORR_TYPING_ENTERED,
    ORR_TYPING_LEFT, /* by the focus, a flush, or another's gesture */
    ORR_TYPING_CANCELLED,
} OrrTypingEnd;

#define ORR_TYPE_TEXT_FIELD (orr_text_field_get_type())
G_DECLARE_FINAL_TYPE(OrrTextField, orr_text_field, ORR, TEXT_FIELD, GtkBox)

OrrTextField *orr_text_field_new(OrrSession *session, OrrTextKind kind);

/* Makes the field's parent, which has the field's label above it. */
GtkWidget *orr_text_field_line_new(OrrTextField *self);

/* Shows a subject's text, unless that is being typed. A first keystroke begins a gesture. */
void orr_text_field_show(OrrTextField *self, const OrrSubject *subject);

/* Takes the focus, with the text selected, to type within any gesture that is open. */
void orr_text_field_edit(OrrTextField *self, const OrrSubject *subject);

/* Gives the entry a width of its own, which a long complaint does not change. */
void orr_text_field_set_width(OrrTextField *self, int width);

/* Makes an entry for a name look like the state that it names. */
void orr_text_field_set_pill(OrrTextField *self, gboolean pill);

/* Whether the text as it stands has gone into the document. */
gboolean orr_text_field_is_accepted(OrrTextField *self);

/* Ends the typing, if there is any. */
void orr_text_field_end(OrrTextField *self, OrrTypingEnd how);

char *orr_text_field_dup_text(OrrTextField *self);

/* Puts text in at the cursor, over what is selected, as a key would. */
void orr_text_field_insert(OrrTextField *self, const char *text);

/* Replaces the text, as if the user had. Only for names. The cursor goes to the end, and with
 * selected the next key types over it all. */
void orr_text_field_type(OrrTextField *self, const char *text, gboolean selected);
