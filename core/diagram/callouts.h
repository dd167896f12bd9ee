/* From too far to read a crowded automaton, the names of its states keep their size on the screen,
 * and so do the labels of the arcs that are brought out. What finds no room is left out. */
#pragma once

#include "core/diagram/painter.h"

/* Whether the pen is so far away, and the frame small enough for each text to be tried. A picture
 * without looks is an export, and keeps all its labels. */
gboolean orr_frame_needs_callouts(const OrrFrame *self, const OrrPen *pen,
                                  const OrrDiagramStyle *style);

void orr_frame_paint_callouts(const OrrFrame *self, OrrPen *pen, const OrrDiagramStyle *style);
