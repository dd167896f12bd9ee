#include "core/layout/scatter.h"

/* The least room between the nodes of a grid. */
#define GAP_ACROSS 90.0
#define GAP_DOWN 60.0

/* A label needs this many times its own area to find a place that is clear. */
#define LABEL_ELBOW_ROOM 2.5

/* Springs get this many cells for each node, so that they can keep their shape. */
#define CELLS_PER_NODE 1.4

/* Layers that take more room than this could not be read whole; springs pack them tighter. */
#define MAX_DOT_WIDTH 1200.0
#define MAX_DOT_HEIGHT 800.0

enum {
    MAX_DOT_NODES = 30,
    MAX_DOT_EDGES = 50,
    MAX_SPRING_EDGES = 20000,
};

static OrrSize choose_cell(const OrrLayout *self)
{
    OrrSize cell = {0, 0};
    double label_area = 0, widest_label = 0;

    for (guint i = 0; i < self->nodes->len; i++) {
        cell.width = fmax(cell.width, orr_layout_get_node(self, i)->size.width);
        cell.height = fmax(cell.height, orr_layout_get_node(self, i)->size.height);
    }
    for (guint i = 0; i < self->edges->len; i++) {
        OrrSize label = orr_layout_get_edge(self, i)->label_size;

        label_area += label.width * label.height;
        widest_label = fmax(widest_label, label.width);
    }
    cell.width += fmax(GAP_ACROSS, widest_label * 0.6);
    cell.height += GAP_DOWN;

    double stretch =
        sqrt(1 + label_area * LABEL_ELBOW_ROOM / self->nodes->len / (cell.width * cell.height));
    return (OrrSize){cell.width * stretch, cell.height * stretch};
}

/* Rows run to and fro, so that a chain of nodes stays a chain. */
static void put_on_grid(OrrLayout *self)
{
    OrrSize cell = choose_cell(self);
    guint n_columns = (guint)ceil(sqrt(self->nodes->len * 1.6 * cell.height / cell.width));

    n_columns = MAX(n_columns, 2);
    for (guint i = 0; i < self->nodes->len; i++) {
        guint row = i / n_columns, column = row % 2 ? n_columns - 1 - i % n_columns : i % n_columns;

        orr_layout_get_node(self, i)->centre = (OrrPoint){column * cell.width, row * cell.height};
    }
}

/* Cells lie like bricks, which keeps the arcs between rows off the nodes between. */
static OrrPoint get_brick(int column, int row)
{
    return (OrrPoint){column + (row & 1) * 0.5, row};
}

static gpointer get_key(int column, int row)
{
    return GUINT_TO_POINTER(((guint)column << 16) ^ ((guint)row & 0xffff));
}

/* Takes the free cell that is nearest to a point. Both are counted in cells. */
static OrrPoint take_cell(GHashTable *taken, OrrPoint wanted)
{
    int middle_column = (int)lround(wanted.x), middle_row = (int)lround(wanted.y);
    double best_distance = INFINITY;
    int best_column = 0, best_row = 0;

    for (int reach = 1; isinf(best_distance); reach *= 2) {
        for (int row = middle_row - reach; row <= middle_row + reach; row++) {
            for (int column = middle_column - reach; column <= middle_column + reach; column++) {
                double distance = orr_point_distance(wanted, get_brick(column, row));

                if (distance < best_distance &&
                    !g_hash_table_contains(taken, get_key(column, row))) {
                    best_distance = distance;
                    best_column = column;
                    best_row = row;
                }
            }
        }
    }
    g_hash_table_add(taken, get_key(best_column, best_row));
    return get_brick(best_column, best_row);
}

/* Gives the springs' picture its scale, and parts the nodes. The first goes on the left. */
static void snap_to_cells(OrrLayout *self)
{
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    OrrRect spread = ORR_RECT_NONE;
    OrrSize cell = choose_cell(self);

    for (guint i = 0; i < self->nodes->len; i++)
        spread = orr_rect_union(
            spread, orr_rect_around(orr_layout_get_node(self, i)->centre, (OrrSize){1, 1}));

    OrrPoint middle = orr_rect_centre(spread);
    double side = sqrt(self->nodes->len * CELLS_PER_NODE);
    double mirror = orr_layout_get_node(self, 0)->centre.x > middle.x ? -1 : 1;
    double skew = CLAMP(sqrt(spread.width / spread.height), 0.6, 1.6);

    for (guint i = 0; i < self->nodes->len; i++) {
        OrrPoint *centre = &orr_layout_get_node(self, i)->centre;
        OrrPoint brick = take_cell(
            taken, (OrrPoint){mirror * (centre->x - middle.x) / spread.width * side * skew,
                              (centre->y - middle.y) / spread.height * side / skew});

        *centre = (OrrPoint){brick.x * cell.width, brick.y * cell.height};
    }
}

static gboolean try_dot(OrrLayout *self, OrrLayoutKind kind, double timeout,
                        GCancellable *cancellable)
{
    self->kind = kind;
    self->node_gap = kind == ORR_LAYOUT_ACROSS ? 44 : 60;
    self->layer_gap = 64;
    if (self->nodes->len > MAX_DOT_NODES || self->edges->len > MAX_DOT_EDGES ||
        !orr_layout_run(self, timeout, cancellable, NULL))
        return FALSE;

    OrrRect bounds = orr_layout_get_bounds(self);
    return bounds.width <= MAX_DOT_WIDTH && bounds.height <= MAX_DOT_HEIGHT;
}

static gboolean try_springs(OrrLayout *self, double timeout, GCancellable *cancellable)
{
    self->kind = ORR_LAYOUT_SPREAD;
    if (self->nodes->len > ORR_MAX_SCATTERED || self->edges->len > MAX_SPRING_EDGES ||
        self->edges->len == 0 || !orr_layout_run(self, timeout, cancellable, NULL))
        return FALSE;
    snap_to_cells(self);
    return TRUE;
}

void orr_layout_scatter(OrrLayout *self, double timeout, GCancellable *cancellable)
{
    gboolean worth_asking = timeout > 0 && self->nodes->len > 2;

    if (worth_asking && (try_dot(self, ORR_LAYOUT_ACROSS, timeout, cancellable) ||
                         try_dot(self, ORR_LAYOUT_DOWN, timeout, cancellable) ||
                         try_springs(self, timeout, cancellable)))
        return;
    if (self->nodes->len > 0)
        put_on_grid(self);
}
