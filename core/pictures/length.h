/* Lengths on paper, as users write them. */
#pragma once

#include <glib.h>

#define ORR_POINTS_PER_CM (72 / 2.54)

/* Reads a length such as "15cm" or "5,5 in", of 1 cm to 5 m, as points. Returns FALSE if it is
 * none. */
gboolean orr_length_parse(const char *text, double *points);
