#include "ui/editor/board/overlay.h"

#include "core/paint/shapes.h"

/* In pixels, at any zoom. A handle can be taken from further than it is seen. */
#define HANDLE_RADIUS 6.5
#define HANDLE_REACH 13.0

#define GUIDE_OVERSHOOT 70.0

OrrHandle orr_overlay_find_handle(const OrrOverlay *self, OrrPoint point, double zoom)
{
    OrrHandle best = {ORR_HANDLE_NONE};
    double best_distance = INFINITY;

    for (guint i = 0; i < self->n_handles; i++) {
        double distance = orr_point_distance(self->handles[i].centre, point);
        double reach = HANDLE_REACH / zoom;

        /* From far away it must not cover the state, which is there to be moved. */
        if (self->handles[i].kind == ORR_HANDLE_CONNECT)
            reach = fmin(reach, ORR_PILL_HEIGHT / 3);
        if (distance <= reach && distance < best_distance) {
            best = self->handles[i];
            best_distance = distance;
        }
    }
    return best;
}

static OrrGuide extend(OrrGuide guide)
{
    OrrPoint along = orr_point_direction(guide.from, guide.to);

    return (OrrGuide){orr_point_along(guide.from, along, -GUIDE_OVERSHOOT),
                      orr_point_along(guide.to, along, GUIDE_OVERSHOOT)};
}

OrrRect orr_overlay_get_bounds(const OrrOverlay *self, double zoom)
{
    OrrRect bounds = self->has_band ? self->band : ORR_RECT_NONE;

    for (guint i = 0; i < self->n_handles; i++)
        bounds = orr_rect_union(bounds, orr_rect_around(self->handles[i].centre, (OrrSize){0}));
    for (guint i = 0; i < self->snap.n_guides; i++) {
        OrrGuide guide = extend(self->snap.guides[i]);

        bounds = orr_rect_union(bounds, orr_rect_between(guide.from, guide.to));
    }
    if (self->has_arrow)
        bounds = orr_rect_union(bounds, orr_curve_bounds(&self->arrow));
    if (self->has_target)
        bounds = orr_rect_union(bounds, self->target);
    return orr_rect_is_none(bounds) ? bounds : orr_rect_grow(bounds, 8 + HANDLE_REACH / zoom);
}

void orr_overlay_paint(const OrrOverlay *self, OrrPen *pen, const OrrPalette *palette, double zoom)
{
    OrrStroke thin = {palette->accent, 1 / zoom}, thick = {palette->accent, 2 / fmin(zoom, 1)};

    for (guint i = 0; i < self->snap.n_guides; i++) {
        OrrGuide guide = extend(self->snap.guides[i]);

        orr_pen_add_line(pen, guide.from, guide.to);
        orr_pen_stroke(pen, (OrrStroke){orr_color_fade(palette->path, 0.7), 1.2 / zoom, TRUE});
    }
    if (self->has_band) {
        orr_pen_add_box(pen, self->band, 0);
        orr_pen_fill_and_stroke(pen, orr_color_fade(palette->accent, 0.1), thin);
    }
    if (self->has_target) {
        orr_pen_add_box(pen, self->target, self->target.height / 2);
        orr_pen_fill_and_stroke(pen, orr_color_fade(palette->accent, 0.12),
                                (OrrStroke){thick.color, thick.width, self->target_is_new});
    }
    if (self->has_arrow)
        orr_arrow_paint(pen, &self->arrow, 1, thick);
    for (guint i = 0; i < self->n_handles; i++) {
        const OrrHandle *handle = &self->handles[i];
        /* The middle one leaves the label beside it legible. */
        double radius = handle->kind == ORR_HANDLE_MIDDLE ? HANDLE_RADIUS * 0.6 : HANDLE_RADIUS;

        orr_pen_add_circle(pen, handle->centre, fmin(radius / zoom, ORR_PILL_HEIGHT / 3));
        orr_pen_fill_and_stroke(
            pen, handle->kind == ORR_HANDLE_MIDDLE ? palette->accent : palette->background,
            (OrrStroke){palette->accent, 1.8 / zoom});
    }
}
