#include "core/system/step-condition.h"

/* What the arcs so far have done to a variable of the whole system. */
enum {
    UNTOUCHED = 'u',
    MISSED = 'm', /* assigned, but not the value that it has after the step */
    MET = 'x',
};

typedef struct {
    const OrrSystem *system;
    const guint *slots;
} Standpoint;

static OrrFate get_fate_in_state(guint variable, gconstpointer data)
{
    const Standpoint *at = data;

    if (at->system->variables[variable].picked)
        return ORR_FATE_KEEP;
    return orr_system_get_atom(at->system, variable, at->slots, NULL) ? ORR_FATE_ON : ORR_FATE_OFF;
}

OrrCondition orr_system_restrict(const OrrSystem *self, OrrConditions *store,
                                 OrrCondition condition, const guint *slots)
{
    return orr_conditions_reduce(store, condition, get_fate_in_state, &(Standpoint){self, slots});
}

static guint get_next_value(const OrrStepEnds *self, guint slot, const GArray *assignments)
{
    const OrrAssignment *assignment = orr_assignments_find(assignments, slot);
    return assignment ? orr_assignment_evaluate(assignment, self->from) : self->from[slot];
}

gboolean orr_step_fits(const OrrStepEnds *self, guint automaton, guint target,
                       const GArray *assignments)
{
    const OrrScope *scope = self->system->scope;
    const GPtrArray *own = orr_scope_get_drawn_automaton(scope, automaton)->variables;
    guint age_slot = self->system->automata[automaton].age_slot;

    if (target != self->to[automaton])
        return FALSE;
    for (guint i = 0; i < own->len; i++) {
        guint slot = orr_scope_find_own_variable(scope, automaton,
                                                 ((const OrrVariable *)own->pdata[i])->name);
        if (get_next_value(self, slot, assignments) != self->to[slot])
            return FALSE;
    }
    return age_slot == ORR_NOT_FOUND || orr_system_get_next_age(self->system, automaton, self->from,
                                                                target) == self->to[age_slot];
}

static gboolean assigns_shared(const OrrSystem *system, const GArray *assignments)
{
    for (guint i = 0; assignments && i < assignments->len; i++)
        if (orr_system_is_shared(system,
                                 g_array_index(assignments, OrrAssignment, i).variable->slot))
            return TRUE;
    return FALSE;
}

/* A tally maps a string, with a letter for each variable of the whole system, to the inputs under
 * which the arcs so far can have done that. */
static GHashTable *tally_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

static void add_move(const OrrStepEnds *self, GHashTable *before, GHashTable *after,
                     const OrrMove *move)
{
    GHashTableIter iter;
    gpointer key, value;

    g_hash_table_iter_init(&iter, before);
    while (g_hash_table_iter_next(&iter, &key, &value)) {
        OrrCondition both =
            orr_conditions_and(self->store, GPOINTER_TO_UINT(value), move->condition);
        if (both == ORR_NEVER)
            continue;
        char *letters = g_strdup(key);
        for (guint i = 0; move->assignments && i < move->assignments->len; i++) {
            const OrrAssignment *assignment = &g_array_index(move->assignments, OrrAssignment, i);
            guint slot = assignment->variable->slot, place = slot - self->system->n_automata;
            if (orr_system_is_shared(self->system, slot) && letters[place] != MET)
                letters[place] = orr_assignment_evaluate(assignment, self->from) == self->to[slot]
                                     ? MET
                                     : MISSED;
        }
        both = orr_conditions_or(self->store, both,
                                 GPOINTER_TO_UINT(g_hash_table_lookup(after, letters)));
        g_hash_table_insert(after, letters, GUINT_TO_POINTER(both));
    }
}

static OrrCondition sum_up(const OrrStepEnds *self, GHashTable *tally)
{
    OrrCondition any = ORR_NEVER;
    GHashTableIter iter;
    gpointer key, value;

    g_hash_table_iter_init(&iter, tally);
    while (g_hash_table_iter_next(&iter, &key, &value)) {
        const char *letter = key;
        for (guint slot = self->system->n_automata;
             *letter == MET || (*letter == UNTOUCHED && self->from[slot] == self->to[slot]); slot++)
            letter++;
        if (!*letter)
            any = orr_conditions_or(self->store, any, GPOINTER_TO_UINT(value));
    }
    return any;
}

/* Gives the inputs under which one of the moves fits; or, if one that fits assigns a variable of
 * the whole system, puts them all into the tally. */
static OrrCondition add_automaton(const OrrStepEnds *self, guint automaton, const OrrMove *moves,
                                  guint n_moves, GHashTable **tally)
{
    g_autoptr(GHashTable) after = NULL;
    OrrMove quiet = {.condition = ORR_NEVER};

    for (guint i = 0; i < n_moves; i++) {
        OrrMove move = moves[i];
        if (!orr_step_fits(self, automaton, move.target, move.assignments))
            continue;
        move.condition = orr_system_restrict(self->system, self->store, move.condition, self->from);
        if (!assigns_shared(self->system, move.assignments)) {
            quiet.condition = orr_conditions_or(self->store, quiet.condition, move.condition);
            continue;
        }
        after = after ? after : tally_new();
        add_move(self, *tally, after, &move);
    }
    if (!after)
        return quiet.condition;
    add_move(self, *tally, after, &quiet);
    g_hash_table_unref(*tally);
    *tally = g_steal_pointer(&after);
    return ORR_ALWAYS;
}

OrrCondition orr_step_find_condition(const OrrStepEnds *self, guint automaton,
                                     const OrrLocalArc *arc)
{
    const OrrSystem *system = self->system;
    g_autofree OrrCondition *parts = g_new(OrrCondition, system->n_automata + 1);
    g_autoptr(GHashTable) tally = tally_new();

    g_hash_table_insert(tally,
                        g_strnfill(orr_scope_get_drawn(system->scope)->variables->len, UNTOUCHED),
                        GUINT_TO_POINTER(ORR_ALWAYS));
    for (guint a = 0; a < system->n_automata; a++) {
        const OrrLocal *local = &system->automata[a].locals[self->from[a]];
        if (arc && a == automaton)
            parts[a] = add_automaton(
                self, a, &(OrrMove){arc->target, arc->condition, .assignments = arc->assignments},
                1, &tally);
        else
            parts[a] = add_automaton(self, a, local->moves, local->n_moves, &tally);
    }
    parts[system->n_automata] = sum_up(self, tally);
    return orr_conditions_join(self->store, TRUE, parts, system->n_automata + 1);
}
