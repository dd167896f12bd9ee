#include "core/simulate/run-text.h"

#include <glib/gi18n.h>

#define MAX_LISTED 6

typedef struct {
    GString *text;
    guint n_items;
} List;

G_GNUC_PRINTF(2, 3) static void list_add(List *self, const char *format, ...)
{
    va_list args;

    if (self->n_items++ >= MAX_LISTED)
        return;
    if (self->text)
        g_string_append(self->text, ", ");
    else
        self->text = g_string_new(NULL);
    va_start(args, format);
    g_string_append_vprintf(self->text, format, args);
    va_end(args);
}

/* Gives NULL for an empty list. */
static char *list_end(List *self)
{
    g_autofree char *listed = self->text ? g_string_free(self->text, FALSE) : NULL;
    if (self->n_items <= MAX_LISTED)
        return g_steal_pointer(&listed);

    guint rest = self->n_items - MAX_LISTED;
    /* Translators: %1$s is the beginning of a list. */
    return g_strdup_printf(ngettext("%1$s and %2$u more", "%1$s and %2$u more", rest), listed,
                           rest);
}

static char *dup_moves(const OrrSystem *system, const guint *locals, const guint *targets)
{
    List moves = {NULL};

    for (guint a = 0; a < system->n_automata; a++) {
        const OrrComponent *automaton = &system->automata[a];
        if (targets[a] != locals[a])
            list_add(&moves, "%s\u00a0→\u00a0%s", automaton->name,
                     automaton->locals[targets[a]].name);
    }
    return list_end(&moves);
}

/* The signals that are picked, or else those that are emitted. */
static char *dup_signals(const OrrSystem *system, const guint *locals, const gboolean *picked)
{
    List signals = {NULL};

    for (guint i = 0; i < system->n_signals; i++) {
        if (picked ? picked[i] : orr_system_emits(system, locals, i))
            list_add(&signals, "%s", orr_scope_get_signal(system->scope, i)->name);
    }
    return list_end(&signals);
}

char *orr_run_dup_step_summary(const OrrRun *self, const guint *targets)
{
    char *moves = dup_moves(orr_run_get_system(self),
                            orr_run_get_locals(self, orr_run_get_now(self)), targets);
    return moves ? moves : g_strdup(_("Nothing moves"));
}

static char *dup_arrival(const OrrRun *self, guint moment)
{
    if (moment == 0)
        return g_strdup(_("The run starts here."));

    const OrrSystem *system = orr_run_get_system(self);
    g_autofree char *inputs = dup_signals(system, NULL, orr_run_get_picked(self, moment - 1));
    g_autofree char *moves =
        dup_moves(system, orr_run_get_locals(self, moment - 1), orr_run_get_locals(self, moment));
    if (inputs && moves)
        /* Translators: a list of inputs, and a list such as "CLIENT → req, SERVER → idle". */
        return g_strdup_printf(_("With %1$s on: %2$s."), inputs, moves);
    if (inputs)
        /* Translators: %s is a list of inputs. */
        return g_strdup_printf(_("With %s on, nothing moved."), inputs);
    return moves ? g_strconcat(moves, ".", NULL) : g_strdup(_("Nothing moved."));
}

static char *dup_outlook(const OrrRun *self, guint moment)
{
    if (!orr_steps_survey(orr_run_get_system(self), orr_run_get_locals(self, moment), NULL))
        return g_strdup(_("It is terminal: nothing can move again, whatever the inputs."));
    if (moment == orr_run_get_end(self) && orr_run_get_loop(self) >= 0)
        return g_strdup_printf(_("It is the state of step %d, so the run can go round for ever."),
                               orr_run_get_loop(self));
    return NULL;
}

char *orr_run_dup_story(const OrrRun *self)
{
    guint now = orr_run_get_now(self);
    g_autofree char *arrival = dup_arrival(self, now);
    g_autofree char *signals =
        dup_signals(orr_run_get_system(self), orr_run_get_locals(self, now), NULL);
    /* Translators: %s is a list of signals. */
    g_autofree char *emission = signals ? g_strdup_printf(_("This state emits %s."), signals)
                                        : g_strdup(_("This state emits nothing."));
    g_autofree char *outlook = dup_outlook(self, now);

    return g_strjoin(" ", arrival, emission, outlook, NULL);
}

char *orr_run_dup_reading(const OrrRun *self)
{
    const OrrSystem *system = orr_run_get_system(self);
    guint now = orr_run_get_now(self);
    GString *text = g_string_new(NULL);

    for (guint a = 0; a < system->n_automata; a++) {
        const OrrComponent *automaton = &system->automata[a];
        g_string_append_printf(text, _("%1$s is in %2$s"), automaton->name,
                               automaton->locals[orr_run_get_locals(self, now)[a]].name);
        g_string_append_c(text, '\n');
    }
    for (guint i = 0; i < system->n_signals; i++) {
        if (orr_run_is_active(self, now, i)) {
            g_string_append_printf(text, _("%s is on"),
                                   orr_scope_get_signal(system->scope, i)->name);
            g_string_append_c(text, '\n');
        }
    }
    return g_string_free(text, FALSE);
}
