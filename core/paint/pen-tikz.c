/* Text that every TeX can set is written as text. Any other is drawn as outlines, so that the file
 * compiles whatever the names are, and whatever fonts and packages are installed. */
#include "core/paint/pen-text.h"

#include <pango/pangocairo.h>

/* TeX knows no length beyond 16,383 pt, and adds lengths up on the way. */
#define MAX_SIDE 4000.0

/* Every TeX has its fonts in this size; they are scaled from it. */
#define FONT_POINTS 10.0

typedef struct {
    OrrPen pen;
    GString *out;
    GString *path;
    double unit; /* in points */
} TikzPen;

static void append_length(const TikzPen *self, GString *out, double length)
{
    orr_append_number(out, length * self->unit);
    g_string_append(out, "pt");
}

static void append_point(const TikzPen *self, GString *out, const char *before, OrrPoint point)
{
    const OrrRect *area = &self->pen.area;

    g_string_append_printf(out, "%s(", before);
    orr_append_number(out, (point.x - area->x) * self->unit);
    g_string_append_c(out, ',');
    orr_append_number(out, (area->y + area->height - point.y) * self->unit);
    g_string_append_c(out, ')');
}

static void append_color(GString *out, const char *use, OrrColor color)
{
    guint32 rgb = orr_color_pack(color);

    g_string_append_printf(out, "%s={rgb,255:red,%u;green,%u;blue,%u},", use, rgb >> 16,
                           rgb >> 8 & 0xff, rgb & 0xff);
    if (color.alpha < 1) {
        g_string_append_printf(out, "%s opacity=", use);
        orr_append_number(out, color.alpha);
        g_string_append_c(out, ',');
    }
}

static void move_to(OrrPen *pen, OrrPoint point)
{
    TikzPen *self = (TikzPen *)pen;

    append_point(self, self->path, "\n  ", point);
}

static void line_to(OrrPen *pen, OrrPoint point)
{
    TikzPen *self = (TikzPen *)pen;

    append_point(self, self->path, " -- ", point);
}

static void curve_to(OrrPen *pen, OrrPoint pull_start, OrrPoint pull_end, OrrPoint end)
{
    TikzPen *self = (TikzPen *)pen;

    append_point(self, self->path, " .. controls ", pull_start);
    append_point(self, self->path, " and ", pull_end);
    append_point(self, self->path, " .. ", end);
}

static void close_path(OrrPen *pen)
{
    g_string_append(((TikzPen *)pen)->path, " -- cycle");
}

static void paint(OrrPen *pen, OrrColor fill, OrrStroke stroke)
{
    TikzPen *self = (TikzPen *)pen;

    if (self->path->len == 0)
        return;
    g_string_append(self->out, "\\path[");
    if (fill.alpha > 0)
        append_color(self->out, "fill", fill);
    if (stroke.color.alpha > 0) {
        append_color(self->out, "draw", stroke.color);
        g_string_append(self->out, "line width=");
        append_length(self, self->out, stroke.width);
        g_string_append(self->out, stroke.dashed ? ",dashed" : "");
    }
    g_string_append_printf(self->out, "]%s;\n", self->path->str);
    g_string_truncate(self->path, 0);
}

/* Gives NULL if the text has a character that TeX may not know. */
static char *dup_escaped(const char *text)
{
    static const struct {
        gunichar character;
        const char *tex;
    } specials[] = {
        {'\\', "\\textbackslash{}"},
        {'{', "\\{"},
        {'}', "\\}"},
        {'$', "\\char36{}"},
        {'&', "\\&"},
        {'#', "\\#"},
        {'%', "\\%"},
        {'_', "\\_"},
        {'^', "\\textasciicircum{}"},
        {'~', "\\textasciitilde{}"},
        {'<', "\\textless{}"},
        {'>', "\\textgreater{}"},
        {'|', "\\textbar{}"},
        {'"', "\\texttt{\\char34}"},
        {'-', "-{}"},
        {'`', "{}`{}"},
        {'\'', "'{}"},
        {',', ",{}"},
        {' ', "\\ "},
        {0x00ac, "$\\lnot$"},
        {0x2227, "$\\land$"},
        {0x2228, "$\\lor$"},
        {0x21d2, "$\\Rightarrow$"},
        {0x21d4, "$\\Leftrightarrow$"},
        {0x2200, "$\\forall$"},
        {0x2203, "$\\exists$"},
        {0x2208, "$\\in$"},
        {0x00b7, "$\\cdot$"},
        {0x00d7, "$\\times$"},
        {0x201c, "{}``{}"},
        {0x201d, "''{}"},
        {0x2192, "$\\to$"},
        {0x2260, "$\\neq$"},
        {0x2264, "$\\leq$"},
        {0x2265, "$\\geq$"},
        {0x2026, "\\ldots{}"},
    };
    g_autoptr(GString) escaped = g_string_new(NULL);

    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        guint i = 0;

        while (i < G_N_ELEMENTS(specials) && specials[i].character != character)
            i++;
        if (i < G_N_ELEMENTS(specials))
            g_string_append(escaped, specials[i].tex);
        else if (g_ascii_isprint(*at))
            g_string_append_c(escaped, *at);
        else
            return NULL;
    }
    return g_string_free(g_steal_pointer(&escaped), FALSE);
}

static OrrPoint get_point(const cairo_path_data_t *data)
{
    return (OrrPoint){data->point.x, data->point.y};
}

static void draw_outlines(OrrPen *pen, const OrrTextLine *line, OrrColor color)
{
    cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_ALPHA, NULL);
    cairo_t *cr = cairo_create(surface);
    cairo_path_t *path;

    cairo_move_to(cr, line->start.x, line->start.y);
    pango_cairo_layout_line_path(cr, line->shaped);
    path = cairo_copy_path(cr);
    for (int i = 0; i < path->num_data; i += path->data[i].header.length) {
        const cairo_path_data_t *data = &path->data[i];

        if (data->header.type == CAIRO_PATH_MOVE_TO)
            move_to(pen, get_point(data + 1));
        else if (data->header.type == CAIRO_PATH_LINE_TO)
            line_to(pen, get_point(data + 1));
        else if (data->header.type == CAIRO_PATH_CURVE_TO)
            curve_to(pen, get_point(data + 1), get_point(data + 2), get_point(data + 3));
        else
            close_path(pen);
    }
    paint(pen, color, (OrrStroke){0});
    cairo_path_destroy(path);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

static void set_line(TikzPen *self, const OrrFace *face, const OrrTextLine *line, const char *tex,
                     OrrColor color, gboolean centred)
{
    double scale = fmax(0.01, face->size * self->unit / FONT_POINTS);

    g_string_append(self->out, "\\node[");
    append_color(self->out, "text", color);
    g_string_append(self->out, centred ? "scale=" : "anchor=base west,scale=");
    orr_append_number(self->out, scale);
    append_point(self, self->out, "] at ",
                 (OrrPoint){line->start.x + (centred ? line->width / 2 : 0), line->start.y});
    g_string_append(self->out, " {\\fitted{");
    append_length(self, self->out, line->width / scale);
    g_string_append_printf(self->out, "}{%s%s{}%s}};\n", face->fixed ? "\\ttfamily" : "\\sffamily",
                           face->bold ? "\\bfseries" : "", tex);
}

static void write_text(OrrPen *pen, OrrFont font, const char *text, OrrRect box, double width,
                       OrrColor color)
{
    g_autoptr(GArray) lines = orr_text_lines_new(font, text, box, width);

    for (guint i = 0; i < lines->len; i++) {
        const OrrTextLine *line = &g_array_index(lines, OrrTextLine, i);
        g_autofree char *tex = dup_escaped(line->text);

        if (!tex)
            draw_outlines(pen, line, color);
        else if (*tex)
            set_line((TikzPen *)pen, orr_font_get_face(font), line, tex, color, lines->len == 1);
    }
}

static void enlarge(OrrPen *pen, double factor)
{
    ((TikzPen *)pen)->unit *= factor;
}

static void finish(OrrPen *pen)
{
    TikzPen *self = (TikzPen *)pen;

    g_string_append(self->out, "\\end{tikzpicture}%\n\\orreryend\n");
    g_string_free(self->path, TRUE);
}

static void append_preamble(TikzPen *self)
{
    OrrRect area = self->pen.area;

    g_string_append(self->out,
                    "% Compile this file as it is, or \\input it into a document that uses tikz.\n"
                    "\\ifdefined\\tikzpicture\n"
                    "  \\def\\orrerybegin{\\noindent}\\def\\orreryend{}%\n"
                    "\\else\n"
                    "  \\def\\orrerybegin{%\n"
                    "    \\documentclass{article}\n"
                    "    \\usepackage[margin=0pt,paperwidth=");
    append_length(self, self->out, area.width + 1 / self->unit);
    g_string_append(self->out, ",paperheight=");
    append_length(self, self->out, area.height + 1 / self->unit);
    g_string_append(
        self->out,
        "]{geometry}\n"
        "    \\usepackage{tikz}\n"
        "    \\pagestyle{empty}\\topskip=0pt\n"
        "    \\begin{document}\\noindent}\n"
        "  \\def\\orreryend{\\end{document}}\n"
        "\\fi\n"
        "\\orrerybegin\n"
        "\\begin{tikzpicture}[x=1pt,y=1pt,line join=round,inner sep=0pt,anchor=base,\n"
        "  font=\\fontsize{10}{12}\\selectfont]\n"
        "\\def\\fitted#1#2{\\resizebox{\\ifdim\\width>#1 #1\\else\\width\\fi}{\\height}{#2}}%\n");
    append_point(self, self->out, "\\clip (0,0) rectangle ",
                 (OrrPoint){area.x + area.width, area.y});
    g_string_append(self->out, ";\n");
}

OrrPen *orr_pen_new_tikz(GString *out, OrrRect area, double unit)
{
    static const OrrPenKind kind = {move_to,    line_to, curve_to, close_path, paint,
                                    write_text, NULL,    enlarge,  finish};
    TikzPen *self = g_new(TikzPen, 1);

    *self = (TikzPen){{&kind, area, 1},
                      out,
                      g_string_new(NULL),
                      fmin(unit, MAX_SIDE / fmax(area.width, area.height))};
    append_preamble(self);
    return &self->pen;
}
