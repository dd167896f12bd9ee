/* Rearranges whole automata to suit the shape of the space that shows them. */
#pragma once

#include "core/drawing/automata.h"

/* Gives the document with its automata in rows, in their order, if they would then be shown much
 * larger in that room; and otherwise NULL. The diagram must be that of the document. */
OrrDocument *orr_rows_new(const OrrDocument *document, const OrrDiagram *diagram, OrrSize room);
