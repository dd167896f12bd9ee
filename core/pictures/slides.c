#include "core/pictures/slides.h"

#include "core/chart/legend.h"
#include "core/chart/painter.h"
#include "core/pictures/lesson.h"
#include "core/pictures/render-private.h"

#define PAGE_WIDTH 960.0
#define PAGE_HEIGHT 540.0
#define PAGE ((OrrSize){PAGE_WIDTH, PAGE_HEIGHT})
#define MARGIN 32.0
#define TEXT_WIDTH (PAGE_WIDTH - 2 * MARGIN)

/* Every page has the same plan, so that nothing jumps when one follows another. */
#define FORMULA_AREA ((OrrRect){MARGIN, 6, 470, 22})
#define INTRODUCTION_AREA ((OrrRect){516, 10, 310, 18})
#define STACK_AREA ((OrrRect){MARGIN, 30, 470, 22})
#define RULE_AREA ((OrrRect){516, 30, PAGE_WIDTH - MARGIN - 516, 22})
#define CHART_AREA ((OrrRect){MARGIN, 56, TEXT_WIDTH, 326})
#define CHART_ROOM ((OrrSize){CHART_AREA.width, CHART_AREA.height})
#define NOTICE_AREA ((OrrRect){MARGIN, 382, TEXT_WIDTH, 18})
#define LEGEND_AREA ((OrrRect){MARGIN, 398, TEXT_WIDTH, ORR_LEGEND_ROW_HEIGHT})
#define HEADLINE_AREA ((OrrRect){MARGIN, 440, TEXT_WIDTH, 30})
#define SENTENCE_AREA ((OrrRect){MARGIN, 474, TEXT_WIDTH, 54})
#define FOOT_Y 430.0

enum {
    MAX_PAGES = 300
};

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

static void paint_chart(const OrrLesson *self, cairo_t *cr)
{
    OrrRect box = CHART_AREA;
    double zoom = box.width / self->sight.width;
    OrrPoint origin = orr_point_along(orr_rect_centre(box), orr_rect_centre(self->sight), -zoom);

    cairo_save(cr);
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_clip(cr);

    OrrPen *pen = enter(cr, (OrrRect){origin.x, origin.y}, zoom);
    orr_chart_paint(self->chart, pen, &(OrrChartStyle){self->palette, ORR_PICK_NONE});
    leave(cr, pen);
    cairo_restore(cr);
}

static void paint_legend(const OrrLesson *self, cairo_t *cr)
{
    g_autoptr(OrrLegend) legend = orr_legend_new(self->chart, INFINITY);
    OrrPen *pen = enter(cr, LEGEND_AREA, fmin(1, TEXT_WIDTH / orr_legend_get_size(legend).width));

    orr_legend_paint(legend, pen, self->palette, (OrrPoint){0, 0});
    leave(cr, pen);
}

static void paint_frame(const OrrLesson *self, cairo_t *cr)
{
    const OrrPalette *palette = self->palette;
    g_autoptr(OrrPen) pen = orr_pen_new_cairo(cr);

    orr_pen_add_box(pen, (OrrRect){0, 0, PAGE_WIDTH, FOOT_Y}, 0);
    orr_pen_fill(pen, palette->background);
    orr_pen_add_box(pen, (OrrRect){0, FOOT_Y, PAGE_WIDTH, PAGE_HEIGHT - FOOT_Y}, 0);
    orr_pen_fill(pen, orr_color_mix(palette->background, palette->text, 0.04));
    orr_pen_write_from(
        pen, ORR_FONT_NOTE, self->count,
        (OrrPoint){PAGE_WIDTH - MARGIN - orr_font_measure(ORR_FONT_NOTE, self->count).width, 10}, 0,
        palette->dim_text);
}

static void paint_page(cairo_t *cr, gpointer lesson)
{
    const OrrLesson *self = lesson;
    const OrrPalette *palette = self->palette;
    g_autofree char *notice = orr_chart_dup_notice(self->chart);

    paint_frame(self, cr);
    paint_chart(self, cr);
    paint_legend(self, cr);
    write_within(cr, NOTICE_AREA, ORR_FONT_NOTE, notice ? notice : "", palette->warning);
    write_within(cr, INTRODUCTION_AREA, ORR_FONT_NOTE, self->introduction, palette->dim_text);
    write_within(cr, FORMULA_AREA, ORR_FONT_LARGE_GUARD, self->formula, palette->text);
    write_within(cr, STACK_AREA, ORR_FONT_BODY, self->stack, palette->dim_text);
    write_within(cr, RULE_AREA, ORR_FONT_BODY, self->rule, palette->dim_text);
    write_within(cr, HEADLINE_AREA, ORR_FONT_HEADING, self->view->headline, palette->text);
    write_within(cr, SENTENCE_AREA, ORR_FONT_BODY, self->sentence, palette->text);
}

GBytes *orr_slides_render_preview(const OrrRender *render, OrrStudy *study, guint max_pages,
                                  GError **error)
{
    g_autoptr(OrrLesson) lesson = orr_lesson_new(render, study, CHART_ROOM, max_pages);

    if (!lesson || !orr_lesson_turn_to(lesson, lesson->n_steps))
        return orr_render_fail_as_stopped(error);
    return orr_page_render_preview(PAGE, paint_page, lesson, error);
}

GBytes *orr_slides_render(const OrrRender *render, OrrStudy *study, GError **error)
{
    if (render->preview)
        return orr_slides_render_preview(render, study, MAX_PAGES, error);

    g_autoptr(OrrLesson) lesson = orr_lesson_new(render, study, CHART_ROOM, MAX_PAGES);
    if (!lesson)
        return orr_render_fail_as_stopped(error);

    OrrPdf pdf = orr_pdf_begin(PAGE);
    for (guint i = 0; i < lesson->n_pages && orr_lesson_turn_to(lesson, i); i++) {
        paint_page(pdf.cr, lesson);
        cairo_show_page(pdf.cr);
    }

    g_autoptr(GBytes) bytes = orr_pdf_end(&pdf, error);
    if (bytes && g_cancellable_is_cancelled(render->cancellable))
        return orr_render_fail_as_stopped(error);
    return g_steal_pointer(&bytes);
}
