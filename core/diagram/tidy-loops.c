/* First comes a shape whose edges are about 1 long. It is then stretched until all has room. */
#include "core/diagram/tidy-loops.h"

#define LEAST_STEP ((OrrSize){190, 140})
#define NODE_GAP 30.0
#define LABEL_MARGIN 36.0

/* A larger one could not be read whole. */
#define LARGEST ((OrrSize){1200, 900})

/* The shape aimed at is so much wider than high. */
#define ASPECT 1.4

/* Nodes that are within this of each other on an axis lie in line. */
#define IN_LINE 0.1

enum {
    MAX_NODES = 16,
    MAX_SEARCH_STEPS = 20000,
    N_TURNS = 24,
};

/* Cycles */

typedef struct {
    guint n_nodes;
    guint32 successors[MAX_NODES];
    guint path[MAX_NODES];
    guint cycle[MAX_NODES]; /* the longest so far, from its lowest node */
    guint length;
    guint n_steps;
} Search;

static void extend(Search *self, guint length, guint32 barred)
{
    guint32 successors = self->successors[self->path[length - 1]];

    if (length > self->length && (successors >> self->path[0] & 1)) {
        memcpy(self->cycle, self->path, sizeof self->path);
        self->length = length;
    }
    for (guint next = self->path[0] + 1; next < self->n_nodes; next++) {
        if ((successors & ~barred) >> next & 1 && self->n_steps++ < MAX_SEARCH_STEPS) {
            self->path[length] = next;
            extend(self, length + 1, barred | 1u << next);
        }
    }
}

static Search find_longest_cycle(const OrrLayout *layout)
{
    Search search = {layout->nodes->len};

    for (guint i = 0; i < layout->edges->len; i++) {
        const OrrLayoutEdge *edge = orr_layout_get_edge(layout, i);

        search.successors[edge->from] |= 1u << edge->to;
    }
    for (guint first = 0; first + search.length < search.n_nodes; first++) {
        search.path[0] = first;
        extend(&search, 1, 0);
    }
    return search;
}

/* Shapes */

static OrrPoint *get_centre(const OrrLayout *layout, guint node)
{
    return &orr_layout_get_node(layout, node)->centre;
}

static void put_on_polygon(OrrLayout *layout, const Search *search)
{
    OrrPoint corner = {0, 0};

    for (guint i = 0; i < search->length; i++) {
        *get_centre(layout, search->cycle[i]) = corner;
        corner = orr_point_add(corner, orr_point_at_angle(2 * G_PI * i / search->length));
    }
}

/* Makes a unit step lie east, and with a flip of -1 turns the shape over. */
static OrrPoint turn(OrrPoint point, OrrPoint east, double flip)
{
    return (OrrPoint){point.x * east.x + point.y * east.y,
                      flip * (point.y * east.x - point.x * east.y)};
}

/* Best is a compact shape with its nodes in line, which starts on the left and goes on rightward.
 */
static double price_turn(const OrrLayout *layout, OrrPoint east, double flip)
{
    const OrrLayoutEdge *edge = orr_layout_get_edge(layout, 0);
    OrrPoint places[MAX_NODES] = {0};
    OrrRect box = ORR_RECT_NONE;
    double cost = 0;

    for (guint i = 0; i < layout->nodes->len; i++) {
        places[i] = turn(*get_centre(layout, i), east, flip);
        box = orr_rect_union(box, orr_rect_around(places[i], (OrrSize){0}));
        for (guint j = 0; j < i; j++)
            if (fmin(fabs(places[i].x - places[j].x), fabs(places[i].y - places[j].y)) < IN_LINE)
                cost -= 1.0 / layout->nodes->len;
    }
    return cost + fmax(box.width * LEAST_STEP.width / LEAST_STEP.height / ASPECT, box.height) +
           0.2 * (places[0].x - box.x) + 0.1 * (places[0].y - box.y) +
           0.05 * (places[edge->to].y - places[edge->from].y);
}

static void turn_to_best(OrrLayout *layout)
{
    const OrrLayoutEdge *edge = orr_layout_get_edge(layout, 0);
    OrrPoint first =
        orr_point_direction(*get_centre(layout, edge->from), *get_centre(layout, edge->to));
    OrrPoint best = first;
    double best_flip = 1, least = INFINITY;

    for (int i = 0; i < 2 * N_TURNS; i++) {
        OrrPoint east = turn(first, orr_point_at_angle(2 * G_PI * i / N_TURNS), 1);
        double flip = i < N_TURNS ? 1 : -1, cost = price_turn(layout, east, flip);

        if (cost < least) {
            best = east;
            best_flip = flip;
            least = cost;
        }
    }
    for (guint i = 0; i < layout->nodes->len; i++) {
        OrrPoint *centre = get_centre(layout, i);

        *centre = turn(*centre, best, best_flip);
        for (guint j = 0; j < i; j++) {
            if (fabs(centre->x - get_centre(layout, j)->x) < IN_LINE)
                centre->x = get_centre(layout, j)->x;
            if (fabs(centre->y - get_centre(layout, j)->y) < IN_LINE)
                centre->y = get_centre(layout, j)->y;
        }
    }
}

static void stretch(OrrLayout *layout, OrrSize by)
{
    for (guint i = 0; i < layout->nodes->len; i++) {
        get_centre(layout, i)->x *= by.width;
        get_centre(layout, i)->y *= by.height;
    }
}

static gboolean put_on_springs(OrrLayout *layout, double timeout, GCancellable *cancellable)
{
    double mean = 0;

    layout->kind = ORR_LAYOUT_SPREAD;
    if (timeout <= 0 || !orr_layout_run(layout, timeout, cancellable, NULL))
        return FALSE;
    for (guint i = 0; i < layout->edges->len; i++) {
        const OrrLayoutEdge *edge = orr_layout_get_edge(layout, i);

        mean += orr_point_distance(*get_centre(layout, edge->from), *get_centre(layout, edge->to)) /
                layout->edges->len;
    }
    if (mean <= 0)
        return FALSE;
    stretch(layout, (OrrSize){1 / mean, 1 / mean});
    turn_to_best(layout);
    return TRUE;
}

/* Room */

/* Widens a step, on the axis where that takes less, until two nodes have a gap between them. */
static void part(const OrrLayout *layout, guint first, guint second, OrrSize gap, OrrSize *step)
{
    const OrrLayoutNode *a = orr_layout_get_node(layout, first);
    const OrrLayoutNode *b = orr_layout_get_node(layout, second);
    double width = ((a->size.width + b->size.width) / 2 + gap.width) /
                   fmax(fabs(a->centre.x - b->centre.x), 1e-3);
    double height = ((a->size.height + b->size.height) / 2 + gap.height) /
                    fmax(fabs(a->centre.y - b->centre.y), 1e-3);

    if (width / step->width < height / step->height)
        step->width = fmax(step->width, width);
    else
        step->height = fmax(step->height, height);
}

static gboolean make_room(OrrLayout *layout)
{
    OrrSize step = LEAST_STEP;
    OrrRect box = ORR_RECT_NONE;

    for (guint i = 0; i < layout->nodes->len; i++)
        for (guint j = 0; j < i; j++)
            part(layout, i, j, (OrrSize){NODE_GAP, 0}, &step);
    for (guint i = 0; i < layout->edges->len; i++) {
        const OrrLayoutEdge *edge = orr_layout_get_edge(layout, i);
        OrrSize label = edge->label_size;

        part(layout, edge->from, edge->to, (OrrSize){label.width + LABEL_MARGIN, label.height},
             &step);
    }
    stretch(layout, step);
    for (guint i = 0; i < layout->nodes->len; i++)
        box = orr_rect_union(box, orr_rect_around(*get_centre(layout, i), (OrrSize){0}));
    return box.width <= LARGEST.width && box.height <= LARGEST.height;
}

gboolean orr_layout_open_loops(OrrLayout *self, double timeout, GCancellable *cancellable)
{
    if (self->nodes->len > MAX_NODES || self->edges->len > 3 * self->nodes->len)
        return FALSE;

    Search search = find_longest_cycle(self);
    if (search.length < 3)
        return FALSE;
    if (search.length == self->nodes->len)
        put_on_polygon(self, &search);
    else if (!put_on_springs(self, timeout, cancellable))
        return FALSE;
    return make_room(self);
}
