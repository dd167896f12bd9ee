#include "core/paint/shapes.h"

/* The gap between an arc and the states that it joins. */
#define ARC_GAP 3.0

#define INITIAL_DOT_RADIUS 4.0

enum {
    BISECTIONS = 12
};

static const struct {
    OrrFont name, signals;
    double rise, drop; /* of the name and the signals from the centre, if there are both */
    double padding;
} letterings[] = {
    [ORR_LETTERING_PLAIN] = {ORR_FONT_NAME, ORR_FONT_SIGNALS, 7, 10, 18},
    [ORR_LETTERING_LARGE] = {ORR_FONT_LARGE_NAME, ORR_FONT_LARGE_SIGNALS, 8, 12.5, 16},
};

OrrPillStyle orr_pill_style_plain(const OrrPalette *palette)
{
    return (OrrPillStyle){
        palette->state, {palette->state_line, 1.5}, palette->text, palette->signal};
}

OrrPillStyle orr_pill_style_tinted(const OrrPalette *palette, OrrColor color)
{
    return (OrrPillStyle){
        orr_palette_get_tint(palette, color), {color, 2.5}, palette->text, palette->signal};
}

OrrPillStyle orr_pill_style_filled(const OrrPalette *palette, OrrColor color)
{
    OrrColor ink = orr_color_get_ink(color);

    return (OrrPillStyle){color, {orr_color_mix(color, palette->text, 0.55), 1.5}, ink, ink};
}

OrrSize orr_pill_measure(const char *name, const char *signals, OrrLettering lettering)
{
    double width = orr_font_measure(letterings[lettering].name, name).width;

    if (signals && *signals)
        width = fmax(width, orr_font_measure(letterings[lettering].signals, signals).width);
    return (OrrSize){fmax(ORR_PILL_MIN_WIDTH, ceil(width) + 2 * letterings[lettering].padding),
                     ORR_PILL_HEIGHT};
}

void orr_pill_paint(OrrPen *pen, OrrRect pill, const char *name, const char *signals,
                    const OrrPillStyle *style)
{
    OrrPoint centre = orr_rect_centre(pill);

    orr_pen_add_box(pen, pill, pill.height / 2);
    orr_pen_fill_and_stroke(pen, style->fill, style->outline);
    if (signals && *signals) {
        orr_pen_write(pen, letterings[style->lettering].signals, signals,
                      (OrrPoint){centre.x, centre.y + letterings[style->lettering].drop},
                      style->signals);
        centre.y -= letterings[style->lettering].rise;
    }
    orr_pen_write(pen, letterings[style->lettering].name, name, centre, style->name);
}

/* Half the length of the straight sides. */
static double half_spine(OrrRect pill)
{
    return fmax(0, (pill.width - pill.height) / 2);
}

double orr_pill_distance(OrrRect pill, OrrPoint point)
{
    OrrPoint centre = orr_rect_centre(pill);
    double spine = half_spine(pill);
    OrrPoint nearest = {CLAMP(point.x, centre.x - spine, centre.x + spine), centre.y};

    return orr_point_distance(point, nearest) - pill.height / 2;
}

OrrPoint orr_pill_rim(OrrRect pill, OrrPoint direction)
{
    double spine = half_spine(pill), radius = pill.height / 2;
    double across = fabs(direction.x), down = fabs(direction.y);
    gboolean meets_side = radius * across < spine * down;
    double length = meets_side
                        ? radius / down
                        : spine * across + sqrt(radius * radius - spine * spine * down * down);

    return orr_point_along(orr_rect_centre(pill), direction, length);
}

/* Where a curve leaves a pill, given one place on it within and one without. */
static double find_crossing(const OrrCurve *curve, OrrRect pill, double inside, double outside)
{
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = (inside + outside) / 2;

        if (orr_pill_distance(pill, orr_curve_at(curve, middle)) < ARC_GAP)
            inside = middle;
        else
            outside = middle;
    }
    return outside;
}

OrrCurve orr_pill_trim(const OrrCurve *curve, OrrRect from, OrrRect to)
{
    double leaves = find_crossing(curve, from, 0, 1);
    double enters = find_crossing(curve, to, 1, 0);

    /* Between pills that overlap there is no such part. */
    if (leaves >= enters)
        return orr_curve_part(curve, 0.45, 0.55);
    return orr_curve_part(curve, leaves, enters);
}

void orr_pill_trim_route(GArray *curves, OrrRect from, OrrRect to)
{
    while (curves->len > 1 &&
           orr_pill_distance(from, g_array_index(curves, OrrCurve, 0).end) < ARC_GAP)
        g_array_remove_index(curves, 0);
    while (curves->len > 1 &&
           orr_pill_distance(to, g_array_index(curves, OrrCurve, curves->len - 1).start) < ARC_GAP)
        g_array_set_size(curves, curves->len - 1);

    OrrCurve *first = &g_array_index(curves, OrrCurve, 0), *last = first + curves->len - 1;

    if (first == last) {
        *first = orr_pill_trim(first, from, to);
        return;
    }
    *first = orr_curve_part(first, find_crossing(first, from, 0, 1), 1);
    *last = orr_curve_part(last, 0, find_crossing(last, to, 1, 0));
}

OrrCurve orr_pill_ear(OrrRect pill, double angle, double reach)
{
    OrrPoint out = orr_point_at_angle(angle), left = orr_point_left(out);
    OrrPoint centre = orr_rect_centre(pill), foot = orr_pill_rim(pill, out);
    OrrRect around = orr_rect_grow(pill, 1.5);
    OrrPoint top = orr_point_along(foot, out, reach * 4 / 3);

    return (OrrCurve){
        orr_pill_rim(around, orr_point_direction(centre, orr_point_along(foot, left, 9))),
        orr_point_along(top, left, reach * 1.15),
        orr_point_along(top, left, -reach * 1.15),
        orr_pill_rim(around, orr_point_direction(centre, orr_point_along(foot, left, -9))),
    };
}

OrrCurve orr_pill_find_initial_mark(OrrRect pill, OrrPoint side)
{
    OrrPoint rim = orr_pill_rim(pill, side);

    return orr_curve_bent(orr_point_along(rim, side, ORR_INITIAL_MARK_LENGTH - INITIAL_DOT_RADIUS),
                          orr_point_along(rim, side, 1.5), 0);
}

void orr_pill_paint_initial_mark(OrrPen *pen, OrrRect pill, OrrPoint side, OrrColor color)
{
    OrrCurve line = orr_pill_find_initial_mark(pill, side);

    orr_pen_add_circle(pen, line.start, INITIAL_DOT_RADIUS);
    orr_pen_fill(pen, color);
    orr_arrow_paint(pen, &line, 1, (OrrStroke){color, 1.6});
}

/* The last place on a curve that is so far from a tip. */
static double find_short_of(const OrrCurve *curve, OrrPoint tip, double distance)
{
    double far = 0, near = 1;

    for (int i = 0; i < BISECTIONS; i++) {
        double middle = (far + near) / 2;

        if (orr_point_distance(orr_curve_at(curve, middle), tip) < distance)
            near = middle;
        else
            far = middle;
    }
    return far;
}

void orr_arrow_paint(OrrPen *pen, const OrrCurve *curves, guint n_curves, OrrStroke stroke)
{
    double length = 6 + 2.2 * stroke.width, half_width = length * 0.4;
    const OrrCurve *last = &curves[n_curves - 1];
    OrrPoint tip = last->end;

    /* The head may cover a short piece altogether. */
    while (last > curves && orr_point_distance(last->start, tip) < length)
        last--;

    /* The line stops within the head, or it would blunt the tip. */
    OrrCurve shaft = orr_curve_part(last, 0, find_short_of(last, tip, length - 1));
    OrrPoint heading = orr_point_direction(shaft.end, tip);
    OrrPoint base = orr_point_along(tip, heading, -length);

    orr_pen_move_to(pen, curves[0].start);
    for (const OrrCurve *curve = curves; curve < last; curve++)
        orr_pen_curve_to(pen, curve->pull_start, curve->pull_end, curve->end);
    orr_pen_curve_to(pen, shaft.pull_start, shaft.pull_end, shaft.end);
    orr_pen_stroke(pen, stroke);

    orr_pen_move_to(pen, tip);
    orr_pen_line_to(pen, orr_point_along(base, orr_point_left(heading), half_width));
    orr_pen_line_to(pen, orr_point_along(base, orr_point_left(heading), -half_width));
    orr_pen_close(pen);
    orr_pen_fill(pen, stroke.color);
}
