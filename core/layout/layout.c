#include "core/layout/layout.h"

/* The kind, the two gaps, and the three arrays as they lie in memory. */
#define WIRE_TYPE "(uddayayay)"

OrrLayout *orr_layout_new(OrrLayoutKind kind)
{
    OrrLayout *self = g_new(OrrLayout, 1);

    *self = (OrrLayout){
        .kind = kind,
        .node_gap = 30,
        .layer_gap = 40,
        .nodes = g_array_new(FALSE, FALSE, sizeof(OrrLayoutNode)),
        .edges = g_array_new(FALSE, FALSE, sizeof(OrrLayoutEdge)),
        .curves = g_array_new(FALSE, FALSE, sizeof(OrrCurve)),
    };
    return self;
}

void orr_layout_free(OrrLayout *self)
{
    g_array_unref(self->nodes);
    g_array_unref(self->edges);
    g_array_unref(self->curves);
    g_free(self);
}

void orr_layout_add_node(OrrLayout *self, OrrSize size)
{
    g_array_append_vals(self->nodes, &(OrrLayoutNode){size}, 1);
}

OrrLayoutEdge *orr_layout_add_edge(OrrLayout *self, guint from, guint to)
{
    g_array_append_vals(self->edges, &(OrrLayoutEdge){from, to, .span = 1, .weight = 1}, 1);
    return orr_layout_get_edge(self, self->edges->len - 1);
}

OrrRect orr_layout_get_bounds(const OrrLayout *self)
{
    OrrRect bounds = ORR_RECT_NONE;

    for (guint i = 0; i < self->nodes->len; i++) {
        const OrrLayoutNode *node = orr_layout_get_node(self, i);

        bounds = orr_rect_union(bounds, orr_rect_around(node->centre, node->size));
    }
    for (guint i = 0; i < self->curves->len; i++)
        bounds =
            orr_rect_union(bounds, orr_curve_bounds(&g_array_index(self->curves, OrrCurve, i)));
    return bounds;
}

static GVariant *pack_array(GArray *array)
{
    return g_variant_new_fixed_array(G_VARIANT_TYPE_BYTE, array->data,
                                     (gsize)array->len * g_array_get_element_size(array), 1);
}

static void unpack_array(GArray *array, GVariant *packed)
{
    g_array_append_vals(array, g_variant_get_data(packed),
                        g_variant_get_size(packed) / g_array_get_element_size(array));
}

GBytes *orr_layout_to_bytes(const OrrLayout *self)
{
    g_autoptr(GVariant) wire = g_variant_ref_sink(
        g_variant_new("(udd@ay@ay@ay)", self->kind, self->node_gap, self->layer_gap,
                      pack_array(self->nodes), pack_array(self->edges), pack_array(self->curves)));

    return g_variant_get_data_as_bytes(wire);
}

static gboolean is_sound(const OrrLayout *self)
{
    for (guint i = 0; i < self->nodes->len; i++) {
        OrrPoint centre = orr_layout_get_node(self, i)->centre;

        if (!isfinite(centre.x) || !isfinite(centre.y))
            return FALSE;
    }
    for (guint i = 0; i < self->edges->len; i++) {
        const OrrLayoutEdge *edge = orr_layout_get_edge(self, i);

        if (edge->from >= self->nodes->len || edge->to >= self->nodes->len ||
            (guint64)edge->first_curve + edge->n_curves > self->curves->len)
            return FALSE;
    }
    return self->kind <= ORR_LAYOUT_SPREAD && self->nodes->len > 0;
}

OrrLayout *orr_layout_new_from_bytes(GBytes *bytes)
{
    g_autoptr(GVariant) wire =
        g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(WIRE_TYPE), bytes, FALSE));
    g_autoptr(GVariant) nodes = NULL;
    g_autoptr(GVariant) edges = NULL;
    g_autoptr(GVariant) curves = NULL;
    g_autoptr(OrrLayout) self = orr_layout_new(ORR_LAYOUT_ACROSS);

    g_variant_get(wire, "(udd@ay@ay@ay)", &self->kind, &self->node_gap, &self->layer_gap, &nodes,
                  &edges, &curves);
    unpack_array(self->nodes, nodes);
    unpack_array(self->edges, edges);
    unpack_array(self->curves, curves);
    return is_sound(self) ? g_steal_pointer(&self) : NULL;
}
