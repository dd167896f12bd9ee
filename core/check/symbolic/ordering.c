#include "core/check/symbolic/ordering.h"

typedef struct {
    GArray *neighbours;
    GArray *followers; /* those neighbours that had best come later */
    guint visit;       /* the last walk that met it */
    /* While a row is made: */
    gboolean placed;
    guint n_open;   /* its neighbours that are not placed */
    guint n_closes; /* the placed vertices that wait for it alone */
    guint touched;  /* when a neighbour was last placed, or 0 */
} Vertex;

struct OrrOrdering {
    guint n_vertices;
    Vertex *vertices;
    guint clock;
};

typedef struct {
    guint64 width;    /* summed over the cuts */
    guint64 backward; /* the links that run against their wish */
} Cost;

static guint at(const GArray *numbers, guint index)
{
    return g_array_index(numbers, guint, index);
}

OrrOrdering *orr_ordering_new(guint n_vertices)
{
    OrrOrdering *self = g_new0(OrrOrdering, 1);

    self->n_vertices = n_vertices;
    self->vertices = g_new0(Vertex, n_vertices);
    for (guint v = 0; v < n_vertices; v++) {
        self->vertices[v].neighbours = g_array_new(FALSE, FALSE, sizeof(guint));
        self->vertices[v].followers = g_array_new(FALSE, FALSE, sizeof(guint));
    }
    return self;
}

void orr_ordering_free(OrrOrdering *self)
{
    for (guint v = 0; v < self->n_vertices; v++) {
        g_array_unref(self->vertices[v].neighbours);
        g_array_unref(self->vertices[v].followers);
    }
    g_free(self->vertices);
    g_free(self);
}

void orr_ordering_link(OrrOrdering *self, guint first, guint second)
{
    if (first == second)
        return;
    g_array_append_val(self->vertices[first].neighbours, second);
    g_array_append_val(self->vertices[first].followers, second);
    g_array_append_val(self->vertices[second].neighbours, first);
}

static void drop_repeats(OrrOrdering *self, GArray *vertices)
{
    guint walk = ++self->clock, length = 0;

    for (guint i = 0; i < vertices->len; i++) {
        Vertex *vertex = &self->vertices[at(vertices, i)];
        if (vertex->visit != walk)
            g_array_index(vertices, guint, length++) = at(vertices, i);
        vertex->visit = walk;
    }
    g_array_set_size(vertices, length);
}

/* Lists the vertices that are connected with start, breadth first. Returns how many there are. */
static guint list_connected(OrrOrdering *self, guint start, guint *list)
{
    guint walk = ++self->clock, length = 1;

    list[0] = start;
    self->vertices[start].visit = walk;
    for (guint next = 0; next < length; next++) {
        const GArray *neighbours = self->vertices[list[next]].neighbours;
        for (guint i = 0; i < neighbours->len; i++) {
            if (self->vertices[at(neighbours, i)].visit != walk)
                list[length++] = at(neighbours, i);
            self->vertices[at(neighbours, i)].visit = walk;
        }
    }
    return length;
}

/* How placing a vertex would change the number that wait for a neighbour. */
static int get_widening(const Vertex *vertex)
{
    return (vertex->n_open > 0) - (int)vertex->n_closes;
}

/* Among equals it goes on from where it last was, which finishes one branch before the next. */
static guint take_best(OrrOrdering *self, GArray *candidates)
{
    guint best = 0;

    for (guint i = 1; i < candidates->len; i++) {
        const Vertex *one = &self->vertices[at(candidates, i)];
        const Vertex *other = &self->vertices[at(candidates, best)];
        int gain = get_widening(other) - get_widening(one);
        if (gain > 0 || (gain == 0 && one->touched > other->touched))
            best = i;
    }
    guint vertex = at(candidates, best);
    g_array_remove_index_fast(candidates, best);
    return vertex;
}

static void note_last_wait(OrrOrdering *self, const Vertex *vertex)
{
    for (guint i = 0; vertex->placed && vertex->n_open == 1 && i < vertex->neighbours->len; i++)
        self->vertices[at(vertex->neighbours, i)].n_closes++;
}

static void place(OrrOrdering *self, Vertex *vertex, GArray *candidates)
{
    vertex->placed = TRUE;
    note_last_wait(self, vertex);
    for (guint i = vertex->neighbours->len; i-- > 0;) {
        guint number = at(vertex->neighbours, i);
        Vertex *neighbour = &self->vertices[number];
        if (!neighbour->placed && neighbour->touched == 0)
            g_array_append_val(candidates, number);
        neighbour->touched = ++self->clock;
        neighbour->n_open--;
        note_last_wait(self, neighbour);
    }
}

/* Reorders a connected part greedily, from a given first vertex. */
static Cost make_row(OrrOrdering *self, guint start, guint *row, guint length, OrrBudget *budget)
{
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(guint));
    Cost cost = {0};
    int width = 0;

    for (guint i = 0; i < length; i++) {
        Vertex *vertex = &self->vertices[row[i]];
        *vertex = (Vertex){vertex->neighbours, vertex->followers, vertex->visit,
                           .n_open = vertex->neighbours->len};
    }
    g_array_append_val(candidates, start);
    for (guint i = 0; i < length && orr_budget_spend(budget, 1 + candidates->len / 16); i++) {
        row[i] = take_best(self, candidates);
        Vertex *vertex = &self->vertices[row[i]];
        width += get_widening(vertex);
        cost.width += width;
        for (guint k = 0; k < vertex->followers->len; k++)
            cost.backward += self->vertices[at(vertex->followers, k)].placed;
        place(self, vertex, candidates);
    }
    return cost;
}

/* Tries both ends of a long path through the part that a vertex is in. Returns its size. */
static guint line_up_part(OrrOrdering *self, guint member, guint *row, OrrBudget *budget)
{
    guint length = list_connected(self, member, row);
    guint one_end = row[length - 1];
    guint other_end = row[list_connected(self, one_end, row) - 1];
    Cost one = make_row(self, one_end, row, length, budget);
    Cost other = make_row(self, other_end, row, length, budget);

    if (one.width < other.width || (one.width == other.width && one.backward < other.backward))
        make_row(self, one_end, row, length, budget);
    return length;
}

static gboolean line_up_narrowly(OrrOrdering *self, guint *row, OrrBudget *budget)
{
    for (guint v = 0; v < self->n_vertices; v++)
        drop_repeats(self, self->vertices[v].neighbours);
    for (guint v = 0; v < self->n_vertices; v++) {
        if (!self->vertices[v].placed)
            row += line_up_part(self, v, row, budget);
        if (orr_budget_get_stop(budget) != ORR_STOP_NONE)
            return FALSE;
    }
    return TRUE;
}

static void append_once(OrrOrdering *self, guint vertex, guint *row, guint *length)
{
    if (!self->vertices[vertex].placed)
        row[(*length)++] = vertex;
    self->vertices[vertex].placed = TRUE;
}

static void line_up_by_depth(OrrOrdering *self, guint *row)
{
    guint length = 0, spare = 0;

    for (guint v = 0; v < self->n_vertices; v++) {
        if (self->vertices[v].followers->len == self->vertices[v].neighbours->len)
            append_once(self, v, row, &length);
    }
    for (guint next = 0; next < self->n_vertices; next++) {
        while (next == length)
            append_once(self, spare++, row, &length);
        const GArray *followers = self->vertices[row[next]].followers;
        for (guint i = 0; i < followers->len; i++)
            append_once(self, at(followers, i), row, &length);
    }
}

guint *orr_ordering_finish(OrrOrdering *self, OrrOrderingStyle style, OrrBudget *budget)
{
    g_autofree guint *row = g_new0(guint, self->n_vertices + 1);

    if (style == ORR_ORDERING_BY_DEPTH)
        line_up_by_depth(self, row);
    else if (!line_up_narrowly(self, row, budget))
        return NULL;
    return g_steal_pointer(&row);
}
