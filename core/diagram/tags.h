/* Short texts pinned to a drawing, such as which copies of a family are in a state. */
#pragma once

#include "core/diagram/diagram.h"
#include "core/paint/pen.h"

/* Paints over the diagram. tags maps the ids of states and automata to their texts. */
void orr_tags_paint(GHashTable *tags, const OrrDiagram *diagram, OrrPen *pen,
                    const OrrPalette *palette);
