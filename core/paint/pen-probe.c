/* A pen that only notes what is written, where, and how large. */
#include "core/paint/pen-private.h"

typedef struct {
    OrrPen pen;
    GArray *writings;
} ProbePen;

static void skip_point(OrrPen *pen, OrrPoint point)
{
}

static void skip_curve(OrrPen *pen, OrrPoint pull_start, OrrPoint pull_end, OrrPoint end)
{
}

static void skip(OrrPen *pen)
{
}

static void skip_paint(OrrPen *pen, OrrColor fill, OrrStroke stroke)
{
}

static void skip_enlarging(OrrPen *pen, double factor)
{
}

static void write_text(OrrPen *pen, OrrFont font, const char *text, OrrRect box, double width,
                       OrrColor color)
{
    double zoom = pen->scale;
    OrrWriting writing = {g_strdup(text),
                          font,
                          orr_font_get_face(font)->size * zoom,
                          {box.x * zoom, box.y * zoom, box.width * zoom, box.height * zoom}};

    g_array_append_val(((ProbePen *)pen)->writings, writing);
}

static void writing_clear(gpointer writing)
{
    g_free(((OrrWriting *)writing)->text);
}

GArray *orr_painter_dup_writings(OrrPainter painter, gpointer data, OrrRect area)
{
    static const OrrPenKind kind = {skip_point, skip_point, skip_curve,     skip, skip_paint,
                                    write_text, NULL,       skip_enlarging, skip};
    ProbePen probe = {{&kind, area, 1}, g_array_new(FALSE, FALSE, sizeof(OrrWriting))};

    g_array_set_clear_func(probe.writings, writing_clear);
    painter(&probe.pen, data);
    return probe.writings;
}
