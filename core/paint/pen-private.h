/* What a kind of pen must do. Its struct begins with an OrrPen. */
#pragma once

#include "core/paint/pen.h"

typedef struct {
    void (*move_to)(OrrPen *pen, OrrPoint point);
    void (*line_to)(OrrPen *pen, OrrPoint point);
    void (*curve_to)(OrrPen *pen, OrrPoint pull_start, OrrPoint pull_end, OrrPoint end);
    void (*close)(OrrPen *pen);
    /* Uses up the path. Either colour may be none. */
    void (*paint)(OrrPen *pen, OrrColor fill, OrrStroke stroke);
    /* Writes one text into the box that it measures, wrapped at width unless that is 0. */
    void (*write)(OrrPen *pen, OrrFont font, const char *text, OrrRect box, double width,
                  OrrColor color);
    /* Lays an image over the whole area. NULL unless the pen paints pixels. */
    void (*cover)(OrrPen *pen, cairo_surface_t *image);
    void (*enlarge)(OrrPen *pen, double factor);
    void (*finish)(OrrPen *pen);
} OrrPenKind;

struct OrrPen {
    const OrrPenKind *kind;
    OrrRect area;
    double scale;
};

/* The length of a dash, and of the gap after it, in widths of the line. */
#define ORR_DASH 2.5
