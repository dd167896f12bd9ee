#include "core/pictures/slides.h"

#include "core/chart/legend.h"
#include "core/chart/painter.h"
#include "core/debugger/evidence-scene.h"
#include "core/explain/formula-text.h"
#include "core/pictures/picture.h"
#include "core/timeline/outline.h"

#include <glib/gi18n.h>

#define PAGE_WIDTH 960.0
#define PAGE_HEIGHT 540.0
#define MARGIN 32.0
#define TEXT_WIDTH (PAGE_WIDTH - 2 * MARGIN)

/* Every page has the same plan, so that nothing jumps when one follows another. */
#define FORMULA_AREA ((OrrRect){MARGIN, 6, 470, 22})
#define INTRODUCTION_AREA ((OrrRect){516, 10, 310, 18})
#define STACK_AREA ((OrrRect){MARGIN, 30, 470, 22})
#define RULE_AREA ((OrrRect){516, 30, PAGE_WIDTH - MARGIN - 516, 22})
#define CHART_AREA ((OrrRect){MARGIN, 56, TEXT_WIDTH, 340})
#define LEGEND_AREA ((OrrRect){MARGIN, 398, TEXT_WIDTH, ORR_LEGEND_ROW_HEIGHT})
#define HEADLINE_AREA ((OrrRect){MARGIN, 440, TEXT_WIDTH, 30})
#define SENTENCE_AREA ((OrrRect){MARGIN, 474, TEXT_WIDTH, 54})
#define FOOT_Y 430.0

#define MAX_CHART_ZOOM 1.3

enum {
    MAX_STACK_ENTRIES = 5 /* the innermost */
};

typedef struct {
    OrrScene *scene;
    char *count;
    char *stack; /* or NULL */
    char *rule;  /* or NULL */
    char *headline;
    char *sentence;
} Page;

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

static void paint_frame(const OrrSlides *self, cairo_t *cr, const char *count)
{
    const OrrPalette *palette = self->palette;
    g_autoptr(OrrPen) pen = orr_pen_new_cairo(cr);
    g_autofree char *notice = orr_chart_dup_notice(self->chart);

    orr_pen_add_box(pen, (OrrRect){0, 0, PAGE_WIDTH, FOOT_Y}, 0);
    orr_pen_fill(pen, palette->background);
    orr_pen_add_box(pen, (OrrRect){0, FOOT_Y, PAGE_WIDTH, PAGE_HEIGHT - FOOT_Y}, 0);
    orr_pen_fill(pen, orr_color_mix(palette->background, palette->text, 0.04));
    orr_pen_write_from(pen, ORR_FONT_NOTE, notice, (OrrPoint){MARGIN, LEGEND_AREA.y - 16}, 0,
                       palette->warning);
    orr_pen_write_from(
        pen, ORR_FONT_NOTE, count,
        (OrrPoint){PAGE_WIDTH - MARGIN - orr_font_measure(ORR_FONT_NOTE, count).width, 10}, 0,
        palette->dim_text);
}

/* Takes over what the page has. */
static void paint_page(const OrrSlides *self, cairo_t *cr, Page page)
{
    const OrrPalette *palette = self->palette;

    orr_chart_set_scene(self->chart, page.scene);
    paint_frame(self, cr, page.count);
    paint_chart(self, cr);
    paint_legend(self, cr);
    write_within(cr, INTRODUCTION_AREA, ORR_FONT_NOTE, self->introduction, palette->dim_text);
    write_within(cr, FORMULA_AREA, ORR_FONT_LARGE_GUARD, self->formula, palette->text);
    write_within(cr, STACK_AREA, ORR_FONT_BODY, page.stack ? page.stack : "", palette->dim_text);
    write_within(cr, RULE_AREA, ORR_FONT_BODY, page.rule ? page.rule : "", palette->dim_text);
    write_within(cr, HEADLINE_AREA, ORR_FONT_HEADING, page.headline, palette->text);
    write_within(cr, SENTENCE_AREA, ORR_FONT_BODY, page.sentence, palette->text);
    cairo_show_page(cr);
    orr_scene_free(page.scene);
    g_free(page.count);
    g_free(page.stack);
    g_free(page.rule);
    g_free(page.headline);
    g_free(page.sentence);
}

static char *dup_stack(const OrrGraph *graph, const GArray *stack)
{
    GString *text = g_string_new(NULL);

    for (guint i = stack->len - MIN(stack->len, MAX_STACK_ENTRIES); i < stack->len; i++) {
        g_autofree char *label =
            orr_stack_entry_dup_label(graph, &g_array_index(stack, OrrStackEntry, i));

        g_string_append_printf(text, "%s%s", i > 0 ? "  ›  " : "", label);
    }
    return g_string_free(text, FALSE);
}

static Page make_step(const OrrSlides *self, guint position)
{
    const OrrTimeline *timeline = self->timeline;
    guint n_positions = orr_timeline_get_n_positions(timeline);
    g_autoptr(GArray) stack = orr_timeline_dup_stack(timeline, position);
    const OrrStackEntry *search = orr_stack_get_search(stack);
    g_autofree char *sentence = orr_timeline_dup_sentence(timeline, position);
    g_autofree char *notes =
        self->study && position + 1 == n_positions ? orr_study_dup_notes(self->study, " ") : NULL;

    return (Page){
        orr_timeline_dup_scene(timeline, position),
        g_strdup_printf(_("step %u of %u"), position + 1, n_positions),
        dup_stack(self->graph, stack),
        search ? orr_formula_text_dup_rule(search->node, self->semantics) : NULL,
        orr_timeline_dup_headline(timeline, position),
        g_strjoin(" ", sentence, notes, NULL),
    };
}

static Page make_line(const OrrStudy *study, guint line)
{
    const OrrSentence *sentence = study->story->pdata[line];

    return (Page){
        orr_evidence_scene_new(study, sentence),
        g_strdup_printf(_("line %u of %u"), line + 1, study->story->len),
        NULL,
        NULL,
        orr_formula_text_dup_answer(study->graph, study->topic->node, study->origin,
                                    study->evidence->holds),
        g_strdup(sentence->text),
    };
}

OrrSize orr_slides_get_chart_size(void)
{
    return (OrrSize){CHART_AREA.width, CHART_AREA.height};
}

GBytes *orr_slides_render(const OrrSlides *self, GCancellable *cancellable, GError **error)
{
    OrrPdf pdf = orr_pdf_begin((OrrSize){PAGE_WIDTH, PAGE_HEIGHT});
    guint n_positions = orr_timeline_get_n_positions(self->timeline);
    guint n_pages = MIN(n_positions, self->max_pages);
    guint n_lines = self->study ? MIN(self->study->story->len, self->max_pages) : 0;

    for (guint page = 0; page < n_pages && !g_cancellable_is_cancelled(cancellable); page++)
        paint_page(self, pdf.cr, make_step(self, page == n_pages - 1 ? n_positions - 1 : page));
    if (self->study)
        orr_chart_set_source(self->chart, self->study->graph);
    for (guint line = 0; line < n_lines && !g_cancellable_is_cancelled(cancellable); line++)
        paint_page(self, pdf.cr, make_line(self->study, line));

    g_autoptr(GBytes) bytes = orr_pdf_end(&pdf, error);
    if (!bytes || g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    return g_steal_pointer(&bytes);
}
