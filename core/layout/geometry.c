#include "core/layout/geometry.h"

enum {
    CURVE_SAMPLES = 24
};

OrrPoint orr_point_direction(OrrPoint from, OrrPoint to)
{
    double length = orr_point_distance(from, to);

    if (length < 1e-9)
        return (OrrPoint){1, 0};
    return (OrrPoint){(to.x - from.x) / length, (to.y - from.y) / length};
}

OrrRect orr_rect_between(OrrPoint a, OrrPoint b)
{
    return (OrrRect){MIN(a.x, b.x), MIN(a.y, b.y), fabs(a.x - b.x), fabs(a.y - b.y)};
}

OrrRect orr_rect_union(OrrRect a, OrrRect b)
{
    if (orr_rect_is_none(a))
        return b;
    if (orr_rect_is_none(b))
        return a;
    return orr_rect_between(
        (OrrPoint){MIN(a.x, b.x), MIN(a.y, b.y)},
        (OrrPoint){MAX(a.x + a.width, b.x + b.width), MAX(a.y + a.height, b.y + b.height)});
}

OrrCurve orr_curve_bent(OrrPoint from, OrrPoint to, double bend)
{
    OrrPoint left = orr_point_left(orr_point_direction(from, to));
    /* The middle of a cubic moves three quarters as far as its two pulls. */
    double pull = bend * 4 / 3;

    return (OrrCurve){from, orr_point_along(orr_point_mix(from, to, 1.0 / 3), left, pull),
                      orr_point_along(orr_point_mix(from, to, 2.0 / 3), left, pull), to};
}

/* De Casteljau's construction, with a parameter of its own for each round. */
static OrrPoint blossom(const OrrCurve *self, double first, double second, double third)
{
    OrrPoint a = orr_point_mix(self->start, self->pull_start, first);
    OrrPoint b = orr_point_mix(self->pull_start, self->pull_end, first);
    OrrPoint c = orr_point_mix(self->pull_end, self->end, first);

    return orr_point_mix(orr_point_mix(a, b, second), orr_point_mix(b, c, second), third);
}

OrrPoint orr_curve_at(const OrrCurve *self, double t)
{
    return blossom(self, t, t, t);
}

OrrPoint orr_curve_direction(const OrrCurve *self, double t)
{
    /* A pull may coincide with its end, where the curve then has no direction. */
    t = CLAMP(t, 0.001, 0.999);
    return orr_point_direction(blossom(self, t, t, 0), blossom(self, t, t, 1));
}

OrrCurve orr_curve_part(const OrrCurve *self, double from_t, double to_t)
{
    return (OrrCurve){blossom(self, from_t, from_t, from_t), blossom(self, from_t, from_t, to_t),
                      blossom(self, from_t, to_t, to_t), blossom(self, to_t, to_t, to_t)};
}

static OrrRect hull(OrrCurve curve)
{
    return orr_rect_union(orr_rect_between(curve.start, curve.end),
                          orr_rect_between(curve.pull_start, curve.pull_end));
}

OrrRect orr_curve_bounds(const OrrCurve *self)
{
    return orr_rect_union(hull(orr_curve_part(self, 0, 0.5)), hull(orr_curve_part(self, 0.5, 1)));
}

static double segment_distance(OrrPoint a, OrrPoint b, OrrPoint point)
{
    OrrPoint along = orr_point_subtract(b, a);
    double squared = along.x * along.x + along.y * along.y;
    double t = squared > 0 ? ((point.x - a.x) * along.x + (point.y - a.y) * along.y) / squared : 0;

    return orr_point_distance(point, orr_point_along(a, along, CLAMP(t, 0, 1)));
}

double orr_curve_distance(const OrrCurve *self, OrrPoint point)
{
    OrrPoint previous = self->start;
    double nearest = INFINITY;

    for (int i = 1; i <= CURVE_SAMPLES; i++) {
        OrrPoint next = orr_curve_at(self, (double)i / CURVE_SAMPLES);

        nearest = fmin(nearest, segment_distance(previous, next, point));
        previous = next;
    }
    return nearest;
}
