#include "core/check/symbolic/spheres.h"

#include "core/check/symbolic/cycles.h"
#include "core/check/symbolic/decoding.h"
#include "core/check/symbolic/encoding.h"

OrrSpheres *orr_spheres_new(void)
{
    OrrSpheres *self = g_new0(OrrSpheres, 1);

    self->sets = g_array_new(FALSE, TRUE, sizeof(OrrBdd));
    self->counts = g_array_new(FALSE, FALSE, sizeof(double));
    return self;
}

void orr_spheres_free(OrrSpheres *self)
{
    g_array_unref(self->sets);
    g_array_unref(self->counts);
    g_free(self);
}

static void set_errand(OrrSpheres *self, OrrErrand errand)
{
    if (orr_bdd_is_halted())
        return;
    for (guint k = 0; k < self->sets->len; k++)
        orr_bdd_hold(&g_array_index(self->sets, OrrBdd, k), ORR_BDD_FALSE);
    g_array_set_size(self->sets, 0);
    g_array_set_size(self->counts, 0);
    orr_bdd_hold(&self->errand.origin, errand.origin);
    orr_bdd_hold(&self->errand.outcomes.hit, errand.outcomes.hit);
    orr_bdd_hold(&self->errand.outcomes.go, errand.outcomes.go);
    orr_bdd_hold(&self->seen, ORR_BDD_FALSE);
    orr_bdd_hold(&self->frontier, ORR_BDD_FALSE);
    orr_bdd_hold(&self->trapped, ORR_BDD_FALSE);
    self->errand.cycles = errand.cycles;
    self->errand.in_vain = errand.in_vain;
    self->n_seen = self->n_at_cycle_test = 0;
    self->ended = FALSE;
}

void orr_spheres_forget(OrrSpheres *self)
{
    set_errand(self, (OrrErrand){0});
}

OrrBdd orr_spheres_get(const OrrSpheres *self, guint index)
{
    return orr_bdd_minus(g_array_index(self->sets, OrrBdd, index),
                         index > 0 ? g_array_index(self->sets, OrrBdd, index - 1) : ORR_BDD_FALSE);
}

static gboolean add_sphere(OrrSpheres *self, OrrSpace *space, OrrBdd seen)
{
    OrrBdd frontier = orr_choose_frontier(seen, self->seen, self->frontier, self->sets->len);
    double count = orr_decode_count_new(space->levels, seen, self->seen, space->budget);

    /* Beside a watcher, a state may be in several spheres. */
    orr_space_cover(space, space->levels->tableau
                               ? orr_decode_count(space->levels, seen, 1, space->budget)
                               : MIN(self->n_seen + count, G_MAXDOUBLE));
    if (orr_bdd_is_halted())
        return FALSE;
    g_array_set_size(self->sets, self->sets->len + 1);
    if (!self->errand.in_vain || self->n_seen < G_MAXUINT)
        orr_bdd_hold(&g_array_index(self->sets, OrrBdd, self->sets->len - 1), seen);
    g_array_append_val(self->counts, count);
    orr_bdd_hold(&self->seen, seen);
    self->n_seen += count;
    orr_bdd_hold(&self->frontier, frontier);
    return TRUE;
}

/* The rule itself, for the last sphere. Ears make no difference here but to the cycles of ctl. */
static void advance(OrrSpheres *self, OrrSpace *space)
{
    OrrOutcomes outcomes = self->errand.outcomes;
    OrrBdd seen = self->seen;
    double n_at_cycle_test = self->n_at_cycle_test;

    if (!orr_bdd_meets(seen, outcomes.hit)) {
        OrrBdd going = orr_bdd_and(self->frontier, outcomes.go);
        seen =
            orr_bdd_or(seen, orr_relation_step(space->relation, ORR_FORWARD, going, ORR_BDD_TRUE));
        if (self->errand.cycles &&
            orr_rule_is_cycle_test_due(self->n_seen, n_at_cycle_test, seen == self->seen)) {
            n_at_cycle_test = self->n_seen;
            orr_bdd_hold(&self->trapped,
                         orr_space_trim_fairly(space, ORR_FORWARD,
                                               orr_bdd_and(self->seen, outcomes.go), NULL));
        }
    }
    if (seen == self->seen || self->trapped != ORR_BDD_FALSE)
        self->ended = !orr_bdd_is_halted();
    else if (add_sphere(self, space, seen))
        self->n_at_cycle_test = n_at_cycle_test;
}

/* Whether the search for a will do for b. */
static gboolean serves(OrrErrand a, OrrErrand b)
{
    return a.origin == b.origin && a.outcomes.hit == b.outcomes.hit &&
           a.outcomes.go == b.outcomes.go && a.cycles == b.cycles && (!a.in_vain || b.in_vain);
}

gboolean orr_spheres_run(OrrSpheres *self, OrrSpace *space, OrrErrand errand)
{
    guint mark = orr_bdd_mark();

    if (!serves(self->errand, errand))
        set_errand(self, errand);
    if (self->sets->len == 0 && !add_sphere(self, space, errand.origin))
        return FALSE;
    while (!self->ended && !orr_bdd_is_halted()) {
        advance(self, space);
        orr_bdd_sweep(mark, ORR_BDD_FALSE);
    }
    return self->trapped != ORR_BDD_FALSE || orr_bdd_meets(self->seen, errand.outcomes.hit);
}

GPtrArray *orr_spheres_dup_way(const OrrSpheres *self, const OrrSpace *space, guint last,
                               OrrBdd ends)
{
    GPtrArray *way = g_ptr_array_new_with_free_func(g_free);
    guint mark = orr_bdd_mark();

    g_ptr_array_set_size(way, (int)last + 1);
    for (guint k = last + 1; k-- > 0 && !orr_bdd_is_halted();) {
        way->pdata[k] =
            orr_decode_dup_slots(space->levels, orr_bdd_and(orr_spheres_get(self, k), ends));
        ends = orr_relation_step(space->relation, ORR_BACKWARD,
                                 orr_encode_state(space->levels, way->pdata[k]), ORR_BDD_TRUE);
        ends = orr_bdd_sweep(mark, orr_bdd_and(ends, self->errand.outcomes.go));
    }
    return way;
}

GPtrArray *orr_space_dup_route(OrrSpace *self, OrrErrand errand)
{
    OrrSpheres *spheres = orr_spheres_new();
    GPtrArray *way =
        orr_spheres_run(spheres, self, errand)
            ? orr_spheres_dup_way(spheres, self, spheres->sets->len - 1, errand.outcomes.hit)
            : NULL;

    orr_spheres_forget(spheres);
    orr_spheres_free(spheres);
    return way;
}

/* Takes a way, and appends its states. Returns whether there is one. */
static gboolean append_way(const OrrSpace *space, GPtrArray *way, GArray *path)
{
    g_autoptr(GPtrArray) taken = way;
    guint first = path->len;

    if (!taken)
        return FALSE;
    g_array_set_size(path, first + taken->len);
    for (guint k = taken->len; k-- > 0 && !orr_bdd_is_halted();)
        g_array_index(path, OrrStateId, first + k) = orr_graph_add(space->graph, taken->pdata[k]);
    return TRUE;
}

/* Goes to the nearest state that is on a cycle, and around the shortest one through it. */
static int trace_cycle(const OrrSpheres *self, OrrSpace *space, GArray *path)
{
    g_autoptr(GArray) cycle = g_array_new(FALSE, FALSE, sizeof(OrrStateId));
    guint mark = orr_bdd_mark();
    OrrBdd candidates = self->trapped;

    for (guint k = 0; !orr_bdd_is_halted();) {
        candidates = orr_bdd_sweep(mark, orr_space_trim(space, ORR_BACKWARD, candidates));
        while (!orr_bdd_meets(orr_spheres_get(self, k), candidates) && !orr_bdd_is_halted())
            k++;
        OrrBdd entry =
            orr_decode_pick(space->levels, orr_bdd_and(orr_spheres_get(self, k), candidates));
        OrrBdd next = orr_relation_step(space->relation, ORR_FORWARD, entry, ORR_BDD_TRUE);
        if (append_way(space, orr_space_dup_route(space, (OrrErrand){next, {entry, candidates}}),
                       cycle)) {
            append_way(space, orr_spheres_dup_way(self, space, k, entry), path);
            g_array_append_vals(path, cycle->data, cycle->len - 1);
            return (int)(path->len - cycle->len);
        }
        candidates = orr_bdd_minus(candidates, entry);
    }
    return -1;
}

int orr_spheres_trace(const OrrSpheres *self, OrrSpace *space, GArray *path)
{
    if (self->trapped != ORR_BDD_FALSE)
        return trace_cycle(self, space, path);
    append_way(space,
               orr_spheres_dup_way(self, space, self->sets->len - 1, self->errand.outcomes.hit),
               path);
    return -1;
}

OrrBdd orr_space_find_ending(OrrSpace *self, OrrBdd state, GArray *approach)
{
    guint mark = orr_bdd_mark();
    OrrBdd future = ORR_BDD_TRUE;

    /* Going on from a far state that has no way back passes many subgraphs at once. */
    for (OrrBdd start = state; start != ORR_BDD_FALSE;) {
        OrrBdd farthest;
        future = orr_space_close(self, ORR_FORWARD, start, ORR_BDD_TRUE, &farthest);
        OrrBdd beyond =
            orr_bdd_minus(future, orr_space_close(self, ORR_BACKWARD, start, future, NULL));
        OrrBdd far_beyond = orr_bdd_and(beyond, farthest);
        start = orr_decode_pick(self->levels, far_beyond != ORR_BDD_FALSE ? far_beyond : beyond);
        orr_bdd_sweep_but(mark, (OrrBdd[]){start, future}, 2);
    }
    append_way(self, orr_space_dup_route(self, (OrrErrand){state, {future, ORR_BDD_TRUE}}),
               approach);
    return future;
}
