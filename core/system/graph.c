#include "core/system/graph.h"

#include "core/base/numbers.h"
#include "core/system/scouts.h"
#include "core/system/step-condition.h"
#include "core/system/stepper.h"
#include "core/system/store.h"

#define LISTS_BETWEEN_UPKEEP 256
/* A search that has asked for so many states in a row is likely to go on so. */
#define STREAK_BEFORE_SCOUTS 4096

struct OrrGraph {
    OrrSystem *system;
    OrrBudget *budget;
    OrrPacking *packing;
    OrrStore store;
    guint *slots; /* room for one state */
    OrrStepper stepper;
    OrrScouts *scouts; /* or NULL */
    guint max_threads; /* 0 for one on each core */
    guint n_lists;
    OrrStateId last_listed;
    guint streak;
    guint n_explored; /* all successors of the states below this have been made */
    OrrVector next_keys;
    /* A list of successors is its length, then the states, with any ear last. arcs has the latest
     * list or, if keeping arcs, every list so far; starts then has each one's place, plus one. */
    gboolean keeps_arcs;
    OrrVector arcs;
    OrrVector starts;
};

static OrrGraph *graph_new(const OrrSystem *system, OrrBudget *budget)
{
    OrrGraph *self = g_new0(OrrGraph, 1);

    self->system = orr_system_ref(system);
    self->budget = budget ? orr_budget_ref(budget) : orr_budget_new(NULL, NULL);
    self->packing = orr_packing_new(system);
    self->slots = g_new(guint, system->n_slots);
    orr_stepper_init(&self->stepper, self->system, self->packing, self->budget);
    self->next_keys = ORR_VECTOR(guint64, self->budget);
    self->next_keys.item_size *= self->packing->n_words;
    self->arcs = ORR_VECTOR(OrrStateId, self->budget);
    self->starts = ORR_VECTOR(gsize, self->budget);
    return self;
}

OrrGraph *orr_graph_new(const OrrSystem *system, OrrBudget *budget)
{
    OrrGraph *self = graph_new(system, budget);
    g_autofree guint64 *key = orr_packing_dup_key(self->packing, system->initial);

    orr_store_init(&self->store, self->packing, key, self->budget);
    return self;
}

OrrGraph *orr_graph_copy(const OrrGraph *self, OrrBudget *budget)
{
    OrrGraph *copy = graph_new(self->system, budget);
    orr_store_init_copy(&copy->store, &self->store, copy->budget);
    copy->n_explored = self->n_explored;
    return copy;
}

void orr_graph_free(OrrGraph *self)
{
    g_clear_pointer(&self->scouts, orr_scouts_free);
    orr_stepper_clear(&self->stepper);
    orr_store_clear(&self->store);
    orr_vector_clear(&self->next_keys);
    orr_vector_clear(&self->arcs);
    orr_vector_clear(&self->starts);
    g_free(self->slots);
    g_free(self->packing);
    orr_budget_unref(self->budget);
    orr_system_unref(self->system);
    g_free(self);
}

const OrrSystem *orr_graph_get_system(const OrrGraph *self)
{
    return self->system;
}

OrrBudget *orr_graph_get_budget(const OrrGraph *self)
{
    return self->budget;
}

guint orr_graph_get_n_states(const OrrGraph *self)
{
    return self->store.keys.length;
}

const OrrPacking *orr_graph_get_packing(const OrrGraph *self)
{
    return self->packing;
}

const guint64 *orr_graph_get_key(const OrrGraph *self, OrrStateId state)
{
    g_assert(state < self->store.keys.length);
    return orr_store_get_key(&self->store, state);
}

guint orr_graph_get_local(const OrrGraph *self, OrrStateId state, guint automaton)
{
    return orr_field_get(&self->packing->fields[automaton], orr_graph_get_key(self, state));
}

void orr_graph_get_slots(const OrrGraph *self, OrrStateId state, guint *slots)
{
    orr_packing_unpack(self->packing, orr_graph_get_key(self, state), slots);
}

guint *orr_graph_dup_slots(const OrrGraph *self, OrrStateId state)
{
    guint *slots = g_new(guint, self->system->n_slots);
    orr_graph_get_slots(self, state, slots);
    return slots;
}

typedef struct {
    OrrGraph *graph;
    OrrStateId state;
} Fetch;

static void fetch_slot(guint slot, gpointer data)
{
    const Fetch *fetch = data;
    fetch->graph->slots[slot] = orr_graph_get_local(fetch->graph, fetch->state, slot);
}

gboolean orr_graph_test(OrrGraph *self, OrrStateId state, const OrrFormula *test)
{
    orr_formula_visit_slots(test, fetch_slot, &(Fetch){self, state});
    return orr_formula_test(test, self->slots);
}

gboolean orr_graph_emits(const OrrGraph *self, OrrStateId state, guint signal)
{
    const GArray *sources = self->system->sources[signal];

    for (guint i = 0; i < sources->len; i++) {
        guint automaton = g_array_index(sources, guint, i);
        guint local = orr_graph_get_local(self, state, automaton);
        if (orr_local_emits(&self->system->automata[automaton].locals[local], signal))
            return TRUE;
    }
    return FALSE;
}

OrrStateId orr_graph_find(const OrrGraph *self, const guint *slots)
{
    g_autofree guint64 *key = orr_packing_dup_key(self->packing, slots);
    return orr_store_find(&self->store, key);
}

OrrStateId orr_graph_add(OrrGraph *self, const guint *slots)
{
    g_autofree guint64 *key = orr_packing_dup_key(self->packing, slots);
    OrrStateId state;
    return orr_store_add(&self->store, key, 1, &state) ? state : ORR_NO_STATE;
}

OrrStateId orr_graph_add_from(OrrGraph *self, const OrrGraph *other, OrrStateId state)
{
    g_autofree guint *slots = orr_graph_dup_slots(other, state);
    return orr_graph_add(self, slots);
}

OrrConditions *orr_graph_get_conditions(OrrGraph *self)
{
    return orr_stepper_get_conditions(&self->stepper);
}

OrrCondition orr_graph_restrict(OrrGraph *self, OrrCondition condition, OrrStateId state)
{
    OrrConditions *conditions = orr_graph_get_conditions(self);
    if (!conditions)
        return ORR_NEVER;
    orr_graph_get_slots(self, state, self->slots);
    return orr_system_restrict(self->system, conditions, condition, self->slots);
}

static OrrCondition find_condition(OrrGraph *self, OrrStateId from, const guint *to)
{
    OrrStepEnds ends = {self->system, orr_graph_get_conditions(self), self->slots, to};

    orr_graph_get_slots(self, from, self->slots);
    return ends.store ? orr_step_find_condition(&ends, ORR_NOT_FOUND, NULL) : ORR_NEVER;
}

OrrCondition orr_graph_find_condition(OrrGraph *self, OrrStateId from, OrrStateId to)
{
    g_autofree guint *after = orr_graph_dup_slots(self, to);
    return find_condition(self, from, after);
}

OrrStateId orr_graph_add_successor(OrrGraph *self, OrrStateId from, const guint *slots)
{
    gboolean follows = find_condition(self, from, slots) != ORR_NEVER;
    return follows && orr_budget_spend(self->budget, self->system->n_slots)
               ? orr_graph_add(self, slots)
               : ORR_NO_STATE;
}

static const OrrOutlook *look(OrrGraph *self, OrrStateId state)
{
    return orr_stepper_look(&self->stepper, orr_graph_get_key(self, state));
}

static void move_ear_last(OrrStateId *successors, gsize n, OrrStateId state)
{
    for (gsize i = 0; i + 1 < n; i++) {
        if (successors[i] == state) {
            memmove(&successors[i], &successors[i + 1], (n - 1 - i) * sizeof state);
            successors[n - 1] = state;
            return;
        }
    }
}

/* Returns how many are left. */
G_GNUC_NO_INLINE static guint drop_repeats(OrrStateId *successors, gsize n)
{
    guint n_kept = 0;

    qsort(successors, n, sizeof *successors, orr_compare_numbers);
    for (gsize i = 0; i < n; i++)
        if (i == 0 || successors[i] != successors[i - 1])
            successors[n_kept++] = successors[i];
    return n_kept;
}

G_GNUC_NO_INLINE static void keep_up(OrrGraph *self, OrrStateId state)
{
    orr_budget_set_progress(self->budget, orr_graph_get_n_states(self));
    /* A list that is made from factors costs less than handing it to another thread. */
    if (self->streak < STREAK_BEFORE_SCOUTS || !self->stepper.laborious)
        return;
    if (!self->scouts && orr_scouts_are_worthwhile(&self->store, state))
        self->scouts =
            orr_scouts_new(self->system, self->packing, &self->store,
                           self->max_threads ? self->max_threads : g_get_num_processors());
    if (self->scouts)
        orr_scouts_send(self->scouts, state);
}

/* Lends the keys of a state's successors, or returns NULL on a stop. */
G_ALWAYS_INLINE static inline const guint64 *list_keys(OrrGraph *self, OrrStateId state,
                                                       gsize *n_keys)
{
    self->streak = state - self->last_listed <= 1 ? self->streak + 1 : 0;
    self->last_listed = state;
    if (++self->n_lists % LISTS_BETWEEN_UPKEEP == 0)
        keep_up(self, state);

    const guint64 *keys = self->scouts ? orr_scouts_take(self->scouts, state, n_keys) : NULL;
    if (keys)
        return keys;
    self->next_keys.length = 0;
    if (!orr_stepper_list(&self->stepper, orr_graph_get_key(self, state), &self->next_keys))
        return NULL;
    *n_keys = self->next_keys.length;
    return self->next_keys.data;
}

G_ALWAYS_INLINE static inline const OrrStateId *make_list(OrrGraph *self, OrrStateId state)
{
    gsize n_keys = 0;
    const guint64 *keys = list_keys(self, state, &n_keys);

    if (!keys || !orr_vector_reserve(&self->arcs, self->arcs.length + 1 + n_keys))
        return NULL;
    OrrStateId *list = &orr_vector_at(&self->arcs, OrrStateId, self->arcs.length);
    if (!orr_store_add(&self->store, keys, n_keys, list + 1))
        return NULL;
    list[0] = self->stepper.has_numbers ? drop_repeats(list + 1, n_keys) : n_keys;
    move_ear_last(list + 1, list[0], state);
    if (state == self->n_explored)
        self->n_explored++;
    if (self->scouts && state + 1 == orr_graph_get_n_states(self))
        g_clear_pointer(&self->scouts, orr_scouts_free);
    return list;
}

G_GNUC_NO_INLINE static const OrrStateId *get_kept_list(OrrGraph *self, OrrStateId state)
{
    if (state >= self->starts.length &&
        !orr_vector_extend(&self->starts, orr_graph_get_n_states(self) + (gsize)64))
        return NULL;

    gsize *start = &orr_vector_at(&self->starts, gsize, state);
    if (*start > 0) {
        const OrrStateId *list = &orr_vector_at(&self->arcs, OrrStateId, *start - 1);
        return orr_budget_spend(self->budget, list[0]) ? list : NULL;
    }
    const OrrStateId *list = make_list(self, state);
    if (list) {
        *start = self->arcs.length + 1;
        self->arcs.length += 1 + list[0];
    }
    return list;
}

const OrrStateId *orr_graph_get_successors(OrrGraph *self, OrrStateId state, OrrSemantics semantics,
                                           guint *n_successors)
{
    const OrrStateId *list = self->keeps_arcs ? get_kept_list(self, state) : make_list(self, state);
    if (!list)
        return NULL;
    guint n = list[0];
    *n_successors = n - (semantics == ORR_SEMANTICS_QSCTL && n > 1 && list[n] == state);
    return list + 1;
}

gboolean orr_graph_has_ear(OrrGraph *self, OrrStateId state)
{
    if (orr_system_has_numbers(self->system))
        return orr_graph_find_condition(self, state, state) != ORR_NEVER;
    const OrrOutlook *outlook = look(self, state);
    return outlook && orr_product_has_ear(outlook, self->packing, orr_graph_get_conditions(self),
                                          orr_graph_get_key(self, state));
}

gboolean orr_graph_is_terminal(OrrGraph *self, OrrStateId state)
{
    const OrrOutlook *outlook = look(self, state);
    if (outlook && orr_system_has_numbers(self->system))
        return orr_product_stands_still(outlook, self->system);
    return outlook && outlook->n_open == 0 &&
           memcmp(outlook->first, orr_graph_get_key(self, state), self->next_keys.item_size) == 0;
}

gboolean orr_graph_explore(OrrGraph *self, guint n_states)
{
    guint n_successors;

    while (self->n_explored < orr_graph_get_n_states(self)) {
        OrrStateId state = self->n_explored;
        if (orr_graph_get_n_states(self) >= n_states ||
            !orr_graph_get_successors(self, state, ORR_SEMANTICS_CTL, &n_successors))
            return FALSE;
        self->n_explored = state + 1;
    }
    return TRUE;
}

void orr_graph_keep_arcs(OrrGraph *self)
{
    self->keeps_arcs = TRUE;
}

void orr_graph_set_max_threads(OrrGraph *self, guint max_threads)
{
    self->max_threads = max_threads;
}
