#include "tests/support/naive.h"

static const OrrAutomaton *get_automaton(const NaiveGraph *self, guint a)
{
    return orr_scope_get_document(self->scope)->automata->pdata[a];
}

static guint get_n_automata(const NaiveGraph *self)
{
    return orr_scope_get_document(self->scope)->automata->len;
}

static guint find_local(const OrrAutomaton *automaton, OrrId id)
{
    guint q = 0;
    while (((const OrrState *)automaton->states->pdata[q])->id != id)
        q++;
    return q;
}

static gboolean is_true(const NaiveGraph *self, const OrrFormula *guard, const gboolean *active)
{
    guint n_true = 0;

    for (guint i = 0; i < guard->n_operands; i++)
        n_true += is_true(self, guard->operands[i], active);
    switch (guard->op) {
    case ORR_OP_SIGNAL:
        return active[orr_scope_find_signal(self->scope, guard->name)];
    case ORR_OP_NOT:
        return n_true == 0;
    case ORR_OP_AND:
        return n_true == guard->n_operands;
    case ORR_OP_OR:
        return n_true > 0;
    default:
        return guard->op == ORR_OP_TRUE;
    }
}

static gboolean *dup_active(const NaiveGraph *self, const guint *locals, const gboolean *picked)
{
    gboolean *active =
        g_memdup2(picked, (orr_scope_get_n_signals(self->scope) + 1) * sizeof *picked);

    for (guint a = 0; a < get_n_automata(self); a++) {
        const OrrState *state = get_automaton(self, a)->states->pdata[locals[a]];
        for (char **name = state->emits; *name; name++)
            active[orr_scope_find_signal(self->scope, *name)] = TRUE;
    }
    return active;
}

/* The local states that an automaton may go to, with repeats. */
static GArray *dup_targets(const NaiveGraph *self, guint a, guint local, const gboolean *active)
{
    const OrrAutomaton *automaton = get_automaton(self, a);
    GArray *targets = g_array_new(FALSE, FALSE, sizeof(guint));

    for (int elses = 0; elses < 2 && targets->len == 0; elses++) {
        for (guint i = 0; i < automaton->arcs->len; i++) {
            const OrrArc *arc = automaton->arcs->pdata[i];
            if (arc->from != ((const OrrState *)automaton->states->pdata[local])->id)
                continue;
            g_autoptr(GPtrArray) problems = orr_problems_new();
            g_autoptr(OrrFormula) guard = orr_formula_parse_guard(arc->guard, problems);
            if (elses ? guard->op == ORR_OP_ELSE : is_true(self, guard, active)) {
                guint target = find_local(automaton, arc->to);
                g_array_append_val(targets, target);
                g_hash_table_add(self->taken, GUINT_TO_POINTER(arc->id));
            }
        }
    }
    if (targets->len == 0)
        g_array_append_val(targets, local);
    return targets;
}

static gboolean contains(const GArray *numbers, guint number)
{
    for (guint i = 0; i < numbers->len; i++) {
        if (g_array_index(numbers, guint, i) == number)
            return TRUE;
    }
    return FALSE;
}

guint naive_graph_find(const NaiveGraph *self, const guint *locals)
{
    g_autoptr(GBytes) key = g_bytes_new(locals, get_n_automata(self) * sizeof *locals);
    return GPOINTER_TO_UINT(g_hash_table_lookup(self->numbers, key)) - 1;
}

static guint add_state(NaiveGraph *self, const guint *locals)
{
    gsize size = get_n_automata(self) * sizeof *locals;

    if (naive_graph_find(self, locals) == ORR_NOT_FOUND) {
        g_ptr_array_add(self->states, g_memdup2(locals, size));
        g_ptr_array_add(self->successors, g_array_new(FALSE, FALSE, sizeof(guint)));
        g_hash_table_insert(self->numbers, g_bytes_new(locals, size),
                            GUINT_TO_POINTER(self->states->len));
    }
    return naive_graph_find(self, locals);
}

static void add_combinations(NaiveGraph *self, guint from, const GPtrArray *targets, guint *next,
                             guint a)
{
    if (a == targets->len) {
        guint to = add_state(self, next);
        if (!contains(self->successors->pdata[from], to))
            g_array_append_val(self->successors->pdata[from], to);
        return;
    }
    const GArray *own = targets->pdata[a];
    for (guint i = 0; i < own->len; i++) {
        next[a] = g_array_index(own, guint, i);
        add_combinations(self, from, targets, next, a + 1);
    }
}

static void add_steps(NaiveGraph *self, guint from, gboolean *picked, guint signal)
{
    if (signal < orr_scope_get_n_signals(self->scope)) {
        for (int on = orr_scope_get_signal(self->scope, signal)->input ? 1 : 0; on >= 0; on--) {
            picked[signal] = on;
            add_steps(self, from, picked, signal + 1);
        }
        return;
    }
    const guint *locals = self->states->pdata[from];
    g_autofree gboolean *active = dup_active(self, locals, picked);
    g_autofree guint *next = g_new(guint, get_n_automata(self));
    g_autoptr(GPtrArray) targets = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint a = 0; a < get_n_automata(self); a++)
        g_ptr_array_add(targets, dup_targets(self, a, locals[a], active));
    add_combinations(self, from, targets, next, 0);
}

NaiveGraph *naive_graph_new(const OrrDocument *document)
{
    NaiveGraph *self = g_new(NaiveGraph, 1);

    self->scope = orr_scope_new(document);
    self->states = g_ptr_array_new_with_free_func(g_free);
    self->successors = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    self->numbers =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    self->taken = g_hash_table_new(NULL, NULL);

    g_autofree guint *initial = g_new(guint, get_n_automata(self));
    g_autofree gboolean *picked = g_new0(gboolean, orr_scope_get_n_signals(self->scope) + 1);
    for (guint a = 0; a < get_n_automata(self); a++)
        initial[a] = find_local(get_automaton(self, a), get_automaton(self, a)->initial);
    add_state(self, initial);
    for (guint state = 0; state < self->states->len; state++)
        add_steps(self, state, picked, 0);
    return self;
}

void naive_graph_free(NaiveGraph *self)
{
    orr_scope_unref(self->scope);
    g_ptr_array_unref(self->states);
    g_ptr_array_unref(self->successors);
    g_hash_table_unref(self->numbers);
    g_hash_table_unref(self->taken);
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
    const guint *source = self->states->pdata[from], *target = self->states->pdata[to];
    g_autofree gboolean *active = dup_active(self, source, picked);

    for (guint a = 0; a < get_n_automata(self); a++) {
        g_autoptr(GArray) targets = dup_targets(self, a, source[a], active);
        if (!contains(targets, target[a]))
            return FALSE;
    }
    return TRUE;
}
