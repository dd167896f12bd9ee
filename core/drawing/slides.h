/* An evaluation as a PDF for a projector: a page for each step, with its question and sentence. */
#pragma once

#include "core/drawing/chart.h"
#include "core/drawing/palette.h"
#include "core/timeline/timeline.h"

typedef struct {
    const OrrTimeline *timeline;
    OrrChart *chart;     /* laid out, with the timeline's graph as its source */
    const char *formula; /* short enough for one line */
    const OrrPalette *palette;
    guint max_pages; /* the last page is always the verdict */
} OrrSlides;

GBytes *orr_slides_render(const OrrSlides *self, GCancellable *cancellable, GError **error);

/* The room that a page has for the chart. */
OrrSize orr_slides_get_chart_size(void);
