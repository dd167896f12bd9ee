#include "core/check/explicit/runs.h"

#include "core/check/explicit/evaluator.h"
#include "core/check/explicit/route.h"

#define NO_ENTRY G_MAXUINT32

enum {
    SEEN = 1 << 0,
    TESTED = 1 << 1,
    ON_CYCLE = 1 << 2,
};

typedef struct {
    OrrFairCycles cycles; /* among the pairs */
    OrrFairCycles *in_graph;
    OrrBudget *budget;
    OrrVector queue; /* of OrrEntry: the spheres end to end */
    OrrVector ends;  /* of gsize: where each ends */
    OrrVector flags;
    OrrSccWalk components;
    /* Whether it is enough to find a pair whose watcher is done, and from which a fair run goes on.
     * That gives the shortest way to break a formula such as "G p". */
    gboolean takes_done;
    gboolean cycle;
    guint32 hit;
} Hunt;

static void hunt_clear(Hunt *self)
{
    orr_fair_cycles_clear(&self->cycles);
    orr_vector_clear(&self->queue);
    orr_vector_clear(&self->ends);
    orr_vector_clear(&self->flags);
    orr_scc_clear(&self->components);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Hunt, hunt_clear)

static OrrEntry get_entry(const Hunt *self, gsize index)
{
    return orr_vector_at(&self->queue, OrrEntry, index);
}

static guint8 *get_flags(const Hunt *self, OrrStateId pair)
{
    return &orr_vector_at(&self->flags, guint8, pair);
}

static gboolean enqueue(Hunt *self, const OrrStateId *pairs, guint n_pairs, guint32 parent)
{
    if (!orr_vector_extend(&self->flags, orr_terrain_get_size(&self->cycles.terrain)))
        return FALSE;
    for (guint i = 0; i < n_pairs; i++) {
        if (!(*get_flags(self, pairs[i]) & SEEN) &&
            !orr_vector_push(&self->queue, OrrEntry, (OrrEntry){pairs[i], parent}))
            return FALSE;
        *get_flags(self, pairs[i]) |= SEEN;
    }
    return TRUE;
}

static OrrMeeting meet(gpointer data, OrrStateId pair)
{
    return *get_flags(data, pair) & TESTED ? ORR_MEETING_ENTER : ORR_MEETING_PASS;
}

static gboolean finish(gpointer data, const OrrStateId *pairs, gsize n_pairs, gboolean cyclic)
{
    Hunt *self = data;

    if (cyclic && orr_fair_cycles_test(&self->cycles, pairs, n_pairs)) {
        for (gsize i = 0; i < n_pairs; i++)
            *get_flags(self, pairs[i]) |= ON_CYCLE;
        self->cycle = TRUE;
    }
    return orr_budget_get_stop(self->budget) == ORR_STOP_NONE;
}

/* If there is a fair cycle, makes the nearest pair on one the hit. */
static gboolean test_cycles(Hunt *self)
{
    static const OrrSccVisitor visitor = {meet, finish};

    if (!orr_scc_walk(&self->components, &self->cycles.terrain, get_entry(self, 0).state, &visitor,
                      self))
        return FALSE;
    for (guint32 i = 0; self->cycle && self->hit == NO_ENTRY; i++) {
        if (*get_flags(self, get_entry(self, i).state) & ON_CYCLE)
            self->hit = i;
    }
    return TRUE;
}

static gboolean test_sphere(Hunt *self, gsize begin, gsize end)
{
    for (gsize i = begin; self->takes_done && i < end && self->hit == NO_ENTRY; i++) {
        OrrPair pair = orr_pairs_get(self->cycles.terrain.pairs, get_entry(self, i).state);
        if (pair.watching == ORR_WATCHER_DONE &&
            orr_fair_cycles_start_in(self->in_graph, pair.state))
            self->hit = i;
    }
    return orr_budget_spend(self->budget, 1);
}

static gboolean build_next_sphere(Hunt *self, gsize begin, gsize end)
{
    guint n = 0;

    for (gsize i = begin; i < end; i++) {
        OrrStateId pair = get_entry(self, i).state;
        const OrrStateId *successors = orr_terrain_get_successors(&self->cycles.terrain, pair, &n);
        if (!successors || !enqueue(self, successors, n, i))
            return FALSE;
        *get_flags(self, pair) |= TESTED;
    }
    return TRUE;
}

/* It ends with a hit, or with an empty sphere; FALSE on a stop. */
static gboolean run_spheres(Hunt *self, OrrStateId origin)
{
    gsize n_at_cycle_test = 0;

    self->queue.length = self->ends.length = 0;
    orr_vector_clear(&self->flags);
    self->hit = NO_ENTRY;
    if (origin == ORR_NO_STATE || !enqueue(self, &origin, 1, NO_ENTRY))
        return FALSE;
    for (gsize begin = 0, end = 1; begin < end && self->hit == NO_ENTRY;
         begin = end, end = self->queue.length) {
        if (!orr_vector_push(&self->ends, gsize, end) || !test_sphere(self, begin, end))
            return FALSE;
        if (self->hit != NO_ENTRY)
            break;
        if (!build_next_sphere(self, begin, end))
            return FALSE;
        if (orr_rule_is_cycle_test_due((double)end, (double)n_at_cycle_test,
                                       self->queue.length == end)) {
            n_at_cycle_test = end;
            if (!test_cycles(self))
                return FALSE;
        }
    }
    return TRUE;
}

/* A sphere of pairs is written down as the states that they have. */
static gboolean record_spheres(const Hunt *self, OrrSearch *record, guint n_listable)
{
    g_auto(OrrVector) last_spheres = ORR_VECTOR(guint32, self->budget); /* plus one */

    if (!orr_vector_extend(&last_spheres, orr_graph_get_n_states(self->cycles.terrain.graph)))
        return FALSE;
    for (gsize k = 0, i = 0; k < self->ends.length; k++) {
        OrrStates *sphere = orr_states_new();
        g_ptr_array_add(record->spheres, sphere);
        for (; i < orr_vector_at(&self->ends, gsize, k); i++) {
            OrrStateId state =
                orr_terrain_get_state(&self->cycles.terrain, get_entry(self, i).state);
            if (orr_vector_at(&last_spheres, guint32, state) == k + 1)
                continue;
            orr_vector_at(&last_spheres, guint32, state) = k + 1;
            sphere->count++;
            if (sphere->states->len < n_listable)
                g_array_append_val(sphere->states, state);
        }
        n_listable -= sphere->states->len;
    }
    return TRUE;
}

/* Appends the way to the hit, less the origin. */
static void append_way(const Hunt *self, GArray *path)
{
    guint first = path->len;

    for (guint32 i = self->hit; i != 0; i = get_entry(self, i).parent)
        g_array_append_vals(path, &orr_vector_at(&self->queue, OrrEntry, i).state, 1);
    orr_route_reverse(path, first);
}

static gboolean record_lasso(Hunt *self, OrrSearch *record)
{
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(OrrStateId));

    g_array_append_vals(path, &orr_vector_at(&self->queue, OrrEntry, 0).state, 1);
    append_way(self, path);
    if (!self->cycle) {
        self->takes_done = FALSE;
        if (!run_spheres(self, get_entry(self, self->hit).state))
            return FALSE;
        g_assert(self->cycle);
        append_way(self, path);
    }
    return orr_fair_cycles_trace(&self->cycles, path, meet, self, record);
}

OrrVerdict orr_runs_search(OrrPairs *pairs, OrrFairCycles *in_graph, OrrStateId origin,
                           OrrSearch *record, guint max_listed)
{
    OrrGraph *graph = in_graph->terrain.graph;
    OrrBudget *budget = orr_graph_get_budget(graph);
    g_auto(Hunt) self = {
        .in_graph = in_graph,
        .budget = budget,
        .queue = ORR_VECTOR(OrrEntry, budget),
        .ends = ORR_VECTOR(gsize, budget),
        .flags = ORR_VECTOR(guint8, budget),
        .takes_done = TRUE,
    };

    orr_fair_cycles_init(&self.cycles, (OrrTerrain){graph, ORR_SEMANTICS_CTL, pairs});
    orr_scc_init(&self.components, budget);
    if (!run_spheres(&self, orr_pairs_add_origin(pairs, origin)))
        return ORR_VERDICT_UNKNOWN;

    gboolean holds = self.hit == NO_ENTRY;
    if (!record)
        return orr_verdict_of(holds);
    record->holds = holds;
    record->hit = !holds;
    if (holds)
        g_array_append_val(record->path, origin);
    return record_spheres(&self, record, max_listed) && (holds || record_lasso(&self, record))
               ? orr_verdict_of(holds)
               : ORR_VERDICT_UNKNOWN;
}
