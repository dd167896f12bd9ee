/* The plane is cut into square cells, and an obstacle is listed in each that it touches. */
#include "core/paint/obstacles.h"

#include "core/paint/shapes.h"

#define CELL 64.0

/* A line is a string of beads, so far apart and so wide. */
#define BEAD_STEP 12.0
#define BEAD_SIZE 6.0

enum {
    MAX_BEADS = 96,
    MAX_VISITS = 256, /* in one cell */
    MAX_CELLS = 64,   /* across or down */
};

typedef struct {
    OrrRect box;
    int column;
    int row;
    OrrObstacleKind kind;
    guint next; /* the number of the next entry in its bucket, from 1; or 0 */
} Entry;

/* States have buckets of their own, so that arcs can look for them alone. */
struct OrrObstacles {
    GArray *entries;
    guint mask;
    guint *buckets[2];
};

typedef struct {
    int left, top, right, bottom;
} Cells;

static int find_cell(double coordinate)
{
    return (int)floor(CLAMP(coordinate / CELL, -1e9, 1e9));
}

static Cells find_cells(OrrRect box)
{
    int left = find_cell(box.x), top = find_cell(box.y);

    return (Cells){left, top, MIN(find_cell(box.x + box.width), left + MAX_CELLS),
                   MIN(find_cell(box.y + box.height), top + MAX_CELLS)};
}

static guint *find_bucket(const OrrObstacles *self, gboolean states, int column, int row)
{
    return &self->buckets[states]
                         [((guint)column * 73856093u + (guint)row * 19349663u) & self->mask];
}

static const Entry *get_entry(const OrrObstacles *self, guint number)
{
    return number ? &g_array_index(self->entries, Entry, number - 1) : NULL;
}

OrrObstacles *orr_obstacles_new(guint n_elements)
{
    OrrObstacles *self = g_new(OrrObstacles, 1);
    guint n_buckets = 8u << g_bit_storage(n_elements);

    self->entries = g_array_sized_new(FALSE, FALSE, sizeof(Entry), n_buckets);
    self->mask = n_buckets - 1;
    self->buckets[0] = g_new0(guint, n_buckets);
    self->buckets[1] = g_new0(guint, n_buckets);
    return self;
}

void orr_obstacles_free(OrrObstacles *self)
{
    g_array_unref(self->entries);
    g_free(self->buckets[0]);
    g_free(self->buckets[1]);
    g_free(self);
}

void orr_obstacles_add(OrrObstacles *self, OrrObstacleKind kind, OrrRect box)
{
    gboolean state = kind == ORR_OBSTACLE_STATE;
    Cells cells = find_cells(state ? orr_rect_grow(box, ORR_AMPLE_CLEARANCE) : box);

    for (int row = cells.top; row <= cells.bottom; row++) {
        for (int column = cells.left; column <= cells.right; column++) {
            guint *bucket = find_bucket(self, state, column, row);
            Entry entry = {box, column, row, kind, *bucket};

            g_array_append_val(self->entries, entry);
            *bucket = self->entries->len;
        }
    }
}

static int count_beads(const OrrCurve *curve, double step)
{
    OrrPoint middle = orr_curve_at(curve, 0.5);
    double length =
        orr_point_distance(curve->start, middle) + orr_point_distance(middle, curve->end);

    return (int)fmin(length / step + 2, MAX_BEADS);
}

void orr_obstacles_add_line(OrrObstacles *self, const OrrCurve *curve)
{
    int n_beads = count_beads(curve, BEAD_STEP);

    for (int i = 0; i <= n_beads; i++)
        orr_obstacles_add(self, ORR_OBSTACLE_LINE,
                          orr_rect_around(orr_curve_at(curve, (double)i / n_beads),
                                          (OrrSize){BEAD_SIZE, BEAD_SIZE}));
}

/* An obstacle counts in the one cell where its overlap with the box begins. */
static void measure_cell(const OrrObstacles *self, gboolean states, int column, int row,
                         OrrRect box, OrrOverlap *overlap)
{
    const Entry *entry = get_entry(self, *find_bucket(self, states, column, row));

    for (int i = 0; entry && i < MAX_VISITS; i++, entry = get_entry(self, entry->next)) {
        double left = MAX(box.x, entry->box.x), top = MAX(box.y, entry->box.y);
        double width = MIN(box.x + box.width, entry->box.x + entry->box.width) - left;
        double height = MIN(box.y + box.height, entry->box.y + entry->box.height) - top;

        if (width > 0 && height > 0 && entry->column == column && entry->row == row &&
            find_cell(left) == column && find_cell(top) == row)
            overlap->area[entry->kind] += width * height;
    }
}

OrrOverlap orr_obstacles_measure(const OrrObstacles *self, OrrRect box)
{
    Cells cells = find_cells(box);
    OrrOverlap overlap = {0};

    for (int row = cells.top; row <= cells.bottom; row++) {
        for (int column = cells.left; column <= cells.right; column++) {
            measure_cell(self, TRUE, column, row, box, &overlap);
            measure_cell(self, FALSE, column, row, box, &overlap);
        }
    }
    return overlap;
}

static gboolean is_same_place(OrrRect a, OrrRect b)
{
    return a.x == b.x && a.y == b.y;
}

double orr_obstacles_measure_clearance(const OrrObstacles *self, const OrrCurve *curve,
                                       OrrRect from, OrrRect to)
{
    int n_points = count_beads(curve, 1.5 * BEAD_STEP);
    double clearance = ORR_AMPLE_CLEARANCE;

    for (int i = 1; i < n_points; i++) {
        OrrPoint point = orr_curve_at(curve, (double)i / n_points);
        const Entry *entry =
            get_entry(self, *find_bucket(self, TRUE, find_cell(point.x), find_cell(point.y)));

        for (int j = 0; entry && j < MAX_VISITS; j++, entry = get_entry(self, entry->next))
            if (!is_same_place(entry->box, from) && !is_same_place(entry->box, to))
                clearance = fmin(clearance, orr_pill_distance(entry->box, point));
    }
    return clearance;
}
