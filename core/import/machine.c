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
    self->notes = g_ptr_array_new_with_free_func(g_free);
    self->texts = g_string_chunk_new(1 << 12);
    return self;
}

void orr_machine_free(OrrMachine *self)
{
    orr_symbols_free(self->symbols);
    g_array_unref(self->states);
    g_ptr_array_unref(self->notes);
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
    const char *none = orr_machine_keep(self, "");
    OrrMachineState state = {orr_machine_keep(self, *clean ? clean : "state"), none, none};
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
    OrrMachineState *state = orr_machine_get_state(self, from);
    OrrMachineRow row = {to, orr_machine_keep(self, guard), orr_machine_keep(self, output)};
    if (!state->rows)
        state->rows = g_array_new(FALSE, FALSE, sizeof(OrrMachineRow));
    g_array_append_val(state->rows, row);
}

void orr_machine_add_note(OrrMachine *self, const char *text)
{
    if (*text)
        g_ptr_array_add(self->notes, orr_decode_dup_plain(text));
}

gboolean orr_machine_admit_size(gsize size, GPtrArray *problems)
{
    if (size > ORR_MAX_FILE_SIZE)
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
                         _("As an automaton this would be larger than the limit of %d MiB."),
                         ORR_MAX_FILE_MIB);
    return size <= ORR_MAX_FILE_SIZE;
}
