/* The variables of the conditions: which there are, and in what order. */
#include "core/system/compile.h"

#include "core/system/circuit.h"
#include "core/system/order.h"

#define NONE G_MAXUINT

/* An item is a signal, or a test numbered after the signals. */
typedef struct {
    OrrSystem *system;
    const OrrFormula *const *nodes;
    guint n_nodes;
    gboolean *needed; /* by id: whether a guard or an assumption reads it */
    guint *items;     /* by id; see orr_signal_order_new() */
    GPtrArray *tests;
    GArray *variables;
    gboolean *placed; /* for each group */
} Maker;

static void mark_needed(Maker *self)
{
    const OrrSystem *system = self->system;

    for (guint a = 0; a < system->n_automata; a++)
        for (guint q = 0; q < system->automata[a].n_locals; q++)
            for (guint i = 0; i < system->automata[a].locals[q].n_arcs; i++)
                self->needed[system->automata[a].locals[q].arcs[i].guard->id] = TRUE;
    for (guint i = 0; i < system->n_assumptions; i++)
        self->needed[system->assumptions[i].formula->id] = TRUE;
    for (guint id = self->n_nodes; id-- > 0;) {
        const OrrFormula *node = self->nodes[id];
        for (guint i = 0; self->needed[id] && i < node->n_operands; i++)
            self->needed[node->operands[i]->id] = TRUE;
        if (self->needed[id] && node->inner)
            self->needed[node->inner->id] = TRUE;
    }
}

static guint find_test(Maker *self, GHashTable *numbers, const OrrFormula *test)
{
    g_autofree char *key = orr_formula_dup_test_key(test);
    gpointer number;

    if (!g_hash_table_lookup_extended(numbers, key, NULL, &number)) {
        number = GUINT_TO_POINTER(self->system->n_signals + self->tests->len);
        g_hash_table_insert(numbers, g_steal_pointer(&key), number);
        g_ptr_array_add(self->tests, (gpointer)test);
    }
    return GPOINTER_TO_UINT(number);
}

static void number_items(Maker *self)
{
    g_autoptr(GHashTable) numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (guint id = 0; id < self->n_nodes; id++) {
        const OrrFormula *node = self->nodes[id];
        guint item = NONE;
        self->items[id] = NONE;
        if (!self->needed[id])
            continue;
        if (node->op == ORR_OP_SIGNAL)
            item = node->index;
        else if (node->op == ORR_OP_LOCAL || node->op == ORR_OP_COMPARE)
            item = find_test(self, numbers, node);
        else if (node->inner)
            item = self->items[node->inner->id];
        for (guint i = 0; item == NONE && i < node->n_operands; i++)
            item = self->items[node->operands[i]->id];
        self->items[id] = item;
    }
}

static guint *order_items(Maker *self)
{
    const OrrSystem *system = self->system;
    g_autoptr(OrrSignalOrder) order =
        orr_signal_order_new(system->n_signals + self->tests->len, self->items);
    g_autoptr(GPtrArray) guards = g_ptr_array_new();
    g_autoptr(GHashTable) definitions = g_hash_table_new(NULL, NULL);

    for (guint id = 0; id < self->n_nodes; id++) {
        const OrrFormula *inner = self->nodes[id]->inner;
        if (self->needed[id] && inner && g_hash_table_add(definitions, (gpointer)inner))
            orr_signal_order_add(order, &inner, 1);
    }
    for (guint a = 0; a < system->n_automata; a++) {
        for (guint q = 0; q < system->automata[a].n_locals; q++) {
            const OrrLocal *local = &system->automata[a].locals[q];
            g_ptr_array_set_size(guards, 0);
            for (guint i = 0; i < local->n_arcs; i++)
                g_ptr_array_add(guards, (gpointer)local->arcs[i].guard);
            orr_signal_order_add(order, (gconstpointer)guards->pdata, guards->len);
        }
    }
    for (guint i = 0; i < system->n_assumptions; i++)
        orr_signal_order_add(order, &system->assumptions[i].formula, 1);
    return orr_signal_order_finish(order);
}

static OrrCondition add_variable(Maker *self, OrrAtom atom)
{
    g_array_append_val(self->variables, atom);
    return orr_conditions_variable(self->system->conditions, self->variables->len - 1);
}

/* The highest bit comes first. */
static void add_group(Maker *self, guint number)
{
    OrrConditions *store = self->system->conditions;
    const GArray *signals = orr_scope_get_group(self->system->scope, number)->signals;
    guint width = orr_count_bits(signals->len);
    OrrCondition bits[32], rest = ORR_ALWAYS;

    self->placed[number] = TRUE;
    for (guint bit = width; bit-- > 0;)
        bits[bit] = add_variable(self, (OrrAtom){ORR_NOT_FOUND, TRUE, number, bit});
    for (guint i = 0; i < signals->len; i++) {
        OrrCondition code = i + 1 == signals->len ? rest : ORR_ALWAYS;
        for (guint bit = 0; bit < width && i + 1 < signals->len; bit++)
            code = orr_conditions_and(
                store, i >> bit & 1 ? bits[bit] : orr_conditions_not(store, bits[bit]), code);
        self->system->picks[g_array_index(signals, guint, i)] = code;
        rest = orr_conditions_and(store, rest, orr_conditions_not(store, code));
    }
}

/* Gives when the signal is on, if it is read. Every input can be picked, read or not. */
static OrrCondition add_signal(Maker *self, guint number, gboolean read)
{
    OrrSystem *system = self->system;
    const OrrSignal *signal = orr_scope_get_signal(system->scope, number);
    OrrCondition emitted = ORR_NEVER;

    if (signal->emitted && read)
        emitted = add_variable(self, (OrrAtom){number, FALSE, ORR_NOT_FOUND});
    if (signal->group == ORR_NOT_FOUND && signal->input)
        system->picks[number] = add_variable(self, (OrrAtom){number, TRUE, ORR_NOT_FOUND});
    else if (signal->input && !self->placed[signal->group])
        add_group(self, signal->group);
    return orr_conditions_or(system->conditions, emitted, system->picks[number]);
}

/* Gives the condition of each item. The turn comes first, since every guard hangs on it. */
static OrrCondition *add_variables(Maker *self)
{
    OrrSystem *system = self->system;
    guint n_items = system->n_signals + self->tests->len,
          n_groups = orr_scope_get_n_groups(system->scope);
    g_autofree guint *order = order_items(self);
    g_autofree gboolean *read = g_new0(gboolean, n_items + 1);
    OrrCondition *conditions = g_new0(OrrCondition, n_items + 1);

    for (guint id = 0; id < self->n_nodes; id++)
        read[MIN(self->items[id], n_items)] = TRUE;
    if (n_groups > 0 && !orr_scope_get_group(system->scope, n_groups - 1)->name)
        add_group(self, n_groups - 1);
    for (guint i = 0; i < n_items; i++) {
        guint item = order[i];
        if (item >= system->n_signals)
            conditions[item] =
                add_variable(self, (OrrAtom){ORR_NOT_FOUND, FALSE, ORR_NOT_FOUND,
                                             .test = self->tests->pdata[item - system->n_signals]});
        else if (read[item])
            conditions[item] = add_signal(self, item, TRUE);
    }
    for (guint signal = 0; signal < system->n_signals; signal++)
        if (!read[signal])
            add_signal(self, signal, FALSE);
    return conditions;
}

OrrCondition *orr_system_make_atoms(OrrSystem *self)
{
    guint n_nodes = self->resolver.nodes->len;
    g_autofree gboolean *needed = g_new0(gboolean, n_nodes + 1);
    g_autofree guint *items = g_new0(guint, n_nodes + 1);
    g_autofree gboolean *placed = g_new0(gboolean, orr_scope_get_n_groups(self->scope) + 1);
    g_autoptr(GPtrArray) tests = g_ptr_array_new();
    Maker maker = {self,  (gconstpointer)self->resolver.nodes->pdata, n_nodes, needed, items,
                   tests, g_array_new(FALSE, FALSE, sizeof(OrrAtom)), placed};
    OrrCondition *conditions = g_new0(OrrCondition, n_nodes + 1);

    self->picks = g_new0(OrrCondition, self->n_signals + 1);
    mark_needed(&maker);
    number_items(&maker);
    g_autofree OrrCondition *of_items = add_variables(&maker);
    for (guint id = 0; id < n_nodes; id++) {
        const OrrFormula *node = maker.nodes[id];
        if (items[id] == NONE || node->n_operands > 0 || node->inner)
            continue;
        conditions[id] = of_items[items[id]];
        if (node->op == ORR_OP_COMPARE &&
            node->comparator !=
                ((const OrrFormula *)tests->pdata[items[id] - self->n_signals])->comparator)
            conditions[id] = orr_conditions_not(self->conditions, conditions[id]);
    }
    self->n_variables = maker.variables->len;
    self->variables = (OrrAtom *)(gpointer)g_array_free(maker.variables, FALSE);
    return conditions;
}
