#include "core/explain/account/account-private.h"

/* Of steps times rows. The story tells the two ends of a longer trace. */
#define MAX_CELLS 4000000

/* The row of a signal only repeats its emitter's. */
static void drop_idle_signals(OrrAccount *self)
{
    for (guint i = self->rows->len; i-- > 0;) {
        const OrrTraceRow *row = orr_account_get_row(self, i);

        if (row->kind == ORR_TRACE_ROW_SIGNAL && !row->matters)
            g_array_remove_index(self->rows, i);
    }
}

static guint *get_writer(const OrrAccount *self, guint slot, guint step)
{
    const OrrSystem *system = self->trace->system;

    return &self->writers[(gsize)step * (system->n_slots - system->n_automata) + slot -
                          system->n_automata];
}

guint orr_account_get_writer(const OrrAccount *self, guint slot, guint step)
{
    return *get_writer(self, slot, step);
}

static void find_writers(OrrAccount *self)
{
    const OrrSystem *system = self->trace->system;
    gsize n_numbers = system->n_slots - system->n_automata;

    self->writers = g_new(guint, self->trace->n_steps * n_numbers + 1);
    for (guint slot = system->n_automata; slot < system->n_slots; slot++)
        *get_writer(self, slot, 0) = ORR_NOT_FOUND;
    for (guint step = 0; n_numbers > 0 && step + 1 < self->trace->n_steps; step++) {
        OrrInstant instant = orr_instant_at(self->trace, step);

        memcpy(get_writer(self, system->n_automata, step + 1),
               get_writer(self, system->n_automata, step), n_numbers * sizeof(guint));
        for (guint a = 0; a < system->n_automata; a++) {
            const OrrLocalArc *arc = orr_instant_find_move(&instant, a);

            for (guint i = 0; arc && arc->assignments && i < arc->assignments->len; i++) {
                guint slot = g_array_index(arc->assignments, OrrAssignment, i).variable->slot;

                if (orr_instant_assigns(&instant, arc, slot))
                    *get_writer(self, slot, step + 1) = a;
            }
        }
    }
}

OrrAccount *orr_account_new(const OrrTrace *trace, gboolean holds, const GArray *stages,
                            OrrGraph *graph)
{
    OrrBudget *budget = orr_graph_get_budget(graph);
    const OrrSystem *system = trace ? trace->system : NULL;

    if (!system || (trace->n_steps == 1 && trace->loop < 0) ||
        (double)trace->n_steps * (system->n_slots + system->n_signals) > MAX_CELLS)
        return NULL;

    g_autoptr(OrrAccount) self = g_new(OrrAccount, 1);
    *self = (OrrAccount){
        .trace = orr_trace_ref(trace),
        .holds = holds,
        .facts = orr_facts_new(),
        .deciding = ORR_NOT_FOUND,
        .no_return = ORR_NOT_FOUND,
        .diversion = {ORR_NOT_FOUND},
        .rows = g_array_new(FALSE, FALSE, sizeof(OrrTraceRow)),
        .messages = g_array_new(FALSE, FALSE, sizeof(OrrMessage)),
        .remoteness = g_new(guint, system->n_automata),
        .starts = g_hash_table_new(NULL, NULL),
    };
    orr_account_add_rows(self);
    find_writers(self);
    orr_account_read_evidence(self, stages, graph);
    if (!orr_account_find_messages(self, budget) || !orr_account_find_relevance(self, budget))
        return NULL;
    drop_idle_signals(self);
    return g_steal_pointer(&self);
}

void orr_account_free(OrrAccount *self)
{
    orr_trace_unref(self->trace);
    g_array_unref(self->facts);
    g_array_unref(self->rows);
    g_array_unref(self->messages);
    g_free(self->remoteness);
    g_free(self->writers);
    g_hash_table_unref(self->starts);
    g_free(self);
}

guint orr_account_find_start(const OrrAccount *self, const OrrEvidence *node)
{
    gpointer step;

    return g_hash_table_lookup_extended(self->starts, node, NULL, &step) ? GPOINTER_TO_UINT(step)
                                                                         : ORR_NOT_FOUND;
}

guint orr_account_find_later(const OrrAccount *self, guint step, guint distance)
{
    const OrrTrace *trace = self->trace;

    if (step == ORR_NOT_FOUND)
        return ORR_NOT_FOUND;
    if (step + distance < trace->n_steps)
        return step + distance;
    if (trace->loop < 0)
        return ORR_NOT_FOUND;
    return trace->loop + (step + distance - trace->loop) % (trace->n_steps - trace->loop);
}

guint *orr_account_dup_ranks(const OrrAccount *self)
{
    guint n_automata = self->trace->system->n_automata;
    guint *ranks = g_new(guint, n_automata);

    for (guint a = 0; a < n_automata; a++) {
        gboolean blamed = self->blamed && (a == self->blamed->from || a == self->blamed->to);

        blamed |= a == self->diversion.automaton;

        ranks[a] = blamed ? 0 : self->remoteness[a] + orr_account_automaton_matters(self, a);
    }
    return ranks;
}

gboolean orr_account_automaton_matters(const OrrAccount *self, guint automaton)
{
    return self->remoteness[automaton] != ORR_NOT_FOUND;
}

guint orr_account_find_entry(const OrrAccount *self, guint slot, guint step)
{
    return orr_account_find_since(self, &(OrrTraceRow){ORR_TRACE_ROW_AUTOMATON, slot}, step);
}

guint orr_account_get_focus(const OrrAccount *self)
{
    if (self->blamed)
        return self->blamed->fact.step;
    if (self->diversion.automaton != ORR_NOT_FOUND)
        return self->diversion.step;
    if (self->no_return != ORR_NOT_FOUND)
        return self->no_return;
    if (self->trace->loop >= 0 && (self->awaited.formula || self->deciding == ORR_NOT_FOUND))
        return (guint)self->trace->loop;
    return self->deciding != ORR_NOT_FOUND ? self->deciding : self->trace->n_steps - 1;
}

const OrrLocalArc *orr_account_find_move(const OrrAccount *self, guint automaton, guint step)
{
    OrrInstant instant = orr_instant_at(self->trace, step);

    return orr_instant_find_move(&instant, automaton);
}

guint orr_account_find_emitter(const OrrAccount *self, guint signal, guint step)
{
    OrrInstant instant = orr_instant_at(self->trace, step);
    const GArray *sources = instant.system->sources[signal];

    for (guint i = 0; i < sources->len; i++) {
        guint automaton = g_array_index(sources, guint, i);

        if (orr_local_emits(orr_instant_get_local(&instant, automaton), signal))
            return automaton;
    }
    return ORR_NOT_FOUND;
}

/* The owner of the first number that a comparison reads, or else who last set one. */
static guint find_keeper(const OrrAccount *self, OrrFact fact)
{
    g_autoptr(GArray) slots = orr_formula_dup_slots(fact.atom);
    guint keeper = ORR_NOT_FOUND;

    for (guint i = 0; i < slots->len && keeper == ORR_NOT_FOUND; i++) {
        guint slot = g_array_index(slots, guint, i);

        keeper = orr_scope_get_number(self->trace->system->scope, slot)->automaton;
        if (keeper == ORR_NOT_FOUND)
            keeper = orr_account_get_writer(self, slot, fact.step);
    }
    return keeper;
}

guint orr_account_find_subject(const OrrAccount *self, OrrFact fact)
{
    if (fact.atom->op == ORR_OP_LOCAL)
        return fact.atom->index;
    if (fact.atom->op == ORR_OP_COMPARE)
        return find_keeper(self, fact);
    if (fact.atom->op != ORR_OP_SIGNAL)
        return ORR_NOT_FOUND;

    const GArray *sources = self->trace->system->sources[fact.atom->index];
    return sources->len == 1 ? g_array_index(sources, guint, 0)
                             : orr_account_find_emitter(self, fact.atom->index, fact.step);
}

gboolean orr_account_is_fresh(const OrrAccount *self, OrrFact fact)
{
    guint index = fact.atom->index;

    if (fact.step == 0)
        return FALSE;
    if (fact.atom->op == ORR_OP_LOCAL || fact.atom->op == ORR_OP_COMPARE)
        return orr_formula_test(fact.atom, orr_trace_get_slots(self->trace, fact.step - 1)) !=
               fact.holds;
    if (fact.atom->op == ORR_OP_SIGNAL)
        return (orr_account_find_emitter(self, index, fact.step - 1) != ORR_NOT_FOUND) !=
               fact.holds;
    return fact.atom->op == ORR_OP_TERMINAL;
}
