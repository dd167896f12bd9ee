/* A chart as a figure. */
#include "core/pictures/render-private.h"

#include "core/chart/painter.h"
#include "core/chart/projection.h"
#include "core/pictures/dot.h"

enum {
    /* Larger graphs are shown in part, as TeX would run out of memory. */
    MAX_TIKZ_STATES = 600
};

OrrChart *orr_render_lay_out(const OrrRender *self, OrrGraph *graph, const OrrScene *scene,
                             OrrChartOptions options)
{
    g_autofree gboolean *kept =
        orr_projection_dup_kept(orr_graph_get_system(graph), self->automata);

    options.ears = self->ears;
    options.kept = kept;
    if (self->max_states > 0)
        options.max_states = MIN(options.max_states, self->max_states);

    g_autoptr(OrrChart) chart = orr_chart_new(graph, scene, &options);
    if (!orr_chart_lay_out(chart, self->cancellable))
        return NULL;
    orr_chart_set_scene(chart, scene);
    return g_steal_pointer(&chart);
}

/* A layout takes its view only as a hint, so narrower and taller ones are tried until one fits. */
static OrrChart *lay_out_to_fit(const OrrRender *self, OrrGraph *graph, const OrrScene *scene)
{
    static const OrrSize shares[] = {{1, 0.4}, {1, 0.9}, {0.8, 3}};
    OrrSize page = orr_render_get_page(self);
    OrrChartOptions options = {self->shape, .max_states = self->format == ORR_PICTURE_TIKZ
                                                              ? MAX_TIKZ_STATES
                                                              : ORR_CHART_MAX_STATES};
    g_autoptr(OrrChart) best = NULL;

    if (!isfinite(page.width) || self->format == ORR_PICTURE_DOT)
        return orr_render_lay_out(self, graph, scene, options);
    for (guint i = 0; i < G_N_ELEMENTS(shares); i++) {
        options.view = (OrrSize){page.width * shares[i].width, page.height * shares[i].height};
        options.tight = TRUE;

        g_autoptr(OrrChart) chart = orr_render_lay_out(self, graph, scene, options);
        if (!chart)
            return NULL;
        if (!best || orr_render_rate(self, chart->bounds) > orr_render_rate(self, best->bounds)) {
            g_clear_pointer(&best, orr_chart_free);
            best = g_steal_pointer(&chart);
        }
        if (best->partial || best->sparse || orr_render_rate(self, best->bounds) >= 1)
            break;
    }
    return g_steal_pointer(&best);
}

typedef struct {
    OrrChart *chart;
    OrrChartStyle style;
} Charting;

static void paint(OrrPen *pen, gpointer data)
{
    const Charting *charting = data;

    orr_chart_paint(charting->chart, pen, &charting->style);
}

GBytes *orr_render_scene(const OrrRender *self, OrrGraph *graph, const OrrScene *scene,
                         const char *heading, GError **error)
{
    g_autoptr(OrrChart) chart = lay_out_to_fit(self, graph, scene);

    if (!chart)
        return orr_render_fail_as_stopped(error);

    g_autofree char *notice = orr_chart_dup_notice(chart);
    Charting charting = {chart, {orr_render_get_palette(self), ORR_PICK_NONE}};
    if (chart->partial || chart->cut || (chart->sparse && self->format != ORR_PICTURE_DOT))
        orr_render_warn(self, g_strdup(notice));
    if (self->format != ORR_PICTURE_DOT)
        return orr_render_figure(
            self, &(OrrFigure){chart->bounds, paint, &charting, heading, chart, notice}, error);

    GBytes *text = orr_dot_write_chart(chart, heading, self->cancellable);
    return text ? text : orr_render_fail_as_stopped(error);
}

GBytes *orr_render_graph(const OrrRender *self, const OrrSystem *system, GError **error)
{
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);

    if (!orr_render_check_names(self, orr_scope_get_document(system->scope), error))
        return NULL;
    return orr_render_scene(self, graph, NULL, NULL, error);
}
