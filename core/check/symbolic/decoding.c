#include "core/check/symbolic/decoding.h"

#include "core/base/vector.h"
#include "core/check/symbolic/encoding.h"

#include <math.h>

#define FIRST_PLACES 256

/* How many members a diagram has that another lacks. In a free place the first is empty. */
typedef struct {
    OrrBdd diagram;
    OrrBdd except;
    double count;
} Tally;

typedef struct {
    guint *n_above;    /* for each level, how many that count are above it */
    OrrVector tallies; /* a hash table, whose length is a power of two */
    gsize n_tallies;
} Counter;

static Tally *find_place(const OrrVector *tallies, OrrBdd diagram, OrrBdd except)
{
    guint64 hash = ((guint64)except << 32 | diagram) * G_GUINT64_CONSTANT(0x9E3779B97F4A7C15);

    for (gsize i = hash >> 32;; i++) {
        Tally *place = &orr_vector_at(tallies, Tally, i & (tallies->length - 1));
        if (place->diagram == ORR_BDD_FALSE ||
            (place->diagram == diagram && place->except == except))
            return place;
    }
}

static void remember(Counter *self, Tally tally)
{
    if (++self->n_tallies > self->tallies.length / 2) {
        g_auto(OrrVector) larger = ORR_VECTOR(Tally, self->tallies.budget);
        if (!orr_vector_extend(&larger, 4 * self->tallies.length))
            return;
        for (gsize i = 0; i < self->tallies.length; i++) {
            Tally old = orr_vector_at(&self->tallies, Tally, i);
            if (old.diagram != ORR_BDD_FALSE)
                *find_place(&larger, old.diagram, old.except) = old;
        }
        orr_vector_swap(&self->tallies, &larger);
    }
    *find_place(&self->tallies, tally.diagram, tally.except) = tally;
}

/* Counts the values of the levels from the given one down. BuDDy's own count takes in every level
 * of the table, and so overflows long before the answer does. */
static double count_from(Counter *self, guint level, OrrBdd diagram, OrrBdd except)
{
    if (diagram == ORR_BDD_FALSE || diagram == except || except == ORR_BDD_TRUE)
        return 0;

    OrrBddNode a = orr_bdd_get_node(diagram), b = orr_bdd_get_node(except);
    guint top = MIN(a.level, b.level);
    const Tally *known = find_place(&self->tallies, diagram, except);
    double count = known->count;

    if (diagram == ORR_BDD_TRUE && except == ORR_BDD_FALSE) {
        count = 1;
    } else if (known->diagram == ORR_BDD_FALSE && orr_budget_spend(self->tallies.budget, 1)) {
        if (a.level > top)
            a.off = a.on = diagram;
        if (b.level > top)
            b.off = b.on = except;
        count = count_from(self, top + 1, a.off, b.off);
        count += count_from(self, top + 1, a.on, b.on);
        remember(self, (Tally){diagram, except, count});
    }
    int n_free = (int)(self->n_above[top] - self->n_above[level]);
    return n_free > 0 ? ldexp(count, n_free) : count;
}

static double count_difference(const OrrLevels *levels, OrrBdd diagram, OrrBdd except,
                               guint n_copies, OrrBudget *budget)
{
    g_autofree guint *n_above = g_new0(guint, levels->n_levels + 1);
    Counter counter = {n_above, ORR_VECTOR(Tally, budget)};

    if (orr_bdd_is_halted() || !orr_vector_extend(&counter.tallies, FIRST_PLACES))
        return 0;
    for (guint a = 0; a < levels->system->n_slots; a++) {
        for (guint i = 0; i < levels->n_bits[a] * n_copies; i++)
            n_above[orr_levels_get(levels, a, i / n_copies, i % n_copies) + 1] = 1;
    }
    for (guint level = 0; level < levels->n_levels; level++)
        n_above[level + 1] += n_above[level];
    double count = count_from(&counter, 0, diagram, except);
    orr_vector_clear(&counter.tallies);
    return MIN(count, G_MAXDOUBLE);
}

static OrrBdd drop_promises(const OrrLevels *levels, OrrBdd set)
{
    return levels->tableau ? orr_bdd_exists(orr_encode_promise_variables(levels), set, ORR_BDD_TRUE)
                           : set;
}

double orr_decode_count(const OrrLevels *levels, OrrBdd diagram, guint n_copies, OrrBudget *budget)
{
    return count_difference(levels, drop_promises(levels, diagram), ORR_BDD_FALSE, n_copies,
                            budget);
}

double orr_decode_count_new(const OrrLevels *levels, OrrBdd set, OrrBdd old, OrrBudget *budget)
{
    return levels->tableau ? orr_decode_count(levels, orr_bdd_minus(set, old), 1, budget)
                           : count_difference(levels, set, old, 1, budget);
}

/* One bit of a state, on a walk through the members of a set in the order of their codes. */
typedef struct {
    guint slot;
    guint mask;
    guint level;
    OrrBdd if_on; /* what is left if it is turned on, or nothing if that has been tried */
} Digit;

typedef struct {
    GArray *digits;
    guint *slots;
} Walk;

static void walk_clear(Walk *self)
{
    g_array_unref(self->digits);
    g_free(self->slots);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Walk, walk_clear)

/* Sets the digits from one on to the least code in a non-empty diagram. */
static void descend(Walk *self, guint first, OrrBdd diagram)
{
    for (guint i = first; i < self->digits->len; i++) {
        Digit *digit = &g_array_index(self->digits, Digit, i);
        OrrBddNode node = orr_bdd_get_node(diagram);
        if (node.level != digit->level)
            node.off = node.on = diagram;
        gboolean on = node.off == ORR_BDD_FALSE;
        self->slots[digit->slot] &= ~digit->mask;
        self->slots[digit->slot] |= on ? digit->mask : 0;
        digit->if_on = on ? ORR_BDD_FALSE : node.on;
        diagram = on ? node.on : node.off;
    }
    g_assert(diagram == ORR_BDD_TRUE);
}

static gboolean walk_begin(Walk *self, const OrrLevels *levels, OrrBdd set, guint n_slots)
{
    self->digits = g_array_new(FALSE, FALSE, sizeof(Digit));
    self->slots = g_new0(guint, levels->n_slots);
    if (set == ORR_BDD_FALSE || orr_bdd_is_halted())
        return FALSE;
    for (guint i = 0; i < levels->n_state_bits; i++) {
        OrrStateBit at = levels->state_bits[i];
        Digit digit = {at.slot, 1u << at.bit,
                       orr_levels_get(levels, at.slot, at.bit, ORR_COPY_NOW)};
        if (at.slot < n_slots)
            g_array_append_val(self->digits, digit);
    }
    descend(self, 0, set);
    return TRUE;
}

static gboolean walk_next(Walk *self)
{
    for (guint i = self->digits->len; i-- > 0;) {
        Digit *digit = &g_array_index(self->digits, Digit, i);
        if (digit->if_on != ORR_BDD_FALSE) {
            self->slots[digit->slot] |= digit->mask;
            descend(self, i + 1, digit->if_on);
            digit->if_on = ORR_BDD_FALSE;
            return TRUE;
        }
    }
    return FALSE;
}

OrrBdd orr_decode_pick(const OrrLevels *levels, OrrBdd set)
{
    g_auto(Walk) walk;
    return walk_begin(&walk, levels, set, levels->n_slots) ? orr_encode_state(levels, walk.slots)
                                                           : ORR_BDD_FALSE;
}

guint *orr_decode_dup_slots(const OrrLevels *levels, OrrBdd set)
{
    g_auto(Walk) walk;

    walk_begin(&walk, levels, set, levels->n_slots);
    return g_steal_pointer(&walk.slots);
}

void orr_decode_list(const OrrLevels *levels, OrrBdd set, guint max_listed, OrrGraph *graph,
                     GArray *states)
{
    if (max_listed == 0)
        return;

    g_auto(Walk) walk;
    gboolean more = walk_begin(&walk, levels, drop_promises(levels, set), levels->system->n_slots);
    for (guint n = 0; more && n < max_listed; n++, more = walk_next(&walk)) {
        OrrStateId state = orr_graph_add(graph, walk.slots);
        if (state == ORR_NO_STATE)
            return;
        g_array_append_val(states, state);
    }
}

OrrStateId orr_decode_state(const OrrLevels *levels, OrrBdd set, OrrGraph *graph)
{
    g_auto(Walk) walk;
    return walk_begin(&walk, levels, set, levels->n_slots) ? orr_graph_add(graph, walk.slots)
                                                           : ORR_NO_STATE;
}

OrrStates *orr_decode_states(const OrrLevels *levels, OrrBdd set, guint max_listed, OrrGraph *graph)
{
    OrrStates *states = orr_states_new();

    states->count = orr_decode_count(levels, set, 1, orr_graph_get_budget(graph));
    orr_decode_list(levels, set, max_listed, graph, states->states);
    return states;
}
