/* The few sentences that best explain a verdict. */
#include "core/explain/account/why.h"
#include "core/explain/account/words.h"
#include "core/explain/phrase.h"

#include <glib/gi18n.h>

#define MAX_TOLD_WAITS 3

/* Why an automaton that goes round the loop never does what is awaited: the moves of its round
 * at which it had another way to go. */
static void tell_round(GString *text, const OrrAccount *self, guint automaton)
{
    g_autoptr(GString) moves = g_string_new(NULL);
    guint n_told = 0;

    for (guint step = (guint)self->trace->loop; step < self->trace->n_steps; step++) {
        OrrInstant instant = orr_instant_at(self->trace, step);
        const OrrLocal *local = orr_instant_get_local(&instant, automaton);
        guint n_ways = local->n_moves;

        for (guint i = 0; i < local->n_moves; i++)
            n_ways -= local->moves[i].target == instant.slots[automaton];
        if (n_ways > 1 && orr_account_find_move(self, automaton, step) && n_told++ < ORR_MAX_TOLD)
            orr_text_say(moves, orr_account_dup_move(self, automaton, step));
    }
    if (n_told > 0)
        /* Translators: %s is whole sentences. */
        orr_text_say(text, g_strdup_printf(_("Instead, this repeats for ever: %s"), moves->str));
}

/* The other automaton that keeps one waiting, if there is just one. */
static guint find_holder(const OrrAccount *self, const OrrInstant *instant, guint automaton)
{
    g_autoptr(GArray) facts = orr_facts_new();
    guint holder = ORR_NOT_FOUND;

    orr_instant_find_obstacles(instant, automaton, facts);
    for (guint i = 0; i < facts->len; i++) {
        guint subject = orr_account_find_subject(self, g_array_index(facts, OrrFact, i));

        if (subject == ORR_NOT_FOUND || subject == automaton)
            continue;
        if (holder != ORR_NOT_FOUND && holder != subject)
            return ORR_NOT_FOUND;
        holder = subject;
    }
    return holder;
}

static gboolean circles(const OrrAccount *self, guint automaton)
{
    return self->trace->loop >= 0 &&
           orr_account_find_entry(self, automaton, self->trace->n_steps - 1) >
               (guint)self->trace->loop;
}

/* An automaton may wait for the very input that began the wait. Then what needs telling is why it
 * did not move when that came. Gives that step, or ORR_NOT_FOUND. */
static guint find_missed_chance(const OrrAccount *self, const OrrInstant *instant, guint automaton)
{
    g_autoptr(GArray) obstacles = orr_facts_new();
    guint entry = orr_account_find_entry(self, automaton, instant->step);

    orr_instant_find_obstacles(instant, automaton, obstacles);
    for (guint i = 0; i < self->facts->len; i++) {
        OrrFact fact = g_array_index(self->facts, OrrFact, i);

        if (fact.atom->op != ORR_OP_SIGNAL || fact.step < entry || fact.step >= instant->step ||
            !orr_trace_get_picked(self->trace, fact.step)[fact.atom->index])
            continue;
        for (guint j = 0; j < obstacles->len; j++) {
            OrrFact obstacle = g_array_index(obstacles, OrrFact, j);

            if (obstacle.atom->op == ORR_OP_SIGNAL && obstacle.atom->index == fact.atom->index &&
                !obstacle.holds)
                return fact.step;
        }
    }
    return ORR_NOT_FOUND;
}

/* Returns the automaton that keeps this one where it is, or ORR_NOT_FOUND. */
static guint tell_for_ever(GString *text, const OrrAccount *self, guint automaton)
{
    const OrrTrace *trace = self->trace;
    OrrInstant instant = orr_instant_at(trace, trace->n_steps - 1);

    if (circles(self, automaton)) {
        tell_round(text, self, automaton);
        return ORR_NOT_FOUND;
    }
    while (trace->loop >= 0 && instant.step > (guint)trace->loop &&
           !orr_instant_is_running(&instant, automaton))
        instant = orr_instant_at(trace, instant.step - 1);
    if (trace->loop < 0 && orr_instant_count_exits(&instant, automaton) > 0)
        return ORR_NOT_FOUND;

    guint chance = find_missed_chance(self, &instant, automaton);
    if (chance != ORR_NOT_FOUND) {
        orr_text_say(text, orr_account_dup_stay(self, automaton, chance, FALSE));
        return ORR_NOT_FOUND;
    }
    orr_text_say(text, orr_account_dup_stay(self, automaton, instant.step, trace->loop >= 0));
    return find_holder(self, &instant, automaton);
}

/* The automata that the awaited formula names, or in a deadlock the first that matter. Where none
 * of them waits, it is the step past the point of no return that is to blame. */
static void tell_waits(GString *text, const OrrAccount *self)
{
    g_autoptr(GArray) atoms = orr_facts_new();
    g_autofree gboolean *named = g_new0(gboolean, self->trace->system->n_automata);
    gboolean some_named = FALSE;
    guint n_told = 0, holder = ORR_NOT_FOUND;

    if (self->awaited.formula)
        orr_facts_add_atoms(atoms, self->awaited.formula, self->trace->n_steps - 1);
    for (guint i = 0; i < atoms->len; i++) {
        guint subject = orr_account_find_subject(self, g_array_index(atoms, OrrFact, i));

        if (subject != ORR_NOT_FOUND)
            some_named = named[subject] = TRUE;
    }
    for (guint a = 0; a < self->trace->system->n_automata; a++)
        if ((some_named ? named[a] : self->remoteness[a] == 0) && n_told++ < MAX_TOLD_WAITS)
            holder = tell_for_ever(text, self, a);
    if (n_told == 1 && holder != ORR_NOT_FOUND && !circles(self, holder))
        tell_for_ever(text, self, holder);
    if (text->len == 0 && self->no_return != ORR_NOT_FOUND && self->no_return > 0)
        orr_text_say(text, orr_account_dup_why(self, (OrrCursor){self->no_return, ORR_NOT_FOUND}));
}

/* Lends the last message that made an automaton move by a step, or NULL. */
static const OrrMessage *find_prompt(const OrrAccount *self, guint automaton, guint step)
{
    for (guint i = self->messages->len; i-- > 0;) {
        const OrrMessage *message = &g_array_index(self->messages, OrrMessage, i);

        if (message->to == automaton && message->fact.step < step && !message->lost)
            return message;
    }
    return NULL;
}

/* The last few links of the chain of signals that brought an automaton where it is at a step. */
static char *dup_chain(const OrrAccount *self, guint automaton, guint step)
{
    g_autofree char *chain = NULL;
    const OrrMessage *message = find_prompt(self, automaton, step);

    for (guint n_told = 0; message && n_told < ORR_MAX_TOLD; n_told++) {
        gboolean outside = message->from == ORR_NOT_FOUND;
        g_autofree char *name = orr_account_dup_message(self, message);
        g_autofree char *link = orr_phrase_fill(
            /* Translators: these follow "was set off by". */
            outside ? _("{name} at step {step}") : _("{name} from {sender} at step {step}"), "name",
            name, "step", orr_numeral(message->fact.step).text, "sender",
            outside ? NULL : orr_account_get_name(self, message->from), NULL);
        g_autofree char *later = g_steal_pointer(&chain);

        chain = later ? orr_phrase_fill(_("{effect}, and that by {cause}"), "effect", later,
                                        "cause", link, NULL)
                      : g_strdup(link);
        message = outside ? NULL : find_prompt(self, message->from, message->fact.step);
    }
    if (!chain)
        return orr_account_dup_departure(self, automaton, step - 1);
    return orr_phrase_fill(_("{automaton} was set off by {chain}."), "automaton",
                           orr_account_get_name(self, automaton), "chain", chain, NULL);
}

static gboolean is_held_by_timer(const OrrAccount *self, guint automaton, guint step)
{
    OrrInstant instant = orr_instant_at(self->trace, step);
    guint age_slot = instant.system->automata[automaton].age_slot;

    return age_slot != ORR_NOT_FOUND && !orr_instant_find_move(&instant, automaton) &&
           instant.slots[age_slot] + 1 < orr_instant_get_local(&instant, automaton)->max_age;
}

static gboolean has_ended(const OrrAccount *self, guint automaton, guint step)
{
    OrrInstant instant = orr_instant_at(self->trace, step);
    const OrrLocal *local = orr_instant_get_local(&instant, automaton);

    for (guint i = 0; i < local->n_moves; i++)
        if (local->moves[i].target != instant.slots[automaton] || local->moves[i].assignments)
            return FALSE;
    return TRUE;
}

/* How the automata that the deciding facts are about came to be where they are. */
static void tell_arrivals(GString *text, const OrrAccount *self)
{
    guint told[ORR_MAX_TOLD], n_told = 0;

    for (guint i = 0; i < self->facts->len && n_told < ORR_MAX_TOLD; i++) {
        OrrFact fact = g_array_index(self->facts, OrrFact, i);
        guint subject = orr_account_find_subject(self, fact);

        if (fact.atom->op == ORR_OP_TERMINAL && fact.holds) {
            tell_waits(text, self);
            return;
        }
        if (subject == ORR_NOT_FOUND || fact.step < self->deciding || fact.step == 0 ||
            (n_told > 0 && told[0] == subject) || has_ended(self, subject, fact.step - 1))
            continue;
        told[n_told++] = subject;
        if (orr_account_is_fresh(self, fact))
            orr_text_say(text, dup_chain(self, subject, fact.step));
        else if (is_held_by_timer(self, subject, fact.step))
            orr_text_say(text, orr_account_dup_stay(self, subject, fact.step, FALSE));
        else if (!fact.holds || !orr_account_find_move(self, subject, fact.step - 1))
            orr_text_say(text, orr_account_dup_departure(self, subject, fact.step - 1));
    }
}

static void tell_diversion(GString *text, const OrrAccount *self)
{
    OrrDiversion diversion = self->diversion;

    orr_text_say(text, orr_account_dup_move(self, diversion.automaton, diversion.step));
    orr_text_say(text, orr_phrase_fill(
                           _("So it does not emit {name}, which is waited for."), "name",
                           orr_scope_get_signal(self->trace->system->scope, diversion.signal)->name,
                           NULL));
}

char *orr_account_dup_cause(const OrrAccount *self)
{
    GString *text = g_string_new(NULL);

    if (self->blamed)
        orr_text_say(text, orr_account_dup_loss(self, self->blamed));
    else if (self->diversion.automaton != ORR_NOT_FOUND)
        tell_diversion(text, self);
    else if (self->awaited.formula)
        tell_waits(text, self);
    else
        tell_arrivals(text, self);
    return g_string_free(text, FALSE);
}
