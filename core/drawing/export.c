#include "core/drawing/export.h"

#include "core/check/evidence.h"
#include "core/drawing/automata-painter.h"
#include "core/drawing/chart-painter.h"
#include "core/drawing/dot.h"
#include "core/drawing/legend.h"
#include "core/drawing/slides.h"
#include "core/drawing/tidy.h"
#include "core/timeline/wording.h"

#include <glib/gi18n.h>

#define MARGIN 16.0
#define MIN_LEGEND_WIDTH 420.0

/* The legend grows with the picture, so that it can be read when all of that is in sight. */
#define WIDTH_PER_FOOTER_ZOOM 1400.0

enum {
    /* Larger graphs are shown in part: TeX would run out of memory, and a class out of patience. */
    MAX_TIKZ_STATES = 600,
    MAX_SLIDE_STATES = 300,
    MAX_SLIDE_FORMULA_CHARS = 80,
};

static const OrrPalette *get_palette(const OrrExport *self)
{
    return orr_palette_get(self->dark, FALSE);
}

static GBytes *fail_as_stopped(GError **error)
{
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _("The export was stopped."));
    return NULL;
}

static void warn(const OrrExport *self, const char *message)
{
    orr_problems_add(self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_LIMIT, "%s", message);
}

/* Automata */

typedef struct {
    const OrrDiagram *diagram;
    OrrDiagramStyle style;
} AutomataPicture;

static void paint_automata(OrrPen *pen, gpointer data)
{
    const AutomataPicture *picture = data;

    orr_diagram_paint(picture->diagram, pen, &picture->style);
}

GBytes *orr_export_automata(const OrrExport *self, const OrrDocument *document, GError **error)
{
    if (self->format == ORR_PICTURE_DOT)
        return orr_dot_write_automata(document);

    g_autoptr(OrrDocument) placed = orr_document_copy(document);
    if (!orr_document_place(placed, self->cancellable))
        return fail_as_stopped(error);

    g_autoptr(OrrDiagram) diagram = orr_diagram_new(placed);
    return orr_picture_render(self->format, orr_rect_grow(orr_diagram_get_bounds(diagram), MARGIN),
                              get_palette(self)->background, paint_automata,
                              &(AutomataPicture){diagram, {get_palette(self)}}, error);
}

/* Graphs */

typedef struct {
    OrrChart *chart;
    const OrrPalette *palette;
    const OrrLegend *legend;
    const char *heading; /* or NULL */
    const char *notice;  /* or NULL */
    OrrRect footer;      /* holds the heading, the legend and the notice, before it is enlarged */
    double footer_zoom;
} ChartPicture;

static void paint_chart(OrrPen *pen, gpointer data)
{
    const ChartPicture *picture = data;
    OrrRect footer = picture->footer;
    OrrPoint corner = {footer.x, footer.y};

    orr_chart_paint(picture->chart, pen, &(OrrChartStyle){picture->palette, ORR_PICK_NONE});
    orr_pen_enlarge(pen, picture->footer_zoom);
    /* Rings run on behind the footer. */
    if (footer.height > 0) {
        orr_pen_add_box(pen, orr_rect_grow(footer, MARGIN / 2), MARGIN / 2);
        orr_pen_fill(pen, picture->palette->background);
    }
    if (picture->heading) {
        orr_pen_write_from(pen, ORR_FONT_TITLE, picture->heading, corner, 0,
                           picture->palette->text);
        corner.y += ORR_LEGEND_ROW_HEIGHT;
    }
    orr_legend_paint(picture->legend, pen, picture->palette, corner);
    corner.y += orr_legend_get_size(picture->legend).height;
    orr_pen_write_from(pen, ORR_FONT_NOTE, picture->notice, corner, 0, picture->palette->warning);
}

static void add_line(OrrRect *footer, OrrFont font, const char *text)
{
    footer->width = fmax(footer->width, orr_font_measure(font, text).width);
    footer->height += ORR_LEGEND_ROW_HEIGHT;
}

static GBytes *render_chart(const OrrExport *self, OrrChart *chart, const char *heading,
                            GError **error)
{
    OrrRect bounds = chart->bounds;
    double zoom = ceil(fmin(bounds.width, 3 * bounds.height) / WIDTH_PER_FOOTER_ZOOM);
    g_autoptr(OrrLegend) legend =
        orr_legend_new(chart, fmax(bounds.width / zoom, MIN_LEGEND_WIDTH));
    g_autofree char *notice = orr_chart_dup_notice(chart);
    OrrSize size = orr_legend_get_size(legend);
    OrrRect footer = {bounds.x / zoom, (bounds.y + bounds.height) / zoom + MARGIN, size.width,
                      size.height};

    if (heading)
        add_line(&footer, ORR_FONT_TITLE, heading);
    if (notice) {
        warn(self, notice);
        add_line(&footer, ORR_FONT_NOTE, notice);
    }
    if (footer.height > 0)
        bounds = orr_rect_union(bounds, (OrrRect){footer.x * zoom, footer.y * zoom,
                                                  footer.width * zoom, footer.height * zoom});
    return orr_picture_render(
        self->format, orr_rect_grow(bounds, MARGIN * zoom), get_palette(self)->background,
        paint_chart,
        &(ChartPicture){chart, get_palette(self), legend, heading, notice, footer, zoom}, error);
}

/* Returns NULL if cancelled. */
static OrrChart *lay_out(const OrrExport *self, OrrGraph *graph, const OrrScene *scene,
                         guint max_states, OrrLettering lettering, OrrSize view)
{
    guint64 allowed = orr_graph_get_budget(graph)
                          ? orr_budget_get_max_states(orr_graph_get_budget(graph))
                          : max_states;
    g_autoptr(OrrChart) chart = orr_chart_new(
        graph, scene,
        &(OrrChartOptions){self->shape, self->ears, MIN(max_states, allowed), lettering, view});

    if (!orr_chart_lay_out(chart, self->cancellable))
        return NULL;
    orr_chart_set_scene(chart, scene);
    return g_steal_pointer(&chart);
}

static GBytes *export_scene(const OrrExport *self, OrrGraph *graph, const OrrScene *scene,
                            const char *heading, GError **error)
{
    g_autoptr(OrrChart) chart =
        lay_out(self, graph, scene,
                self->format == ORR_PICTURE_TIKZ ? MAX_TIKZ_STATES : ORR_CHART_MAX_STATES,
                ORR_LETTERING_PLAIN, (OrrSize){0});

    if (!chart)
        return fail_as_stopped(error);
    if (self->format != ORR_PICTURE_DOT)
        return render_chart(self, chart, heading, error);

    g_autofree char *notice = orr_chart_dup_notice(chart);
    if (chart->partial)
        warn(self, notice);

    GBytes *text = orr_dot_write_chart(chart, heading, self->cancellable);
    return text ? text : fail_as_stopped(error);
}

GBytes *orr_export_graph(const OrrExport *self, OrrGraph *graph, GError **error)
{
    return export_scene(self, graph, NULL, NULL, error);
}

/* Evaluations */

/* Gives the spheres of the outermost search, and the path to what it found; NULL on a stop. */
static OrrScene *dup_outermost_scene(OrrChecker *checker)
{
    g_autoptr(OrrSearch) search = orr_checker_search_outermost(checker, ORR_CHART_MAX_STATES);

    if (!search)
        return NULL;

    OrrScene *scene = orr_scene_new_for_search(ORR_SCENE_EVIDENCE, search);
    const OrrStateId *path = (const OrrStateId *)search->path->data;
    OrrStateId last = path[search->path->len - 1];

    if (search->hit)
        orr_scene_add_path(scene, path, search->path->len);
    if (search->loop >= 0)
        orr_scene_add_path(scene, (OrrStateId[]){last, path[search->loop]}, 2);
    else if (search->hit)
        orr_scene_mark(scene, last, ORR_MARK_HIT);
    return scene;
}

static gboolean prepare(OrrChecker *checker, GError **error)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();

    if (orr_checker_prepare(checker, problems))
        return TRUE;
    if (problems->len == 0)
        fail_as_stopped(error);
    else
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                            ((const OrrProblem *)problems->pdata[0])->message);
    return FALSE;
}

GBytes *orr_export_slides(const OrrExport *self, OrrChecker *checker, GError **error)
{
    if (!prepare(checker, error))
        return NULL;

    const OrrQuery *query = orr_checker_get_query(checker);
    g_autoptr(OrrTimeline) timeline =
        orr_timeline_record(checker, query->root, ORR_INITIAL_STATE, ORR_TIMELINE_MAX_BYTES);
    g_autoptr(OrrScene) rings = timeline ? dup_outermost_scene(checker) : NULL;
    g_autoptr(OrrChart) chart =
        rings ? lay_out(self, orr_checker_get_graph(checker), rings, MAX_SLIDE_STATES,
                        ORR_LETTERING_LARGE, orr_slides_get_chart_size())
              : NULL;
    g_autofree char *printed = orr_formula_print(query->root, ORR_PRINT_SYMBOLS);
    g_autofree char *brief = orr_font_dup_shortened(printed, MAX_SLIDE_FORMULA_CHARS);
    g_autofree char *formula = orr_wording_dup_marked(brief, orr_checker_get_semantics(checker));

    if (!chart)
        return fail_as_stopped(error);
    if (orr_timeline_get_n_stops(timeline) > ORR_MAX_SLIDES)
        orr_problems_add(self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_LIMIT,
                         _("The slides have only the first %u of %u steps, and the verdict."),
                         ORR_MAX_SLIDES - 1, orr_timeline_get_n_stops(timeline));
    return orr_slides_render(
        &(OrrSlides){timeline, chart, formula, get_palette(self), ORR_MAX_SLIDES},
        self->cancellable, error);
}

GBytes *orr_export_spheres(const OrrExport *self, OrrChecker *checker, GError **error)
{
    if (!prepare(checker, error))
        return NULL;

    g_autoptr(OrrScene) scene = dup_outermost_scene(checker);
    const OrrFormula *root = orr_checker_get_query(checker)->root;
    OrrVerdict verdict =
        scene ? orr_checker_evaluate(checker, root, ORR_INITIAL_STATE) : ORR_VERDICT_UNKNOWN;
    if (verdict == ORR_VERDICT_UNKNOWN)
        return fail_as_stopped(error);

    OrrGraph *graph = orr_checker_get_graph(checker);
    g_autofree char *answer =
        orr_wording_dup_answer(graph, root, ORR_INITIAL_STATE, verdict == ORR_VERDICT_TRUE);
    g_autofree char *heading = orr_wording_dup_marked(answer, orr_checker_get_semantics(checker));
    return export_scene(self, graph, scene, heading, error);
}
