/* Which arcs of a chart are drawn, and the shapes of those that were not laid out beforehand. */
#include "core/chart/chart-private.h"

#include "core/paint/shapes.h"

#define EAR_REACH 30.0

/* How far an arc that is not in the tree bows out, as a part of its length. */
#define BOW 0.1

static guint arc_hash(gconstpointer data)
{
    const OrrChartArc *arc = data;

    return arc->from * 2654435761u + arc->to;
}

static gboolean arc_equal(gconstpointer data, gconstpointer other_data)
{
    const OrrChartArc *arc = data, *other = other_data;

    return arc->from == other->from && arc->to == other->to;
}

static void arc_free(gpointer data)
{
    OrrChartArc *arc = data;

    g_array_unref(arc->curves);
    g_free(arc->label);
    g_free(arc);
}

GHashTable *orr_chart_routes_new(void)
{
    return g_hash_table_new_full(arc_hash, arc_equal, arc_free, NULL);
}

static OrrChartArc *add_route(OrrChart *self, guint from, guint to, GArray *curves)
{
    OrrChartArc *arc = g_new(OrrChartArc, 1);
    const OrrCurve *middle = &g_array_index(curves, OrrCurve, curves->len / 2);

    *arc = (OrrChartArc){from, to, curves, ORR_RECT_NONE};
    for (guint i = 0; i < curves->len; i++)
        arc->bounds =
            orr_rect_union(arc->bounds, orr_curve_bounds(&g_array_index(curves, OrrCurve, i)));
    arc->label_centre = orr_curve_at(middle, curves->len % 2 ? 0.5 : 0);
    if (from == to)
        arc->label_centre.y -= 11;
    g_hash_table_add(self->routes, arc);
    return arc;
}

OrrChartArc *orr_chart_add_arc(OrrChart *self, guint from, guint to, GArray *curves)
{
    OrrChartArc *arc = add_route(self, from, to, curves);

    g_ptr_array_add(self->arcs, arc);
    return arc;
}

static OrrCurve shape_arc(OrrChart *self, guint from, guint to)
{
    OrrRect tail = orr_chart_describe(self, from)->pill, head = orr_chart_describe(self, to)->pill;
    OrrPoint start = orr_rect_centre(tail), end = orr_rect_centre(head);
    gboolean in_tree = orr_chart_get_node(self, to)->parent == from;
    OrrCurve whole = orr_curve_bent(start, end, in_tree ? 0 : BOW * orr_point_distance(start, end));

    if (from == to)
        return orr_pill_ear(tail, -G_PI / 2, EAR_REACH);
    return orr_pill_trim(&whole, tail, head);
}

OrrChartArc *orr_chart_get_arc(OrrChart *self, guint from, guint to)
{
    OrrChartArc *arc = g_hash_table_lookup(self->routes, &(OrrChartArc){from, to});

    if (arc)
        return arc;

    OrrCurve curve = shape_arc(self, from, to);
    return add_route(self, from, to,
                     g_array_append_val(g_array_new(FALSE, FALSE, sizeof curve), curve));
}

static gboolean shows_ear(OrrChart *self, guint node)
{
    return orr_chart_get_node(self, node)->terminal ||
           (self->options.ears && orr_graph_has_ear(self->graph, node));
}

GArray *orr_chart_dup_successors(OrrChart *self, guint node)
{
    GArray *found = g_array_new(FALSE, FALSE, sizeof(guint));
    const GArray *known = orr_chart_get_node(self, node)->successors;
    guint n_successors = known ? known->len : 0;
    const guint *successors = known ? (const guint *)known->data : NULL;

    for (guint i = 0; self->options.shape == ORR_SHAPE_PATH && i < self->arcs->len; i++)
        if (((const OrrChartArc *)self->arcs->pdata[i])->from == node)
            g_array_append_val(found, ((const OrrChartArc *)self->arcs->pdata[i])->to);
    if (self->options.shape == ORR_SHAPE_PATH)
        return found;
    if (!self->partial && !self->merged)
        successors =
            orr_graph_get_successors(self->graph, node, ORR_SEMANTICS_QSCTL, &n_successors);
    for (guint i = 0; successors && i < n_successors; i++)
        if (successors[i] != node && orr_chart_get_node(self, successors[i])->shown)
            g_array_append_val(found, successors[i]);
    if (shows_ear(self, node))
        g_array_append_val(found, node);
    return found;
}

static void list_arc(GArray *arcs, guint from, guint to)
{
    g_array_append_vals(arcs, &(OrrGraphArc){from, to}, 1);
}

static void list_successors(OrrChart *self, guint from, GArray *arcs)
{
    g_autoptr(GArray) successors = orr_chart_dup_successors(self, from);

    for (guint i = 0; i < successors->len; i++) {
        guint to = g_array_index(successors, guint, i);

        if (to != from && orr_chart_get_node(self, to)->parent != from)
            list_arc(arcs, from, to);
    }
}

/* Arcs that merely cross the area are left out: in a large chart they would hide the rest. */
static void list_tree(OrrChart *self, OrrRect area, GArray *arcs)
{
    for (guint i = 0; i < self->shown->len; i++) {
        guint index = orr_chart_get_shown(self, i);
        const OrrNode *node = orr_chart_get_node(self, index);
        gboolean seen = orr_rect_overlaps(area, node->pill);

        if (node->parent != ORR_NO_NODE &&
            (seen || orr_rect_overlaps(area, orr_chart_get_node(self, node->parent)->pill)))
            list_arc(arcs, node->parent, index);
        if (seen && shows_ear(self, index))
            list_arc(arcs, index, index);
    }
}

GArray *orr_chart_dup_arcs_within(OrrChart *self, OrrRect area, guint focus)
{
    GArray *arcs = g_array_new(FALSE, FALSE, sizeof(OrrGraphArc));

    for (guint i = 0; i < self->arcs->len; i++) {
        const OrrChartArc *arc = self->arcs->pdata[i];

        if (orr_rect_overlaps(area, arc->bounds))
            list_arc(arcs, arc->from, arc->to);
    }
    if (self->sparse)
        list_tree(self, area, arcs);
    if (self->sparse && focus != ORR_NO_NODE)
        list_successors(self, focus, arcs);
    return arcs;
}
