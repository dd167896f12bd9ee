/* What every painter draws with, so that the window and the exports show the same picture.
 * A path is built from any number of pieces and is used up by a fill or a stroke. */
#pragma once

#include "core/paint/font.h"
#include "core/paint/palette.h"

#include <cairo.h>

/* The size of a unit on paper, unless a picture is scaled. */
#define ORR_POINTS_PER_UNIT 0.75

typedef struct {
    OrrColor color;
    double width;
    gboolean dashed;
} OrrStroke;

typedef struct OrrPen OrrPen;

/* Draws in the user space that cr has now, which must not change while the pen lives. */
OrrPen *orr_pen_new_cairo(cairo_t *cr);

/* Each appends to out a file with a picture of an area, which is complete once the pen is freed. A
 * unit is so many points long. */
OrrPen *orr_pen_new_svg(GString *out, OrrRect area, double unit);
OrrPen *orr_pen_new_tikz(GString *out, OrrRect area, double unit);

/* A text as it was written, in the units that its pen began with. */
typedef struct {
    char *text;
    OrrFont font;
    double size; /* of its letters */
    OrrRect box;
} OrrWriting;

/* Gives the OrrWritings of all that a painter writes within an area, and paints nothing. */
typedef void (*OrrPainter)(OrrPen *pen, gpointer data);
GArray *orr_painter_dup_writings(OrrPainter painter, gpointer data, OrrRect area);

void orr_pen_free(OrrPen *self);

/* Makes all that follows so many times larger, about the point (0, 0). */
void orr_pen_enlarge(OrrPen *self, double factor);

/* The part of the canvas that can be seen. Painters skip what lies outside. */
OrrRect orr_pen_get_area(const OrrPen *self);

/* Pixels to a unit, by which painters choose their detail. It is at least 1 in a vector picture,
 * since that may be enlarged at will. */
double orr_pen_get_scale(const OrrPen *self);

/* Whether text in a font is large enough to be worth painting. */
gboolean orr_pen_can_read(const OrrPen *self, OrrFont font);

void orr_pen_move_to(OrrPen *self, OrrPoint point);
void orr_pen_line_to(OrrPen *self, OrrPoint point);
void orr_pen_curve_to(OrrPen *self, OrrPoint pull_start, OrrPoint pull_end, OrrPoint end);
void orr_pen_close(OrrPen *self);

void orr_pen_add_line(OrrPen *self, OrrPoint from, OrrPoint to);
void orr_pen_add_curve(OrrPen *self, const OrrCurve *curve);
/* The radius of the corners is cut down to what fits. */
void orr_pen_add_box(OrrPen *self, OrrRect box, double radius);
void orr_pen_add_circle(OrrPen *self, OrrPoint centre, double radius);

void orr_pen_fill(OrrPen *self, OrrColor color);
void orr_pen_stroke(OrrPen *self, OrrStroke stroke);
void orr_pen_fill_and_stroke(OrrPen *self, OrrColor color, OrrStroke stroke);

/* Writes text around a centre. These two skip text that is too small to read. */
void orr_pen_write(OrrPen *self, OrrFont font, const char *text, OrrPoint centre, OrrColor color);

/* Writes text from its top left corner, in lines no wider than width unless that is 0. */
void orr_pen_write_from(OrrPen *self, OrrFont font, const char *text, OrrPoint corner, double width,
                        OrrColor color);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrPen, orr_pen_free)
