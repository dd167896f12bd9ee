/* Says what the colours and badges on a chart mean, for those that are on it now. */
#pragma once

#include "core/chart/chart.h"
#include "core/paint/pen.h"

#define ORR_LEGEND_ROW_HEIGHT 26.0

typedef struct OrrLegend OrrLegend;

/* Its entries run on in rows no wider than width. */
OrrLegend *orr_legend_new(const OrrChart *chart, double width);
void orr_legend_free(OrrLegend *self);

/* Zeros if there is nothing to explain. */
OrrSize orr_legend_get_size(const OrrLegend *self);
void orr_legend_paint(const OrrLegend *self, OrrPen *pen, const OrrPalette *palette,
                      OrrPoint corner);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrLegend, orr_legend_free)
