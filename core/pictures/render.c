#include "core/pictures/render-private.h"

#include "core/chart/legend.h"
#include "core/chart/painter.h"
#include "core/diagram/painter.h"
#include "core/diagram/tidy.h"
#include "core/pictures/dot.h"

#include <glib/gi18n.h>

#define MARGIN 16.0
#define MIN_LEGEND_WIDTH 420.0

/* The legend grows with the picture, so that it can be read when all of that is in sight. */
#define WIDTH_PER_FOOTER_ZOOM 1400.0

enum {
    /* Larger graphs are shown in part, as TeX would run out of memory. */
    MAX_TIKZ_STATES = 600
};

static const OrrPalette *get_palette(const OrrRender *self)
{
    return orr_palette_get(self->dark, FALSE);
}

GBytes *orr_render_fail_as_stopped(GError **error)
{
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _("The export was stopped."));
    return NULL;
}

static void warn(const OrrRender *self, const char *message)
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

GBytes *orr_render_automata(const OrrRender *self, const OrrDocument *document, GError **error)
{
    if (self->format == ORR_PICTURE_DOT)
        return orr_dot_write_automata(document);

    g_autoptr(OrrDocument) placed = orr_document_copy(document);
    if (!orr_document_place(placed, self->cancellable))
        return orr_render_fail_as_stopped(error);

    g_autoptr(OrrDiagram) diagram = orr_diagram_new(placed);
    return orr_picture_render(&(OrrPicture){orr_rect_grow(orr_diagram_get_bounds(diagram), MARGIN),
                                            get_palette(self)->background, paint_automata,
                                            &(AutomataPicture){diagram, {get_palette(self)}},
                                            ORR_POINTS_PER_UNIT},
                              self->format, error);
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

static double measure_heading(const char *heading, double width)
{
    return orr_font_measure_wrapped(ORR_FONT_TITLE, heading, width).height + MARGIN / 2;
}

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
        orr_pen_write_from(pen, ORR_FONT_TITLE, picture->heading, corner, footer.width,
                           picture->palette->text);
        corner.y += measure_heading(picture->heading, footer.width);
    }
    orr_legend_paint(picture->legend, pen, picture->palette, corner);
    corner.y += orr_legend_get_size(picture->legend).height;
    orr_pen_write_from(pen, ORR_FONT_NOTE, picture->notice, corner, 0, picture->palette->warning);
}

static GBytes *render_chart(const OrrRender *self, OrrChart *chart, const char *heading,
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

    if (notice) {
        warn(self, notice);
        footer.width = fmax(footer.width, orr_font_measure(ORR_FONT_NOTE, notice).width);
        footer.height += ORR_LEGEND_ROW_HEIGHT;
    }
    if (heading) {
        footer.width = fmax(footer.width, fmax(bounds.width / zoom, MIN_LEGEND_WIDTH));
        footer.height += measure_heading(heading, footer.width);
    }
    if (footer.height > 0)
        bounds = orr_rect_union(bounds, (OrrRect){footer.x * zoom, footer.y * zoom,
                                                  footer.width * zoom, footer.height * zoom});
    return orr_picture_render(&(OrrPicture){orr_rect_grow(bounds, MARGIN * zoom),
                                            get_palette(self)->background, paint_chart,
                                            &(ChartPicture){chart, get_palette(self), legend,
                                                            heading, notice, footer, zoom},
                                            ORR_POINTS_PER_UNIT},
                              self->format, error);
}

OrrChart *orr_render_lay_out(const OrrRender *self, OrrGraph *graph, const OrrScene *scene,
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

GBytes *orr_render_scene(const OrrRender *self, OrrGraph *graph, const OrrScene *scene,
                         const char *heading, GError **error)
{
    g_autoptr(OrrChart) chart = orr_render_lay_out(
        self, graph, scene,
        self->format == ORR_PICTURE_TIKZ ? MAX_TIKZ_STATES : ORR_CHART_MAX_STATES,
        ORR_LETTERING_PLAIN, (OrrSize){0});

    if (!chart)
        return orr_render_fail_as_stopped(error);
    if (self->format != ORR_PICTURE_DOT)
        return render_chart(self, chart, heading, error);

    g_autofree char *notice = orr_chart_dup_notice(chart);
    if (chart->partial)
        warn(self, notice);

    GBytes *text = orr_dot_write_chart(chart, heading, self->cancellable);
    return text ? text : orr_render_fail_as_stopped(error);
}

GBytes *orr_render_graph(const OrrRender *self, OrrGraph *graph, GError **error)
{
    return orr_render_scene(self, graph, NULL, NULL, error);
}
