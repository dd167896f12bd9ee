/* Rearranges whole automata to suit the shape of the space that shows them. */
#pragma once

#include "core/diagram/diagram.h"

/* Moves the automata into the rows, in their order, that can be shown largest in a room. The
 * diagram must be that of the document. */
void orr_rows_arrange(OrrDocument *document, const OrrDiagram *diagram, OrrSize room);

/* The zoom at which an area fits a room, up to 1. */
double orr_rows_find_zoom(OrrRect area, OrrSize room);
