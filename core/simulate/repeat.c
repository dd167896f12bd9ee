/* Repeats a run on an edited system. */
#include "core/simulate/renaming.h"
#include "core/simulate/run.h"

typedef struct {
    OrrRun *run;
    const OrrRun *earlier;
    guint *signal_origins;
    guint *slot_origins;
    GHashTable *locals; /* from the id of a drawn state to its number in its automaton */
    guint *wanted;
} Repetition;

static const OrrSystem *get_system(const Repetition *self)
{
    return orr_run_get_system(self->run);
}

static void repeat_switches(const Repetition *self, guint moment)
{
    for (guint i = 0; i < get_system(self)->n_signals; i++) {
        const OrrSignal *signal = orr_scope_get_signal(get_system(self)->scope, i);
        guint old = self->signal_origins[i];
        if (signal->input && signal->turn_of == ORR_NOT_FOUND)
            orr_run_set_switch(self->run, i,
                               old != ORR_NOT_FOUND &&
                                   orr_run_get_picked(self->earlier, moment)[old]);
    }
}

/* Gives ORR_NOT_FOUND for a value that is now out of range. */
static guint translate_number(const Repetition *self, guint slot, guint value)
{
    const OrrNumber *number = orr_scope_get_number(get_system(self)->scope, slot);
    gint64 meant =
        orr_scope_get_number(orr_run_get_system(self->earlier)->scope, self->slot_origins[slot])
            ->from +
        value;

    return meant >= number->from && meant <= number->to ? (guint)(meant - number->from)
                                                        : ORR_NOT_FOUND;
}

/* Sets wanted to a moment of the earlier run. Returns FALSE if one of its local states is gone from
 * an automaton that is still there. */
static gboolean want(const Repetition *self, guint moment)
{
    const OrrScope *earlier = orr_run_get_system(self->earlier)->scope;
    const guint *slots = orr_run_get_slots(self->earlier, moment);

    for (guint slot = 0; slot < get_system(self)->n_slots; slot++) {
        guint old = self->slot_origins[slot];
        if (old == ORR_NOT_FOUND) {
            self->wanted[slot] = ORR_NOT_FOUND;
        } else if (slot >= get_system(self)->n_automata) {
            self->wanted[slot] = translate_number(self, slot, slots[old]);
        } else {
            const OrrState *state =
                orr_scope_get_drawn_automaton(earlier, old)->states->pdata[slots[old]];
            const GPtrArray *states =
                orr_scope_get_drawn_automaton(get_system(self)->scope, slot)->states;
            guint local =
                GPOINTER_TO_UINT(g_hash_table_lookup(self->locals, GUINT_TO_POINTER(state->id)));
            if (local >= states->len || ((const OrrState *)states->pdata[local])->id != state->id)
                return FALSE;
            self->wanted[slot] = local;
        }
    }
    return TRUE;
}

static gboolean take_wanted(const Repetition *self, guint turn)
{
    g_autoptr(OrrSteps) steps = orr_run_dup_steps(self->run, turn);
    g_autofree guint *choices = orr_steps_find(steps, self->wanted);
    if (!choices)
        return FALSE;

    g_autofree OrrStep *step = orr_step_new(steps, turn, choices);
    orr_run_step(self->run, step);
    return TRUE;
}

/* The turn is that of the same automaton; if that has none, it is that of one that is to move. */
static guint find_turn(const Repetition *self, guint moment)
{
    const guint *slots = orr_run_get_slots(self->run, moment);
    guint old = orr_run_get_turn(self->earlier, moment),
          found = orr_run_get_next_turn(self->run, ORR_NOT_FOUND);

    for (guint turn = found; turn != ORR_NOT_FOUND; turn = orr_run_get_next_turn(self->run, turn)) {
        if (old != ORR_NOT_FOUND && self->slot_origins[turn] == old)
            return turn;
        if (self->wanted[turn] != ORR_NOT_FOUND && self->wanted[turn] != slots[turn])
            found = turn;
    }
    return found;
}

static gboolean starts_alike(const Repetition *self)
{
    if (!want(self, 0))
        return FALSE;
    for (guint a = 0; a < get_system(self)->n_automata; a++) {
        if (self->wanted[a] != ORR_NOT_FOUND && self->wanted[a] != get_system(self)->initial[a])
            return FALSE;
    }
    return TRUE;
}

static GHashTable *number_locals(const OrrDocument *document)
{
    GHashTable *locals = g_hash_table_new(NULL, NULL);

    for (guint a = 0; a < document->automata->len; a++) {
        const GPtrArray *states = ((const OrrAutomaton *)document->automata->pdata[a])->states;
        for (guint q = 0; q < states->len; q++)
            g_hash_table_insert(locals, GUINT_TO_POINTER(((const OrrState *)states->pdata[q])->id),
                                GUINT_TO_POINTER(q));
    }
    return locals;
}

OrrRun *orr_run_new_repeating(const OrrSystem *system, const OrrRun *earlier)
{
    const OrrScope *earlier_scope = orr_run_get_system(earlier)->scope;
    g_autofree guint *slot_origins = orr_renaming_dup_slot_origins(system->scope, earlier_scope);
    g_autofree guint *signal_origins = orr_renaming_dup_origins(system->scope, earlier_scope);
    g_autoptr(GHashTable) locals = number_locals(orr_scope_get_drawn(system->scope));
    g_autofree guint *wanted = g_new0(guint, system->n_slots);
    Repetition self = {orr_run_new(system), earlier, signal_origins, slot_origins, locals, wanted};

    if (!starts_alike(&self))
        return self.run;
    repeat_switches(&self, 0);
    for (guint moment = 1; moment <= orr_run_get_end(earlier); moment++) {
        if (!want(&self, moment) || !take_wanted(&self, find_turn(&self, moment - 1)))
            break;
        repeat_switches(&self, moment);
    }
    orr_run_go_to(self.run, orr_run_get_now(earlier));
    return self.run;
}
