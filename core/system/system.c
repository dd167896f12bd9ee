#include "core/system/system.h"

#include <stdlib.h>

#include "core/base/numbers.h"
#include "core/system/compile.h"

static void number_emits(OrrSystem *self, OrrEmitter emitter, GStrv names)
{
    OrrLocal *local = &self->automata[emitter.automaton].locals[emitter.local];

    local->emits = g_new(guint, g_strv_length(names) + 1);
    for (; *names; names++) {
        guint signal = orr_scope_find_signal(self->scope, *names);
        GArray *emitters = self->emitters[signal];
        OrrEmitter last = {G_MAXUINT};
        if (emitters->len > 0)
            last = g_array_index(emitters, OrrEmitter, emitters->len - 1);
        if (last.automaton != emitter.automaton)
            g_array_append_val(self->sources[signal], emitter.automaton);
        else if (last.local == emitter.local)
            continue;
        g_array_append_val(emitters, emitter);
        local->emits[local->n_emits++] = signal;
    }
    qsort(local->emits, local->n_emits, sizeof(guint), orr_compare_numbers);
}

static guint get_number(GHashTable *numbers, OrrId state)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(numbers, GUINT_TO_POINTER(state)));
}

static void number_automaton(OrrSystem *self, guint number, const OrrAutomaton *automaton,
                             const OrrArcTexts *texts)
{
    g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
    g_autofree guint *n_arcs = g_new0(guint, automaton->states->len);
    OrrLocal *locals = g_new0(OrrLocal, automaton->states->len);
    OrrComponent *component = &self->automata[number];

    *component = (OrrComponent){
        automaton->id,          automaton->name, 0,
        automaton->states->len, locals,          orr_scope_get_age_slot(self->scope, number)};
    for (guint q = 0; q < component->n_locals; q++) {
        const OrrState *state = automaton->states->pdata[q];
        locals[q].id = state->id;
        locals[q].name = state->name;
        locals[q].max_age = orr_scope_get_max_age(self->scope, number, q);
        number_emits(self, (OrrEmitter){number, q}, state->emits);
        g_hash_table_insert(numbers, GUINT_TO_POINTER(state->id), GUINT_TO_POINTER(q));
    }
    component->initial = get_number(numbers, automaton->initial);

    for (guint i = 0; i < automaton->arcs->len; i++)
        n_arcs[get_number(numbers, ((const OrrArc *)automaton->arcs->pdata[i])->from)]++;
    for (guint q = 0; q < component->n_locals; q++)
        locals[q].arcs = g_new(OrrLocalArc, n_arcs[q] + 2);
    for (guint i = 0; i < automaton->arcs->len; i++) {
        const OrrArc *arc = automaton->arcs->pdata[i];
        OrrLocal *from = &locals[get_number(numbers, arc->from)];
        g_assert(from->arcs);
        from->arcs[from->n_arcs++] =
            (OrrLocalArc){arc->id, get_number(numbers, arc->to), texts[i].guard,
                          .assignments = texts[i].assignments};
    }
}

static void number_slots(OrrSystem *self)
{
    self->n_slots = orr_scope_get_n_slots(self->scope);
    self->sizes = g_new(guint, self->n_slots);
    self->initial = g_new(guint, self->n_slots);
    for (guint a = 0; a < self->n_automata; a++) {
        self->sizes[a] = self->automata[a].n_locals;
        self->initial[a] = self->automata[a].initial;
    }
    for (guint slot = self->n_automata; slot < self->n_slots; slot++) {
        const OrrNumber *number = orr_scope_get_number(self->scope, slot);
        self->sizes[slot] = (guint)(number->to - number->from + 1);
        self->initial[slot] = (guint)(number->initial - number->from);
    }
}

static void number_document(OrrSystem *self, const GArray *texts)
{
    const OrrDocument *document = orr_scope_get_document(self->scope);

    self->emitters = g_new(GArray *, self->n_signals);
    self->sources = g_new(GArray *, self->n_signals);
    for (guint s = 0; s < self->n_signals; s++) {
        self->emitters[s] = g_array_new(FALSE, FALSE, sizeof(OrrEmitter));
        self->sources[s] = g_array_new(FALSE, FALSE, sizeof(guint));
    }
    self->n_automata = document->automata->len;
    self->automata = g_new0(OrrComponent, self->n_automata);
    for (guint a = 0, n_arcs = 0; a < self->n_automata; a++) {
        const OrrAutomaton *automaton = document->automata->pdata[a];
        number_automaton(self, a, automaton,
                         automaton->arcs->len > 0 ? &g_array_index(texts, OrrArcTexts, n_arcs)
                                                  : NULL);
        n_arcs += automaton->arcs->len;
    }
    number_slots(self);
}

OrrSystem *orr_system_new(const OrrDocument *document, OrrBudget *budget, GPtrArray *problems)
{
    g_autoptr(OrrBudget) allowance = budget ? orr_budget_ref(budget) : orr_budget_new(NULL, NULL);
    g_autoptr(OrrSystem) self = g_atomic_rc_box_new0(OrrSystem);
    guint n_errors = orr_problems_count(problems, ORR_SEVERITY_ERROR);

    self->scope = orr_scope_new_within(document, allowance);
    self->n_signals = orr_scope_get_n_signals(self->scope);
    orr_resolver_init(&self->resolver, self->scope, allowance);
    g_autoptr(GArray) texts = orr_system_read_document(self, allowance, problems);
    self->resolver.budget = NULL;
    if (orr_problems_count(problems, ORR_SEVERITY_ERROR) > n_errors ||
        orr_budget_get_stop(allowance) != ORR_STOP_NONE)
        return NULL;

    number_document(self, texts);
    if (!orr_system_compile_guards(self, allowance))
        return NULL;
    orr_system_warn_of_ears(self, problems);
    return orr_budget_poll(allowance) ? g_steal_pointer(&self) : NULL;
}

OrrSystem *orr_system_ref(const OrrSystem *self)
{
    return g_atomic_rc_box_acquire((OrrSystem *)self);
}

/* A system within a cone owns only the moves of the automata that stand still. */
static void clear_part(OrrSystem *self)
{
    for (guint a = 0; a < self->n_automata; a++) {
        OrrLocal *locals = self->automata[a].locals;
        if (locals == self->whole->automata[a].locals)
            continue;
        for (guint q = 0; q < self->automata[a].n_locals; q++) {
            g_free(locals[q].arcs);
            g_free(locals[q].moves);
        }
        g_free(locals);
    }
    g_free(self->automata);
    orr_system_unref(self->whole);
}

static void system_clear(gpointer data)
{
    OrrSystem *self = data;

    if (self->whole) {
        clear_part(self);
        return;
    }
    for (guint a = 0; a < self->n_automata; a++) {
        for (guint q = 0; q < self->automata[a].n_locals; q++) {
            OrrLocal *local = &self->automata[a].locals[q];
            g_free(local->emits);
            g_free(local->arcs);
            g_free(local->moves);
        }
        g_free(self->automata[a].locals);
    }
    for (guint s = 0; self->emitters && s < self->n_signals; s++) {
        g_array_unref(self->emitters[s]);
        g_array_unref(self->sources[s]);
    }
    g_free(self->automata);
    g_free(self->emitters);
    g_free(self->sources);
    g_free(self->variables);
    g_clear_pointer(&self->conditions, orr_conditions_free);
    g_free(self->sizes);
    g_free(self->initial);
    g_free(self->picks);
    g_free(self->assumptions);
    g_clear_pointer(&self->numbers, g_hash_table_unref);
    orr_resolver_clear(&self->resolver);
    orr_scope_unref(self->scope);
}

void orr_system_unref(OrrSystem *self)
{
    g_atomic_rc_box_release_full(self, system_clear);
}

gboolean orr_move_has_arc(const OrrMove *self, const OrrLocalArc *arc)
{
    return arc->target == self->target && arc->assignments == self->assignments;
}

gboolean orr_local_emits(const OrrLocal *self, guint signal)
{
    return bsearch(&signal, self->emits, self->n_emits, sizeof signal, orr_compare_numbers) != NULL;
}

gboolean orr_system_emits(const OrrSystem *self, const guint *locals, guint signal)
{
    const GArray *sources = self->sources[signal];

    for (guint i = 0; i < sources->len; i++) {
        guint automaton = g_array_index(sources, guint, i);
        if (orr_local_emits(&self->automata[automaton].locals[locals[automaton]], signal))
            return TRUE;
    }
    return FALSE;
}

gboolean orr_system_has_numbers(const OrrSystem *self)
{
    return self->n_slots > self->n_automata;
}

/* The place of the input that is picked, or 0. */
static guint find_pick(const OrrGroup *group, const gboolean *picked)
{
    for (guint i = 0; i < group->signals->len; i++)
        if (picked[g_array_index(group->signals, guint, i)])
            return i;
    return 0;
}

gboolean orr_system_get_atom(const OrrSystem *self, guint variable, const guint *slots,
                             const gboolean *picked)
{
    const OrrAtom *atom = &self->variables[variable];

    if (atom->test)
        return orr_formula_test(atom->test, slots);
    if (!atom->picked)
        return orr_system_emits(self, slots, atom->signal);
    if (atom->group == ORR_NOT_FOUND)
        return picked[atom->signal];
    return (find_pick(orr_scope_get_group(self->scope, atom->group), picked) >> atom->bit & 1) != 0;
}

gboolean orr_system_holds(const OrrSystem *self, OrrCondition condition, const guint *slots,
                          const gboolean *picked)
{
    while (condition > ORR_ALWAYS) {
        OrrDecision decision = orr_conditions_get(self->conditions, condition);
        condition = orr_system_get_atom(self, decision.variable, slots, picked) ? decision.on
                                                                                : decision.off;
    }
    return condition == ORR_ALWAYS;
}

gboolean orr_system_is_enabled(const OrrSystem *self, const OrrLocalArc *arc, const guint *slots,
                               const gboolean *picked)
{
    return orr_system_holds(self, arc->condition, slots, picked);
}

static OrrFate leave_open(guint variable, gconstpointer system)
{
    return ((const OrrSystem *)system)->variables[variable].picked ? ORR_FATE_EITHER
                                                                   : ORR_FATE_KEEP;
}

OrrCondition orr_system_leave_inputs_open(const OrrSystem *self, OrrConditions *store,
                                          OrrCondition condition)
{
    return orr_conditions_reduce(store, condition, leave_open, self);
}

void orr_system_complete_picks(const OrrSystem *self, gboolean *picked)
{
    for (guint i = 0; i < orr_scope_get_n_groups(self->scope); i++) {
        const OrrGroup *group = orr_scope_get_group(self->scope, i);
        picked[g_array_index(group->signals, guint, find_pick(group, picked))] = TRUE;
    }
}

guint orr_system_get_next_age(const OrrSystem *self, guint automaton, const guint *slots,
                              guint target)
{
    const OrrComponent *component = &self->automata[automaton];

    if (target != slots[automaton])
        return 0;
    return MIN(slots[component->age_slot] + 1, component->locals[target].max_age - 1);
}

gboolean orr_system_changes_nothing(const OrrSystem *self, guint automaton, const guint *slots,
                                    guint target, const GArray *assignments)
{
    guint age_slot = self->automata[automaton].age_slot;

    for (guint i = 0; assignments && i < assignments->len; i++) {
        const OrrAssignment *assignment = &g_array_index(assignments, OrrAssignment, i);
        if (orr_assignment_evaluate(assignment, slots) != slots[assignment->variable->slot])
            return FALSE;
    }
    return target == slots[automaton] &&
           (age_slot == ORR_NOT_FOUND ||
            orr_system_get_next_age(self, automaton, slots, target) == slots[age_slot]);
}

gboolean orr_system_is_shared(const OrrSystem *self, guint slot)
{
    return slot >= self->n_automata &&
           orr_scope_get_number(self->scope, slot)->automaton == ORR_NOT_FOUND;
}
