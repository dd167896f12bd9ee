/* Lines up states, notes and whole automata, and spaces them evenly. States count by their centres,
 * and the others by their top left corners. The diagram must be that of the document. */
#pragma once

#include "core/diagram/diagram.h"

typedef enum {
    ORR_AXIS_ACROSS,
    ORR_AXIS_DOWN,
} OrrAxis;

/* Brings them onto one line along an axis, which lies amid them. Those that would then overlap are
 * parted along it. Arcs are passed over, and so are the parts of an automaton that is among them.
 */
void orr_diagram_align(const OrrDiagram *self, OrrDocument *document, const GArray *ids,
                       OrrAxis axis);

/* Evens the distances between states along an axis, or the gaps if there are others among them. The
 * first and the last stay. */
void orr_diagram_distribute(const OrrDiagram *self, OrrDocument *document, const GArray *ids,
                            OrrAxis axis);
