/* Once the budget has stopped, what is made here is meaningless, and none of it is kept. */
#include "core/check/linear/watcher.h"

#define BYTES_PER_STATE 160

typedef struct {
    GBytes *promises; /* by rising demand */
    gboolean expanded;
    OrrVector arcs;
    gsize place; /* of the arc to it in the list that is being made, if there is one */
} State;

struct OrrWatcher {
    OrrTableau *tableau;
    OrrBudget *budget;
    OrrConditions *conditions;
    guint n_eventualities;
    guint initial;
    GPtrArray *states;
    GHashTable *numbers; /* from promises */
    guint64 bytes;
    OrrVector **ways; /* for each demand, once known, the arcs that meet it alone */
    GArray *gathered; /* of OrrPromise, on their way to a state */
    guint64 *implied; /* for each demand, the last round of gathering in which it was implied */
    guint64 round;
};

static gboolean has_stopped(const OrrWatcher *self)
{
    return orr_budget_get_stop(self->budget) != ORR_STOP_NONE;
}

static State *get_state(const OrrWatcher *self, guint state)
{
    return self->states->pdata[state];
}

static OrrVector make_list(const OrrWatcher *self)
{
    return (OrrVector){.item_size =
                           sizeof(OrrWatcherArc) + self->n_eventualities * sizeof(OrrCondition),
                       .budget = self->budget};
}

static int compare_promises(gconstpointer x, gconstpointer y)
{
    const OrrPromise *a = x, *b = y;
    return a->demand != b->demand ? (a->demand > b->demand) - (a->demand < b->demand)
                                  : (a->steps > b->steps) - (a->steps < b->steps);
}

static void note_implied(OrrWatcher *self, guint number)
{
    const OrrDemand *demand = &self->tableau->demands[number];

    if (self->implied[number] == self->round)
        return;
    self->implied[number] = self->round;
    if (demand->kind == ORR_DEMAND_BOTH) {
        note_implied(self, demand->first);
        note_implied(self, demand->second);
    }
}

/* Of two promises with one demand the stronger stands. "G p" makes a promise of p needless, which
 * keeps any number of "G F p" in one state. */
static void tidy_gathered(OrrWatcher *self)
{
    const OrrDemand *demands = self->tableau->demands;
    guint n = self->gathered->len, n_kept = 0;

    g_array_sort(self->gathered, compare_promises);
    OrrPromise *promises = (OrrPromise *)(gpointer)self->gathered->data;
    self->round++;
    for (guint i = 0; i < n; i++) {
        const OrrDemand *demand = &demands[promises[i].demand];
        if (demand->kind == ORR_DEMAND_RELEASE && demand->first == ORR_DEMAND_NEVER)
            note_implied(self, demand->second);
    }
    for (guint i = 0; i < n; i++) {
        OrrPromise promise = promises[i];
        gboolean within = demands[promise.demand].kind == ORR_DEMAND_WITHIN;
        if (self->implied[promise.demand] == self->round &&
            (!within || promise.steps == demands[promise.demand].deadline))
            continue;
        if (n_kept == 0 || promises[n_kept - 1].demand != promise.demand)
            promises[n_kept++] = promise;
        else if (!within)
            promises[n_kept - 1] = promise;
    }
    g_array_set_size(self->gathered, n_kept);
}

/* Gives the state that has the gathered promises, and starts gathering anew. */
static guint find_gathered(OrrWatcher *self)
{
    tidy_gathered(self);
    g_autoptr(GBytes) promises =
        g_bytes_new(self->gathered->data, self->gathered->len * sizeof(OrrPromise));
    gpointer number;

    orr_budget_spend(self->budget, 8 + self->gathered->len);
    g_array_set_size(self->gathered, 0);
    if (g_hash_table_lookup_extended(self->numbers, promises, NULL, &number))
        return GPOINTER_TO_UINT(number);

    State *state = g_new0(State, 1);
    state->promises = g_steal_pointer(&promises);
    state->arcs = make_list(self);
    self->bytes += BYTES_PER_STATE + g_bytes_get_size(state->promises);
    orr_budget_overdraw(self->budget, BYTES_PER_STATE + g_bytes_get_size(state->promises));
    g_hash_table_insert(self->numbers, state->promises, GUINT_TO_POINTER(self->states->len));
    g_ptr_array_add(self->states, state);
    return self->states->len - 1;
}

static void gather(OrrWatcher *self, guint number)
{
    const OrrDemand *demand = &self->tableau->demands[number];

    if (demand->kind == ORR_DEMAND_BOTH) {
        gather(self, demand->first);
        gather(self, demand->second);
    } else if (demand->kind != ORR_DEMAND_ALWAYS) {
        g_array_append_val(self->gathered, ((OrrPromise){number, demand->deadline}));
    }
}

static guint unite(OrrWatcher *self, guint a, guint b)
{
    gsize n = 0;

    if (a == b || MIN(a, b) == ORR_WATCHER_DONE)
        return MAX(a, b);
    for (guint i = 0; i < 2; i++) {
        const OrrPromise *promises = orr_watcher_get_promises(self, i == 0 ? a : b, &n);
        g_array_append_vals(self->gathered, promises, n);
    }
    return find_gathered(self);
}

/* Gives the list's arc to a target, which if new is never taken. NULL on a stop. */
static OrrWatcherArc *find_arc(OrrWatcher *self, OrrVector *list, guint target)
{
    State *state = get_state(self, target);

    if (state->place >= list->length || orr_watcher_arc_at(list, state->place)->target != target) {
        state->place = list->length;
        if (!orr_vector_extend(list, list->length + 1))
            return NULL;
        orr_watcher_arc_at(list, state->place)->target = target;
    }
    return orr_watcher_arc_at(list, state->place);
}

static void widen(OrrWatcher *self, OrrCondition *condition, OrrCondition a, OrrCondition b)
{
    *condition =
        orr_conditions_or(self->conditions, *condition, orr_conditions_and(self->conditions, a, b));
}

static OrrVector make_one(OrrWatcher *self, guint target, OrrCondition condition)
{
    OrrVector list = make_list(self);
    OrrWatcherArc *arc = condition != ORR_NEVER ? find_arc(self, &list, target) : NULL;

    if (arc)
        arc->condition = condition;
    for (guint e = 0; arc && e < self->n_eventualities; e++)
        arc->fulfils[e] = condition;
    return list;
}

static OrrVector make_both(OrrWatcher *self, const OrrVector *a, const OrrVector *b)
{
    OrrVector list = make_list(self);

    for (gsize i = 0; i < a->length; i++) {
        for (gsize k = 0;
             k < b->length && orr_budget_spend(self->budget, 1 + self->n_eventualities); k++) {
            const OrrWatcherArc *x = orr_watcher_arc_at(a, i), *y = orr_watcher_arc_at(b, k);
            if (orr_conditions_and(self->conditions, x->condition, y->condition) == ORR_NEVER)
                continue;
            OrrWatcherArc *arc = find_arc(self, &list, unite(self, x->target, y->target));
            if (!arc)
                return list;
            widen(self, &arc->condition, x->condition, y->condition);
            for (guint e = 0; e < self->n_eventualities; e++)
                widen(self, &arc->fulfils[e], x->fulfils[e], y->fulfils[e]);
        }
    }
    return list;
}

static OrrCondition find_outright(const OrrVector *list)
{
    for (gsize i = 0; i < list->length; i++) {
        if (orr_watcher_arc_at(list, i)->target == ORR_WATCHER_DONE)
            return orr_watcher_arc_at(list, i)->condition;
    }
    return ORR_NEVER;
}

/* Where the step itself will do, nothing is promised instead. */
static OrrVector make_either(OrrWatcher *self, const OrrVector *a, const OrrVector *b)
{
    OrrConditions *store = self->conditions;
    OrrCondition open =
        orr_conditions_not(store, orr_conditions_or(store, find_outright(a), find_outright(b)));
    OrrVector list = make_list(self);

    for (gsize i = 0; i < a->length + b->length; i++) {
        const OrrWatcherArc *way =
            i < a->length ? orr_watcher_arc_at(a, i) : orr_watcher_arc_at(b, i - a->length);
        OrrCondition needed = way->target == ORR_WATCHER_DONE ? ORR_ALWAYS : open;
        if (orr_conditions_and(store, way->condition, needed) == ORR_NEVER)
            continue;
        OrrWatcherArc *arc = find_arc(self, &list, way->target);
        if (!arc)
            break;
        widen(self, &arc->condition, way->condition, needed);
        for (guint e = 0; e < self->n_eventualities; e++)
            widen(self, &arc->fulfils[e], way->fulfils[e], needed);
    }
    return list;
}

/* The one arc that leaves a demand to the next step. */
static OrrVector make_delay(OrrWatcher *self, OrrPromise promise)
{
    g_array_append_val(self->gathered, promise);
    OrrVector list = make_one(self, find_gathered(self), ORR_ALWAYS);

    for (guint e = 0; list.length > 0 && e < self->n_eventualities; e++) {
        if (g_array_index(self->tableau->eventualities, guint, e) == promise.demand)
            orr_watcher_arc_at(&list, 0)->fulfils[e] = ORR_NEVER;
    }
    return list;
}

static const OrrVector *get_ways(OrrWatcher *self, guint demand);

static OrrVector expand_deadline(OrrWatcher *self, OrrPromise promise)
{
    const OrrDemand *demand = &self->tableau->demands[promise.demand];
    const OrrVector *now = get_ways(self, demand->first);
    gboolean within = demand->kind == ORR_DEMAND_WITHIN;
    g_auto(OrrVector) later =
        promise.steps > 0 ? make_delay(self, (OrrPromise){promise.demand, promise.steps - 1})
                          : make_one(self, ORR_WATCHER_DONE, within ? ORR_NEVER : ORR_ALWAYS);

    return (within ? make_either : make_both)(self, now, &later);
}

/* "a U b" is "b + a * X (a U b)", and "a R b" is "b * (a + X (a R b))". */
static OrrVector expand_until(OrrWatcher *self, guint number)
{
    const OrrDemand *demand = &self->tableau->demands[number];
    const OrrVector *a = get_ways(self, demand->first), *b = get_ways(self, demand->second);
    gboolean until = demand->kind == ORR_DEMAND_UNTIL;
    g_auto(OrrVector) later = make_delay(self, (OrrPromise){number});
    g_auto(OrrVector) rest = (until ? make_both : make_either)(self, a, &later);

    return (until ? make_either : make_both)(self, b, &rest);
}

static OrrVector expand(OrrWatcher *self, guint number)
{
    const OrrDemand *demand = &self->tableau->demands[number];
    OrrCondition on;

    switch (demand->kind) {
    case ORR_DEMAND_NEVER:
    case ORR_DEMAND_ALWAYS:
        return make_one(self, ORR_WATCHER_DONE,
                        demand->kind == ORR_DEMAND_ALWAYS ? ORR_ALWAYS : ORR_NEVER);
    case ORR_DEMAND_ON:
    case ORR_DEMAND_OFF:
        on = orr_conditions_variable(self->conditions, demand->first);
        return make_one(self, ORR_WATCHER_DONE,
                        demand->kind == ORR_DEMAND_ON ? on
                                                      : orr_conditions_not(self->conditions, on));
    case ORR_DEMAND_BOTH:
    case ORR_DEMAND_EITHER: {
        const OrrVector *a = get_ways(self, demand->first), *b = get_ways(self, demand->second);
        return (demand->kind == ORR_DEMAND_BOTH ? make_both : make_either)(self, a, b);
    }
    case ORR_DEMAND_NEXT:
        gather(self, demand->first);
        return make_one(self, find_gathered(self), ORR_ALWAYS);
    case ORR_DEMAND_UNTIL:
    case ORR_DEMAND_RELEASE:
        return expand_until(self, number);
    default:
        return expand_deadline(self, (OrrPromise){number, demand->deadline});
    }
}

static const OrrVector *get_ways(OrrWatcher *self, guint demand)
{
    static const OrrVector none;

    if (self->ways[demand] || has_stopped(self))
        return self->ways[demand] ? self->ways[demand] : &none;
    OrrVector list = expand(self, demand);
    if (has_stopped(self)) {
        orr_vector_clear(&list);
        return &none;
    }
    return self->ways[demand] = g_memdup2(&list, sizeof list);
}

const OrrVector *orr_watcher_get_arcs(OrrWatcher *self, guint number)
{
    State *state = get_state(self, number);

    if (state->expanded)
        return &state->arcs;

    gsize n = 0;
    const OrrPromise *promises = orr_watcher_get_promises(self, number, &n);
    g_auto(OrrVector) all = make_one(self, ORR_WATCHER_DONE, ORR_ALWAYS);
    for (gsize i = 0; i < n; i++) {
        gboolean timed = self->tableau->demands[promises[i].demand].deadline > 0;
        g_auto(OrrVector) counted = timed ? expand_deadline(self, promises[i]) : make_list(self);
        g_auto(OrrVector) more =
            make_both(self, &all, timed ? &counted : get_ways(self, promises[i].demand));
        orr_vector_swap(&all, &more);
    }
    if (has_stopped(self))
        return NULL;
    orr_vector_swap(&state->arcs, &all);
    state->expanded = TRUE;
    return &state->arcs;
}

static void free_state(gpointer data)
{
    State *state = data;

    g_bytes_unref(state->promises);
    orr_vector_clear(&state->arcs);
    g_free(state);
}

OrrWatcher *orr_watcher_new(const OrrFormula *node, OrrBudget *budget)
{
    OrrConditions *conditions = orr_conditions_new(budget);
    if (!conditions)
        return NULL;

    OrrWatcher *self = g_new0(OrrWatcher, 1);
    self->tableau = orr_tableau_new(node);
    self->budget = budget;
    self->conditions = conditions;
    self->n_eventualities = self->tableau->eventualities->len;
    self->states = g_ptr_array_new_with_free_func(free_state);
    self->numbers = g_hash_table_new(g_bytes_hash, g_bytes_equal);
    self->ways = g_new0(OrrVector *, self->tableau->n_demands);
    self->gathered = g_array_new(FALSE, FALSE, sizeof(OrrPromise));
    self->implied = g_new0(guint64, self->tableau->n_demands);
    find_gathered(self);
    gather(self, self->tableau->root);
    self->initial = find_gathered(self);
    return self;
}

void orr_watcher_free(OrrWatcher *self)
{
    for (guint d = 0; d < self->tableau->n_demands; d++) {
        if (self->ways[d])
            orr_vector_clear(self->ways[d]);
        g_free(self->ways[d]);
    }
    g_free(self->ways);
    g_free(self->implied);
    g_array_unref(self->gathered);
    g_hash_table_unref(self->numbers);
    g_ptr_array_unref(self->states);
    orr_budget_release(self->budget, self->bytes);
    orr_conditions_free(self->conditions);
    orr_tableau_free(self->tableau);
    g_free(self);
}

const OrrTableau *orr_watcher_get_tableau(const OrrWatcher *self)
{
    return self->tableau;
}

OrrConditions *orr_watcher_get_conditions(const OrrWatcher *self)
{
    return self->conditions;
}

guint orr_watcher_get_initial(const OrrWatcher *self)
{
    return self->initial;
}

const OrrPromise *orr_watcher_get_promises(const OrrWatcher *self, guint state, gsize *n_promises)
{
    const OrrPromise *promises = g_bytes_get_data(get_state(self, state)->promises, n_promises);

    *n_promises /= sizeof *promises;
    return promises;
}
