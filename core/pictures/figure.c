/* What every figure has in common: the words beneath it, and its size on paper. */
#include "core/pictures/render-private.h"

#include "core/chart/legend.h"
#include "core/pictures/length.h"

#include <glib/gi18n.h>

#define MARGIN 16.0
/* A figure that is set into a page has that page's margins. */
#define SET_MARGIN 4.0
#define MIN_FOOTER_WIDTH 420.0
#define USUAL_ROW_WIDTH 1400.0

/* The footer grows with the picture, so that it can be read when all of that is in sight. */
#define WIDTH_PER_FOOTER_ZOOM 1400.0

/* The text of LaTeX's article is 345 by 550 of TeX's points. This leaves room for a caption. */
#define ARTICLE ((OrrSize){343, 520})

/* The height of a page's text, in widths. */
#define PAGE_ASPECT 1.5

/* What A4 holds between narrow margins. */
#define TALLEST_PAGE_CM 26

/* Sizes are rounded on their way into a file. */
#define TEXT_POINTS_TO_SPARE 0.1

/* pdflatex keeps a whole picture in its main memory, which so many bytes of TikZ nearly fill. */
#define MAX_TIKZ_BYTES 1900000

GBytes *orr_render_fail_as_stopped(GError **error)
{
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _("The export was stopped."));
    return NULL;
}

void orr_render_warn(const OrrRender *self, char *message)
{
    orr_problems_add(self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_LIMIT, "%s", message);
    g_free(message);
}

const OrrPalette *orr_render_get_palette(const OrrRender *self)
{
    return orr_palette_get(self->dark, FALSE);
}

/* In points. */
static OrrSize get_paper(const OrrRender *self)
{
    if (self->width > 0)
        return (OrrSize){floor(self->width), INFINITY};
    return self->format == ORR_PICTURE_TIKZ ? ARTICLE : (OrrSize){INFINITY, INFINITY};
}

OrrSize orr_render_get_room(const OrrRender *self)
{
    OrrSize paper = get_paper(self);
    double unit =
        (ORR_LEAST_TEXT_POINTS + TEXT_POINTS_TO_SPARE) / orr_font_get_face(ORR_FONT_SIGNALS)->size;

    return (OrrSize){paper.width / unit - 2 * SET_MARGIN, paper.height / unit - 2 * SET_MARGIN};
}

double orr_render_get_row_width(const OrrRender *self)
{
    double width = orr_render_get_room(self).width;

    return isfinite(width) ? width : USUAL_ROW_WIDTH;
}

OrrSize orr_render_get_page(const OrrRender *self)
{
    OrrSize room = orr_render_get_room(self);

    return (OrrSize){room.width, fmin(room.height, room.width * PAGE_ASPECT)};
}

double orr_render_rate(const OrrRender *self, OrrRect bounds)
{
    double in_room = orr_rect_find_zoom(bounds, orr_render_get_room(self));

    return (in_room < 1 ? in_room : 1 + orr_rect_find_zoom(bounds, orr_render_get_page(self))) / 2;
}

typedef struct {
    const OrrFigure *figure;
    const OrrPalette *palette;
    OrrLegend *legend; /* or NULL */
    OrrRect footer;    /* holds the heading, the legend and the notice, before it is enlarged */
    double footer_zoom;
} Sheet;

static void sheet_clear(Sheet *sheet)
{
    g_clear_pointer(&sheet->legend, orr_legend_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sheet, sheet_clear)

static OrrSize measure(OrrFont font, const char *text, double width)
{
    OrrSize size = text ? orr_font_measure_wrapped(font, text, width) : (OrrSize){0};

    return (OrrSize){size.width, text ? size.height + MARGIN / 2 : 0};
}

static OrrSize measure_legend(const Sheet *sheet)
{
    return sheet->legend ? orr_legend_get_size(sheet->legend) : (OrrSize){0};
}

static void paint_sheet(OrrPen *pen, gpointer data)
{
    const Sheet *sheet = data;
    const OrrFigure *figure = sheet->figure;
    OrrRect footer = sheet->footer;
    OrrPoint corner = {footer.x, footer.y};

    figure->painter(pen, figure->data);
    if (footer.height == 0)
        return;
    orr_pen_enlarge(pen, sheet->footer_zoom);
    /* Rings run on behind the footer. */
    orr_pen_add_box(pen, orr_rect_grow(footer, MARGIN / 2), MARGIN / 2);
    orr_pen_fill(pen, sheet->palette->background);
    orr_pen_write_from(pen, ORR_FONT_NOTE, figure->heading, corner, footer.width,
                       sheet->palette->text);
    corner.y += measure(ORR_FONT_NOTE, figure->heading, footer.width).height;
    if (sheet->legend)
        orr_legend_paint(sheet->legend, pen, sheet->palette, corner);
    corner.y += measure_legend(sheet).height;
    orr_pen_write_from(pen, ORR_FONT_NOTE, figure->notice, corner, footer.width,
                       sheet->palette->warning);
}

/* Returns the box around the figure and its footer. */
static OrrRect place_footer(Sheet *sheet, OrrSize room)
{
    const OrrFigure *figure = sheet->figure;
    OrrRect bounds = figure->bounds;
    double zoom = isfinite(room.width)
                      ? fmax(1, ceil(100 * bounds.width / room.width) / 100)
                      : ceil(fmin(bounds.width, 3 * bounds.height) / WIDTH_PER_FOOTER_ZOOM);
    double width = fmin(fmax(bounds.width / zoom, MIN_FOOTER_WIDTH), room.width);

    sheet->legend = figure->chart ? orr_legend_new(figure->chart, width) : NULL;
    sheet->footer_zoom = zoom;
    sheet->footer =
        (OrrRect){bounds.x / zoom, (bounds.y + bounds.height) / zoom + MARGIN,
                  fmax(measure_legend(sheet).width, figure->heading || figure->notice ? width : 0),
                  measure_legend(sheet).height};
    sheet->footer.height += measure(ORR_FONT_NOTE, figure->heading, sheet->footer.width).height +
                            measure(ORR_FONT_NOTE, figure->notice, sheet->footer.width).height;
    if (sheet->footer.height == 0)
        return bounds;
    return orr_rect_union(bounds,
                          (OrrRect){bounds.x, sheet->footer.y * zoom, sheet->footer.width * zoom,
                                    sheet->footer.height * zoom});
}

/* In units; INFINITY if the figure has no text. */
static double measure_least_text(const OrrPicture *picture)
{
    g_autoptr(GArray) writings =
        orr_painter_dup_writings(picture->painter, picture->data, picture->area);
    double least = INFINITY;

    for (guint i = 0; i < writings->len; i++)
        least = fmin(least, g_array_index(writings, OrrWriting, i).size);
    return least;
}

static void judge_text(const OrrRender *self, const OrrPicture *picture)
{
    double points = measure_least_text(picture) * picture->unit;

    if (points >= ORR_LEAST_TEXT_POINTS)
        return;

    double cm_per_unit = picture->unit * ORR_LEAST_TEXT_POINTS / points / ORR_POINTS_PER_CM;
    orr_render_warn(
        self,
        g_strdup_printf(
            self->width > 0 ? _("The figure cannot fit that width with text of %d pt: its smallest "
                                "text is %.1f pt. It needs %.0f by %.0f cm. Fewer automata, or the "
                                "path alone, take less room.")
                            : _("The figure cannot fit an article’s page with text of %d pt: its "
                                "smallest text is %.1f pt. It needs %.0f by %.0f cm. Fewer "
                                "automata, or the path alone, take less room."),
            ORR_LEAST_TEXT_POINTS, floor(points * 10) / 10, ceil(picture->area.width * cm_per_unit),
            ceil(picture->area.height * cm_per_unit)));
}

GBytes *orr_render_figure(const OrrRender *self, const OrrFigure *figure, GError **error)
{
    OrrSize paper = get_paper(self);
    g_auto(Sheet) sheet = {figure, orr_render_get_palette(self)};
    OrrRect bounds = place_footer(&sheet, orr_render_get_room(self));
    OrrRect area =
        orr_rect_grow(bounds, isfinite(paper.width) ? SET_MARGIN : MARGIN * sheet.footer_zoom);
    OrrPicture picture = {area, sheet.palette->background, paint_sheet, &sheet,
                          fmin(ORR_POINTS_PER_UNIT, orr_rect_find_zoom(area, paper))};

    if (picture.unit < ORR_POINTS_PER_UNIT)
        judge_text(self, &picture);
    if (self->format != ORR_PICTURE_TIKZ)
        return self->preview ? orr_picture_render_preview(&picture, error)
                             : orr_picture_render(&picture, self->format, error);

    g_autoptr(GBytes) tikz = orr_picture_render(&picture, ORR_PICTURE_TIKZ, error);
    double height = area.height * picture.unit;
    if (height > fmax(TALLEST_PAGE_CM * ORR_POINTS_PER_CM, self->width * PAGE_ASPECT))
        orr_render_warn(self, g_strdup_printf(_("The figure is %.0f cm high, which is more than a "
                                                "page holds. Fewer automata take less room."),
                                              ceil(height / ORR_POINTS_PER_CM)));
    if (g_bytes_get_size(tikz) > MAX_TIKZ_BYTES)
        orr_render_warn(self, g_strdup(_("The figure has more in it than pdflatex can hold. "
                                         "Export it as PDF, and use \\includegraphics.")));
    return self->preview ? orr_picture_render_preview(&picture, error) : g_steal_pointer(&tikz);
}
