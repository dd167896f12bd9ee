/* Typing in place: an entry that lies over the board, on what is being named. */
#pragma once

#include "core/edit/text-kind.h"
#include "ui/editor/board/board.h"

#define ORR_TYPE_INLINE_ENTRY (orr_inline_entry_get_type())
G_DECLARE_FINAL_TYPE(OrrInlineEntry, orr_inline_entry, ORR, INLINE_ENTRY, GtkBox)

/* Adds itself to the overlay, whose child the board is. */
OrrInlineEntry *orr_inline_entry_new(OrrSession *session, OrrBoard *board, GtkOverlay *overlay);

/* Asks for a text of an element, now or after those already asked for, as part of the gesture that
 * is open. The gesture is committed after the last answer, and cancelled by Escape. */
void orr_inline_entry_ask(OrrInlineEntry *self, OrrId id, OrrTextKind kind);

/* Types into the field of the text that is being asked for. */
void orr_inline_entry_type(OrrInlineEntry *self, const char *text);

gboolean orr_inline_entry_is_busy(OrrInlineEntry *self);
