#include "core/paint/stipple.h"

#include "core/paint/pen-private.h"

/* Of the smallest pill, in the pen's pixels. */
#define MIN_RADIUS 1.3

/* In a vector picture, as a part of its width. */
#define HAIRLINE_WIDTH 0.0003

/* Lines stop being drawn once they have covered the image so many times over. */
#define MAX_OVERDRAW 2

struct OrrStipple {
    OrrPen *pen;
    cairo_surface_t *image; /* NULL if the pen does not paint pixels */
    guint32 *pixels;
    int width;
    int height;
    double scale;
    double density;
    gint64 ink_left;
};

OrrStipple *orr_stipple_new(OrrPen *pen, double density)
{
    OrrStipple *self = g_new(OrrStipple, 1);

    *self = (OrrStipple){pen, .scale = pen->scale * density, .density = density};
    if (!pen->kind->cover)
        return self;
    self->width = MAX(1, (int)lround(pen->area.width * self->scale));
    self->height = MAX(1, (int)lround(pen->area.height * self->scale));
    self->ink_left = (gint64)self->width * self->height * MAX_OVERDRAW;
    self->image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, self->width, self->height);
    self->pixels = (guint32 *)cairo_image_surface_get_data(self->image);
    return self;
}

void orr_stipple_free(OrrStipple *self)
{
    if (self->pixels) {
        cairo_surface_mark_dirty(self->image);
        self->pen->kind->cover(self->pen, self->image);
    }
    cairo_surface_destroy(self->image);
    g_free(self);
}

static OrrPoint to_pixels(const OrrStipple *self, OrrPoint point)
{
    return (OrrPoint){(point.x - self->pen->area.x) * self->scale,
                      (point.y - self->pen->area.y) * self->scale};
}

static guint32 to_opaque(OrrColor color)
{
    return 0xff000000u | orr_color_pack(color);
}

/* Mixes two channels at a time. The weight runs from 0 to 256. */
static inline void blend(guint32 *pixel, guint32 ink, guint32 weight)
{
    const guint32 mask = 0x00ff00ff, rest = 256 - weight;
    guint32 even = ((ink & mask) * weight + (*pixel & mask) * rest) >> 8;
    guint32 odd = (ink >> 8 & mask) * weight + (*pixel >> 8 & mask) * rest;

    *pixel = (even & mask) | (odd & ~mask);
}

/* Narrows the part of a line, from first to last, to where one coordinate is within 0 and limit. */
static void clip(double start, double change, double limit, double *first, double *last)
{
    if (change == 0) {
        if (start < 0 || start > limit)
            *last = -1;
        return;
    }
    double enters = -start / change, leaves = (limit - start) / change;

    *first = MAX(*first, MIN(enters, leaves));
    *last = MIN(*last, MAX(enters, leaves));
}

/* Wu's line: each step along it shares the ink between the two nearest pixels across. */
static void draw_line(OrrStipple *self, OrrPoint from, OrrPoint to, OrrColor color)
{
    gboolean steep = fabs(to.y - from.y) > fabs(to.x - from.x);
    OrrPoint a = steep ? (OrrPoint){from.y, from.x} : from, b = steep ? (OrrPoint){to.y, to.x} : to;
    int along_stride = steep ? self->width : 1, across_stride = steep ? 1 : self->width;
    int first = (int)ceil(MIN(a.x, b.x)), last = (int)MAX(a.x, b.x);
    double slope = a.x == b.x ? 0 : (b.y - a.y) / (b.x - a.x);
    guint32 ink = to_opaque(color), weight = (guint32)(color.alpha * 256);
    double across = a.y + (first - a.x) * slope;

    for (int along = first; along <= last; along++) {
        guint32 fixed = (guint32)(across * 256), share = (fixed & 0xff) * weight >> 8;
        guint32 *pixel = self->pixels + along * along_stride + (fixed >> 8) * across_stride;

        blend(pixel, ink, weight - share);
        blend(pixel + across_stride, ink, share);
        across += slope;
    }
    self->ink_left -= last - first;
}

void orr_stipple_add_line(OrrStipple *self, OrrPoint from, OrrPoint to, OrrColor color)
{
    /* Keeps rounding from ever leading off the image. */
    const OrrPoint inset = {0.01, 0.01};
    double first = 0, last = 1;

    if (!self->pixels) {
        orr_pen_add_line(self->pen, from, to);
        orr_pen_stroke(self->pen,
                       (OrrStroke){color, fmax(1, self->pen->area.width * HAIRLINE_WIDTH)});
        return;
    }
    from = orr_point_subtract(to_pixels(self, from), (OrrPoint){0.5, 0.5});
    to = orr_point_subtract(to_pixels(self, to), (OrrPoint){0.5, 0.5});
    clip(from.x - inset.x, to.x - from.x, self->width - 1 - 2 * inset.x, &first, &last);
    clip(from.y - inset.y, to.y - from.y, self->height - 1 - 2 * inset.y, &first, &last);
    if (first < last && self->ink_left > 0 && self->width > 1 && self->height > 1)
        draw_line(self, orr_point_mix(from, to, first), orr_point_mix(from, to, last), color);
}

static void draw_pill(OrrStipple *self, OrrPoint centre, float spine, float radius, OrrColor color)
{
    int left = (int)MAX(0, centre.x - spine - radius);
    int right = (int)MIN(self->width - 1, centre.x + spine + radius);
    int top = (int)MAX(0, centre.y - radius);
    int bottom = (int)MIN(self->height - 1, centre.y + radius);
    guint32 ink = to_opaque(color);
    float weight = color.alpha * 256;

    for (int y = top; y <= bottom; y++) {
        float down = fabsf(y + 0.5f - (float)centre.y);

        for (int x = left; x <= right; x++) {
            float across = fabsf(x + 0.5f - (float)centre.x) - spine;
            float cover =
                radius + 0.5f - (across > 0 ? sqrtf(across * across + down * down) : down);

            if (cover > 0)
                blend(self->pixels + y * self->width + x, ink, (guint32)(MIN(cover, 1) * weight));
        }
    }
}

void orr_stipple_add_pill(OrrStipple *self, OrrRect pill, OrrColor color)
{
    double radius = MAX(pill.height / 2 * self->scale, MIN_RADIUS * self->density);
    double spine = MAX(0, pill.width / 2 * self->scale - radius);
    OrrPoint centre = to_pixels(self, orr_rect_centre(pill));
    OrrRect image = {0, 0, self->width, self->height};

    if (!self->pixels) {
        orr_pen_add_box(self->pen, pill, pill.height / 2);
        orr_pen_fill(self->pen, color);
    } else if (orr_rect_contains(orr_rect_grow(image, spine + radius), centre)) {
        draw_pill(self, centre, spine, radius, color);
    }
}
