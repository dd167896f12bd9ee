#include "core/check/symbolic/decoding.h"

#include "core/base/vector.h"
#include "core/check/symbolic/encoding.h"

#include <math.h>

typedef struct {
    guint *n_above;     /* for each level, how many that count are above it */
    GHashTable *places; /* of a node's count in counts, plus one */
    OrrVector counts;
} Counter;

/* Counts the values of the levels from the given one down. BuDDy's own count takes in every level
 * of the table, and so overflows long before the answer does. */
static double count_from(Counter *self, guint level, OrrBdd diagram)
{
    OrrBddNode node = orr_bdd_get_node(diagram);
    gsize place = GPOINTER_TO_SIZE(g_hash_table_lookup(self->places, GINT_TO_POINTER(diagram)));
    double count = diagram == ORR_BDD_TRUE;

    if (place > 0) {
        count = orr_vector_at(&self->counts, double, place - 1);
    } else if (diagram > ORR_BDD_TRUE && orr_budget_spend(self->counts.budget, 1)) {
        count = count_from(self, node.level + 1, node.off);
        count += count_from(self, node.level + 1, node.on);
        if (orr_vector_push(&self->counts, double, count))
            g_hash_table_insert(self->places, GINT_TO_POINTER(diagram),
                                GSIZE_TO_POINTER(self->counts.length));
    }
    return ldexp(count, (int)(self->n_above[node.level] - self->n_above[level]));
}

static OrrBdd drop_promises(const OrrLevels *levels, OrrBdd set)
{
    return levels->tableau ? orr_bdd_exists(orr_encode_promise_variables(levels), set, ORR_BDD_TRUE)
                           : set;
}

double orr_decode_count(const OrrLevels *levels, OrrBdd diagram, guint n_copies, OrrBudget *budget)
{
    diagram = drop_promises(levels, diagram);
    if (orr_bdd_is_halted())
        return 0;

    g_autofree guint *n_above = g_new0(guint, levels->n_levels + 1);
    g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
    Counter counter = {n_above, places, ORR_VECTOR(double, budget)};

    for (guint a = 0; a < levels->system->n_slots; a++) {
        for (guint i = 0; i < levels->n_bits[a] * n_copies; i++)
            n_above[orr_levels_get(levels, a, i / n_copies, i % n_copies) + 1] = 1;
    }
    for (guint level = 0; level < levels->n_levels; level++)
        n_above[level + 1] += n_above[level];
    double count = count_from(&counter, 0, diagram);
    orr_vector_clear(&counter.counts);
    return MIN(count, G_MAXDOUBLE);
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
