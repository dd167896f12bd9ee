/* Which part of a chart to look at, so that the scene can be seen and its names can be read. */
#pragma once

#include "core/chart/chart.h"

/* The zoom at which a chart is followed. With large lettering no name is then under 16 pixels. */
double orr_chart_get_reading_zoom(const OrrChart *self);

/* The least zoom that is worth it to see all of a chart. */
double orr_chart_get_least_zoom(const OrrChart *self);

/* Whether all of a chart can be read in a room, or at least all that its scene is about. */
gboolean orr_chart_fits(const OrrChart *self, OrrSize room);
gboolean orr_chart_fits_scene(const OrrChart *self, OrrSize room);

/* Gives the area to show in a room, of the same shape. It is the area shown before, which may be
 * ORR_RECT_NONE, for as long as that serves. The zoom is never above max_zoom. */
OrrRect orr_chart_find_sight(const OrrChart *self, OrrSize room, double max_zoom, OrrRect before);

/* Whether all of a box lies within a sight, give or take a unit. */
gboolean orr_sight_holds(OrrRect sight, OrrRect box);

/* What an overview shows: all of the chart, in a shape that is neither very flat nor very tall. */
OrrRect orr_chart_get_overview_area(const OrrChart *self);

/* Frames a sight within an overview, where a pixel is so many units. */
void orr_sight_paint(OrrRect sight, OrrPen *pen, const OrrPalette *palette, double pixel);
