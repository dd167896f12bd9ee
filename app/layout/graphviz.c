#include "app/layout/graphviz.h"

#include <gvc.h>

/* Graphviz takes sizes in inches and gives places in points, with y growing upward. */
#define INCH 72.0

/* Springs that join every pair of nodes are best, but take quadratic time. */
#define MAX_NODES_FOR_NEATO 200

/* Beyond so many edges, dot settles for fewer rounds of improvement. */
#define MAX_EDGES_FOR_CARE 120

typedef struct {
    OrrLayout *layout;
    Agraph_t *graph;
    Agnode_t **nodes;
    Agedge_t **edges;
} Work;

/* Older releases take texts as writable, but do not write to them. */
static void set_default(Agraph_t *graph, int kind, const char *name, const char *value)
{
    agattr(graph, kind, (char *)name, (char *)value);
}

static void set_number(void *object, const char *name, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];

    agsafeset(object, (char *)name, g_ascii_formatd(text, sizeof text, "%.6g", value), (char *)"");
}

static gboolean is_layered(const OrrLayout *layout)
{
    return layout->kind == ORR_LAYOUT_ACROSS || layout->kind == ORR_LAYOUT_DOWN;
}

static const char *get_engine(const OrrLayout *layout)
{
    if (is_layered(layout))
        return "dot";
    if (layout->kind == ORR_LAYOUT_RADIAL)
        return "twopi";
    return layout->nodes->len <= MAX_NODES_FOR_NEATO ? "neato" : "sfdp";
}

static void set_options(Work *work)
{
    const OrrLayout *layout = work->layout;
    Agraph_t *graph = work->graph;

    set_default(graph, AGNODE, "shape", "box");
    set_default(graph, AGNODE, "fixedsize", "true");
    set_default(graph, AGNODE, "label", "");
    set_default(graph, AGEDGE, "dir", "none");
    set_default(graph, AGEDGE, "headclip", "false");
    set_default(graph, AGEDGE, "tailclip", "false");
    set_number(graph, "nodesep", layout->node_gap / INCH);
    set_number(graph, "ranksep", layout->layer_gap / INCH);
    if (layout->kind == ORR_LAYOUT_ACROSS)
        set_default(graph, AGRAPH, "rankdir", "LR");
    if (layout->kind == ORR_LAYOUT_RADIAL)
        set_default(graph, AGRAPH, "root", "0");
    if (!is_layered(layout)) {
        set_default(graph, AGRAPH, "splines", "none");
        set_default(graph, AGRAPH, "overlap", "true");
    } else if (layout->edges->len > MAX_EDGES_FOR_CARE) {
        set_number(graph, "nslimit", 2);
        set_number(graph, "mclimit", 0.5);
    }
}

static void add_nodes(Work *work)
{
    for (guint i = 0; i < work->layout->nodes->len; i++) {
        OrrSize size = orr_layout_get_node(work->layout, i)->size;
        char name[16];

        g_snprintf(name, sizeof name, "%u", i);
        work->nodes[i] = agnode(work->graph, name, TRUE);
        set_number(work->nodes[i], "width", size.width / INCH);
        set_number(work->nodes[i], "height", size.height / INCH);
    }
}

/* An empty table is the one kind of label whose size can be dictated. */
static void reserve_label(Work *work, Agedge_t *edge, OrrSize size)
{
    g_autofree char *table = g_strdup_printf("<TABLE BORDER=\"0\" FIXEDSIZE=\"TRUE\" WIDTH=\"%d\" "
                                             "HEIGHT=\"%d\"><TR><TD></TD></TR></TABLE>",
                                             (int)ceil(size.width), (int)ceil(size.height));
    char *label = agstrdup_html(work->graph, table);

    agsafeset(edge, (char *)"label", label, (char *)"");
}

static void add_edges(Work *work)
{
    for (guint i = 0; i < work->layout->edges->len; i++) {
        const OrrLayoutEdge *edge = orr_layout_get_edge(work->layout, i);

        work->edges[i] =
            agedge(work->graph, work->nodes[edge->from], work->nodes[edge->to], NULL, TRUE);
        if (!is_layered(work->layout))
            continue;
        set_number(work->edges[i], "minlen", edge->span);
        set_number(work->edges[i], "weight", edge->weight);
        if (edge->label_size.width > 0)
            reserve_label(work, work->edges[i], edge->label_size);
    }
}

static OrrPoint convert(pointf point)
{
    return (OrrPoint){point.x, -point.y};
}

static void read_edge(OrrLayout *layout, OrrLayoutEdge *edge, Agedge_t *routed)
{
    const splines *route = ED_spl(routed);

    if (ED_label(routed))
        edge->label_centre = convert(ED_label(routed)->pos);
    if (!route || route->size != 1)
        return;
    for (gsize i = 0; i + 3 < (gsize)route->list->size; i += 3, edge->n_curves++) {
        const pointf *points = &route->list->list[i];
        OrrCurve curve = {convert(points[0]), convert(points[1]), convert(points[2]),
                          convert(points[3])};

        g_array_append_val(layout->curves, curve);
    }
}

static void read_results(Work *work)
{
    OrrLayout *layout = work->layout;

    g_array_set_size(layout->curves, 0);
    for (guint i = 0; i < layout->nodes->len; i++)
        orr_layout_get_node(layout, i)->centre = convert(ND_coord(work->nodes[i]));
    for (guint i = 0; i < layout->edges->len; i++) {
        OrrLayoutEdge *edge = orr_layout_get_edge(layout, i);

        edge->first_curve = layout->curves->len;
        edge->n_curves = 0;
        if (is_layered(layout))
            read_edge(layout, edge, work->edges[i]);
    }
}

gboolean orr_graphviz_lay_out(OrrLayout *layout)
{
    GVC_t *context = gvContext();
    g_autofree Agnode_t **nodes = g_new(Agnode_t *, layout->nodes->len);
    g_autofree Agedge_t **edges = g_new(Agedge_t *, layout->edges->len);
    Work work = {layout, agopen((char *)"layout", Agdirected, NULL), nodes, edges};

    set_options(&work);
    add_nodes(&work);
    add_edges(&work);
    /* gvLayout() may return 0 after an error. */
    if (gvLayout(context, work.graph, get_engine(layout)) != 0 || agerrors() >= AGERR)
        return FALSE;
    read_results(&work);
    /* The graph is left to the end of the process, which frees it far sooner. */
    return TRUE;
}

/* The call that lists the plugins differs between releases, so this tries an empty graph. */
const char *orr_graphviz_find_missing_engine(const OrrLayout *layout)
{
    Agraph_t *empty = agopen((char *)"empty", Agdirected, NULL);

    return gvLayout(gvContext(), empty, get_engine(layout)) != 0 ? get_engine(layout) : NULL;
}
