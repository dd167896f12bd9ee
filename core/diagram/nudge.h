/* Edits of an arc's shape that start from how it is drawn now. */
#pragma once

#include "core/diagram/diagram.h"

/* Bends the arc a step of the grid that way. An ear turns, clockwise for right and down. */
void orr_arc_figure_nudge(const OrrArcFigure *self, OrrDocument *document, OrrPoint direction);

void orr_arc_figure_move_label(const OrrArcFigure *self, OrrDocument *document, OrrPoint offset);
