#include "core/suggest/candidates.h"

#include "core/suggest/polarity.h"
#include "core/suggest/rewrites.h"

/* To each is added the cost of the terms that it uses. */
enum {
    COST_EMIT = 9,
    COST_WAIT = 10,
    COST_STRENGTHEN = 11,
    COST_ELSE = 11,
    COST_RETARGET = 17,
    COST_STRAY = 11, /* to retarget an arc that looks as if it had missed its state */
    COST_WEAKEN = 18,
    COST_SILENCE = 14,
    COST_ALWAYS = 19,
    COST_TWO_CONDITIONS = 14,
    COST_REMOVE_ARC = 18,
    COST_ADD_ARC = 18,

    /* Surcharges. */
    COST_OFF_THE_RUN = 2,
    COST_ELSE_EAR = 4, /* for changing what only says "otherwise stay" */
    COST_OBSERVED = 8,
    COST_FREE_CHOICE = 8, /* for holding back an automaton that may stay or go as it likes */
};

/* Dearer conditions are not joined in twos, and guard no new arc: there would be too many. */
#define MAX_JOINED_COST 2
#define MAX_NEW_GUARD_COST 4
#define HOLD_DISCOUNT 2

typedef struct {
    const GPtrArray *queries;
    guint max_cost;
    GHashTable *visited; /* the drawn states of the run, or NULL */
    GPtrArray *tweaks;

    const OrrAutomaton *automaton;
    const OrrVocabulary *vocabulary;
    GPtrArray *conditions; /* the trees of the vocabulary's */

    const OrrState *state;
    guint n_exits;
    gboolean has_else;
    gboolean may_stay;
    guint surcharge;
    GHashTable *guards; /* those listed for the arc at hand, with its own */
} Lister;

static void add(Lister *self, OrrTweak tweak)
{
    tweak.state = self->state->id;
    tweak.cost += self->surcharge;
    if (tweak.cost <= self->max_cost)
        g_ptr_array_add(self->tweaks, orr_tweak_copy(&tweak));
}

/* Takes the text. */
static void add_guard(Lister *self, const OrrArc *arc, OrrTweakKind kind, guint cost, char *text,
                      const char *condition)
{
    if (g_hash_table_add(self->guards, text))
        add(self, (OrrTweak){kind, cost, .arc = arc->id, .text = text, .condition = condition});
}

static const OrrTerm *get_condition(const Lister *self, guint i)
{
    return &g_array_index(self->vocabulary->conditions, OrrTerm, i);
}

static void list_joins(Lister *self, const OrrArc *arc, const OrrFormula *guard)
{
    gboolean always = guard->op == ORR_OP_TRUE;
    gboolean waits = always && self->n_exits == 1 && arc->from != arc->to;
    guint choice = self->may_stay && arc->from != arc->to ? COST_FREE_CHOICE : 0;

    for (guint i = 0; i < self->conditions->len; i++) {
        const OrrTerm *term = get_condition(self, i);
        const OrrFormula *condition = self->conditions->pdata[i];
        if (always) {
            add_guard(self, arc, waits ? ORR_TWEAK_WAIT : ORR_TWEAK_STRENGTHEN,
                      COST_WAIT + choice + term->cost, g_strdup(term->text), term->text);
            continue;
        }
        add_guard(self, arc, ORR_TWEAK_STRENGTHEN, COST_STRENGTHEN + choice + term->cost,
                  orr_rewrite_join(guard, ORR_OP_AND, condition), term->text);
        add_guard(self, arc, ORR_TWEAK_WEAKEN, COST_WEAKEN + term->cost,
                  orr_rewrite_join(guard, ORR_OP_OR, condition), term->text);
    }
}

static void list_two_conditions(Lister *self, const OrrArc *arc)
{
    for (guint i = 0; i < self->conditions->len; i++) {
        for (guint k = i + 1; k < self->conditions->len; k++) {
            guint first = get_condition(self, i)->cost, second = get_condition(self, k)->cost;
            guint cost = COST_TWO_CONDITIONS + first + second;
            if (MAX(first, second) > MAX_JOINED_COST || cost > self->max_cost)
                continue;
            for (guint any = 0; any < 2; any++)
                add_guard(self, arc, ORR_TWEAK_GUARD, cost + any,
                          orr_rewrite_join(self->conditions->pdata[i], any ? ORR_OP_OR : ORR_OP_AND,
                                           self->conditions->pdata[k]),
                          NULL);
        }
    }
}

static void list_guards(Lister *self, const OrrArc *arc, const OrrFormula *guard)
{
    g_autoptr(GArray) rewrites = orr_rewrite_guard(arc->guard, self->vocabulary->conditions);

    g_hash_table_remove_all(self->guards);
    g_hash_table_add(self->guards, orr_formula_print(guard, ORR_PRINT_GUARD));
    g_hash_table_add(self->guards, g_strdup("0"));
    if (guard->op != ORR_OP_ELSE && guard->op != ORR_OP_FALSE)
        list_joins(self, arc, guard);
    for (guint i = 0; i < rewrites->len; i++) {
        const OrrTerm *term = &g_array_index(rewrites, OrrTerm, i);
        add_guard(self, arc, ORR_TWEAK_GUARD, term->cost, g_strdup(term->text), NULL);
    }
    if (!self->has_else)
        add_guard(self, arc, ORR_TWEAK_GUARD, COST_ELSE - (arc->from == arc->to), g_strdup("else"),
                  NULL);
    add_guard(self, arc, ORR_TWEAK_GUARD, COST_ALWAYS, g_strdup("1"), NULL);
    if (guard->op == ORR_OP_TRUE && !self->may_stay)
        list_two_conditions(self, arc);
}

/* An "else" is most often an ear, and any other ear beside that one does nothing. */
static guint get_retarget_cost(const Lister *self, const OrrArc *arc, const OrrFormula *guard,
                               OrrId target)
{
    gboolean stray = guard->op == ORR_OP_ELSE ? target == arc->from
                                              : arc->from == arc->to && !arc->assignments &&
                                                    guard->op != ORR_OP_TRUE && self->has_else;
    return stray || self->n_exits == 0 ? COST_STRAY : COST_RETARGET;
}

static void list_for_arc(Lister *self, const OrrArc *arc)
{
    g_autoptr(OrrFormula) guard = orr_rewrite_parse(arc->guard);
    g_autoptr(GArray) assignments =
        orr_rewrite_assignments(arc->assignments, self->vocabulary->assignments);
    guint surcharge = self->surcharge;

    if (guard->op == ORR_OP_ELSE && arc->from == arc->to)
        self->surcharge += COST_ELSE_EAR;
    list_guards(self, arc, guard);
    for (guint i = 0; i < assignments->len; i++) {
        const OrrTerm *term = &g_array_index(assignments, OrrTerm, i);
        if (g_strcmp0(term->text, arc->assignments) != 0)
            add(self, (OrrTweak){ORR_TWEAK_ASSIGN, term->cost, .arc = arc->id,
                                 .text = *term->text ? term->text : NULL});
    }
    for (guint i = 0; i < self->automaton->states->len; i++) {
        OrrId target = ((const OrrState *)self->automaton->states->pdata[i])->id;
        if (target != arc->to)
            add(self, (OrrTweak){ORR_TWEAK_RETARGET, get_retarget_cost(self, arc, guard, target),
                                 .arc = arc->id, target});
    }
    add(self, (OrrTweak){ORR_TWEAK_REMOVE_ARC, COST_REMOVE_ARC, .arc = arc->id});
    self->surcharge = surcharge;
}

static gboolean is_joined(const OrrAutomaton *automaton, OrrId from, OrrId to)
{
    for (guint i = 0; i < automaton->arcs->len; i++) {
        const OrrArc *arc = automaton->arcs->pdata[i];
        if (arc->from == from && arc->to == to)
            return TRUE;
    }
    return FALSE;
}

static void list_new_arcs(Lister *self, OrrId target)
{
    OrrTweak tweak = {ORR_TWEAK_ADD_ARC, .target = target};

    if (is_joined(self->automaton, self->state->id, target))
        return;
    tweak.cost = COST_ADD_ARC + 1;
    tweak.text = "1";
    add(self, tweak);
    for (guint i = 0; i < self->conditions->len; i++) {
        tweak.cost = COST_ADD_ARC + get_condition(self, i)->cost;
        tweak.text = get_condition(self, i)->text;
        if (get_condition(self, i)->cost <= MAX_NEW_GUARD_COST)
            add(self, tweak);
    }
}

static gboolean emits(const OrrState *state, const char *signal)
{
    return g_strv_contains((const char *const *)state->emits, signal);
}

static gboolean is_emitted_before(const Lister *self, const char *signal)
{
    for (guint i = 0; i < self->automaton->states->len; i++) {
        const OrrState *before = self->automaton->states->pdata[i];
        if (emits(before, signal) && is_joined(self->automaton, before->id, self->state->id))
            return TRUE;
    }
    return FALSE;
}

static void list_signals(Lister *self)
{
    for (guint i = 0; i < self->vocabulary->signals->len; i++) {
        const OrrTerm *term = &g_array_index(self->vocabulary->signals, OrrTerm, i);
        OrrTweak tweak = {ORR_TWEAK_EMIT, COST_EMIT + term->cost, .text = term->text};
        if (emits(self->state, term->text)) {
            tweak.kind = ORR_TWEAK_SILENCE;
            tweak.cost = COST_SILENCE;
        } else if (is_emitted_before(self, term->text)) {
            tweak.kind = ORR_TWEAK_HOLD;
            tweak.cost -= HOLD_DISCOUNT;
        } else if (self->state->emits[0]) {
            tweak.cost++;
        }
        if (orr_queries_find_polarity(self->queries, term->text) &
            (tweak.kind == ORR_TWEAK_SILENCE ? ORR_POLARITY_OFF : ORR_POLARITY_ON))
            tweak.cost += COST_OBSERVED;
        add(self, tweak);
    }
}

static void list_for_state(Lister *self, const OrrState *state, OrrBudget *budget)
{
    const OrrAutomaton *automaton = self->automaton;
    g_autoptr(GPtrArray) arcs = g_ptr_array_new();
    gboolean visited =
        !self->visited || g_hash_table_contains(self->visited, GUINT_TO_POINTER(state->id));

    self->state = state;
    self->surcharge = visited ? 0 : COST_OFF_THE_RUN;
    self->n_exits = 0;
    self->has_else = self->may_stay = FALSE;
    for (guint i = 0; i < automaton->arcs->len; i++) {
        const OrrArc *arc = automaton->arcs->pdata[i];
        g_autoptr(OrrFormula) guard = arc->from == state->id ? orr_rewrite_parse(arc->guard) : NULL;
        if (!guard)
            continue;
        g_ptr_array_add(arcs, (gpointer)arc);
        self->n_exits += arc->to != state->id;
        self->may_stay |= arc->to == state->id && guard->op == ORR_OP_TRUE;
        self->has_else |= guard->op == ORR_OP_ELSE;
    }
    for (guint i = 0; i < arcs->len && orr_budget_poll(budget); i++)
        list_for_arc(self, arcs->pdata[i]);
    for (guint i = 0; i < automaton->states->len; i++)
        list_new_arcs(self, ((const OrrState *)automaton->states->pdata[i])->id);
    list_signals(self);
}

/* Each tweak is held until the list is whole, so the budget must have room for them all. */
static gboolean has_room(const Lister *self, OrrBudget *budget)
{
    guint64 bytes = (guint64)self->tweaks->len * 3 * sizeof(OrrTweak);

    if (!orr_budget_charge(budget, bytes))
        return FALSE;
    orr_budget_release(budget, bytes);
    return orr_budget_poll(budget);
}

static void list_for_automaton(Lister *self, const OrrScope *scope, OrrBudget *budget)
{
    g_autoptr(OrrVocabulary) vocabulary = orr_vocabulary_new(scope, self->automaton);
    g_autoptr(GPtrArray) conditions =
        g_ptr_array_new_with_free_func((GDestroyNotify)orr_formula_free);

    self->vocabulary = vocabulary;
    self->conditions = conditions;
    for (guint i = 0; i < vocabulary->conditions->len;) {
        OrrFormula *tree = orr_rewrite_parse(get_condition(self, i)->text);
        if (tree)
            g_ptr_array_insert(conditions, (int)i++, tree);
        else
            g_array_remove_index(vocabulary->conditions, i);
    }
    for (guint i = 0; i < self->automaton->states->len && has_room(self, budget); i++)
        list_for_state(self, self->automaton->states->pdata[i], budget);
}

static GHashTable *dup_visited(const OrrTrace *run)
{
    GHashTable *visited = g_hash_table_new(NULL, NULL);
    const OrrSystem *system = run->system;

    for (guint step = 0; step < run->n_steps; step++) {
        for (guint a = 0; a < system->n_automata; a++) {
            OrrId id = system->automata[a].locals[orr_trace_get_slots(run, step)[a]].id;
            g_hash_table_add(visited, GUINT_TO_POINTER(orr_scope_get_drawn_id(system->scope, id)));
        }
    }
    return visited;
}

static int compare_costs(gconstpointer a, gconstpointer b)
{
    return (int)(*(OrrTweak *const *)a)->cost - (int)(*(OrrTweak *const *)b)->cost;
}

GPtrArray *orr_candidates_new(const OrrSystem *system, const OrrTrace *run,
                              const GPtrArray *queries, guint max_cost, OrrBudget *budget)
{
    const GPtrArray *automata = orr_scope_get_drawn(system->scope)->automata;
    g_autoptr(GHashTable) visited = run ? dup_visited(run) : NULL;
    g_autoptr(GHashTable) guards = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GPtrArray *tweaks = g_ptr_array_new_with_free_func((GDestroyNotify)orr_tweak_free);
    Lister lister = {queries, max_cost, visited, tweaks, .guards = guards};

    for (guint i = 0; i < automata->len && orr_budget_poll(budget); i++) {
        lister.automaton = automata->pdata[i];
        list_for_automaton(&lister, system->scope, budget);
    }
    g_ptr_array_sort(tweaks, compare_costs);
    return tweaks;
}
