/* Gives frames that stand in a row the same top and bottom, and those in a column the same sides.
 */
#pragma once

#include "core/diagram/diagram.h"

/* Takes OrrFrames, and a box for each that holds its tight one. The boxes may give up room, and
 * grow where no other box and none of the OrrNoteFigures is within gap. */
void orr_frames_line_up(const GPtrArray *frames, OrrRect *boxes, const GArray *notes, double gap);
