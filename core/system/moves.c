/* From guards to conditions, and from arcs to moves. */
#include "core/system/compile.h"

#include "core/system/order.h"

#define NO_READER G_MAXUINT
#define MANY_READERS (G_MAXUINT - 1)

typedef struct {
    OrrSystem *system;
    OrrConditions *store;
    guint *readers;       /* for each signal, the one automaton whose guards read it */
    OrrCondition *active; /* for each signal */
    GHashTable *compiled; /* from a guard's tree to its condition */
} Compiler;

static void note_reader(Compiler *self, const OrrFormula *node, guint automaton)
{
    if (node->op == ORR_OP_SIGNAL) {
        guint *reader = &self->readers[node->index];
        *reader = *reader == NO_READER || *reader == automaton ? automaton : MANY_READERS;
    }
    for (guint i = 0; i < node->n_operands; i++)
        note_reader(self, node->operands[i], automaton);
}

static guint *survey_guards(Compiler *self)
{
    const OrrSystem *system = self->system;
    g_autoptr(OrrSignalOrder) order = orr_signal_order_new(system->n_signals);
    g_autoptr(GPtrArray) guards = g_ptr_array_new();

    for (guint s = 0; s < system->n_signals; s++)
        self->readers[s] = NO_READER;
    for (guint a = 0; a < system->n_automata; a++) {
        for (guint q = 0; q < system->automata[a].n_locals; q++) {
            const OrrLocal *local = &system->automata[a].locals[q];
            g_ptr_array_set_size(guards, 0);
            for (guint i = 0; i < local->n_arcs; i++) {
                note_reader(self, local->arcs[i].guard, a);
                g_ptr_array_add(guards, (gpointer)local->arcs[i].guard);
            }
            orr_signal_order_add(order, (gconstpointer)guards->pdata, guards->len);
        }
    }
    return orr_signal_order_finish(order);
}

static void add_variable(Compiler *self, guint signal, gboolean picked)
{
    OrrSystem *system = self->system;
    OrrCondition on = orr_conditions_variable(self->store, system->n_variables);

    system->variables[system->n_variables++] = (OrrAtom){signal, picked};
    self->active[signal] = orr_conditions_or(self->store, self->active[signal], on);
}

/* Only signals that some guard reads get variables. */
static void make_variables(Compiler *self)
{
    OrrSystem *system = self->system;
    g_autofree guint *order = survey_guards(self);

    system->variables = g_new(OrrAtom, 2 * system->n_signals);
    for (guint i = 0; i < system->n_signals; i++) {
        const OrrSignal *signal = orr_scope_get_signal(system->scope, order[i]);
        if (self->readers[order[i]] == NO_READER)
            continue;
        if (signal->emitted)
            add_variable(self, order[i], FALSE);
        if (signal->input)
            add_variable(self, order[i], TRUE);
    }
}

static OrrCondition compile(Compiler *self, const OrrFormula *node)
{
    if (node->op == ORR_OP_SIGNAL)
        return self->active[node->index];
    if (node->op == ORR_OP_NOT)
        return orr_conditions_not(self->store, compile(self, node->operands[0]));
    if (node->op != ORR_OP_AND && node->op != ORR_OP_OR)
        return node->op == ORR_OP_TRUE ? ORR_ALWAYS : ORR_NEVER;

    g_autofree OrrCondition *parts = g_new(OrrCondition, node->n_operands);
    for (guint i = 0; i < node->n_operands; i++)
        parts[i] = compile(self, node->operands[i]);
    return orr_conditions_join(self->store, node->op == ORR_OP_AND, parts, node->n_operands);
}

/* Here "else" is false; it gets its meaning from the other guards afterwards. */
static OrrCondition compile_guard(Compiler *self, const OrrFormula *guard)
{
    gpointer condition;

    if (!g_hash_table_lookup_extended(self->compiled, guard, NULL, &condition)) {
        condition = GUINT_TO_POINTER(compile(self, guard));
        g_hash_table_insert(self->compiled, (gpointer)guard, condition);
    }
    return GPOINTER_TO_UINT(condition);
}

static void compile_arcs(Compiler *self, OrrLocal *local, guint number)
{
    static const OrrFormula implied = {.op = ORR_OP_ELSE};
    g_autofree OrrCondition *parts = g_new(OrrCondition, local->n_arcs);
    gboolean has_else = FALSE;

    for (guint i = 0; i < local->n_arcs; i++)
        parts[i] = local->arcs[i].condition = compile_guard(self, local->arcs[i].guard);
    OrrCondition covered = orr_conditions_join(self->store, FALSE, parts, local->n_arcs);
    OrrCondition rest = orr_conditions_not(self->store, covered);

    for (guint i = 0; i < local->n_arcs; i++) {
        if (local->arcs[i].guard->op == ORR_OP_ELSE) {
            local->arcs[i].condition = rest;
            has_else = TRUE;
        }
    }
    if (!has_else && rest != ORR_NEVER)
        local->arcs[local->n_arcs++] = (OrrLocalArc){ORR_NO_ID, number, &implied, rest};
}

static OrrFate leave_private_to_chance(guint variable, gconstpointer data)
{
    const Compiler *self = data;
    OrrAtom meaning = self->system->variables[variable];
    gboolean private = meaning.picked && self->readers[meaning.signal] != MANY_READERS;
    return private ? ORR_FATE_EITHER : ORR_FATE_KEEP;
}

static int compare_targets(gconstpointer a, gconstpointer b, gpointer data)
{
    guint x = ((const OrrLocalArc *)a)->target, y = ((const OrrLocalArc *)b)->target;
    return (x > y) - (x < y);
}

static void merge_arcs(Compiler *self, OrrLocal *local)
{
    g_autofree OrrLocalArc *arcs = g_memdup2(local->arcs, local->n_arcs * sizeof *arcs);
    g_autofree OrrCondition *parts = g_new(OrrCondition, local->n_arcs);
    guint n_parts = 0;

    g_qsort_with_data(arcs, local->n_arcs, sizeof *arcs, compare_targets, NULL);
    local->moves = g_new(OrrMove, local->n_arcs);
    for (guint i = 0; i < local->n_arcs; i++) {
        parts[n_parts++] = arcs[i].condition;
        if (i + 1 < local->n_arcs && arcs[i + 1].target == arcs[i].target)
            continue;
        OrrCondition any = orr_conditions_join(self->store, FALSE, parts, n_parts);
        OrrCondition possible =
            orr_conditions_reduce(self->store, any, leave_private_to_chance, self);
        if (any != ORR_NEVER)
            local->moves[local->n_moves++] = (OrrMove){arcs[i].target, any, possible};
        n_parts = 0;
    }
}

gboolean orr_system_compile_guards(OrrSystem *self, OrrBudget *budget)
{
    g_autofree guint *readers = g_new(guint, self->n_signals);
    g_autofree OrrCondition *active = g_new0(OrrCondition, self->n_signals);
    g_autoptr(GHashTable) compiled = g_hash_table_new(NULL, NULL);

    self->conditions = orr_conditions_new(budget);
    if (!self->conditions)
        return FALSE;

    Compiler compiler = {self, self->conditions, readers, active, compiled};
    make_variables(&compiler);
    for (guint a = 0; a < self->n_automata; a++) {
        for (guint q = 0; q < self->automata[a].n_locals; q++) {
            compile_arcs(&compiler, &self->automata[a].locals[q], q);
            merge_arcs(&compiler, &self->automata[a].locals[q]);
            if (!orr_budget_spend(budget, 64))
                return FALSE;
        }
    }
    return TRUE;
}
