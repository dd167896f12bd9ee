/* The canvas of the Draw view. It shows a session's automata with the selection, the problems and
 * what is never reached, and does that work only when it is to be seen. */
#pragma once

#include "core/diagram/diagram.h"
#include "ui/editor/board/overlay.h"
#include "ui/session/session.h"

#define ORR_TYPE_BOARD (orr_board_get_type())
G_DECLARE_FINAL_TYPE(OrrBoard, orr_board, ORR, BOARD, OrrCanvas)

OrrBoard *orr_board_new(OrrSession *session);

/* Lends the diagram of the session's document as it is now, until that changes. */
const OrrDiagram *orr_board_get_diagram(OrrBoard *self);

/* Commits the open gesture, if any, after moving aside what its frames have come to cover. */
void orr_board_commit(OrrBoard *self);

/* Brings the title of a new automaton into sight. The view moves only if it is not enough for the
 * frame to have its room on the other sides. */
void orr_board_show_title(OrrBoard *self, OrrId automaton);

/* The same for an automaton that has grown, if its title was in sight as it was earlier. */
void orr_board_keep_title(OrrBoard *self, const OrrAutomaton *automaton,
                          const OrrAutomaton *earlier);

/* What a press at a canvas point would take hold of. */
OrrHit orr_board_hit(OrrBoard *self, OrrPoint point);

/* A broken arc has no figure, so this gives the state that it still has, or else its automaton. Any
 * other element stands for itself. */
OrrId orr_board_find_stand_in(OrrBoard *self, OrrId id);
OrrHandle orr_board_find_handle(OrrBoard *self, OrrPoint point);

/* Shows the traces of a gesture in place of the handles, or with NULL the handles again. */
void orr_board_set_sketch(OrrBoard *self, const OrrOverlay *sketch);

/* Says at which canvas point the pointer is, or with NULL that it has left. */
void orr_board_set_pointer(OrrBoard *self, const OrrPoint *point);
const OrrPoint *orr_board_get_pointer(OrrBoard *self);

/* Lights the states that emit a signal and the arcs that read it, or for NULL nothing. */
void orr_board_light_signal(OrrBoard *self, const char *name);
