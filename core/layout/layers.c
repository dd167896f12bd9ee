#include "core/layout/layers.h"

#define NO_EDGE G_MAXUINT

#define GAP_DOWN 20.0
#define LABEL_MARGIN 60.0

/* A label needs this many times its own area. */
#define LABEL_ROOM 2.0

/* Of width to height: what spare room aims at, and how far from that the picture may be. */
#define ASPECT 1.6
#define MAX_MISSHAPE 4.0

typedef struct {
    guint node;
    guint entry; /* the edge by which it was reached, or NO_EDGE */
    guint depth;
} Arrival;

/* Gives an Arrival for each node, in the order of the search. */
static GArray *search(const OrrLayout *self, guint root)
{
    guint n_nodes = self->nodes->len;
    GArray *queue = g_array_sized_new(FALSE, FALSE, sizeof(Arrival), n_nodes);
    g_autofree gboolean *seen = g_new0(gboolean, n_nodes + 1);
    g_autofree guint *firsts = g_new(guint, n_nodes + 1);
    g_autofree guint *nexts = g_new(guint, self->edges->len + 1);

    memset(firsts, 0xff, n_nodes * sizeof *firsts);
    for (guint i = self->edges->len; i-- > 0;) {
        nexts[i] = firsts[orr_layout_get_edge(self, i)->from];
        firsts[orr_layout_get_edge(self, i)->from] = i;
    }
    for (guint head = 0; head < n_nodes; head++) {
        if (head == queue->len) {
            while (seen[root])
                root = (root + 1) % n_nodes;
            seen[root] = TRUE;
            g_array_append_val(queue, ((Arrival){root, NO_EDGE, 0}));
        }
        Arrival source = g_array_index(queue, Arrival, head);
        for (guint edge = firsts[source.node]; edge != NO_EDGE; edge = nexts[edge]) {
            Arrival arrival = {orr_layout_get_edge(self, edge)->to, edge, source.depth + 1};

            if (!seen[arrival.node])
                g_array_append_val(queue, arrival);
            seen[arrival.node] = TRUE;
        }
    }
    return queue;
}

gboolean *orr_layout_dup_shortest(const OrrLayout *self, guint root)
{
    g_autoptr(GArray) arrivals = search(self, root);
    gboolean *shortest = g_new0(gboolean, self->edges->len + 1);

    for (guint i = 0; i < arrivals->len; i++)
        if (g_array_index(arrivals, Arrival, i).entry != NO_EDGE)
            shortest[g_array_index(arrivals, Arrival, i).entry] = TRUE;
    return shortest;
}

typedef struct {
    const Arrival *members;
    guint n_members;
    double width;
    double lead; /* the room before it, for the labels of the edges that enter it */
} Layer;

static int compare_depths(gconstpointer a, gconstpointer b)
{
    guint first = ((const Arrival *)a)->depth, second = ((const Arrival *)b)->depth;

    return (first > second) - (first < second);
}

/* The sort is stable, and so keeps the children of a node together. */
static GArray *dup_layers(const OrrLayout *self, GArray *arrivals)
{
    GArray *layers = g_array_new(FALSE, FALSE, sizeof(Layer));

    g_array_sort(arrivals, compare_depths);
    for (guint i = 0; i < arrivals->len; i++) {
        const Arrival *arrival = &g_array_index(arrivals, Arrival, i);

        if (arrival->depth == layers->len)
            g_array_append_val(layers, ((Layer){arrival}));

        Layer *layer = &g_array_index(layers, Layer, arrival->depth);
        layer->n_members++;
        layer->width = fmax(layer->width, orr_layout_get_node(self, arrival->node)->size.width);
        if (arrival->entry != NO_EDGE)
            layer->lead = fmax(layer->lead,
                               orr_layout_get_edge(self, arrival->entry)->label_size.width * 0.6 +
                                   LABEL_MARGIN);
    }
    return layers;
}

/* Neighbours that would overlap move together, around the mean of where they want to be. */
static void set_heights(const OrrLayout *self, const Layer *layer, guint n_rows)
{
    g_autofree double *tops = g_new(double, layer->n_members);
    g_autofree guint *lengths = g_new(guint, layer->n_members);
    guint n_runs = 0;

    for (guint i = 0; i < layer->n_members; i++) {
        guint entry = layer->members[i].entry;

        tops[n_runs] =
            entry == NO_EDGE
                ? n_rows / 2.0
                : orr_layout_get_node(self, orr_layout_get_edge(self, entry)->from)->centre.y;
        lengths[n_runs++] = 1;
        for (; n_runs > 1 && tops[n_runs - 2] + lengths[n_runs - 2] > tops[n_runs - 1]; n_runs--) {
            guint upper = lengths[n_runs - 2], lower = lengths[n_runs - 1];

            tops[n_runs - 2] =
                (tops[n_runs - 2] * upper + (tops[n_runs - 1] - upper) * lower) / (upper + lower);
            lengths[n_runs - 2] += lower;
        }
    }
    for (guint run = 0, i = 0; run < n_runs; run++)
        for (guint j = 0; j < lengths[run]; j++, i++)
            orr_layout_get_node(self, layer->members[i].node)->centre.y =
                CLAMP(tops[run] + j, i, n_rows - layer->n_members + i);
}

/* Gives the factors by which a picture grows to have room for all labels. */
static OrrSize find_stretch(const OrrLayout *self, OrrSize size, double row)
{
    double area = 0;

    for (guint i = 0; i < self->nodes->len; i++)
        area += orr_layout_get_node(self, i)->size.width * row;
    for (guint i = 0; i < self->edges->len; i++)
        area += LABEL_ROOM * orr_layout_get_edge(self, i)->label_size.width *
                orr_layout_get_edge(self, i)->label_size.height;

    double growth = fmax(1, area / (size.width * size.height));
    double across = CLAMP(sqrt(growth * ASPECT * size.height / size.width), 1, growth);
    /* Room that a view of the whole would leave empty costs nothing. */
    return (OrrSize){fmax(across, fmin(2, ASPECT * size.height / size.width)),
                     fmax(growth / across, fmin(1.5, size.width / ASPECT / size.height))};
}

gboolean orr_layout_set_in_layers(OrrLayout *self)
{
    g_autoptr(GArray) arrivals = search(self, 0);
    g_autoptr(GArray) layers = dup_layers(self, arrivals);
    double row = 0, width = 0;
    guint n_rows = 0;

    for (guint i = 0; i < self->nodes->len; i++)
        row = fmax(row, orr_layout_get_node(self, i)->size.height);
    row += GAP_DOWN;
    for (guint i = 0; i < layers->len; i++)
        n_rows = MAX(n_rows, g_array_index(layers, Layer, i).n_members);
    for (guint i = 0; i < layers->len; i++) {
        const Layer *layer = &g_array_index(layers, Layer, i);

        set_heights(self, layer, n_rows);
        for (guint j = 0; j < layer->n_members; j++)
            orr_layout_get_node(self, layer->members[j].node)->centre.x =
                width + layer->lead + layer->width / 2;
        width += layer->lead + layer->width;
    }

    OrrSize stretch = find_stretch(self, (OrrSize){width, n_rows * row}, row);
    for (guint i = 0; i < self->nodes->len; i++) {
        OrrPoint *centre = &orr_layout_get_node(self, i)->centre;

        *centre = (OrrPoint){centre->x * stretch.width, centre->y * row * stretch.height};
    }

    double misshape = width * stretch.width / (n_rows * row * stretch.height) / ASPECT;
    return fmax(misshape, 1 / misshape) <= MAX_MISSHAPE;
}
