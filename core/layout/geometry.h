/* Points, boxes and curves on a canvas, where y grows downward and a unit is a pixel at 100%. */
#pragma once

#include "core/document/document.h"

#include <math.h>

typedef struct {
    double width;
    double height;
} OrrSize;

typedef struct {
    double x;
    double y;
    double width;
    double height;
} OrrRect;

/* Holds no point at all, so that a union can start from it. */
#define ORR_RECT_NONE ((OrrRect){0, 0, -1, -1})

/* A cubic Bézier curve. */
typedef struct {
    OrrPoint start;
    OrrPoint pull_start;
    OrrPoint pull_end;
    OrrPoint end;
} OrrCurve;

static inline OrrPoint orr_point_add(OrrPoint a, OrrPoint b)
{
    return (OrrPoint){a.x + b.x, a.y + b.y};
}

static inline OrrPoint orr_point_subtract(OrrPoint a, OrrPoint b)
{
    return (OrrPoint){a.x - b.x, a.y - b.y};
}

/* The point so many times step away from self. */
static inline OrrPoint orr_point_along(OrrPoint self, OrrPoint step, double times)
{
    return (OrrPoint){self.x + step.x * times, self.y + step.y * times};
}

static inline OrrPoint orr_point_mix(OrrPoint a, OrrPoint b, double t)
{
    return orr_point_along(a, orr_point_subtract(b, a), t);
}

static inline double orr_point_distance(OrrPoint a, OrrPoint b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* A step of length 1 from one point toward another; east if they coincide. */
OrrPoint orr_point_direction(OrrPoint from, OrrPoint to);

/* A step of length 1 at an angle, in radians clockwise from east. */
static inline OrrPoint orr_point_at_angle(double angle)
{
    return (OrrPoint){cos(angle), sin(angle)};
}

/* A step turned a quarter to the left, as seen on the screen. */
static inline OrrPoint orr_point_left(OrrPoint step)
{
    return (OrrPoint){step.y, -step.x};
}

/* How far a box reaches from its centre in a direction of length 1. */
static inline double orr_size_find_extent(OrrSize self, OrrPoint direction)
{
    return (fabs(direction.x) * self.width + fabs(direction.y) * self.height) / 2;
}

static inline OrrRect orr_rect_around(OrrPoint centre, OrrSize size)
{
    return (OrrRect){centre.x - size.width / 2, centre.y - size.height / 2, size.width,
                     size.height};
}

static inline OrrPoint orr_rect_centre(OrrRect self)
{
    return (OrrPoint){self.x + self.width / 2, self.y + self.height / 2};
}

static inline gboolean orr_rect_is_none(OrrRect self)
{
    return self.width < 0;
}

static inline OrrRect orr_rect_shift(OrrRect self, OrrPoint offset)
{
    return (OrrRect){self.x + offset.x, self.y + offset.y, self.width, self.height};
}

static inline OrrRect orr_rect_grow(OrrRect self, double by)
{
    return (OrrRect){self.x - by, self.y - by, self.width + 2 * by, self.height + 2 * by};
}

static inline gboolean orr_rect_contains(OrrRect self, OrrPoint point)
{
    return point.x >= self.x && point.x <= self.x + self.width && point.y >= self.y &&
           point.y <= self.y + self.height;
}

static inline gboolean orr_rect_overlaps(OrrRect a, OrrRect b)
{
    return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height &&
           b.y <= a.y + a.height;
}

/* The zoom at which a box just fits into a room. */
static inline double orr_rect_find_zoom(OrrRect self, OrrSize room)
{
    return fmin(room.width / self.width, room.height / self.height);
}

/* The box with these two opposite corners. */
OrrRect orr_rect_between(OrrPoint a, OrrPoint b);
OrrRect orr_rect_union(OrrRect a, OrrRect b);

/* A curve whose middle lies bend to the left of the straight line. */
OrrCurve orr_curve_bent(OrrPoint from, OrrPoint to, double bend);

/* In all of these t runs from 0 at the start to 1 at the end. */
OrrPoint orr_curve_at(const OrrCurve *self, double t);
OrrPoint orr_curve_direction(const OrrCurve *self, double t);
OrrCurve orr_curve_part(const OrrCurve *self, double from_t, double to_t);

/* A box that holds the curve, with a little to spare at most. */
OrrRect orr_curve_bounds(const OrrCurve *self);
double orr_curve_distance(const OrrCurve *self, OrrPoint point);
