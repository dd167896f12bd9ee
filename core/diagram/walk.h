/* Getting about a diagram without a pointer, and finding things in it by name. */
#pragma once

#include "core/diagram/diagram.h"

/* The state that lies most nearly in a direction from an element, or ORR_NO_ID. From an automaton
 * or from nothing, any direction leads to a first state. */
OrrId orr_diagram_find_toward(const OrrDiagram *self, OrrId from, OrrPoint direction);

/* What comes after or before an element, round and round in reading order: each automaton, each of
 * its states followed by the arcs out of it, and its notes; then the notes of the system. From
 * nothing it is the first or the last, and ORR_NO_ID if nothing is drawn. */
OrrId orr_diagram_find_next(const OrrDiagram *self, OrrId from, gboolean forward);

/* Where a new state of a frame has room, as near to a point as can be. */
OrrPoint orr_diagram_find_room_for_state(const OrrDiagram *self, const OrrFrame *frame,
                                         OrrPoint near);

/* Likewise for a state that is to be put into an arc. */
OrrPoint orr_diagram_find_room_on_arc(const OrrDiagram *self, const OrrFrame *frame,
                                      const OrrArcFigure *arc);

/* The centre of a free place for a new automaton of this size, below or beside all others. */
OrrPoint orr_diagram_find_room_for_frame(const OrrDiagram *self, OrrSize size);

/* Gives the OrrIds of what has the text in its name, signals, guard or words, whatever the case.
 * "AUTOMATON.state" names a state too. Whole names come first, then names that begin so. */
GArray *orr_diagram_search(const OrrDiagram *self, const char *text);

/* Gives the signal whose name is written at a point of what was hit there, or NULL. */
char *orr_hit_dup_signal(const OrrHit *self, OrrPoint point);
