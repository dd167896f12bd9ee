/* Lays out a whole chart. dot is beautiful but slow, so it gets the small graphs in layers; all
 * others are laid out on their tree of spheres. */
#include "core/chart/chart-private.h"

#include "core/diagram/diagram.h"

#define DOT_TIMEOUT 2.0

/* A manner of layout must fit this much better than an earlier one to be preferred. */
#define BIAS 1.12

#define POOR_ZOOM 0.6

#define NODE_GAP 22.0
#define LAYER_GAP 36.0
#define EAR_REACH 26.0

/* Room for the marks around a pill. */
#define PILL_MARGIN 4.0

enum {
    MAX_ARCS = 300,          /* with more, only the tree stands */
    MAX_ARCS_IN_RINGS = 120, /* where many lead back through the middle */
    MAX_DOT_ARCS = 220,
    MAX_LABELLED_ARCS = 120,
    MAX_ARCS_TO_TRY_ALL_MANNERS = 100,
};

typedef struct {
    OrrChart *chart;
    GArray *arcs;      /* of OrrGraphArc */
    GPtrArray *labels; /* for each of them, or none at all */
    GCancellable *cancellable;
} Plan;

static OrrGraphArc get_arc(const Plan *plan, guint index)
{
    return g_array_index(plan->arcs, OrrGraphArc, index);
}

static OrrSize measure_label(const Plan *plan, guint index)
{
    const char *label = index < plan->labels->len ? plan->labels->pdata[index] : "";

    return *label ? orr_font_measure(orr_chart_get_label_font(plan->chart), label)
                  : (OrrSize){0, 0};
}

static void add_arc(Plan *plan, guint index, GArray *curves, OrrPoint label_centre)
{
    OrrGraphArc ends = get_arc(plan, index);
    OrrChartArc *arc = orr_chart_add_arc(plan->chart, ends.from, ends.to, curves);

    if (index < plan->labels->len) {
        arc->label = g_strdup(plan->labels->pdata[index]);
        arc->label_centre = label_centre;
        arc->labelled = TRUE;
    }
}

static OrrSize get_size(OrrRect rect)
{
    return (OrrSize){rect.width, rect.height};
}

/* By dot */

typedef struct {
    OrrLayoutKind kind;
    gboolean by_spheres; /* whether each layer is a sphere, or dot may make more and lower ones */
} Manner;

/* Every edge points away from the initial state. */
static void add_edge(const Plan *plan, OrrLayout *layout, Manner manner, guint index)
{
    OrrGraphArc arc = get_arc(plan, index);
    const OrrNode *from = orr_chart_get_node(plan->chart, arc.from);
    const OrrNode *to = orr_chart_get_node(plan->chart, arc.to);
    OrrLayoutEdge *edge = to->band < from->band ? orr_layout_add_edge(layout, arc.to, arc.from)
                                                : orr_layout_add_edge(layout, arc.from, arc.to);

    if (manner.by_spheres)
        edge->span = MAX(from->band, to->band) - MIN(from->band, to->band);
    edge->weight = to->parent == arc.from ? 3 : 1;
    edge->label_size = measure_label(plan, index);
    if (edge->label_size.width > 0)
        edge->label_size = (OrrSize){edge->label_size.width + 10, edge->label_size.height + 4};
}

/* Slack is added to the gaps between nodes, across and down. */
static OrrLayout *run_dot(const Plan *plan, Manner manner, OrrSize slack)
{
    g_autoptr(OrrLayout) layout = orr_layout_new(manner.kind);

    layout->node_gap = NODE_GAP + (manner.kind == ORR_LAYOUT_ACROSS ? slack.height : slack.width);
    layout->layer_gap = LAYER_GAP + (manner.kind == ORR_LAYOUT_ACROSS ? slack.width : slack.height);
    for (guint i = 0; i < plan->chart->nodes->len; i++)
        orr_layout_add_node(
            layout, get_size(orr_rect_grow(orr_chart_get_node(plan->chart, i)->pill, PILL_MARGIN)));
    for (guint i = 0; i < plan->arcs->len; i++)
        add_edge(plan, layout, manner, i);
    if (!orr_layout_run(layout, DOT_TIMEOUT, plan->cancellable, NULL))
        return NULL;
    for (guint i = 0; i < plan->arcs->len; i++)
        if (orr_layout_get_edge(layout, i)->n_curves == 0)
            return NULL;
    return g_steal_pointer(&layout);
}

static double find_fitting_zoom(const OrrChart *chart, const OrrLayout *layout)
{
    return fmin(1, orr_rect_find_zoom(orr_layout_get_bounds(layout), chart->options.view));
}

/* Takes over a layout, and gives one whose gaps use the room that the view has to spare. */
static OrrLayout *loosen(const Plan *plan, OrrLayout *tight, Manner manner)
{
    OrrRect bounds = orr_layout_get_bounds(tight);
    OrrSize view = plan->chart->options.view;
    double zoom = find_fitting_zoom(plan->chart, tight);
    double n_columns = bounds.width / (plan->chart->pill_size.width + NODE_GAP);
    double n_rows = bounds.height / (ORR_PILL_HEIGHT + NODE_GAP);
    OrrSize slack = {fmin((view.width / zoom - bounds.width) / n_columns, 5 * LAYER_GAP),
                     fmin((view.height / zoom - bounds.height) / n_rows,
                          manner.kind == ORR_LAYOUT_DOWN ? 3 * LAYER_GAP : NODE_GAP)};
    OrrLayout *loose = run_dot(plan, manner, slack);

    if (!loose)
        return tight;
    orr_layout_free(tight);
    return loose;
}

static OrrLayout *choose_dot_layout(const Plan *plan)
{
    static const Manner manners[] = {{ORR_LAYOUT_ACROSS, TRUE},
                                     {ORR_LAYOUT_ACROSS, FALSE},
                                     {ORR_LAYOUT_DOWN, TRUE},
                                     {ORR_LAYOUT_DOWN, FALSE}};
    guint n_manners = plan->arcs->len <= MAX_ARCS_TO_TRY_ALL_MANNERS ? G_N_ELEMENTS(manners) : 1;
    OrrLayout *best = NULL;
    Manner best_manner = manners[0];
    double zoom_to_beat = 0;

    for (guint i = 0; i < n_manners && zoom_to_beat < 1; i++) {
        g_autoptr(OrrLayout) layout = run_dot(plan, manners[i], (OrrSize){0, 0});

        if (layout && find_fitting_zoom(plan->chart, layout) > zoom_to_beat) {
            g_clear_pointer(&best, orr_layout_free);
            best = g_steal_pointer(&layout);
            best_manner = manners[i];
            zoom_to_beat = find_fitting_zoom(plan->chart, best) * BIAS;
        }
    }
    return best && n_manners > 1 && !plan->chart->options.tight ? loosen(plan, best, best_manner)
                                                                : best;
}

/* Whether it is so long and thin that it is better folded, which dot cannot do. */
static gboolean is_a_thread(const OrrChart *chart, const OrrLayout *layout)
{
    guint n_bands =
        orr_chart_get_node(chart, orr_chart_get_shown(chart, chart->shown->len - 1))->band + 1;

    return find_fitting_zoom(chart, layout) < POOR_ZOOM && chart->nodes->len < 2 * n_bands;
}

static GArray *dup_route(const Plan *plan, const OrrLayout *layout, guint index)
{
    const OrrLayoutEdge *edge = orr_layout_get_edge(layout, index);
    const OrrCurve *curves = &g_array_index(layout->curves, OrrCurve, edge->first_curve);
    OrrGraphArc arc = get_arc(plan, index);
    GArray *route = g_array_new(FALSE, FALSE, sizeof(OrrCurve));

    for (guint i = 0; i < edge->n_curves; i++) {
        OrrCurve curve = edge->from == arc.from
                             ? curves[i]
                             : orr_curve_part(&curves[edge->n_curves - 1 - i], 1, 0);

        g_array_append_val(route, curve);
    }
    orr_pill_trim_route(route, orr_chart_get_node(plan->chart, arc.from)->pill,
                        orr_chart_get_node(plan->chart, arc.to)->pill);
    return route;
}

/* dot stretches an ear with its gaps, so only the side on which it left room is taken from it. */
static void add_ear(Plan *plan, const OrrLayout *layout, guint index)
{
    OrrRect pill = orr_chart_get_node(plan->chart, get_arc(plan, index).from)->pill;
    gboolean above = layout->kind == ORR_LAYOUT_ACROSS;
    OrrCurve ear = orr_pill_ear(pill, above ? -G_PI / 2 : 0, EAR_REACH);
    OrrSize label = measure_label(plan, index);

    add_arc(plan, index, g_array_append_val(g_array_new(FALSE, FALSE, sizeof ear), ear),
            orr_point_add(orr_curve_at(&ear, 0.5),
                          above ? (OrrPoint){0, -label.height / 2 - PILL_MARGIN}
                                : (OrrPoint){label.width / 2 + 2 * PILL_MARGIN, 0}));
}

static gboolean lay_out_by_dot(Plan *plan)
{
    OrrChart *chart = plan->chart;
    g_autoptr(OrrLayout) layout = choose_dot_layout(plan);

    if (!layout || is_a_thread(chart, layout))
        return FALSE;
    for (guint i = 0; i < chart->nodes->len; i++) {
        OrrNode *node = orr_chart_get_node(chart, i);

        node->pill = orr_rect_around(orr_layout_get_node(layout, i)->centre, get_size(node->pill));
    }
    for (guint i = 0; i < plan->arcs->len; i++)
        if (get_arc(plan, i).from == get_arc(plan, i).to)
            add_ear(plan, layout, i);
        else
            add_arc(plan, i, dup_route(plan, layout, i),
                    orr_layout_get_edge(layout, i)->label_centre);
    return TRUE;
}

/* By spheres */

static OrrSize measure_largest_label(const Plan *plan)
{
    OrrSize largest = {0, 0};

    for (guint i = 0; i < plan->labels->len; i++) {
        OrrSize size = measure_label(plan, i);

        largest = (OrrSize){fmax(largest.width, size.width), fmax(largest.height, size.height)};
    }
    return largest;
}

static void place_on_spheres(const Plan *plan)
{
    OrrChart *chart = plan->chart;
    OrrTreeOptions options = {chart->options.shape == ORR_SHAPE_RINGS, chart->options.view,
                              measure_largest_label(plan)};
    guint n_nodes = chart->shown->len;
    g_autofree OrrTreeNode *tree = g_new(OrrTreeNode, n_nodes);
    g_autofree guint *place_in_tree = g_new(guint, n_nodes);

    for (guint i = 0; i < n_nodes; i++) {
        const OrrNode *node = orr_chart_get_node(chart, orr_chart_get_shown(chart, i));

        place_in_tree[orr_chart_get_shown(chart, i)] = i;
        tree[i] = (OrrTreeNode){node->name ? get_size(node->pill) : chart->pill_size,
                                node->parent == ORR_NO_NODE ? 0 : place_in_tree[node->parent],
                                node->band};
    }
    g_autoptr(GArray) bands = orr_tree_lay_out(tree, n_nodes, &options, plan->cancellable);
    if (!bands)
        return;
    for (guint i = 0; i < n_nodes; i++)
        orr_chart_get_node(chart, orr_chart_get_shown(chart, i))->pill =
            orr_rect_around(tree[i].centre, tree[i].size);
    /* Nodes that the origin does not lead to are in none of its spheres. */
    gboolean has_rest =
        n_nodes > 1 &&
        orr_chart_get_node(chart, orr_chart_get_shown(chart, n_nodes - 1))->parent == ORR_NO_NODE;
    g_array_append_vals(chart->bands, bands->data, bands->len - has_rest);
}

static void arrange_arcs(Plan *plan)
{
    g_autoptr(GArray) arcs = g_array_new(FALSE, FALSE, sizeof(OrrArcFigure));

    for (guint i = 0; i < plan->arcs->len; i++) {
        OrrArcFigure arc = {.id = i + 1,
                            .from = get_arc(plan, i).from,
                            .to = get_arc(plan, i).to,
                            .label = orr_rect_around((OrrPoint){0, 0}, measure_label(plan, i))};

        g_array_append_val(arcs, arc);
    }
    orr_chart_shape_bows(plan->chart, arcs);
    for (guint i = 0; i < arcs->len; i++) {
        const OrrArcFigure *arc = &g_array_index(arcs, OrrArcFigure, i);

        add_arc(plan, i,
                g_array_append_val(g_array_new(FALSE, FALSE, sizeof(OrrCurve)), arc->curve),
                orr_rect_centre(arc->label));
    }
}

/* Rings are shown whole for as long as that makes the states hardly any smaller. */
static OrrRect take_in_rings(const OrrChart *self, OrrRect bounds)
{
    double least_zoom = fmin(1, orr_rect_find_zoom(bounds, self->options.view)) / BIAS;

    for (guint i = 0; i < self->bands->len; i++) {
        double across = 2 * g_array_index(self->bands, OrrBand, i).far + NODE_GAP;
        OrrRect wider =
            orr_rect_union(bounds, orr_rect_around((OrrPoint){0, 0}, (OrrSize){across, across}));

        if (orr_rect_find_zoom(wider, self->options.view) >= least_zoom)
            bounds = wider;
    }
    return bounds;
}

static void find_bounds(OrrChart *self)
{
    const OrrNode *initial = orr_chart_get_node(self, ORR_INITIAL_STATE);
    OrrCurve mark = orr_pill_find_initial_mark(initial->pill, self->initial_side);
    OrrRect bounds =
        initial->shown ? orr_rect_grow(orr_curve_bounds(&mark), PILL_MARGIN) : ORR_RECT_NONE;

    for (guint i = 0; i < self->shown->len; i++)
        bounds = orr_rect_union(
            bounds,
            orr_rect_grow(orr_chart_get_node(self, orr_chart_get_shown(self, i))->pill, 14));
    for (guint i = 0; i < self->arcs->len; i++) {
        const OrrChartArc *arc = self->arcs->pdata[i];

        bounds = orr_rect_union(bounds, arc->bounds);
        if (arc->labelled && *arc->label)
            bounds = orr_rect_union(bounds, orr_chart_get_label_box(self, arc));
    }
    self->bounds = self->options.shape == ORR_SHAPE_RINGS ? take_in_rings(self, bounds) : bounds;
}

static void lay_out_whole(Plan *plan)
{
    OrrChart *chart = plan->chart;

    for (guint i = 0; !chart->sparse && i < chart->nodes->len; i++)
        orr_chart_describe(chart, i);
    for (guint i = 0; plan->arcs->len <= MAX_LABELLED_ARCS && i < plan->arcs->len; i++)
        g_ptr_array_add(plan->labels,
                        orr_chart_dup_label(chart, get_arc(plan, i).from, get_arc(plan, i).to));
    if (chart->options.shape != ORR_SHAPE_LAYERS || plan->arcs->len > MAX_DOT_ARCS ||
        !lay_out_by_dot(plan)) {
        place_on_spheres(plan);
        if (!chart->sparse && !g_cancellable_is_cancelled(plan->cancellable))
            arrange_arcs(plan);
    }
    if (!chart->sparse) {
        orr_chart_part_ends(chart);
        orr_chart_clear_labels(chart);
    }
    find_bounds(chart);
}

static void lay_out_path(Plan *plan)
{
    orr_chart_choose_names(plan->chart);
    orr_chart_place_path(plan->chart, plan->arcs, plan->labels);
    arrange_arcs(plan);
    orr_chart_part_ends(plan->chart);
    orr_chart_clear_labels(plan->chart);
    find_bounds(plan->chart);
}

gboolean orr_chart_lay_out(OrrChart *self, GCancellable *cancellable)
{
    g_autoptr(GArray) arcs = g_array_new(FALSE, FALSE, sizeof(OrrGraphArc));
    g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func(g_free);

    if (self->options.shape == ORR_SHAPE_PATH) {
        lay_out_path(&(Plan){self, arcs, labels, cancellable});
        return !g_cancellable_is_cancelled(cancellable);
    }
    if (!orr_chart_explore(self, arcs,
                           self->options.shape == ORR_SHAPE_RINGS ? MAX_ARCS_IN_RINGS : MAX_ARCS,
                           cancellable))
        return FALSE;
    orr_chart_choose_names(self);
    if (self->partial)
        orr_chart_show_part(self, NULL);
    else
        lay_out_whole(&(Plan){self, arcs, labels, cancellable});
    return !g_cancellable_is_cancelled(cancellable);
}
