/* Shapes the arcs and ears of one frame, and finds room for their labels. */
#pragma once

#include "core/diagram/diagram.h"

/* The frame has its states and notes in place, and arcs that know their ends, their guard and the
 * size of their label. For each of those arcs, drawn has the OrrArc, or NULL for an implied ear. */
void orr_frame_arrange(OrrFrame *frame, const GPtrArray *drawn);
