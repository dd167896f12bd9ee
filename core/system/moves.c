/* From guards to conditions, and from arcs to moves. */
#include "core/system/compile.h"

#include <glib/gi18n.h>

#define NO_READER G_MAXUINT
#define MANY_READERS (G_MAXUINT - 1)

typedef struct {
    OrrSystem *system;
    OrrConditions *store;
    OrrCondition *atoms;  /* by id */
    GHashTable *compiled; /* from the tree of a guard or a definition to its condition */
    guint *readers;       /* for each variable, the one automaton whose guards read it */
    GHashTable *ranks;
} Compiler;

static OrrCondition compile_whole(Compiler *self, const OrrFormula *root);

static OrrCondition compile_equivalence(Compiler *self, const OrrCondition *parts, guint n)
{
    OrrConditions *store = self->store;
    OrrCondition all = parts[n - 1];

    for (guint i = n - 1; i-- > 0;) {
        OrrCondition neither = orr_conditions_not(store, orr_conditions_or(store, parts[i], all));
        all = orr_conditions_or(store, orr_conditions_and(store, parts[i], all), neither);
    }
    return all;
}

static OrrCondition compile(Compiler *self, const OrrFormula *node)
{
    guint n = node->n_operands;

    if (node->op == ORR_OP_DEFINED)
        return compile_whole(self, node->inner);
    if (n == 0)
        return node->op == ORR_OP_TRUE ? ORR_ALWAYS : self->atoms[node->id];

    g_autofree OrrCondition *parts = g_new(OrrCondition, n);
    for (guint i = 0; i < n; i++) {
        parts[i] = compile(self, node->operands[i]);
        if (node->op == ORR_OP_NOT || (node->op == ORR_OP_IMPLIES && i + 1 < n))
            parts[i] = orr_conditions_not(self->store, parts[i]);
    }
    if (node->op == ORR_OP_IFF)
        return compile_equivalence(self, parts, n);
    return orr_conditions_join(self->store, node->op == ORR_OP_AND, parts, n);
}

/* Here "else" is false; it gets its meaning from the other guards afterwards. */
static OrrCondition compile_whole(Compiler *self, const OrrFormula *root)
{
    gpointer condition;

    if (!g_hash_table_lookup_extended(self->compiled, root, NULL, &condition)) {
        condition = GUINT_TO_POINTER(compile(self, root));
        g_hash_table_insert(self->compiled, (gpointer)root, condition);
    }
    return GPOINTER_TO_UINT(condition);
}

static const OrrFormula implied = {.op = ORR_OP_ELSE};

static void compile_arcs(Compiler *self, OrrLocal *local, guint number)
{
    g_autofree OrrCondition *parts = g_new(OrrCondition, local->n_arcs);
    gboolean has_else = FALSE;

    for (guint i = 0; i < local->n_arcs; i++)
        parts[i] = local->arcs[i].condition = compile_whole(self, local->arcs[i].guard);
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

static void await_turn(Compiler *self, OrrLocal *local, guint number, OrrCondition turn)
{
    for (guint i = 0; i < local->n_arcs; i++)
        local->arcs[i].condition = orr_conditions_and(self->store, turn, local->arcs[i].condition);
    local->arcs[local->n_arcs++] = (OrrLocalArc){
        ORR_NO_ID, number, &implied, orr_conditions_not(self->store, turn), .waits = TRUE};
}

static void add_reader(guint *reader, guint automaton)
{
    if (automaton != NO_READER)
        *reader = *reader == NO_READER || *reader == automaton ? automaton : MANY_READERS;
}

/* Hands each arc's automaton down through the decisions of its condition. */
static void find_readers(Compiler *self)
{
    const OrrSystem *system = self->system;
    guint size = orr_conditions_get_size(self->store);
    g_autofree guint *of_conditions = g_new(guint, size);

    memset(of_conditions, 0xFF, size * sizeof(guint));
    memset(self->readers, 0xFF, system->n_variables * sizeof(guint));
    for (guint a = 0; a < system->n_automata; a++)
        for (guint q = 0; q < system->automata[a].n_locals; q++)
            for (guint i = 0; i < system->automata[a].locals[q].n_arcs; i++)
                add_reader(&of_conditions[system->automata[a].locals[q].arcs[i].condition], a);
    for (OrrCondition condition = size - 1; condition > ORR_ALWAYS; condition--) {
        OrrDecision decision = orr_conditions_get(self->store, condition);
        add_reader(&self->readers[decision.variable], of_conditions[condition]);
        add_reader(&of_conditions[decision.off], of_conditions[condition]);
        add_reader(&of_conditions[decision.on], of_conditions[condition]);
    }
}

static OrrFate leave_private_to_chance(guint variable, gconstpointer data)
{
    const Compiler *self = data;
    gboolean private =
        self->system->variables[variable].picked && self->readers[variable] != MANY_READERS;
    return private ? ORR_FATE_EITHER : ORR_FATE_KEEP;
}

/* Assignments are told apart by their place among the arcs, so that the order is the same in every
 * run. data has the rank of each. */
static int compare_effects(gconstpointer x, gconstpointer y, gpointer data)
{
    const OrrLocalArc *a = x, *b = y;
    gboolean by_target = a->target != b->target;
    guint first =
        by_target ? a->target : GPOINTER_TO_UINT(g_hash_table_lookup(data, a->assignments));
    guint second =
        by_target ? b->target : GPOINTER_TO_UINT(g_hash_table_lookup(data, b->assignments));
    return (first > second) - (first < second);
}

static void merge_arcs(Compiler *self, OrrLocal *local)
{
    g_autofree OrrLocalArc *arcs = g_memdup2(local->arcs, local->n_arcs * sizeof *arcs);
    g_autofree OrrCondition *parts = g_new(OrrCondition, local->n_arcs);
    guint n_parts = 0;

    g_hash_table_remove_all(self->ranks);
    for (guint i = 0; i < local->n_arcs; i++)
        if (arcs[i].assignments)
            g_hash_table_insert(self->ranks, (gpointer)arcs[i].assignments,
                                GUINT_TO_POINTER(i + 1));
    g_qsort_with_data(arcs, local->n_arcs, sizeof *arcs, compare_effects, self->ranks);
    local->moves = g_new(OrrMove, local->n_arcs);
    for (guint i = 0; i < local->n_arcs; i++) {
        parts[n_parts++] = arcs[i].condition;
        if (i + 1 < local->n_arcs && compare_effects(&arcs[i + 1], &arcs[i], self->ranks) == 0)
            continue;
        OrrCondition any = orr_conditions_join(self->store, FALSE, parts, n_parts);
        OrrCondition possible =
            orr_conditions_reduce(self->store, any, leave_private_to_chance, self);
        if (any != ORR_NEVER)
            local->moves[local->n_moves++] =
                (OrrMove){arcs[i].target, any, possible, arcs[i].assignments};
        n_parts = 0;
    }
}

static gboolean blame(const Compiler *self, OrrBudget *budget, guint automaton, guint local)
{
    const OrrComponent *component = &self->system->automata[automaton];

    orr_budget_blame(budget, g_strdup_printf(_("What grew is the guards out of %1$s.%2$s."),
                                             component->name, component->locals[local].name));
    return FALSE;
}

static gboolean compile_automaton(Compiler *self, guint automaton, OrrBudget *budget)
{
    const OrrComponent *component = &self->system->automata[automaton];
    guint turn = orr_scope_get_turn(self->system->scope, automaton);

    for (guint q = 0; q < component->n_locals; q++) {
        compile_arcs(self, &component->locals[q], q);
        if (turn != ORR_NOT_FOUND)
            await_turn(self, &component->locals[q], q, self->system->picks[turn]);
        if (!orr_budget_spend(budget, 64))
            return blame(self, budget, automaton, q);
    }
    return TRUE;
}

gboolean orr_system_compile_guards(OrrSystem *self, OrrBudget *budget)
{
    self->conditions = orr_conditions_new(budget);
    if (!self->conditions)
        return FALSE;

    g_autofree OrrCondition *atoms = orr_system_make_atoms(self);
    g_autofree guint *readers = g_new(guint, self->n_variables + 1);
    g_autoptr(GHashTable) compiled = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) ranks = g_hash_table_new(NULL, NULL);
    Compiler compiler = {self, self->conditions, atoms, compiled, readers, ranks};

    for (guint a = 0; a < self->n_automata; a++)
        if (!compile_automaton(&compiler, a, budget))
            return FALSE;
    for (guint i = 0; i < self->n_assumptions; i++)
        self->assumptions[i].condition = compile_whole(&compiler, self->assumptions[i].formula);
    find_readers(&compiler);
    for (guint a = 0; a < self->n_automata; a++) {
        for (guint q = 0; q < self->automata[a].n_locals; q++) {
            merge_arcs(&compiler, &self->automata[a].locals[q]);
            if (!orr_budget_spend(budget, 0))
                return blame(&compiler, budget, a, q);
        }
    }
    return TRUE;
}
