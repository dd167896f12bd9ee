#include "core/import/kiss2.h"

#include "core/formats/decode.h"
#include "core/import/kiss2-overlap.h"
#include "core/import/kiss2-table.h"
#include "core/import/machine.h"
#include "core/system/conditions.h"

#include <glib/gi18n.h>

/* Inputs, and likewise outputs. */
#define MAX_COLUMNS 4096

/* About the least that a row adds to a file. */
#define ROW_SIZE 16

/* The work allowed for finding which states are complete. */
#define MAX_PROOF_WORK 2000000

/* The symbols are numbered by column, inputs first. */
typedef struct {
    const OrrKissTable *table;
    OrrMachine *machine;
    GHashTable *numbers; /* of the states, by the machine's copy of their name */
    GArray *common;      /* the OrrKissCases of the rows that leave every state */
    GPtrArray *own;      /* for each state, a GArray of those of the other rows */
    GPtrArray *problems;
} Reader;

static const OrrKissRow *get_row(const Reader *self, guint row)
{
    return &g_array_index(self->table->rows, OrrKissRow, row);
}

static void add_symbols(Reader *self, const OrrKissColumns *columns, OrrSymbolKind kind)
{
    gboolean input = kind == ORR_SYMBOL_INPUT;
    for (guint i = 0; i < columns->count; i++) {
        g_autofree char *numbered = g_strdup_printf("%c%u", input ? 'i' : 'o', i);
        orr_symbols_add(self->machine->symbols, kind,
                        columns->names->len ? columns->names->pdata[i] : numbered);
    }
    if (columns->count > 0 && columns->names->len == 0)
        orr_problems_add(self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT, "%s",
                         input
                             ? _("The inputs have no names, so they are called i0, i1 and so on, "
                                 "from the left.")
                             : _("The outputs have no names, so they are called o0, o1 and so on, "
                                 "from the left."));
}

static gboolean is_any_state(const char *name)
{
    return g_str_equal(name, "*") || g_str_equal(name, "ANY") || g_str_equal(name, "-");
}

/* Returns the state's number, adding it if it is new. */
static guint intern_state(Reader *self, const char *text)
{
    g_autofree char *clean = orr_decode_dup_plain(text);
    if (is_any_state(clean))
        return ORR_ANY_STATE;
    const char *name = orr_machine_keep(self->machine, clean);
    gpointer known = NULL;
    if (g_hash_table_lookup_extended(self->numbers, name, NULL, &known))
        return GPOINTER_TO_UINT(known);
    guint number = orr_machine_add_state(self->machine, name);
    g_ptr_array_add(self->own, g_array_new(FALSE, FALSE, sizeof(OrrKissCase)));
    g_hash_table_insert(self->numbers, (gpointer)name, GUINT_TO_POINTER(number));
    return number;
}

static void sort_rows(Reader *self)
{
    for (guint i = 0; i < self->table->rows->len; i++) {
        const OrrKissRow *row = get_row(self, i);
        guint from = intern_state(self, row->from);
        OrrKissCase sorted = {row->inputs, intern_state(self, row->to), row->outputs, row->line};
        g_array_append_val(from == ORR_ANY_STATE ? self->common : self->own->pdata[from], sorted);
    }
}

/* Returns the size of what it made and of what it read. */
static gsize add_row(Reader *self, guint from, const OrrKissCase *row)
{
    const OrrSymbols *symbols = self->machine->symbols;
    g_autoptr(GString) guard = g_string_new(NULL);
    for (guint i = 0; row->inputs[i]; i++)
        if (row->inputs[i] != '-')
            g_string_append_printf(guard, "%s%s%s", guard->len ? " * " : "",
                                   row->inputs[i] == '0' ? "!" : "",
                                   orr_symbols_get_name(symbols, i));
    g_autoptr(GString) output = g_string_new(NULL);
    for (guint i = 0; row->outputs[i]; i++)
        if (row->outputs[i] == '1')
            g_string_append_printf(output, "%s ",
                                   orr_symbols_get_name(symbols, self->table->inputs.count + i));
    orr_machine_add_row(self->machine, from, row->to == ORR_ANY_STATE ? from : row->to,
                        guard->len ? guard->str : "1", output->str);
    return ROW_SIZE + MAX(guard->len + output->len, strlen(row->inputs) + strlen(row->outputs));
}

static gboolean add_rows(Reader *self)
{
    g_autoptr(OrrKissOverlap) overlap = orr_kiss_overlap_new(self->problems);
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(OrrKissCase));
    gsize size = 0;
    for (guint state = 0; state < self->own->len && size <= ORR_MAX_FILE_SIZE; state++) {
        const GArray *own = self->own->pdata[state];
        g_array_set_size(rows, 0);
        g_array_append_vals(rows, self->common->data, self->common->len);
        g_array_append_vals(rows, own->data, own->len);
        g_autoptr(GArray) cases = orr_kiss_overlap_settle(overlap, rows);
        for (guint i = 0; i < cases->len && size <= ORR_MAX_FILE_SIZE; i++)
            size += add_row(self, state, &g_array_index(cases, OrrKissCase, i));
    }
    orr_kiss_overlap_report(overlap);
    return orr_machine_admit_size(size, self->problems);
}

static gboolean find_reset(Reader *self)
{
    OrrMachine *machine = self->machine;
    guint n_states = machine->states->len;
    if (self->table->reset && !is_any_state(self->table->reset)) {
        machine->initial = intern_state(self, self->table->reset);
        if (machine->initial >= n_states)
            orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NO_INITIAL,
                             _("The reset state “%s” is in no row of the table."),
                             self->table->reset)
                ->line = self->table->reset_line;
        return machine->initial < n_states;
    }
    if (n_states == 0) {
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_EMPTY,
                         _("No row of the table names a state."));
        return FALSE;
    }
    for (guint i = 0; i < self->table->rows->len && machine->initial == ORR_ANY_STATE; i++)
        machine->initial = intern_state(self, get_row(self, i)->from);
    if (machine->initial == ORR_ANY_STATE)
        machine->initial = 0;
    orr_problems_add(self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                     _("No “.r” names a state, so “%s” was taken as the reset state."),
                     orr_machine_get_state(machine, machine->initial)->name);
    return TRUE;
}

/* Widens a condition by the inputs that some rows fit. */
static OrrCondition cover(const Reader *self, OrrConditions *conditions, OrrCondition covered,
                          const GArray *rows)
{
    for (guint i = 0; i < rows->len; i++) {
        const char *inputs = g_array_index(rows, OrrKissCase, i).inputs;
        OrrCondition cube = ORR_ALWAYS;
        for (guint column = self->table->inputs.count; column-- > 0;) {
            if (inputs[column] == '-')
                continue;
            OrrCondition on = orr_conditions_variable(conditions, column);
            OrrCondition literal = inputs[column] == '1' ? on : orr_conditions_not(conditions, on);
            cube = orr_conditions_and(conditions, literal, cube);
        }
        covered = orr_conditions_or(conditions, covered, cube);
    }
    return covered;
}

/* Giving up is harmless: a complete state then gets an ear that is never taken. */
static void find_complete_states(Reader *self)
{
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);
    orr_budget_begin_slice(budget, G_MAXUINT64, MAX_PROOF_WORK);
    g_autoptr(OrrConditions) conditions = orr_conditions_new(budget);
    OrrCondition common = cover(self, conditions, ORR_NEVER, self->common);
    for (guint i = 0; i < self->machine->states->len && !orr_budget_get_stop(budget); i++) {
        OrrMachineState *state = orr_machine_get_state(self->machine, i);
        state->complete = cover(self, conditions, common, self->own->pdata[i]) == ORR_ALWAYS &&
                          !orr_budget_get_stop(budget);
    }
}

OrrDocument *orr_kiss2_read(const char *text, const char *file_name, GPtrArray *problems)
{
    g_autoptr(OrrKissTable) table = orr_kiss_table_parse(text, problems);
    if (!table)
        return NULL;
    if (MAX(table->inputs.count, table->outputs.count) > MAX_COLUMNS) {
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
                         _("The table has more inputs or outputs than the limit of %d."),
                         MAX_COLUMNS);
        return NULL;
    }
    g_autoptr(OrrMachine) machine = orr_machine_new();
    g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) common = g_array_new(FALSE, FALSE, sizeof(OrrKissCase));
    g_autoptr(GPtrArray) own = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Reader self = {table, machine, numbers, common, own, problems};
    machine->mealy = TRUE;
    add_symbols(&self, &table->inputs, ORR_SYMBOL_INPUT);
    add_symbols(&self, &table->outputs, ORR_SYMBOL_OUTPUT);
    orr_symbols_settle(machine->symbols, problems);
    sort_rows(&self);
    if (!find_reset(&self) || !add_rows(&self))
        return NULL;
    find_complete_states(&self);
    return orr_machine_dup_document(machine, file_name, problems);
}
