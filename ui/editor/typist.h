/* Typing in place: an entry that lies over the board, on what is being named. */
#pragma once

#include "ui/editor/board.h"
#include "ui/editor/text-kind.h"

#define ORR_TYPE_TYPIST (orr_typist_get_type())
G_DECLARE_FINAL_TYPE(OrrTypist, orr_typist, ORR, TYPIST, GtkBox)

/* Adds itself to the overlay, whose child the board is. */
OrrTypist *orr_typist_new(OrrSession *session, OrrBoard *board, GtkOverlay *overlay);

/* Asks for a text of an element, now or after those already asked for, as part of the gesture that
 * is open. The gesture is committed after the last answer, and cancelled by Escape. */
void orr_typist_ask(OrrTypist *self, OrrId id, OrrTextKind kind);

gboolean orr_typist_is_busy(OrrTypist *self);
