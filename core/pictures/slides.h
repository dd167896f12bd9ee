/* An evaluation as a PDF for a projector: a page for each step, with its question and sentence,
 * and then one for each line of the evidence. */
#pragma once

#include "core/chart/chart.h"
#include "core/debugger/study.h"
#include "core/paint/palette.h"

typedef struct {
    const OrrTimeline *timeline;
    const OrrGraph *graph; /* this and the semantics are the timeline's */
    OrrSemantics semantics;
    const OrrStudy *study; /* for the notes and the evidence; or NULL */
    OrrChart *chart;     /* laid out, with the timeline's graph as its source, which is replaced */
    const char *formula; /* short enough for one line */
    const char *introduction;
    const OrrPalette *palette;
    guint max_pages; /* for the steps, of which the last is always the verdict; and for the lines */
} OrrSlides;

GBytes *orr_slides_render(const OrrSlides *self, GCancellable *cancellable, GError **error);

/* The room that a page has for the chart. */
OrrSize orr_slides_get_chart_size(void);
