#include "core/simulate/run-text.h"

#include "core/explain/phrase.h"
#include "core/explain/state-name.h"

#include <glib/gi18n.h>

#define MAX_LISTED 6
#define MAX_INDEX_CHARS 16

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

static gint64 get_value(const OrrSystem *system, const guint *slots, guint slot)
{
    return orr_scope_get_number(system->scope, slot)->from + slots[slot];
}

/* Lends the name of the variable in a slot past the automata's; NULL for an age. */
static const char *get_variable(const OrrSystem *system, guint slot)
{
    const OrrNumber *number = orr_scope_get_number(system->scope, slot);
    return number->variable ? number->name : NULL;
}

static char *dup_moves(const OrrSystem *system, const guint *slots, const guint *targets)
{
    List moves = {NULL};

    for (guint slot = 0; slot < system->n_slots; slot++) {
        if (targets[slot] == slots[slot])
            continue;
        if (slot < system->n_automata)
            list_add(&moves, "%s\u00a0→\u00a0%s", system->automata[slot].name,
                     system->automata[slot].locals[targets[slot]].name);
        else if (get_variable(system, slot))
            list_add(&moves, "%s\u00a0=\u00a0%" G_GINT64_FORMAT, get_variable(system, slot),
                     get_value(system, targets, slot));
    }
    return list_end(&moves);
}

static gboolean differ(const OrrSystem *system, const guint *slots, const guint *targets)
{
    return memcmp(slots, targets, system->n_slots * sizeof *slots) != 0;
}

/* The signals that are picked, or else those that are emitted. */
static char *dup_signals(const OrrSystem *system, const guint *locals, const gboolean *picked)
{
    List signals = {NULL};

    for (guint i = 0; i < system->n_signals; i++) {
        const OrrSignal *signal = orr_scope_get_signal(system->scope, i);
        if (picked ? picked[i] && signal->turn_of == ORR_NOT_FOUND
                   : orr_system_emits(system, locals, i))
            list_add(&signals, "%s", signal->name);
    }
    return list_end(&signals);
}

char *orr_run_dup_step_summary(const OrrRun *self, const guint *targets)
{
    const guint *slots = orr_run_get_slots(self, orr_run_get_now(self));
    char *moves = dup_moves(orr_run_get_system(self), slots, targets);

    if (moves)
        return moves;
    return g_strdup(differ(orr_run_get_system(self), slots, targets) ? _("Only time passes")
                                                                     : _("Nothing moves"));
}

char *orr_steps_dup_choice_text(const OrrSteps *steps, const guint *choices, guint slot,
                                guint n_choices)
{
    const OrrSystem *system = steps->system;
    g_autofree guint *targets = g_new(guint, system->n_slots);

    orr_steps_apply(steps, choices, targets);
    if (slot >= system->n_automata) {
        g_autofree char *value =
            g_strdup_printf("%" G_GINT64_FORMAT, get_value(system, targets, slot));
        /* Translators: what a variable does: a number, and which of its choices that is. */
        return g_strdup_printf(_("becomes %1$s (%2$u of %3$u)"), value, choices[slot] + 1,
                               n_choices);
    }
    const GArray *assignments = steps->options[slot].moves[choices[slot]]->assignments;
    g_autoptr(GString) effect = g_string_new(system->automata[slot].locals[targets[slot]].name);
    for (guint i = 0; assignments && i < assignments->len; i++) {
        const OrrAssignment *assignment = &g_array_index(assignments, OrrAssignment, i);
        orr_sum_append(g_string_append(effect, i == 0 ? " / " : "; "), assignment->variable);
        orr_sum_append(g_string_append(effect, " := "), assignment->value);
    }
    /* Translators: what an automaton does: a state, and which of its choices that is. */
    return g_strdup_printf(targets[slot] == steps->slots[slot] ? _("stays in %1$s (%2$u of %3$u)")
                                                               : _("goes to %1$s (%2$u of %3$u)"),
                           effect->str, choices[slot] + 1, n_choices);
}

static char *dup_arrival(const OrrRun *self, guint moment)
{
    if (moment == 0)
        return g_strdup(_("The run starts here."));

    const OrrSystem *system = orr_run_get_system(self);
    g_autofree char *inputs = dup_signals(system, NULL, orr_run_get_picked(self, moment - 1));
    g_autofree char *moves =
        dup_moves(system, orr_run_get_slots(self, moment - 1), orr_run_get_slots(self, moment));
    if (inputs && moves)
        /* Translators: a list of inputs, and a list such as "CLIENT → req, SERVER → idle". */
        return g_strdup_printf(_("With %1$s on: %2$s."), inputs, moves);
    if (inputs)
        /* Translators: %s is a list of inputs. */
        return g_strdup_printf(_("With %s on, nothing moved."), inputs);
    return moves ? g_strconcat(moves, ".", NULL) : g_strdup(_("Nothing moved."));
}

static char *dup_turn(const OrrRun *self, guint moment)
{
    guint turn = moment > 0 ? orr_run_get_turn(self, moment - 1) : ORR_NOT_FOUND;

    if (turn == ORR_NOT_FOUND)
        return NULL;
    /* Translators: %s is an automaton. */
    return g_strdup_printf(_("It was the turn of %s."),
                           orr_run_get_system(self)->automata[turn].name);
}

static char *dup_contest(const OrrSystem *system, const GArray *writes, guint slot)
{
    List offers = {NULL};

    for (guint i = 0; i < writes->len; i++) {
        OrrWrite write = g_array_index(writes, OrrWrite, i);
        if (write.slot == slot)
            list_add(&offers, "%s:\u00a0%" G_GINT64_FORMAT, system->automata[write.automaton].name,
                     orr_scope_get_number(system->scope, slot)->from + write.value);
    }
    g_autofree char *listed = list_end(&offers);
    /* Translators: a variable, and a list such as "LEFT: 1, RIGHT: 2". */
    return g_strdup_printf(
        _("%1$s was assigned different values at once (%2$s), and could have taken any."),
        get_variable(system, slot), listed);
}

/* Tells of the first bound that was hit, and of the first variable that was contested. */
static char *dup_mishaps(const OrrRun *self, guint moment)
{
    const OrrSystem *system = orr_run_get_system(self);
    if (moment == 0 || !orr_system_has_numbers(system))
        return NULL;

    g_autofree guint *choices = NULL;
    g_autoptr(OrrSteps) steps = orr_run_dup_taken(self, moment - 1, &choices);
    g_autoptr(GArray) writes = orr_steps_dup_writes(steps, choices);
    g_autofree char *overflow = NULL, *contest = NULL;
    for (guint i = 0; i < writes->len; i++) {
        OrrWrite write = g_array_index(writes, OrrWrite, i);
        g_autofree char *wanted = g_strdup_printf("%" G_GINT64_FORMAT, write.wanted);
        if (write.overflows && !overflow)
            /* Translators: a variable and a number. */
            overflow = g_strdup_printf(_("%1$s stopped at its bound, short of %2$s."),
                                       get_variable(system, write.slot), wanted);
        if (write.contested && !contest)
            contest = dup_contest(system, writes, write.slot);
    }
    return overflow ? g_strjoin(" ", overflow, contest, NULL) : g_steal_pointer(&contest);
}

/* For how many steps an automaton has been where it is, if a timer waits for that; or else 0. */
static guint find_wait(const OrrRun *self, guint automaton)
{
    guint now = orr_run_get_now(self), local = orr_run_get_slots(self, now)[automaton], n = 1;

    if (orr_run_get_system(self)->automata[automaton].locals[local].max_age < 2)
        return 0;
    while (n <= now && orr_run_get_slots(self, now - n)[automaton] == local)
        n++;
    return n;
}

static char *dup_duration(guint n_steps)
{
    /* Translators: how long an automaton has been in a state. */
    return g_strdup_printf(ngettext("for %u step", "for %u steps", n_steps), n_steps);
}

static char *dup_waits(const OrrRun *self)
{
    const OrrSystem *system = orr_run_get_system(self);
    const guint *slots = orr_run_get_slots(self, orr_run_get_now(self));
    List waits = {NULL};

    for (guint a = 0; a < system->n_automata; a++) {
        guint n_steps = find_wait(self, a);
        g_autofree char *duration = n_steps > 0 ? dup_duration(n_steps) : NULL;
        if (duration)
            list_add(&waits, "%s.%s %s", system->automata[a].name,
                     system->automata[a].locals[slots[a]].name, duration);
    }
    g_autofree char *listed = list_end(&waits);
    /* Translators: %s is a list such as "GATE.closing for 2 steps". */
    return listed ? g_strdup_printf(_("Timers: %s."), listed) : NULL;
}

static char *dup_outlook(const OrrRun *self, guint moment)
{
    if (!orr_steps_survey(orr_run_get_system(self), orr_run_get_slots(self, moment), NULL))
        return g_strdup(_("It is terminal: nothing can move again, whatever the inputs."));
    if (moment == orr_run_get_end(self) && orr_run_get_loop(self) >= 0)
        return g_strdup_printf(_("It is the state of step %d, so the run can go round for ever."),
                               orr_run_get_loop(self));
    return NULL;
}

/* Takes the sentences, of which any may be NULL. */
static char *join_sentences(char **sentences, guint n)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < n; i++) {
        if (sentences[i])
            g_string_append_printf(text, "%s%s", text->len > 0 ? " " : "", sentences[i]);
        g_free(sentences[i]);
    }
    return g_string_free(text, FALSE);
}

char *orr_run_dup_story(const OrrRun *self)
{
    guint now = orr_run_get_now(self);
    g_autofree char *signals =
        dup_signals(orr_run_get_system(self), orr_run_get_slots(self, now), NULL);
    /* Translators: %s is a list of signals. */
    char *emission = signals ? g_strdup_printf(_("This state emits %s."), signals)
                             : g_strdup(_("This state emits nothing."));
    char *sentences[] = {dup_turn(self, now),    dup_arrival(self, now),
                         dup_mishaps(self, now), emission,
                         dup_waits(self),        dup_outlook(self, now)};

    return join_sentences(sentences, G_N_ELEMENTS(sentences));
}

char *orr_run_dup_listing(const OrrRun *self, guint max_steps)
{
    guint end = orr_run_get_end(self), first = end - MIN(end, max_steps) + 1;
    GString *listing = g_string_new(first > 1 ? "\n    …" : "");

    for (guint moment = first; moment <= end; moment++) {
        char *sentences[] = {dup_turn(self, moment), dup_arrival(self, moment),
                             dup_mishaps(self, moment)};
        g_autofree char *line = join_sentences(sentences, G_N_ELEMENTS(sentences));
        g_string_append_printf(listing, "\n    %u. %s", moment, line);
    }
    return g_string_free(listing, FALSE);
}

char *orr_run_dup_reading(const OrrRun *self)
{
    const OrrSystem *system = orr_run_get_system(self);
    guint now = orr_run_get_now(self);
    GString *text = g_string_new(NULL);

    for (guint a = 0; a < system->n_automata; a++) {
        const OrrComponent *automaton = &system->automata[a];
        g_string_append_printf(text, _("%1$s is in %2$s"), automaton->name,
                               automaton->locals[orr_run_get_slots(self, now)[a]].name);
        g_string_append_c(text, '\n');
    }
    for (guint slot = system->n_automata; slot < system->n_slots && get_variable(system, slot);
         slot++)
        g_string_append_printf(text, "%s = %" G_GINT64_FORMAT "\n", get_variable(system, slot),
                               get_value(system, orr_run_get_slots(self, now), slot));
    for (guint i = 0; i < system->n_signals; i++) {
        if (orr_run_is_active(self, now, i)) {
            g_string_append_printf(text, _("%s is on"),
                                   orr_scope_get_signal(system->scope, i)->name);
            g_string_append_c(text, '\n');
        }
    }
    return g_string_free(text, FALSE);
}

/* The automata from first up to end are the copies of one that is drawn, or it alone. */
typedef struct {
    guint first;
    guint end;
} Copies;

/* Says which copies are in a local state, as "[1, 3..5]"; or how many, if that would be long. */
static char *dup_indices(const OrrScope *scope, Copies copies, const guint *slots, guint local)
{
    List ranges = {NULL};
    guint n = 0;

    for (guint a = copies.first; a < copies.end; a++) {
        guint n_more = 0;
        gint64 index;
        if (slots[a] != local)
            continue;
        orr_scope_get_index(scope, a, &index);
        n++;
        while (a + n_more + 1 < copies.end && slots[a + n_more + 1] == local)
            n_more++;
        if (n_more < 2) {
            list_add(&ranges, "%" G_GINT64_FORMAT, index);
        } else {
            list_add(&ranges, "%" G_GINT64_FORMAT "..%" G_GINT64_FORMAT, index, index + n_more);
            a += n_more;
            n += n_more;
        }
    }
    g_autofree char *listed = list_end(&ranges);
    if (ranges.n_items == 1 || g_utf8_strlen(listed, -1) <= MAX_INDEX_CHARS)
        return g_strdup_printf("[%s]", listed);
    return g_strdup_printf(ngettext("%u copy", "%u copies", n), n);
}

/* Gives "n = 1; m = 0", and for a family "n = 1, 0, 2". */
static char *dup_values(const OrrSystem *system, Copies copies, const guint *slots)
{
    const GPtrArray *variables =
        orr_scope_get_drawn_automaton(system->scope, copies.first)->variables;
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < MIN(variables->len, MAX_LISTED); i++) {
        const char *name = ((const OrrVariable *)variables->pdata[i])->name;
        List values = {NULL};
        for (guint a = copies.first; a < copies.end; a++)
            list_add(&values, "%" G_GINT64_FORMAT,
                     get_value(system, slots, orr_scope_find_own_variable(system->scope, a, name)));
        g_autofree char *listed = list_end(&values);
        g_string_append_printf(text, "%s%s = %s", i > 0 ? "; " : "", name, listed);
    }
    return g_string_free(text, text->len == 0);
}

static void add_tag(GHashTable *tags, OrrId id, char *taken)
{
    if (taken)
        g_hash_table_insert(tags, GUINT_TO_POINTER(id), taken);
}

GHashTable *orr_run_dup_tags(const OrrRun *self)
{
    const OrrSystem *system = orr_run_get_system(self);
    const guint *slots = orr_run_get_slots(self, orr_run_get_now(self));
    GHashTable *tags = g_hash_table_new_full(NULL, NULL, NULL, g_free);

    for (Copies copies = {0}; copies.first < system->n_automata; copies.first = copies.end) {
        const OrrAutomaton *drawn = orr_scope_get_drawn_automaton(system->scope, copies.first);
        while (copies.end < system->n_automata &&
               orr_scope_get_drawn_automaton(system->scope, copies.end) == drawn)
            copies.end++;
        add_tag(tags, drawn->id, dup_values(system, copies, slots));
        for (guint a = copies.first; a < copies.end; a++) {
            OrrId state = ((const OrrState *)drawn->states->pdata[slots[a]])->id;
            if (drawn->index && !g_hash_table_contains(tags, GUINT_TO_POINTER(state)))
                add_tag(tags, state, dup_indices(system->scope, copies, slots, slots[a]));
            else if (!drawn->index && find_wait(self, a) > 0)
                add_tag(tags, state, dup_duration(find_wait(self, a)));
        }
    }
    return tags;
}

char *orr_run_dup_place(const OrrRun *self)
{
    const OrrSystem *system = orr_run_get_system(self);
    const guint *slots = orr_run_get_slots(self, orr_run_get_now(self));

    if (system->n_slots == system->n_automata || orr_state_names_are_codes(system))
        return orr_phrase_dup_locals(system, slots);

    g_autofree char *locals = orr_scope_dup_locals_name(system->scope, slots);
    g_autoptr(GPtrArray) variables = g_ptr_array_new_null_terminated(1, g_free, TRUE);

    for (guint slot = system->n_automata; slot < system->n_slots; slot++)
        if (orr_scope_get_number(system->scope, slot)->variable)
            g_ptr_array_add(variables, orr_scope_dup_slot(system->scope, slot, slots[slot]));
    if (variables->len == 0)
        return g_steal_pointer(&locals);

    g_autofree char *list = g_strjoinv(", ", (char **)variables->pdata);
    return g_strdup_printf("%s (%s)", locals, list);
}
