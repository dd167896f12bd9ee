/* Tens of thousands of hairlines and tiny pills in a few milliseconds. Cairo takes a hundred times
 * as long over each, so where a pen paints pixels they are set directly. */
#pragma once

#include "core/paint/pen.h"

typedef struct OrrStipple OrrStipple;

/* The density is how many pixels of the screen make one of the pen's. */
OrrStipple *orr_stipple_new(OrrPen *pen, double density);

/* Puts it all on the pen. */
void orr_stipple_free(OrrStipple *self);

void orr_stipple_add_line(OrrStipple *self, OrrPoint from, OrrPoint to, OrrColor color);

/* A pill that would be too small to see is enlarged. */
void orr_stipple_add_pill(OrrStipple *self, OrrRect pill, OrrColor color);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrStipple, orr_stipple_free)
