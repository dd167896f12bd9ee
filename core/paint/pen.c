#include "core/paint/pen-private.h"

/* Letters lower than this, in pixels, are only a smudge. */
#define SMALLEST_READABLE 4.5

/* How far along the tangent the pulls of a quarter circle lie, in radii. */
#define QUARTER_PULL 0.5523

void orr_pen_free(OrrPen *self)
{
    self->kind->finish(self);
    g_free(self);
}

void orr_pen_enlarge(OrrPen *self, double factor)
{
    OrrRect area = self->area;

    self->kind->enlarge(self, factor);
    self->area =
        (OrrRect){area.x / factor, area.y / factor, area.width / factor, area.height / factor};
    self->scale *= factor;
}

OrrRect orr_pen_get_area(const OrrPen *self)
{
    return self->area;
}

double orr_pen_get_scale(const OrrPen *self)
{
    return self->scale;
}

gboolean orr_pen_can_read(const OrrPen *self, OrrFont font)
{
    return orr_font_get_face(font)->size * self->scale >= SMALLEST_READABLE;
}

void orr_pen_move_to(OrrPen *self, OrrPoint point)
{
    self->kind->move_to(self, point);
}

void orr_pen_line_to(OrrPen *self, OrrPoint point)
{
    self->kind->line_to(self, point);
}

void orr_pen_curve_to(OrrPen *self, OrrPoint pull_start, OrrPoint pull_end, OrrPoint end)
{
    self->kind->curve_to(self, pull_start, pull_end, end);
}

void orr_pen_close(OrrPen *self)
{
    self->kind->close(self);
}

void orr_pen_add_line(OrrPen *self, OrrPoint from, OrrPoint to)
{
    orr_pen_move_to(self, from);
    orr_pen_line_to(self, to);
}

void orr_pen_add_curve(OrrPen *self, const OrrCurve *curve)
{
    orr_pen_move_to(self, curve->start);
    orr_pen_curve_to(self, curve->pull_start, curve->pull_end, curve->end);
}

void orr_pen_add_box(OrrPen *self, OrrRect box, double radius)
{
    static const OrrPoint headings[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    const OrrPoint corners[] = {{box.x + box.width, box.y},
                                {box.x + box.width, box.y + box.height},
                                {box.x, box.y + box.height},
                                {box.x, box.y}};

    radius = fmin(radius, fmin(box.width, box.height) / 2);
    orr_pen_move_to(self, (OrrPoint){box.x + radius, box.y});
    for (guint i = 0; i < 4; i++) {
        OrrPoint in = headings[i], out = headings[(i + 1) % 4];
        double inset = radius * (1 - QUARTER_PULL);

        if ((i % 2 ? box.height : box.width) > 2 * radius)
            orr_pen_line_to(self, orr_point_along(corners[i], in, -radius));
        if (radius > 0)
            orr_pen_curve_to(self, orr_point_along(corners[i], in, -inset),
                             orr_point_along(corners[i], out, inset),
                             orr_point_along(corners[i], out, radius));
    }
    orr_pen_close(self);
}

void orr_pen_add_circle(OrrPen *self, OrrPoint centre, double radius)
{
    orr_pen_add_box(self, orr_rect_around(centre, (OrrSize){2 * radius, 2 * radius}), radius);
}

void orr_pen_fill(OrrPen *self, OrrColor color)
{
    self->kind->paint(self, color, (OrrStroke){0});
}

void orr_pen_stroke(OrrPen *self, OrrStroke stroke)
{
    self->kind->paint(self, (OrrColor){0}, stroke);
}

void orr_pen_fill_and_stroke(OrrPen *self, OrrColor color, OrrStroke stroke)
{
    self->kind->paint(self, color, stroke);
}

static gboolean is_worth_writing(const OrrPen *self, OrrFont font, const char *text)
{
    return text && *text && orr_pen_can_read(self, font);
}

void orr_pen_write(OrrPen *self, OrrFont font, const char *text, OrrPoint centre, OrrColor color)
{
    if (is_worth_writing(self, font, text))
        self->kind->write(self, font, text, orr_rect_around(centre, orr_font_measure(font, text)),
                          0, color);
}

void orr_pen_write_from(OrrPen *self, OrrFont font, const char *text, OrrPoint corner, double width,
                        OrrColor color)
{
    if (is_worth_writing(self, font, text)) {
        OrrSize size = orr_font_measure_wrapped(font, text, width);

        self->kind->write(self, font, text, (OrrRect){corner.x, corner.y, size.width, size.height},
                          width, color);
    }
}
