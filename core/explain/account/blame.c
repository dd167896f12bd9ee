/* The one event of a trace that most likely brought its failure about. */
#include "core/explain/account/account-private.h"

/* A signal that nobody heard is the likelier cause, and then one that a less remote reader misses.
 */
static gboolean is_more_to_blame(const OrrAccount *self, const OrrMessage *message)
{
    const OrrMessage *other = self->blamed;

    if (other && other->shared != message->shared)
        return other->shared;
    return !other || self->remoteness[message->to] < self->remoteness[other->to];
}

static void find_missed(OrrAccount *self, const OrrWaits *waits)
{
    for (guint i = 0; i < self->messages->len; i++) {
        const OrrMessage *message = &g_array_index(self->messages, OrrMessage, i);

        if (message->missed && waits->at_the_end[message->to] &&
            orr_account_automaton_matters(self, message->from) && is_more_to_blame(self, message))
            self->blamed = message;
    }
}

/* Where time ran out, a signal is missed even if it is heard later. */
static void find_belated(OrrAccount *self, const OrrWaits *waits, guint first, guint end)
{
    for (guint i = 0; i < self->messages->len && !self->blamed; i++) {
        OrrMessage *message = &g_array_index(self->messages, OrrMessage, i);

        if (message->lost && !message->shared && message->fact.step >= first &&
            message->fact.step < end && waits->wanted[message->fact.atom->index] &&
            orr_account_automaton_matters(self, message->to)) {
            message->missed = TRUE;
            self->blamed = message;
        }
    }
}

/* A signal that another arc would have led an automaton to emit, or ORR_NOT_FOUND. */
static guint find_passed_up(const OrrInstant *instant, guint automaton, const OrrWaits *waits)
{
    const OrrLocal *locals = instant->system->automata[automaton].locals;
    const OrrLocal *from = orr_instant_get_local(instant, automaton);

    for (guint i = 0; i < from->n_moves && instant->next[automaton] != instant->slots[automaton];
         i++) {
        const OrrLocal *other = &locals[from->moves[i].target];

        for (guint j = 0; other != from && j < other->n_emits; j++)
            if (waits->wanted[other->emits[j]] &&
                !orr_local_emits(&locals[instant->next[automaton]], other->emits[j]))
                return other->emits[j];
    }
    return ORR_NOT_FOUND;
}

static void find_diversion(OrrAccount *self, const OrrWaits *waits, guint first, guint end)
{
    for (guint step = first; step < end; step++) {
        OrrInstant instant = orr_instant_at(self->trace, step);

        for (guint a = 0; instant.next && a < instant.system->n_automata; a++) {
            guint signal = orr_account_automaton_matters(self, a) && self->remoteness[a] > 0
                               ? find_passed_up(&instant, a, waits)
                               : ORR_NOT_FOUND;

            if (signal != ORR_NOT_FOUND) {
                self->diversion = (OrrDiversion){a, step, signal};
                return;
            }
        }
    }
}

void orr_account_find_blame(OrrAccount *self, const OrrWaits *waits)
{
    guint first = self->awaited.formula ? self->awaited.since
                  : self->overdue && self->facts->len > 1
                      ? g_array_index(self->facts, OrrFact, 0).step
                      : 0;
    guint end = self->awaited.formula || self->deciding == ORR_NOT_FOUND ? self->trace->n_steps
                                                                         : self->deciding;

    find_missed(self, waits);
    if (!self->overdue && !waits->timed_out)
        return;
    find_belated(self, waits, first, end);
    if (!self->blamed)
        find_diversion(self, waits, first, end);
}
