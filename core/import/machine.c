#include "core/import/machine.h"

#include "core/formats/decode.h"

#include <glib/gi18n.h>

static void clear_state(gpointer state)
{
    g_clear_pointer(&((OrrMachineState *)state)->rows, g_array_unref);
}

OrrMachine *orr_machine_new(void)
{
    OrrMachine *self = g_new0(OrrMachine, 1);
    self->initial = ORR_ANY_STATE;
    self->symbols = orr_symbols_new();
    self->states = g_array_new(FALSE, FALSE, sizeof(OrrMachineState));
    g_array_set_clear_func(self->states, clear_state);
    self->rows = g_array_new(FALSE, FALSE, sizeof(OrrMachineRow));
    self->common_rows = g_array_new(FALSE, FALSE, sizeof(guint));
    self->texts = g_string_chunk_new(1 << 12);
    return self;
}

void orr_machine_free(OrrMachine *self)
{
    orr_symbols_free(self->symbols);
    g_array_unref(self->states);
    g_array_unref(self->rows);
    g_array_unref(self->common_rows);
    g_string_chunk_free(self->texts);
    g_free(self);
}

const char *orr_machine_keep(OrrMachine *self, const char *text)
{
    return g_string_chunk_insert_const(self->texts, text);
}

guint orr_machine_add_state(OrrMachine *self, const char *name)
{
    g_autofree char *clean = orr_decode_dup_plain(name);
    OrrMachineState state = {orr_machine_keep(self, clean), orr_machine_keep(self, "")};
    g_array_append_val(self->states, state);
    return self->states->len - 1;
}

OrrMachineState *orr_machine_get_state(const OrrMachine *self, guint state)
{
    return &g_array_index(self->states, OrrMachineState, state);
}

void orr_machine_add_row(OrrMachine *self, guint from, guint to, const char *guard,
                         const char *output)
{
    GArray **leaving =
        from == ORR_ANY_STATE ? &self->common_rows : &orr_machine_get_state(self, from)->rows;
    if (!*leaving)
        *leaving = g_array_new(FALSE, FALSE, sizeof(guint));
    g_array_append_val(*leaving, self->rows->len);
    OrrMachineRow row = {to, orr_machine_keep(self, guard), orr_machine_keep(self, output)};
    g_array_append_val(self->rows, row);
}

gboolean orr_machine_admit_size(gsize size, GPtrArray *problems)
{
    if (size > ORR_MAX_FILE_SIZE)
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
                         _("As an automaton this would be larger than the limit of %d MiB."),
                         ORR_MAX_FILE_MIB);
    return size <= ORR_MAX_FILE_SIZE;
}
