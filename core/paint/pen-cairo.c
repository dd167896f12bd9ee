#include "core/paint/pen-private.h"

#include <pango/pangocairo.h>

typedef struct {
    OrrPen pen;
    cairo_t *cr;
} CairoPen;

static cairo_t *get_cr(OrrPen *pen)
{
    return ((CairoPen *)pen)->cr;
}

static void move_to(OrrPen *pen, OrrPoint point)
{
    cairo_move_to(get_cr(pen), point.x, point.y);
}

static void line_to(OrrPen *pen, OrrPoint point)
{
    cairo_line_to(get_cr(pen), point.x, point.y);
}

static void curve_to(OrrPen *pen, OrrPoint pull_start, OrrPoint pull_end, OrrPoint end)
{
    cairo_curve_to(get_cr(pen), pull_start.x, pull_start.y, pull_end.x, pull_end.y, end.x, end.y);
}

static void close_path(OrrPen *pen)
{
    cairo_close_path(get_cr(pen));
}

static void set_color(cairo_t *cr, OrrColor color)
{
    cairo_set_source_rgba(cr, color.red, color.green, color.blue, color.alpha);
}

static void paint(OrrPen *pen, OrrColor fill, OrrStroke stroke)
{
    cairo_t *cr = get_cr(pen);

    if (fill.alpha > 0) {
        set_color(cr, fill);
        cairo_fill_preserve(cr);
    }
    if (stroke.color.alpha > 0 && stroke.width > 0) {
        const double dash = ORR_DASH * stroke.width;

        set_color(cr, stroke.color);
        cairo_set_line_width(cr, stroke.width);
        cairo_set_dash(cr, &dash, stroke.dashed ? 1 : 0, 0);
        cairo_stroke_preserve(cr);
    }
    cairo_new_path(cr);
}

static void write_text(OrrPen *pen, OrrFont font, const char *text, OrrRect box, double width,
                       OrrColor color)
{
    cairo_t *cr = get_cr(pen);

    set_color(cr, color);
    cairo_move_to(cr, box.x, box.y);
    pango_cairo_show_layout(cr, orr_font_get_layout(font, text, width));
    cairo_new_path(cr);
}

static void cover(OrrPen *pen, cairo_surface_t *image)
{
    cairo_t *cr = get_cr(pen);

    cairo_save(cr);
    cairo_translate(cr, pen->area.x, pen->area.y);
    cairo_scale(cr, pen->area.width / cairo_image_surface_get_width(image),
                pen->area.height / cairo_image_surface_get_height(image));
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_paint(cr);
    cairo_restore(cr);
}

static void enlarge(OrrPen *pen, double factor)
{
    cairo_scale(get_cr(pen), factor, factor);
}

static void finish(OrrPen *pen)
{
    cairo_restore(get_cr(pen));
}

static gboolean is_vector_file(cairo_t *cr)
{
    return cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_PDF;
}

OrrPen *orr_pen_new_cairo(cairo_t *cr)
{
    static const OrrPenKind pixels = {move_to,    line_to, curve_to, close_path, paint,
                                      write_text, cover,   enlarge,  finish};
    static const OrrPenKind vectors = {move_to,    line_to, curve_to, close_path, paint,
                                       write_text, NULL,    enlarge,  finish};
    CairoPen *self = g_new(CairoPen, 1);
    OrrPoint first, last, unit = {1, 0};
    double scale;

    cairo_save(cr);
    cairo_clip_extents(cr, &first.x, &first.y, &last.x, &last.y);
    cairo_user_to_device_distance(cr, &unit.x, &unit.y);
    scale = hypot(unit.x, unit.y);
    if (is_vector_file(cr))
        scale = fmax(scale, 1);
    else
        cairo_set_tolerance(cr, 0.2);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    *self = (CairoPen){
        {is_vector_file(cr) ? &vectors : &pixels, orr_rect_between(first, last), scale}, cr};
    return &self->pen;
}
