/* Graphviz behind one interface: numbered nodes and measured sizes go in, places and curves come
 * out. No text ever reaches it. It runs in a helper process, because it cannot be cancelled, is not
 * safe on threads, may call exit() and changes the locale. */
#pragma once

#include "core/layout/geometry.h"

#include <gio/gio.h>

typedef enum {
    ORR_LAYOUT_ACROSS, /* dot, from left to right; gives curves and places for labels */
    ORR_LAYOUT_DOWN,   /* the same from top to bottom */
    ORR_LAYOUT_RADIAL, /* twopi, around node 0 */
    ORR_LAYOUT_SPREAD, /* springs; nodes may overlap, and the scale is arbitrary */
} OrrLayoutKind;

typedef struct {
    OrrSize size;
    OrrPoint centre; /* a result */
} OrrLayoutNode;

typedef struct {
    guint from;
    guint to;
    guint span;         /* for dot: at least how many layers it leads onward */
    guint weight;       /* for dot: how much it matters that it is short and straight */
    OrrSize label_size; /* or zeros */
    /* Results. The curves run from centre to centre. */
    OrrPoint label_centre;
    guint first_curve;
    guint n_curves;
} OrrLayoutEdge;

typedef struct {
    OrrLayoutKind kind;
    double node_gap;  /* between neighbours in a layer */
    double layer_gap; /* between layers */
    GArray *nodes;    /* of OrrLayoutNode */
    GArray *edges;    /* of OrrLayoutEdge */
    GArray *curves;   /* of OrrCurve; a result */
} OrrLayout;

OrrLayout *orr_layout_new(OrrLayoutKind kind);
void orr_layout_free(OrrLayout *self);

void orr_layout_add_node(OrrLayout *self, OrrSize size);

/* Lends the new edge, whose span and weight are 1, until the next is added. */
OrrLayoutEdge *orr_layout_add_edge(OrrLayout *self, guint from, guint to);

/* Waits for the results. The helper is killed on cancellation, which gives G_IO_ERROR_CANCELLED,
 * and after so many seconds, which gives G_IO_ERROR_TIMED_OUT. */
gboolean orr_layout_run(OrrLayout *self, double timeout, GCancellable *cancellable, GError **error);

/* Is told, on any thread and at most once, that Graphviz or one of its engines is not installed.
 * Callers of orr_layout_run() then make do with a plainer layout. Set it before the first. */
typedef void (*OrrLayoutWarn)(const char *message);
void orr_layout_set_warn(OrrLayoutWarn warn);

/* The helper's exit status when its reply is the name of an engine that is not installed. */
#define ORR_LAYOUT_EXIT_NO_ENGINE 3

/* What the results cover. */
OrrRect orr_layout_get_bounds(const OrrLayout *self);

/* The form in which a layout travels to the helper and back. Anything else reads as NULL. */
GBytes *orr_layout_to_bytes(const OrrLayout *self);
OrrLayout *orr_layout_new_from_bytes(GBytes *bytes);

static inline OrrLayoutNode *orr_layout_get_node(const OrrLayout *self, guint node)
{
    return &g_array_index(self->nodes, OrrLayoutNode, node);
}

static inline OrrLayoutEdge *orr_layout_get_edge(const OrrLayout *self, guint edge)
{
    return &g_array_index(self->edges, OrrLayoutEdge, edge);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrLayout, orr_layout_free)
