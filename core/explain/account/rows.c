/* The rows of an account, and their values. */
#include "core/explain/account/account-private.h"
#include "core/explain/number-text.h"

#include <glib/gi18n.h>

/* Takes the name. */
static void add_row(GArray *rows, OrrTraceRowKind kind, guint index, guint owner, char *name)
{
    OrrTraceRow row = {kind, index, name, owner};

    g_array_append_val(rows, row);
}

static void clear_row(gpointer data)
{
    g_free(((OrrTraceRow *)data)->name);
}

static void add_number(GArray *rows, const OrrSystem *system, guint slot)
{
    const OrrNumber *number = orr_scope_get_number(system->scope, slot);

    if (number->variable)
        add_row(rows, ORR_TRACE_ROW_VARIABLE, slot, number->automaton,
                g_strdup(orr_number_text_get_name(system, slot)));
    else
        add_row(rows, ORR_TRACE_ROW_AGE, slot, number->automaton,
                /* Translators: %s is an automaton. */
                g_strdup_printf(_("age of %s"), system->automata[number->automaton].name));
}

static void add_signal(GArray *rows, const OrrSystem *system, guint index)
{
    const OrrSignal *signal = orr_scope_get_signal(system->scope, index);

    if (signal->emitted)
        add_row(rows, ORR_TRACE_ROW_SIGNAL, index, g_array_index(system->sources[index], guint, 0),
                g_strdup(signal->name));
    if (signal->input && signal->turn_of == ORR_NOT_FOUND)
        add_row(rows, ORR_TRACE_ROW_INPUT, index, ORR_NOT_FOUND, g_strdup(signal->name));
}

/* What belongs to an automaton stands under it, and the rest at the end. */
static int compare_rows(gconstpointer a, gconstpointer b)
{
    guint x = ((const OrrTraceRow *)a)->owner, y = ((const OrrTraceRow *)b)->owner;

    return (x > y) - (x < y);
}

void orr_account_add_rows(OrrAccount *self)
{
    const OrrSystem *system = self->trace->system;

    g_array_set_clear_func(self->rows, clear_row);
    for (guint a = 0; a < system->n_automata; a++)
        add_row(self->rows, ORR_TRACE_ROW_AUTOMATON, a, a, g_strdup(system->automata[a].name));
    for (guint slot = system->n_automata; slot < system->n_slots; slot++)
        add_number(self->rows, system, slot);
    for (guint group = 0; group < orr_scope_get_n_groups(system->scope); group++)
        if (!orr_scope_get_group(system->scope, group)->name)
            /* Translators: heads the row that says which interleaved automaton runs. */
            add_row(self->rows, ORR_TRACE_ROW_TURN, group, ORR_NOT_FOUND, g_strdup(_("turn")));
    for (guint signal = 0; signal < system->n_signals; signal++)
        add_signal(self->rows, system, signal);
    g_array_sort(self->rows, compare_rows);
}

guint orr_account_find_row(const OrrAccount *self, OrrTraceRowKind kind, guint index)
{
    for (guint i = 0; i < self->rows->len; i++)
        if (orr_account_get_row(self, i)->kind == kind &&
            orr_account_get_row(self, i)->index == index)
            return i;
    return ORR_NOT_FOUND;
}

/* One more than the automaton that is running, or 0 in the last step of a run that ends. */
static guint get_turn(const OrrInstant *instant, guint group)
{
    const GArray *signals = orr_scope_get_group(instant->system->scope, group)->signals;

    for (guint i = 0; instant->next && i < signals->len; i++) {
        guint signal = g_array_index(signals, guint, i);

        if (instant->picked[signal])
            return orr_scope_get_signal(instant->system->scope, signal)->turn_of + 1;
    }
    return 0;
}

guint orr_account_get_value(const OrrAccount *self, const OrrTraceRow *row, guint step)
{
    OrrInstant instant = orr_instant_at(self->trace, step);

    switch (row->kind) {
    case ORR_TRACE_ROW_SIGNAL:
        return orr_system_emits(instant.system, instant.slots, row->index);
    case ORR_TRACE_ROW_INPUT:
        return instant.picked[row->index] != FALSE;
    case ORR_TRACE_ROW_TURN:
        return get_turn(&instant, row->index);
    default:
        return instant.slots[row->index];
    }
}

char *orr_account_dup_value(const OrrAccount *self, const OrrTraceRow *row, guint step)
{
    const OrrSystem *system = self->trace->system;
    guint value = orr_account_get_value(self, row, step);

    switch (row->kind) {
    case ORR_TRACE_ROW_AUTOMATON:
        return g_strdup(system->automata[row->index].locals[value].name);
    case ORR_TRACE_ROW_VARIABLE:
    case ORR_TRACE_ROW_AGE:
        return orr_number_text_dup_value(system, row->index, value);
    case ORR_TRACE_ROW_TURN:
        return g_strdup(value > 0 ? system->automata[value - 1].name : "");
    default:
        return g_strdup(value ? C_("signal", "on") : C_("signal", "off"));
    }
}

guint orr_account_find_since(const OrrAccount *self, const OrrTraceRow *row, guint step)
{
    guint value = orr_account_get_value(self, row, step);

    while (step > 0 && orr_account_get_value(self, row, step - 1) == value)
        step--;
    return step;
}
