/* Which signals made which moves, and which were lost.
 *
 * A signal is lost on a reader if it is a pulse and makes none of that reader's moves while it
 * lasts. One that stays on until another automaton answers tells a state of affairs, and is never
 * lost. */
#include "core/explain/account/account-private.h"

/* An automaton, and a signal that can make it leave some local state. */
typedef struct {
    guint automaton;
    const OrrFormula *atom;
} Reader;

typedef struct {
    OrrAccount *account;
    GArray **readers;   /* for each signal */
    GHashTable *heard;  /* a set of keys: step, signal and reader */
    gboolean *prompted; /* for each step and automaton: whether another made it move */
} Finder;

static guint64 get_key(const Finder *self, guint step, guint signal, guint automaton)
{
    const OrrSystem *system = self->account->trace->system;

    return ((guint64)step * system->n_signals + signal) * system->n_automata + automaton;
}

static gboolean is_heard(const Finder *self, guint step, guint signal, guint automaton)
{
    guint64 key = get_key(self, step, signal, automaton);

    return g_hash_table_contains(self->heard, &key);
}

static gboolean *get_prompted(const Finder *self, guint step, guint automaton)
{
    return &self->prompted[(gsize)step * self->account->trace->system->n_automata + automaton];
}

/* Whether a fact is news from elsewhere. A signal is so only once in a move. */
static gboolean take_note(Finder *self, const OrrMessage *message)
{
    OrrFact fact = message->fact;

    if (fact.atom->op != ORR_OP_SIGNAL)
        return message->from != ORR_NOT_FOUND && (fact.holds || fact.atom->op == ORR_OP_COMPARE);
    if (!fact.holds || orr_account_is_turn(self->account, fact.atom->index))
        return FALSE;

    guint64 key = get_key(self, fact.step, fact.atom->index, message->to);
    return g_hash_table_add(self->heard, g_memdup2(&key, sizeof key));
}

static void add_causes(Finder *self, guint automaton, const GArray *facts)
{
    const OrrAccount *account = self->account;
    guint last_compared = ORR_NOT_FOUND;

    for (guint i = 0; i < facts->len; i++) {
        OrrFact fact = g_array_index(facts, OrrFact, i);
        OrrMessage message = {fact,
                              fact.atom->op == ORR_OP_SIGNAL
                                  ? orr_account_find_emitter(account, fact.atom->index, fact.step)
                                  : orr_account_find_subject(account, fact),
                              automaton};
        gboolean compares = fact.atom->op == ORR_OP_COMPARE;

        if (!take_note(self, &message) || message.from == automaton ||
            (compares && message.from == last_compared))
            continue;
        last_compared = compares ? message.from : last_compared;
        g_array_append_val(account->messages, message);
        *get_prompted(self, fact.step, automaton) |= message.from != ORR_NOT_FOUND;
    }
}

static gboolean find_heard(Finder *self, OrrBudget *budget)
{
    const OrrTrace *trace = self->account->trace;
    g_autoptr(GArray) facts = orr_facts_new();

    for (guint step = 0; step < trace->n_steps; step++) {
        OrrInstant instant = orr_instant_at(trace, step);

        for (guint a = 0; a < trace->system->n_automata; a++) {
            const OrrLocalArc *arc = orr_account_find_move(self->account, a, step);

            g_array_set_size(facts, 0);
            if (arc)
                orr_instant_decide(&instant, a, arc, facts);
            add_causes(self, a, facts);
        }
        if (!orr_budget_spend(budget, trace->system->n_automata))
            return FALSE;
    }
    return TRUE;
}

/* Appends the signals that a guard wants on, if wanted, and otherwise those that it wants off. Each
 * of the two has a set of the definitions that it has seen. */
static void collect_wanted(const OrrFormula *node, gboolean wanted, GPtrArray *atoms,
                           GHashTable **seen)
{
    if (node->op == ORR_OP_SIGNAL && wanted)
        g_ptr_array_add(atoms, (gpointer)node);
    if (node->op == ORR_OP_DEFINED && g_hash_table_add(seen[wanted], (gpointer)node->inner))
        collect_wanted(node->inner, wanted, atoms, seen);
    for (guint i = 0; i < node->n_operands; i++) {
        gboolean turns =
            node->op == ORR_OP_NOT || (node->op == ORR_OP_IMPLIES && i + 1 < node->n_operands);

        collect_wanted(node->operands[i], wanted != turns, atoms, seen);
    }
}

/* Gives the signals that an automaton listens for in a local state. */
static GPtrArray *dup_listened(const OrrComponent *automaton, guint index)
{
    const OrrLocal *local = &automaton->locals[index];
    GPtrArray *atoms = g_ptr_array_new();
    g_autoptr(GHashTable) denied = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) wanted = g_hash_table_new(NULL, NULL);

    for (const OrrLocalArc *arc = local->arcs; arc < local->arcs + local->n_arcs; arc++)
        if (arc->target != index || arc->assignments)
            collect_wanted(arc->guard, TRUE, atoms, (GHashTable *[]){denied, wanted});
    return atoms;
}

static void find_readers(Finder *self)
{
    const OrrSystem *system = self->account->trace->system;

    for (guint a = 0; a < system->n_automata; a++) {
        for (guint q = 0; q < system->automata[a].n_locals; q++) {
            g_autoptr(GPtrArray) atoms = dup_listened(&system->automata[a], q);

            for (guint i = 0; i < atoms->len; i++) {
                Reader reader = {a, atoms->pdata[i]};
                GArray *readers = self->readers[reader.atom->index];

                if (readers->len == 0 ||
                    g_array_index(readers, Reader, readers->len - 1).automaton != a)
                    g_array_append_val(readers, reader);
            }
        }
    }
}

static gboolean listens(const Finder *self, Reader reader, guint step)
{
    const OrrComponent *automaton = &self->account->trace->system->automata[reader.automaton];
    g_autoptr(GPtrArray) atoms =
        dup_listened(automaton, orr_account_get_slot(self->account, reader.automaton, step));

    for (guint i = 0; i < atoms->len; i++)
        if (((const OrrFormula *)atoms->pdata[i])->index == reader.atom->index)
            return TRUE;
    return FALSE;
}

/* Gives the last step at which a reader listens for its signal with no hearing to follow, and sets
 * the step from which it hears it no more. */
static guint find_vain_listening(const Finder *self, Reader reader, guint *unheard_from)
{
    const OrrTrace *trace = self->account->trace;
    guint step = trace->n_steps, last = ORR_NOT_FOUND;

    for (; step > 0 && !is_heard(self, step - 1, reader.atom->index, reader.automaton); step--)
        if (last == ORR_NOT_FOUND && listens(self, reader, step - 1))
            last = step - 1;
    *unheard_from = step;
    if (trace->loop < 0 || last == ORR_NOT_FOUND || last < (guint)trace->loop)
        return last;
    return step > (guint)trace->loop ? ORR_NOT_FOUND : trace->n_steps;
}

/* The steps for which a signal is emitted without a break. */
typedef struct {
    guint first;
    guint last;
} Pulse;

static GArray *dup_pulses(const Finder *self, guint signal)
{
    const OrrAccount *account = self->account;
    GArray *pulses = g_array_new(FALSE, FALSE, sizeof(Pulse));
    guint first = 0;

    for (guint step = 0; step < account->trace->n_steps; step++) {
        guint emitter = orr_account_find_emitter(account, signal, step);
        guint next = orr_trace_get_next(account->trace, step);
        Pulse pulse = {first, step};

        if (emitter == ORR_NOT_FOUND)
            first = step + 1;
        else if (first > 0 && next != ORR_NOT_FOUND && !*get_prompted(self, step, emitter) &&
                 orr_account_find_emitter(account, signal, next) == ORR_NOT_FOUND)
            g_array_append_val(pulses, pulse);
    }
    return pulses;
}

static gboolean hears_pulse(const Finder *self, Reader reader, Pulse pulse)
{
    for (guint step = pulse.first; step <= pulse.last; step++)
        if (is_heard(self, step, reader.atom->index, reader.automaton))
            return TRUE;
    return FALSE;
}

/* Whether a reader would have taken a pulse in the local state that it has at another step. If not,
 * the pulse was addressed to some other, as by "grant * slot = i". */
static gboolean would_take(const Finder *self, Reader reader, Pulse pulse, guint listening)
{
    const OrrTrace *trace = self->account->trace;
    OrrInstant then = orr_instant_at(trace, pulse.last);
    guint index =
        orr_account_get_slot(self->account, reader.automaton, MIN(listening, trace->n_steps - 1));
    const OrrLocal *local = &trace->system->automata[reader.automaton].locals[index];
    g_autoptr(GArray) facts = orr_facts_new();

    for (const OrrLocalArc *arc = local->arcs; arc < local->arcs + local->n_arcs; arc++)
        if ((arc->target != index || arc->assignments) && arc->guard->op != ORR_OP_ELSE &&
            orr_instant_settle(&then, arc->guard, facts))
            return TRUE;
    return FALSE;
}

/* A pulse that one reader hears is lost on another only if that one comes to miss it. */
static void find_lost(Finder *self, guint signal)
{
    const GArray *readers = self->readers[signal];
    g_autoptr(GArray) pulses = dup_pulses(self, signal);
    g_autofree gboolean *served = g_new0(gboolean, pulses->len + 1);

    for (guint i = 0; i < pulses->len; i++)
        for (guint r = 0; r < readers->len; r++)
            served[i] |= hears_pulse(self, g_array_index(readers, Reader, r),
                                     g_array_index(pulses, Pulse, i));
    for (guint r = 0; r < readers->len && pulses->len > 0; r++) {
        Reader reader = g_array_index(readers, Reader, r);
        guint unheard_from, listening = find_vain_listening(self, reader, &unheard_from);

        for (guint i = 0; i < pulses->len; i++) {
            Pulse pulse = g_array_index(pulses, Pulse, i);
            OrrMessage message = {
                {reader.atom, TRUE, pulse.last},
                orr_account_find_emitter(self->account, signal, pulse.last),
                reader.automaton,
                .lost = TRUE,
                .missed = pulse.first >= unheard_from && listening != ORR_NOT_FOUND &&
                          listening > pulse.last &&
                          (!served[i] || would_take(self, reader, pulse, listening)),
                .shared = served[i],
            };

            if (message.from != message.to && (message.missed || !served[i]))
                g_array_append_val(self->account->messages, message);
        }
    }
}

static int compare_messages(gconstpointer a, gconstpointer b)
{
    guint x = ((const OrrMessage *)a)->fact.step, y = ((const OrrMessage *)b)->fact.step;

    return (x > y) - (x < y);
}

gboolean orr_account_find_messages(OrrAccount *self, OrrBudget *budget)
{
    const OrrSystem *system = self->trace->system;
    g_autoptr(GPtrArray) readers = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GHashTable) heard = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    g_autofree gboolean *prompted =
        g_new0(gboolean, (gsize)self->trace->n_steps * system->n_automata);

    for (guint s = 0; s < system->n_signals; s++)
        g_ptr_array_add(readers, g_array_new(FALSE, FALSE, sizeof(Reader)));

    Finder finder = {self, (GArray **)readers->pdata, heard, prompted};
    if (!find_heard(&finder, budget))
        return FALSE;
    find_readers(&finder);
    for (guint s = 0; s < system->n_signals; s++) {
        find_lost(&finder, s);
        if (!orr_budget_spend(budget, (guint64)self->trace->n_steps * finder.readers[s]->len))
            return FALSE;
    }
    g_array_sort(self->messages, compare_messages);
    return TRUE;
}
