/* The rings or columns that lie behind a chart at any zoom. */
#include "core/chart/painting.h"

#include "core/base/text.h"
#include "core/chart/marks.h"
#include "core/explain/phrase.h"

#include <glib/gi18n.h>

/* Too wide and pale to be taken for an arc. */
#define BAND_WIDTH 10.0

/* In pixels. */
#define MIN_BAND_PITCH 5.0
#define FADE_LENGTH 70.0

enum {
    N_FADING_PIECES = 180,
    /* More rings would take too long, and the outer ones would show their pieces. */
    MAX_FADING_RINGS = 20,
};

/* Adds only what can be seen: a whole circle may be millions of pixels round. */
static void add_ring(const OrrPainting *self, double radius)
{
    const OrrPoint origin = {0, 0};
    OrrPoint middle = orr_rect_centre(self->area);
    double reach = hypot(self->area.width, self->area.height) / 2;
    double distance = orr_point_distance(origin, middle);

    if (fabs(distance - radius) > reach)
        return;
    if (distance < 2 * reach) {
        orr_pen_add_circle(self->pen, origin, radius);
        return;
    }

    double half_angle = asin(reach / distance), angle = atan2(middle.y, middle.x);
    OrrPoint first = orr_point_along(origin, orr_point_at_angle(angle - half_angle), radius);
    OrrPoint last = orr_point_along(origin, orr_point_at_angle(angle + half_angle), radius);
    OrrCurve part = orr_curve_bent(first, last, radius * (1 - cos(half_angle)));

    orr_pen_add_curve(self->pen, &part);
}

static void add_band_line(const OrrPainting *self, double distance)
{
    OrrRect area = self->area;

    if (self->chart->options.shape == ORR_SHAPE_RINGS)
        add_ring(self, distance);
    else if (distance >= area.x && distance <= area.x + area.width)
        orr_pen_add_line(self->pen, (OrrPoint){distance, area.y},
                         (OrrPoint){distance, area.y + area.height});
}

/* How far a point lies within a box; negative outside. */
static double find_depth(OrrRect box, OrrPoint point)
{
    return fmin(fmin(point.x - box.x, box.x + box.width - point.x),
                fmin(point.y - box.y, box.y + box.height - point.y));
}

/* A ring that runs out of sight fades away, instead of ending at the words around the chart. */
static void paint_small_ring(const OrrPainting *self, double radius)
{
    const OrrPoint origin = {0, 0};
    OrrRect sight = orr_pen_get_area(self->pen);
    OrrColor paper = self->palette->background,
             ink = orr_color_mix(paper, self->palette->text, 0.13);
    double step = 2 * G_PI / N_FADING_PIECES, fade = FADE_LENGTH / orr_pen_get_scale(self->pen);

    if (find_depth(sight, origin) > radius + BAND_WIDTH / 2 ||
        self->chart->bands->len > MAX_FADING_RINGS) {
        add_ring(self, radius);
        orr_pen_stroke(self->pen, (OrrStroke){ink, BAND_WIDTH});
        return;
    }
    for (guint i = 0; i < N_FADING_PIECES; i++) {
        OrrPoint start = orr_point_along(origin, orr_point_at_angle(i * step), radius);
        /* Pieces overlap, or their seams would show. */
        OrrPoint end = orr_point_along(origin, orr_point_at_angle((i + 1.5) * step), radius);
        double depth = fmin(find_depth(sight, start), find_depth(sight, end));

        if (depth > 0) {
            orr_pen_add_line(self->pen, start, end);
            orr_pen_stroke(self->pen, (OrrStroke){orr_color_mix(paper, ink, fmin(1, depth / fade)),
                                                  BAND_WIDTH});
        }
    }
}

static void paint_band(const OrrPainting *self, guint sphere, double distance)
{
    const OrrPalette *palette = self->palette;
    double hairline = 1.5 / orr_pen_get_scale(self->pen);

    if (!self->chart->sparse) {
        paint_small_ring(self, distance);
        return;
    }
    add_band_line(self, distance);
    orr_pen_stroke(
        self->pen,
        self->chart->partial
            ? (OrrStroke){orr_color_mix(palette->background,
                                        orr_palette_get_sphere(palette, sphere), 0.3),
                          fmax(BAND_WIDTH, hairline)}
            : (OrrStroke){orr_color_mix(palette->grid, palette->faint, 0.5), fmax(2.5, hairline)});
}

/* Counts stand along the top of what can be seen, so that they are in sight wherever that is. */
static OrrPoint find_count_place(const OrrPainting *self, double distance)
{
    double top = fmax(self->area.y + 2 * ORR_PILL_HEIGHT, self->chart->bounds.y + 20);
    double rise = fmin(fabs(top), distance * 0.94);

    if (self->chart->options.shape != ORR_SHAPE_RINGS)
        return (OrrPoint){distance, top};
    /* A ring that is in sight whole has its count outside, clear of its states. */
    if (distance == 0 || top < -distance)
        return (OrrPoint){0, -distance - ORR_PILL_HEIGHT - 6};
    return (OrrPoint){sqrt(distance * distance - rise * rise), copysign(rise, top)};
}

static void paint_count(const OrrPainting *self, guint sphere, double distance)
{
    double count = g_array_index(self->chart->band_counts, double, sphere);
    OrrPoint place = find_count_place(self, distance);
    OrrColor color = orr_palette_get_sphere(self->palette, sphere);

    if (!orr_rect_contains(orr_rect_grow(self->area, ORR_PILL_MIN_WIDTH), place))
        return;

    g_autofree char *number = orr_text_dup_count(count);
    /* Translators: the number of a sphere, and how many states it has. */
    g_autofree char *text = g_strdup_printf(
        ngettext("sphere %u: %s state", "sphere %u: %s states", orr_phrase_plural(count)), sphere,
        number);
    orr_tag_paint(self->pen, text, place, color, color);
}

void orr_painting_paint_bands(const OrrPainting *self)
{
    const OrrChart *chart = self->chart;
    double pixel = 1 / orr_pen_get_scale(self->pen), previous = -INFINITY;

    if (!chart->partial && chart->options.shape != ORR_SHAPE_RINGS)
        return;
    for (guint i = 0; i < chart->bands->len; i++) {
        OrrBand band = g_array_index(chart->bands, OrrBand, i);

        /* A band of several lanes is plain to see from its states. */
        if (band.near != band.far || band.near - previous < MIN_BAND_PITCH * pixel)
            continue;
        previous = band.near;
        paint_band(self, i, band.near);
    }
    for (guint i = 0; i < chart->band_counts->len && orr_pen_can_read(self->pen, ORR_FONT_BADGE);
         i++)
        paint_count(self, i, g_array_index(chart->bands, OrrBand, i).near);
}
