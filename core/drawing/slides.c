#include "core/drawing/slides.h"

#include "core/drawing/chart-painter.h"
#include "core/drawing/legend.h"
#include "core/drawing/picture.h"

#include <glib/gi18n.h>

#define PAGE_WIDTH 960.0
#define PAGE_HEIGHT 540.0
#define MARGIN 32.0
#define TEXT_WIDTH (PAGE_WIDTH - 2 * MARGIN)

/* Every page has the same plan, so that nothing jumps when one follows another. */
#define CHART_AREA ((OrrRect){MARGIN, 44, TEXT_WIDTH, 352})
#define LEGEND_AREA ((OrrRect){MARGIN, 398, TEXT_WIDTH, ORR_LEGEND_ROW_HEIGHT})
#define HEADLINE_AREA ((OrrRect){MARGIN, 440, TEXT_WIDTH, 30})
#define SENTENCE_AREA ((OrrRect){MARGIN, 474, TEXT_WIDTH, 54})
#define RULE_Y 430.0

#define MAX_CHART_ZOOM 1.3

/* Gives a pen with the corner of a box at (0, 0). Free it with leave(). */
static OrrPen *enter(cairo_t *cr, OrrRect box, double zoom)
{
    cairo_save(cr);
    cairo_translate(cr, box.x, box.y);
    cairo_scale(cr, zoom, zoom);
    return orr_pen_new_cairo(cr);
}

static void leave(cairo_t *cr, OrrPen *pen)
{
    orr_pen_free(pen);
    cairo_restore(cr);
}

/* Shrinks a text until it fits. */
static void write_within(cairo_t *cr, OrrRect box, OrrFont font, const char *text, OrrColor color)
{
    double zoom = 1;

    while (orr_font_measure_wrapped(font, text, box.width / zoom).height * zoom > box.height)
        zoom *= 0.92;

    OrrPen *pen = enter(cr, box, zoom);
    orr_pen_write_from(pen, font, text, (OrrPoint){0, 0}, box.width / zoom, color);
    leave(cr, pen);
}

static void paint_chart(const OrrSlides *self, cairo_t *cr)
{
    OrrRect box = CHART_AREA, bounds = self->chart->bounds;
    double zoom = fmin(MAX_CHART_ZOOM, orr_rect_find_zoom(bounds, orr_slides_get_chart_size()));
    OrrPoint origin = orr_point_along(orr_rect_centre(box), orr_rect_centre(bounds), -zoom);

    cairo_save(cr);
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_clip(cr);

    OrrPen *pen = enter(cr, (OrrRect){origin.x, origin.y}, zoom);
    orr_chart_paint(self->chart, pen, &(OrrChartStyle){self->palette, ORR_PICK_NONE});
    leave(cr, pen);
    cairo_restore(cr);
}

static void paint_legend(const OrrSlides *self, cairo_t *cr)
{
    g_autoptr(OrrLegend) legend = orr_legend_new(self->chart, INFINITY);
    OrrPen *pen = enter(cr, LEGEND_AREA, fmin(1, TEXT_WIDTH / orr_legend_get_size(legend).width));

    orr_legend_paint(legend, pen, self->palette, (OrrPoint){0, 0});
    leave(cr, pen);
}

static void paint_frame(const OrrSlides *self, cairo_t *cr, guint stop)
{
    const OrrPalette *palette = self->palette;
    g_autoptr(OrrPen) pen = orr_pen_new_cairo(cr);
    g_autofree char *notice = orr_chart_dup_notice(self->chart);
    g_autofree char *count =
        g_strdup_printf(_("step %u of %u"), stop + 1, orr_timeline_get_n_stops(self->timeline));

    orr_pen_add_box(pen, (OrrRect){0, 0, PAGE_WIDTH, RULE_Y}, 0);
    orr_pen_fill(pen, palette->background);
    orr_pen_add_box(pen, (OrrRect){0, RULE_Y, PAGE_WIDTH, PAGE_HEIGHT - RULE_Y}, 0);
    orr_pen_fill(pen, orr_color_mix(palette->background, palette->text, 0.04));
    orr_pen_write_from(pen, ORR_FONT_GUARD, self->formula, (OrrPoint){MARGIN, 12}, 0,
                       palette->text);
    orr_pen_write_from(pen, ORR_FONT_NOTE, notice, (OrrPoint){MARGIN, 27}, 0, palette->warning);
    orr_pen_write_from(
        pen, ORR_FONT_NOTE, count,
        (OrrPoint){PAGE_WIDTH - MARGIN - orr_font_measure(ORR_FONT_NOTE, count).width, 12}, 0,
        palette->dim_text);
}

static void paint_page(const OrrSlides *self, cairo_t *cr, guint stop)
{
    g_autoptr(OrrScene) scene = orr_timeline_dup_scene(self->timeline, stop);
    g_autofree char *headline = orr_timeline_dup_headline(self->timeline, stop);
    g_autofree char *sentence = orr_timeline_dup_sentence(self->timeline, stop);

    orr_chart_set_scene(self->chart, scene);
    paint_frame(self, cr, stop);
    paint_chart(self, cr);
    paint_legend(self, cr);
    write_within(cr, HEADLINE_AREA, ORR_FONT_HEADING, headline, self->palette->text);
    write_within(cr, SENTENCE_AREA, ORR_FONT_BODY, sentence, self->palette->text);
    cairo_show_page(cr);
}

OrrSize orr_slides_get_chart_size(void)
{
    return (OrrSize){CHART_AREA.width, CHART_AREA.height};
}

GBytes *orr_slides_render(const OrrSlides *self, GCancellable *cancellable, GError **error)
{
    OrrPdf pdf = orr_pdf_begin((OrrSize){PAGE_WIDTH, PAGE_HEIGHT});
    guint n_stops = orr_timeline_get_n_stops(self->timeline);
    guint n_pages = MIN(n_stops, self->max_pages);

    for (guint page = 0; page < n_pages && !g_cancellable_is_cancelled(cancellable); page++)
        paint_page(self, pdf.cr, page == n_pages - 1 ? n_stops - 1 : page);

    g_autoptr(GBytes) bytes = orr_pdf_end(&pdf, error);
    if (!bytes || g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    return g_steal_pointer(&bytes);
}
