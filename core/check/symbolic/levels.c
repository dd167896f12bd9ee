#include "core/check/symbolic/levels.h"

static int compare_numbers(gconstpointer a, gconstpointer b)
{
    guint one = *(const guint *)a, other = *(const guint *)b;
    return (one > other) - (one < other);
}

/* The marks tell, for each condition and each variable, the last automaton (plus one) to meet it.
 */
static GArray *find_reads(const OrrSystem *system, guint automaton, guint *condition_marks,
                          guint *variable_marks, OrrBudget *budget)
{
    const OrrComponent *component = &system->automata[automaton];
    g_autoptr(GArray) met = g_array_new(FALSE, FALSE, sizeof(OrrCondition));
    GArray *reads = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint q = 0; q < component->n_locals; q++) {
        for (guint m = 0; m < component->locals[q].n_moves; m++)
            g_array_append_val(met, component->locals[q].moves[m].possible);
    }
    for (guint i = 0; i < met->len && orr_budget_spend(budget, 1); i++) {
        OrrCondition condition = g_array_index(met, OrrCondition, i);
        if (condition <= ORR_ALWAYS || condition_marks[condition] == automaton + 1)
            continue;
        OrrDecision decision = orr_conditions_get(system->conditions, condition);
        if (variable_marks[decision.variable] != automaton + 1)
            g_array_append_val(reads, decision.variable);
        condition_marks[condition] = variable_marks[decision.variable] = automaton + 1;
        g_array_append_val(met, decision.off);
        g_array_append_val(met, decision.on);
    }
    g_array_sort(reads, compare_numbers);
    return reads;
}

static void find_all_reads(OrrLevels *self, OrrBudget *budget)
{
    const OrrSystem *system = self->system;
    g_autofree guint *condition_marks = g_new0(guint, orr_conditions_get_size(system->conditions));
    g_autofree guint *variable_marks = g_new0(guint, system->n_variables + 1);

    self->reads = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint a = 0; a < system->n_automata; a++)
        g_ptr_array_add(self->reads,
                        find_reads(system, a, condition_marks, variable_marks, budget));
}

/* The vertices are the automata, and then the variables. A variable has links of its own if it is
 * an input, or a signal that several automata emit; otherwise its one source stands for it. */
static guint get_vertex(const OrrSystem *system, guint variable)
{
    const GArray *sources = system->sources[system->variables[variable].signal];

    if (!system->variables[variable].picked && sources->len == 1)
        return g_array_index(sources, guint, 0);
    return system->n_automata + variable;
}

static guint *line_up(const OrrLevels *self, OrrOrderingStyle style, gboolean *is_read,
                      OrrBudget *budget)
{
    const OrrSystem *system = self->system;
    g_autoptr(OrrOrdering) ordering = orr_ordering_new(system->n_automata + system->n_variables);

    for (guint a = 0; a < system->n_automata; a++) {
        const GArray *reads = self->reads->pdata[a];
        for (guint i = 0; i < reads->len; i++) {
            is_read[g_array_index(reads, guint, i)] = TRUE;
            orr_ordering_link(ordering, get_vertex(system, g_array_index(reads, guint, i)), a);
        }
    }
    for (guint v = 0; v < system->n_variables; v++) {
        const GArray *sources = system->sources[system->variables[v].signal];
        for (guint i = 0; is_read[v] && !system->variables[v].picked && i < sources->len; i++)
            orr_ordering_link(ordering, g_array_index(sources, guint, i), get_vertex(system, v));
    }
    return orr_ordering_finish(ordering, style, budget);
}

static void deal_levels(OrrLevels *self, const guint *row, const gboolean *is_read)
{
    const OrrSystem *system = self->system;
    guint n_placed = 0;

    for (guint i = 0; i < system->n_automata + system->n_variables; i++) {
        guint a = row[i], v = row[i] - system->n_automata;
        if (a < system->n_automata) {
            guint n_locals = system->automata[a].n_locals;
            self->order[n_placed++] = a;
            self->n_bits[a] = n_locals > 1 ? g_bit_storage(n_locals - 1) : 0;
            self->first_level[a] = self->n_levels;
            self->n_levels += self->n_bits[a] * self->n_copies;
        } else {
            gboolean has_level = is_read[v] && system->variables[v].picked;
            self->input_level[v] = has_level ? self->n_levels++ : ORR_NOT_FOUND;
        }
    }
}

OrrLevels *orr_levels_new(const OrrSystem *system, guint n_copies, OrrOrderingStyle style,
                          OrrBudget *budget)
{
    g_autoptr(OrrLevels) self = g_new0(OrrLevels, 1);
    g_autofree gboolean *is_read = g_new0(gboolean, system->n_variables + 1);

    self->system = system;
    self->n_copies = n_copies;
    self->order = g_new(guint, system->n_automata);
    self->n_bits = g_new(guint, system->n_automata);
    self->first_level = g_new(guint, system->n_automata);
    self->input_level = g_new(guint, system->n_variables);
    find_all_reads(self, budget);

    g_autofree guint *row = line_up(self, style, is_read, budget);
    if (!row)
        return NULL;
    deal_levels(self, row, is_read);
    return g_steal_pointer(&self);
}

void orr_levels_free(OrrLevels *self)
{
    g_free(self->order);
    g_free(self->n_bits);
    g_free(self->first_level);
    g_ptr_array_unref(self->reads);
    g_free(self->input_level);
    g_free(self);
}

GArray *orr_levels_dup_copy(const OrrLevels *self, guint copy)
{
    GArray *levels = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint i = 0; i < self->system->n_automata; i++) {
        for (guint bit = self->n_bits[self->order[i]]; bit-- > 0;) {
            guint level = orr_levels_get(self, self->order[i], bit, copy);
            g_array_append_val(levels, level);
        }
    }
    return levels;
}
