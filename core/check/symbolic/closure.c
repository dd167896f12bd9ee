/* How a set grows until it is closed. No verdict depends on the order in which states join it, and
 * the order of the spheres is often a costly one. */
#include "core/check/symbolic/encoding.h"
#include "core/check/symbolic/space.h"

#include <math.h>

/* A search that strays outside the universe is checked against it this often. So is the whole set
 * as a frontier against the last sphere. */
#define STEPS_BETWEEN_CHECKS 16
/* A zone gets no work unless the spheres have made a diagram so many times larger. */
#define MIN_SAVING 3

static void closure_set(OrrClosure *self, OrrBdd set, OrrBdd frontier)
{
    orr_bdd_hold(&self->set, set);
    orr_bdd_hold(&self->frontier, frontier);
}

void orr_closure_add(OrrClosure *self, OrrBdd states)
{
    OrrBdd frontier = orr_bdd_or(self->frontier, orr_bdd_minus(states, self->set));

    orr_bdd_hold(&self->seeds, orr_bdd_or(self->seeds, states));
    closure_set(self, orr_bdd_or(self->set, states), frontier);
}

void orr_closure_reset(OrrClosure *self)
{
    closure_set(self, ORR_BDD_FALSE, ORR_BDD_FALSE);
    orr_bdd_hold(&self->seeds, ORR_BDD_FALSE);
    for (guint i = 0; i < G_N_ELEMENTS(self->zones); i++) {
        orr_bdd_hold(&self->zones[i].set, ORR_BDD_FALSE);
        orr_bdd_hold(&self->zones[i].still, ORR_BDD_FALSE);
    }
    if (!orr_bdd_is_halted())
        *self = (OrrClosure){0};
}

OrrBdd orr_choose_frontier(OrrBdd set, OrrBdd old_set, OrrBdd old_frontier, guint n_steps)
{
    if (set != old_set && old_frontier == old_set && n_steps % STEPS_BETWEEN_CHECKS != 0)
        return set;

    OrrBdd sphere = orr_bdd_minus(set, old_set);
    return set != old_set && orr_bdd_get_size(set) <= 2 * orr_bdd_get_size(sphere) ? set : sphere;
}

/* A sphere of interleaved automata has to count how many steps they have taken between them, which
 * makes its diagram large. A set to which each adds its own steps in turn counts nothing. */
static gboolean grow_by_turns(const OrrSpace *self, OrrClosure *closure, OrrDirection direction,
                              OrrBdd within, OrrBdd via)
{
    guint mark = orr_bdd_mark();
    gboolean grew = FALSE;

    for (guint i = 0; i < self->n_turns && closure->frontier != ORR_BDD_FALSE; i++) {
        OrrBdd neighbours = orr_relation_step(self->relation, direction, closure->set,
                                              orr_bdd_and(via, self->turns[i]));
        OrrBdd fresh = orr_bdd_minus(orr_bdd_and(neighbours, within), closure->set);
        OrrBdd set = orr_space_confine(self, orr_bdd_or(closure->set, fresh));
        grew |= orr_bdd_meets(fresh, self->universe);
        closure_set(closure, set, set);
        orr_bdd_sweep(mark, ORR_BDD_FALSE);
    }
    closure->n_steps++;
    if (!grew)
        orr_bdd_hold(&closure->frontier, ORR_BDD_FALSE);
    return grew && !orr_bdd_is_halted();
}

static void grow_by_sphere(const OrrSpace *self, OrrClosure *closure, OrrDirection direction,
                           OrrBdd within, OrrBdd via)
{
    OrrBdd neighbours = orr_relation_step(self->relation, direction, closure->frontier, via);
    OrrBdd set = orr_space_confine(self, orr_bdd_or(closure->set, orr_bdd_and(neighbours, within)));
    OrrBdd frontier = orr_choose_frontier(set, closure->set, closure->frontier, ++closure->n_steps);

    if (closure->n_steps % STEPS_BETWEEN_CHECKS == 0 &&
        orr_bdd_is_subset(orr_bdd_and(frontier, self->universe), closure->set))
        frontier = ORR_BDD_FALSE;
    closure_set(closure, set, frontier);
}

static void widen(const OrrLevels *levels, OrrZone *zone, gboolean from_top)
{
    guint n_bits = levels->n_state_bits;
    guint width = MIN(zone->width + (guint)sqrt(n_bits), n_bits);

    orr_bdd_hold(&zone->still,
                 orr_encode_same_bits(levels, from_top ? width : 0,
                                      from_top ? n_bits : n_bits - width, ORR_COPY_NEXT));
    if (!orr_bdd_is_halted())
        zone->width = width;
}

/* Where automata wait for one another in a row, a sphere has to count how long each queue is. But a
 * set that is closed within a zone, and then within a slightly wider one, only knows where the
 * latest change has got to. */
static void grow_in_zone(const OrrSpace *self, OrrClosure *closure, OrrZone *zone,
                         OrrDirection direction, OrrBdd within, OrrBdd via)
{
    OrrBdd before = orr_bdd_and(zone->width > 0 ? zone->set : closure->seeds, self->universe);
    OrrBdd neighbours =
        orr_relation_step(self->relation, direction, before, orr_bdd_and(via, zone->still));
    OrrBdd set = orr_bdd_or(before, orr_bdd_and(orr_bdd_and(neighbours, within), self->universe));

    orr_bdd_hold(&zone->set, set);
    zone->n_steps++;
    if (zone->width < self->levels->n_state_bits) {
        if (set == before)
            widen(self->levels, zone, zone == closure->zones);
    } else if (set == before || orr_bdd_is_subset(set, closure->set)) {
        orr_closure_add(closure, set);
        orr_bdd_hold(&zone->set, ORR_BDD_FALSE);
    }
}

/* The more steps a zone takes for its width, the smaller its share of the work. Once it is
 * whole it gets as much as the spheres. */
static gboolean is_due(const OrrSpace *self, const OrrClosure *closure, const OrrZone *zone)
{
    gboolean ended = zone->width > 0 && zone->set == ORR_BDD_FALSE;
    gboolean whole = zone->width == self->levels->n_state_bits;
    guint64 owed = zone->work * (whole ? 1 : 1 + zone->n_steps / (zone->width + 1));

    if (ended || closure->frontier == ORR_BDD_FALSE || orr_bdd_is_halted() ||
        self->patience + (gint64)owed > (gint64)closure->work)
        return FALSE;
    return self->patience < 0 ||
           orr_bdd_get_size(closure->set) >=
               MIN_SAVING * MAX(orr_bdd_get_size(zone->set), self->universe_size);
}

static void give_turn(const OrrSpace *self, OrrClosure *closure, OrrZone *zone,
                      OrrDirection direction, OrrBdd within, OrrBdd via)
{
    guint mark = orr_bdd_mark();

    while (is_due(self, closure, zone)) {
        guint64 start = orr_bdd_get_work();
        guint64 trial = orr_bdd_begin_trial(closure->work - self->patience + 1);
        grow_in_zone(self, closure, zone, direction, within, via);
        orr_bdd_end_trial(trial);
        orr_bdd_sweep(mark, ORR_BDD_FALSE);
        zone->work += orr_bdd_get_work() - start;
    }
}

gboolean orr_space_grow(const OrrSpace *self, OrrClosure *closure, OrrDirection direction,
                        OrrBdd within, OrrBdd via)
{
    if (self->n_turns > 0 && !orr_space_is_limited(self))
        return grow_by_turns(self, closure, direction, within, via);

    guint mark = orr_bdd_mark();
    guint64 start = orr_bdd_get_work();
    grow_by_sphere(self, closure, direction, within, via);
    orr_bdd_sweep(mark, ORR_BDD_FALSE);
    closure->work += orr_bdd_get_work() - start;
    for (guint i = 0; i < G_N_ELEMENTS(closure->zones) && !orr_space_is_limited(self); i++)
        give_turn(self, closure, &closure->zones[i], direction, within, via);
    return closure->frontier != ORR_BDD_FALSE && !orr_bdd_is_halted();
}
