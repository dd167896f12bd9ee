#include "tests/support/naive.h"

static const OrrAutomaton *get_automaton(const NaiveGraph *self, guint a)
{
    return orr_scope_get_drawn_automaton(self->scope, a);
}

static guint get_n_automata(const NaiveGraph *self)
{
    return orr_scope_get_n_automata(self->scope);
}

static gsize get_state_size(const NaiveGraph *self)
{
    return orr_scope_get_n_slots(self->scope) * sizeof(guint);
}

static guint find_local(const OrrAutomaton *automaton, OrrId id)
{
    guint q = 0;
    while (((const OrrState *)automaton->states->pdata[q])->id != id)
        q++;
    return q;
}

static NaivePlace get_place(const NaiveGraph *self, guint automaton, const guint *slots,
                            const gboolean *picked)
{
    return (NaivePlace){self->scope, self->trees, automaton, slots, picked};
}

guint naive_graph_find(const NaiveGraph *self, const guint *slots)
{
    g_autoptr(GBytes) key = g_bytes_new(slots, get_state_size(self));
    return GPOINTER_TO_UINT(g_hash_table_lookup(self->numbers, key)) - 1;
}

static guint add_state(NaiveGraph *self, const guint *slots)
{
    gsize size = get_state_size(self);

    if (naive_graph_find(self, slots) == ORR_NOT_FOUND) {
        g_ptr_array_add(self->states, g_memdup2(slots, size));
        g_ptr_array_add(self->successors, g_array_new(FALSE, FALSE, sizeof(guint)));
        g_ptr_array_add(self->steps, g_array_new(FALSE, FALSE, sizeof(NaiveStep)));
        g_hash_table_insert(self->numbers, g_bytes_new(slots, size),
                            GUINT_TO_POINTER(self->states->len));
    }
    return naive_graph_find(self, slots);
}

typedef struct {
    guint slot;
    guint value;
    OrrId arc;
} Write;

/* One step, while its arcs are being chosen. */
typedef struct {
    NaiveGraph *graph;
    guint from;
    const guint *slots;
    const gboolean *picked;
    GPtrArray *options; /* for each automaton the arcs that it may take, where NULL is to stay */
    guint *next;
    GArray *writes;
} Stepper;

static GPtrArray *dup_options(const Stepper *self, guint a)
{
    const OrrAutomaton *automaton = get_automaton(self->graph, a);
    NaivePlace place = get_place(self->graph, a, self->slots, self->picked);
    GPtrArray *options = g_ptr_array_new();
    gboolean running = !automaton->interleaved || self->picked[orr_scope_get_turn(place.scope, a)];

    for (int elses = 0; running && elses < 2 && options->len == 0; elses++) {
        for (guint i = 0; i < automaton->arcs->len; i++) {
            OrrArc *arc = automaton->arcs->pdata[i];
            if (find_local(automaton, arc->from) != self->slots[a])
                continue;
            const OrrFormula *guard = naive_parse(&place, arc->guard, ORR_SYNTAX_GUARD);
            if (elses ? guard->op == ORR_OP_ELSE : naive_holds(&place, guard))
                g_ptr_array_add(options, arc);
        }
    }
    if (options->len == 0)
        g_ptr_array_add(options, NULL);
    return options;
}

static guint find_max_age(const Stepper *self, guint a)
{
    const OrrAutomaton *automaton = get_automaton(self->graph, a);
    NaivePlace place = get_place(self->graph, a, NULL, NULL);
    gint64 longest = 1;

    for (guint i = 0; i < automaton->arcs->len; i++) {
        const OrrArc *arc = automaton->arcs->pdata[i];
        if (find_local(automaton, arc->from) != self->slots[a])
            continue;
        gint64 wait =
            naive_find_longest_wait(&place, naive_parse(&place, arc->guard, ORR_SYNTAX_GUARD));
        longest = MAX(longest, wait);
    }
    return (guint)longest;
}

static void add_writes(Stepper *self, guint a, const OrrArc *arc)
{
    NaivePlace place = get_place(self->graph, a, self->slots, self->picked);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(GArray) assignments = orr_assignments_parse(arc->assignments, problems);

    for (guint i = 0; i < assignments->len; i++) {
        OrrAssignment assignment = g_array_index(assignments, OrrAssignment, i);
        guint slot = naive_find_variable(&place, assignment.variable);
        const OrrNumber *number = orr_scope_get_number(place.scope, slot);
        gint64 value = naive_evaluate(&place, assignment.value);
        Write write = {slot, (guint)(CLAMP(value, number->from, number->to) - number->from),
                       arc->id};
        g_array_append_val(self->writes, write);
        if (value < number->from || value > number->to)
            g_hash_table_add(self->graph->overflowing, GUINT_TO_POINTER(arc->id));
    }
}

static void add_step(Stepper *self)
{
    NaiveStep step = {self->picked, add_state(self->graph, self->next)};
    GArray *successors = self->graph->successors->pdata[self->from];

    if (!naive_graph_can_step(self->graph, self->from, step.to, step.picked))
        g_array_append_val(self->graph->steps->pdata[self->from], step);
    for (guint i = 0; i < successors->len; i++)
        if (g_array_index(successors, guint, i) == step.to)
            return;
    g_array_append_val(successors, step.to);
}

/* Gives each variable from this slot on any value that is assigned to it, or else its old one. */
static void choose_values(Stepper *self, guint slot)
{
    gboolean assigned = FALSE;

    if (slot == orr_scope_get_n_slots(self->graph->scope) ||
        !orr_scope_get_number(self->graph->scope, slot)->variable) {
        add_step(self);
        return;
    }
    for (guint i = 0; i < self->writes->len; i++) {
        Write write = g_array_index(self->writes, Write, i);
        if (write.slot != slot)
            continue;
        for (guint k = 0; k < self->writes->len; k++) {
            Write other = g_array_index(self->writes, Write, k);
            if (other.slot == slot && other.value != write.value)
                g_hash_table_add(self->graph->conflicting, GUINT_TO_POINTER(write.arc));
        }
        assigned = TRUE;
        self->next[slot] = write.value;
        choose_values(self, slot + 1);
    }
    self->next[slot] = self->slots[slot];
    if (!assigned)
        choose_values(self, slot + 1);
}

static void choose_arcs(Stepper *self, guint a)
{
    if (a == self->options->len) {
        choose_values(self, a);
        return;
    }
    const GPtrArray *options = self->options->pdata[a];
    guint age_slot = orr_scope_get_age_slot(self->graph->scope, a), n_writes = self->writes->len;

    for (guint i = 0; i < options->len; i++) {
        const OrrArc *arc = options->pdata[i];
        self->next[a] = arc ? find_local(get_automaton(self->graph, a), arc->to) : self->slots[a];
        if (age_slot != ORR_NOT_FOUND) {
            guint age = self->slots[age_slot] + 1, max_age = find_max_age(self, a);
            self->next[age_slot] =
                (self->next[a] != self->slots[a] ? 1 : MIN(age + 1, max_age)) - 1;
        }
        if (arc)
            g_hash_table_add(self->graph->taken, GUINT_TO_POINTER(arc->id));
        if (arc && arc->assignments)
            add_writes(self, a, arc);
        choose_arcs(self, a + 1);
        g_array_set_size(self->writes, n_writes);
    }
}

static void add_steps(NaiveGraph *self, guint from, const gboolean *picked)
{
    g_autoptr(GPtrArray) options =
        g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GArray) writes = g_array_new(FALSE, FALSE, sizeof(Write));
    g_autofree guint *next = g_malloc(get_state_size(self));
    Stepper stepper = {self, from, self->states->pdata[from], picked, options, next, writes};

    for (guint a = 0; a < get_n_automata(self); a++)
        g_ptr_array_add(options, dup_options(&stepper, a));
    choose_arcs(&stepper, 0);
}

static gboolean has_one_of_each_group(const OrrScope *scope, const gboolean *picked)
{
    for (guint group = 0; group < orr_scope_get_n_groups(scope); group++) {
        guint n = 0;
        for (guint s = 0; s < orr_scope_get_n_signals(scope); s++)
            n += picked[s] && orr_scope_get_signal(scope, s)->group == group;
        if (n != 1)
            return FALSE;
    }
    return TRUE;
}

static void add_picks(NaiveGraph *self, gboolean *picked, guint signal)
{
    if (signal == orr_scope_get_n_signals(self->scope)) {
        if (has_one_of_each_group(self->scope, picked))
            g_ptr_array_add(self->picks, g_memdup2(picked, (signal + 1) * sizeof *picked));
        return;
    }
    for (int on = orr_scope_get_signal(self->scope, signal)->input ? 1 : 0; on >= 0; on--) {
        picked[signal] = on;
        add_picks(self, picked, signal + 1);
    }
}

static guint find_initial_local(const NaiveGraph *self, guint a)
{
    const OrrAutomaton *automaton = get_automaton(self, a);
    NaivePlace place = get_place(self, a, NULL, NULL);

    for (guint q = 0; q < automaton->states->len; q++) {
        const char *text = ((const OrrState *)automaton->states->pdata[q])->initial_if;
        if (text && naive_holds(&place, naive_parse(&place, text, ORR_SYNTAX_FORMULA)))
            return q;
    }
    return find_local(automaton, automaton->initial);
}

static guint find_initial_value(const NaiveGraph *self, guint slot)
{
    const OrrNumber *number = orr_scope_get_number(self->scope, slot);
    NaivePlace place = get_place(self, number->automaton, NULL, NULL);
    const OrrVariable *variable = number->variable;

    if (!variable)
        return 0;
    g_assert_cmpint(number->from, ==, naive_read_number(&place, variable->from));
    g_assert_cmpint(number->to, ==, naive_read_number(&place, variable->to));
    return variable->initial ? (guint)(naive_read_number(&place, variable->initial) - number->from)
                             : 0;
}

NaiveGraph *naive_graph_new(const OrrDocument *document)
{
    NaiveGraph *self = g_new(NaiveGraph, 1);

    self->scope = orr_scope_new(document);
    self->picks = g_ptr_array_new_with_free_func(g_free);
    self->states = g_ptr_array_new_with_free_func(g_free);
    self->successors = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    self->steps = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    self->taken = g_hash_table_new(NULL, NULL);
    self->overflowing = g_hash_table_new(NULL, NULL);
    self->conflicting = g_hash_table_new(NULL, NULL);
    self->numbers =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    self->trees = naive_trees_new();

    g_autofree guint *initial = g_malloc(get_state_size(self));
    g_autofree gboolean *picked = g_new0(gboolean, orr_scope_get_n_signals(self->scope) + 1);
    for (guint slot = 0; slot < orr_scope_get_n_slots(self->scope); slot++)
        initial[slot] = slot < get_n_automata(self) ? find_initial_local(self, slot)
                                                    : find_initial_value(self, slot);
    add_picks(self, picked, 0);
    add_state(self, initial);
    for (guint state = 0; state < self->states->len; state++)
        for (guint i = 0; i < self->picks->len; i++)
            add_steps(self, state, self->picks->pdata[i]);
    return self;
}

void naive_graph_free(NaiveGraph *self)
{
    orr_scope_unref(self->scope);
    g_ptr_array_unref(self->picks);
    g_ptr_array_unref(self->states);
    g_ptr_array_unref(self->successors);
    g_ptr_array_unref(self->steps);
    g_hash_table_unref(self->taken);
    g_hash_table_unref(self->overflowing);
    g_hash_table_unref(self->conflicting);
    g_hash_table_unref(self->numbers);
    g_hash_table_unref(self->trees);
    g_free(self);
}

GArray *naive_graph_dup_successors(const NaiveGraph *self, OrrSemantics semantics, guint state)
{
    const GArray *all = self->successors->pdata[state];
    GArray *kept = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint i = 0; i < all->len; i++) {
        guint to = g_array_index(all, guint, i);
        if (to != state || all->len == 1 || semantics == ORR_SEMANTICS_CTL)
            g_array_append_val(kept, to);
    }
    return kept;
}

gboolean naive_graph_can_step(const NaiveGraph *self, guint from, guint to, const gboolean *picked)
{
    const GArray *steps = self->steps->pdata[from];

    for (guint i = 0; i < steps->len; i++) {
        NaiveStep step = g_array_index(steps, NaiveStep, i);
        if (step.to == to &&
            memcmp(step.picked, picked, orr_scope_get_n_signals(self->scope) * sizeof *picked) == 0)
            return TRUE;
    }
    return FALSE;
}

gboolean naive_graph_holds(const NaiveGraph *self, const OrrFormula *condition, guint state,
                           const gboolean *picked)
{
    NaivePlace place = get_place(self, ORR_NOT_FOUND, self->states->pdata[state], picked);
    return naive_holds(&place, condition);
}

static void append_met(GArray *met, NaivePlace place, const GPtrArray *assumptions)
{
    for (guint i = 0; i < assumptions->len; i++) {
        const OrrAssumption *assumption = assumptions->pdata[i];
        gboolean holds =
            naive_holds(&place, naive_parse(&place, assumption->text, ORR_SYNTAX_FORMULA));
        g_array_append_val(met, holds);
    }
}

GArray *naive_graph_dup_met(const NaiveGraph *self, guint state, const gboolean *picked)
{
    GArray *met = g_array_new(FALSE, FALSE, sizeof(gboolean));
    const guint *slots = self->states->pdata[state];

    append_met(met, get_place(self, ORR_NOT_FOUND, slots, picked),
               orr_scope_get_drawn(self->scope)->assumptions);
    for (guint a = 0; a < get_n_automata(self); a++)
        append_met(met, get_place(self, a, slots, picked), get_automaton(self, a)->assumptions);
    return met;
}
