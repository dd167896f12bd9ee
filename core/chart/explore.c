/* Walks the graph sphere by sphere, which gives the tree that a chart is laid out on. */
#include "core/chart/chart-private.h"

/* About how many arcs may be followed: under a second's work. */
#define MAX_WORK ((guint64)30 * 1000 * 1000)

typedef struct {
    OrrChart *chart;
    gboolean by_rings; /* whether nodes wait for the sphere that they are known to be in */
    GCancellable *cancellable;
    GArray *arcs; /* or NULL */
    guint max_arcs;
    guint n_whole_bands;
} Walk;

static void show(OrrChart *chart, guint index, guint parent, guint band)
{
    OrrNode *node = orr_chart_get_node(chart, index);

    node->shown = TRUE;
    node->parent = parent;
    node->band = band;
    g_array_append_val(chart->shown, index);
}

static void hide_all(OrrChart *chart)
{
    for (guint i = 0; i < chart->shown->len; i++)
        orr_chart_get_node(chart, orr_chart_get_shown(chart, i))->shown = FALSE;
    g_array_set_size(chart->shown, 0);
}

static const guint *list_successors(OrrChart *chart, guint from, guint *n_successors)
{
    static const guint none[1];
    const GArray *merged = orr_chart_get_node(chart, from)->successors;

    if (!chart->merged)
        return orr_graph_get_successors(
            chart->graph, from, chart->options.ears ? ORR_SEMANTICS_CTL : ORR_SEMANTICS_QSCTL,
            n_successors);
    *n_successors = merged ? merged->len : 0;
    return merged ? (const guint *)merged->data : none;
}

static gboolean expand(Walk *walk, guint from)
{
    OrrChart *chart = walk->chart;
    guint n_successors, band = orr_chart_get_node(chart, from)->band + 1;
    const guint *successors = list_successors(chart, from, &n_successors);

    orr_chart_add_nodes(chart);
    walk->n_whole_bands = band;
    if (!successors)
        return FALSE;
    if (n_successors == 1 && successors[0] == from)
        chart->any_terminal = orr_chart_get_node(chart, from)->terminal = TRUE;
    for (guint i = 0; i < n_successors; i++) {
        guint to = successors[i];

        if (walk->arcs && walk->arcs->len <= walk->max_arcs)
            g_array_append_vals(walk->arcs, &(OrrGraphArc){from, to}, 1);
        if (!orr_chart_get_node(chart, to)->shown &&
            !(walk->by_rings && orr_chart_get_ring(chart, to) > (int)band))
            show(chart, to, from, band);
    }
    return TRUE;
}

/* Returns whether it came to an end by itself. */
static gboolean walk_from(Walk *walk, guint origin)
{
    OrrChart *chart = walk->chart;

    hide_all(chart);
    show(chart, origin, ORR_NO_NODE, 0);
    for (guint i = 0; i < chart->shown->len; i++)
        if (g_cancellable_is_cancelled(walk->cancellable) ||
            !expand(walk, orr_chart_get_shown(chart, i)))
            return FALSE;
    return TRUE;
}

/* With no search to follow, a partial chart has the spheres that the walk completed. */
static void keep_whole_bands(OrrChart *self, guint n_bands)
{
    g_array_set_size(self->ring_counts, n_bands);
    for (guint i = 0; i < self->shown->len; i++) {
        guint node = orr_chart_get_shown(self, i), band = orr_chart_get_node(self, node)->band;

        if (band < n_bands) {
            orr_chart_set_ring(self, node, band);
            g_array_index(self->ring_counts, double, band)++;
        }
    }
}

/* What cannot be reached from the origin lies outside all its rings. */
static void show_the_rest(OrrChart *self, guint band)
{
    for (guint node = 0; node < self->nodes->len; node++)
        if (!orr_chart_get_node(self, node)->shown)
            show(self, node, ORR_NO_NODE, band);
}

/* Whether there are states enough to fill so many rings. */
static gboolean is_round(const OrrChart *self, guint n_bands)
{
    return self->nodes->len >= 2.0 * n_bands * n_bands;
}

gboolean orr_chart_explore(OrrChart *self, GArray *arcs, guint max_arcs, GCancellable *cancellable)
{
    OrrBudget *budget = orr_graph_get_budget(self->graph);
    Walk walk = {self, FALSE, cancellable, arcs, max_arcs};

    if (self->merged)
        orr_chart_project(self, cancellable);
    orr_budget_begin_slice(budget, self->options.max_states, MAX_WORK);
    self->partial =
        !walk_from(&walk, ORR_INITIAL_STATE) || self->nodes->len > self->options.max_states;
    orr_budget_end_slice(budget);

    self->sparse = self->partial || arcs->len > max_arcs;
    if (self->options.shape == ORR_SHAPE_ANY)
        self->options.shape = self->partial || (self->sparse && is_round(self, walk.n_whole_bands))
                                  ? ORR_SHAPE_RINGS
                                  : ORR_SHAPE_LAYERS;
    if (self->partial) {
        if (!self->follows_search)
            keep_whole_bands(self, walk.n_whole_bands);
        self->any_terminal = FALSE;
        hide_all(self);
    } else if (self->options.shape == ORR_SHAPE_LAYERS) {
        self->origin = ORR_INITIAL_STATE;
    } else if (self->follows_search) {
        walk = (Walk){self, TRUE, cancellable};
        walk_from(&walk, self->origin);
        show_the_rest(self, walk.n_whole_bands);
    }
    return !g_cancellable_is_cancelled(cancellable);
}
