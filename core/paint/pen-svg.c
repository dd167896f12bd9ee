/* Cairo's own SVG turns every letter into a shape. Here text stays text, to be found and edited. */
#include "core/paint/pen-text.h"

/* The size at which a viewer first shows it, in pixels. */
#define MAX_SIDE 4000.0

typedef struct {
    OrrPen pen;
    GString *out;
    GString *path;
    guint n_open_groups;
} SvgPen;

static void append_point(GString *path, char command, OrrPoint point)
{
    g_string_append_c(path, command);
    orr_append_number(path, point.x);
    g_string_append_c(path, ',');
    orr_append_number(path, point.y);
}

static void append_attribute(GString *out, const char *name, double value)
{
    g_string_append_printf(out, " %s=\"", name);
    orr_append_number(out, value);
    g_string_append_c(out, '"');
}

static void append_color(GString *out, const char *name, OrrColor color)
{
    if (color.alpha == 0) {
        g_string_append_printf(out, " %s=\"none\"", name);
        return;
    }
    g_string_append_printf(out, " %s=\"#%06x\"", name, orr_color_pack(color));
    if (color.alpha < 1) {
        g_autofree char *opacity = g_strconcat(name, "-opacity", NULL);

        append_attribute(out, opacity, color.alpha);
    }
}

static void move_to(OrrPen *pen, OrrPoint point)
{
    append_point(((SvgPen *)pen)->path, 'M', point);
}

static void line_to(OrrPen *pen, OrrPoint point)
{
    append_point(((SvgPen *)pen)->path, 'L', point);
}

static void curve_to(OrrPen *pen, OrrPoint pull_start, OrrPoint pull_end, OrrPoint end)
{
    SvgPen *self = (SvgPen *)pen;

    append_point(self->path, 'C', pull_start);
    append_point(self->path, ' ', pull_end);
    append_point(self->path, ' ', end);
}

static void close_path(OrrPen *pen)
{
    g_string_append_c(((SvgPen *)pen)->path, 'Z');
}

static void paint(OrrPen *pen, OrrColor fill, OrrStroke stroke)
{
    SvgPen *self = (SvgPen *)pen;

    if (self->path->len == 0)
        return;
    g_string_append_printf(self->out, "<path d=\"%s\"", self->path->str);
    append_color(self->out, "fill", fill);
    if (stroke.color.alpha > 0) {
        append_color(self->out, "stroke", stroke.color);
        append_attribute(self->out, "stroke-width", stroke.width);
    }
    if (stroke.dashed)
        append_attribute(self->out, "stroke-dasharray", ORR_DASH * stroke.width);
    g_string_append(self->out, "/>\n");
    g_string_truncate(self->path, 0);
}

static void write_text(OrrPen *pen, OrrFont font, const char *text, OrrRect box, double width,
                       OrrColor color)
{
    g_autoptr(GArray) lines = orr_text_lines_new(font, text, box, width);
    const OrrFace *face = orr_font_get_face(font);
    GString *out = ((SvgPen *)pen)->out;

    for (guint i = 0; i < lines->len; i++) {
        const OrrTextLine *line = &g_array_index(lines, OrrTextLine, i);
        g_autofree char *escaped = g_markup_escape_text(line->text, -1);

        /* The length is given, so that the text fits even where the reader's font differs. */
        g_string_append(out, "<text");
        append_attribute(out, "x", line->start.x);
        append_attribute(out, "y", line->start.y);
        append_attribute(out, "textLength", line->width);
        append_attribute(out, "font-size", face->size);
        append_color(out, "fill", color);
        g_string_append_printf(out, " lengthAdjust=\"spacingAndGlyphs\"%s%s>%s</text>\n",
                               face->bold ? " font-weight=\"bold\"" : "",
                               face->fixed ? " font-family=\"monospace\"" : "", escaped);
    }
}

static void enlarge(OrrPen *pen, double factor)
{
    SvgPen *self = (SvgPen *)pen;

    g_string_append(self->out, "<g transform=\"scale(");
    orr_append_number(self->out, factor);
    g_string_append(self->out, ")\">\n");
    self->n_open_groups++;
}

static void finish(OrrPen *pen)
{
    SvgPen *self = (SvgPen *)pen;

    for (guint i = 0; i < self->n_open_groups; i++)
        g_string_append(self->out, "</g>\n");
    g_string_append(self->out, "</svg>\n");
    g_string_free(self->path, TRUE);
}

OrrPen *orr_pen_new_svg(GString *out, OrrRect area, double unit)
{
    static const OrrPenKind kind = {move_to,    line_to, curve_to, close_path, paint,
                                    write_text, NULL,    enlarge,  finish};
    const double view[] = {area.x, area.y, area.width, area.height};
    double zoom = fmin(unit / ORR_POINTS_PER_UNIT, MAX_SIDE / fmax(area.width, area.height));
    SvgPen *self = g_new(SvgPen, 1);

    *self = (SvgPen){{&kind, area, 1}, out, g_string_new(NULL)};
    g_string_append(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                         "<svg xmlns=\"http://www.w3.org/2000/svg\"");
    append_attribute(out, "width", area.width * zoom);
    append_attribute(out, "height", area.height * zoom);
    for (guint i = 0; i < G_N_ELEMENTS(view); i++) {
        g_string_append(out, i == 0 ? " viewBox=\"" : " ");
        orr_append_number(out, view[i]);
    }
    g_string_append(out, "\" font-family=\"Cantarell, sans-serif\" stroke-linejoin=\"round\""
                         " xml:space=\"preserve\">\n");
    return &self->pen;
}
